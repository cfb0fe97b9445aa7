"""The daemon on D-Bus. Only this module imports jeepney."""
import array
import itertools
import re
import select
from typing import Any

from jeepney import (DBusAddress, HeaderFields, MessageType, Parser, message_bus,
                     new_method_call)
from jeepney.bus import get_bus
from jeepney.io.blocking import prep_socket

from ._errors import (ConnectionLost, Error, Failed, InvalidParameter, LimitExceeded,
                      NoSuchDisplay, TimedOut, Undelivered, access_denied, named_error, no_daemon,
                      no_method)
from ._link import Link, seconds_left
from ._values import Descriptor, Fields

NAME = "org.lcdmux1"
ROOT = "/org/lcdmux1"
BUS_NAME = "org.freedesktop.DBus"
OWNER_CHANGES = f"type=signal,sender={BUS_NAME},member=NameOwnerChanged,arg0={NAME}"

# The arguments before the options, as NAME:TYPE.
ARGUMENTS = {
    "SetText": "layer:s text:s",
    "SetImage": "layer:s data:ay",
    "SetBuffer": "layer:s fd:h",
    "UpdateBuffer": "layer:s rects:ai",
    "SetCursor": "layer:s",
    "SetBar": "layer:s value:d",
    "SetGraph": "layer:s values:ad",
    "FeedGraph": "layer:s value:d",
    "SetDigits": "layer:s text:s",
    "SetIcon": "layer:s icon:s",
    "SetButton": "layer:s text:s",
    "SetQr": "layer:s text:s",
    "Configure": "layer:s",
    "Remove": "layer:s",
    "SetGlyph": "character:s rows:ai",
    "RemoveGlyph": "character:s",
    "SetPage": "page:s",
    "RemovePage": "page:s",
    "Batch": "calls:a(sa{sv})",
    "ShowPage": "page:s",
    "TurnPage": "steps:i",
    "Notify": "text:s",
    "Dismiss": "notice:i",
    "SetBacklight": "level:d",
    "SetContrast": "level:d",
    "ClaimKeys": "keys:as",
    "InjectTouch": "phase:s x:i y:i",
    "InjectKey": "key:s",
}
RESULTS = {"Notify": "notice", "ListDisplays": "displays", "ListLayers": "layers",
           "ListPages": "pages", "Screenshot": "png picture"}
MANAGER_METHODS = ("ListDisplays", "ListLayers", "ListPages", "Watch")
VARIANT_TYPES = ((bool, "b"), (int, "x"), (float, "d"), (str, "s"), (bytes, "ay"))
WANTED = {"s": "a string", "d": "a number", "i": "a whole number of 32 bits"}


class BusLink(Link):
    """Bound to one run of the daemon, so that no call reaches the next before all is put back."""

    hangup_mask = select.POLLIN

    def __init__(self, bus: str, deadline: float) -> None:
        try:
            connected = prep_socket(get_bus(bus.upper()), enable_fds=True,
                                    timeout=seconds_left(deadline))
        except (OSError, KeyError, ValueError, RuntimeError):
            raise no_daemon(f"on the {bus} bus, which cannot be reached") from None
        super().__init__(connected)
        self.transport = bus
        self._parser = Parser()
        self._serials = itertools.count()
        self._events: list[Fields] = []
        self._daemon = ""
        self._gone = False
        try:
            self._exchange(message_bus.Hello(), deadline)
            self._exchange(message_bus.AddMatch(OWNER_CHANGES), deadline)
            self._daemon, = self._exchange(message_bus.GetNameOwner(NAME), deadline)
        except BaseException:
            self.close()
            raise

    def another(self, deadline: float) -> Link:
        return BusLink(self.transport, deadline)

    def call(self, method: str, parameters: Fields, deadline: float) -> Fields:
        if self._gone:
            raise Undelivered()
        fields = [field.split(":") for field in ARGUMENTS.get(method, "").split()]
        body = [_argument(name, kind, parameters.get(name)) for name, kind in fields]
        message = new_method_call(self._address(method, parameters.get("display")), method,
                                  "".join(kind for _, kind in fields) + "a{sv}",
                                  (*body, _variants(parameters.get("options", {}))))
        results = self._exchange(message, deadline)
        return dict(zip(RESULTS.get(method, "").split(), map(_unwrap, results)))

    def events(self) -> list[Fields]:
        if not self._events and not self._gone:
            self._parser.add_data(self._read())
        while message := self._parser.get_next_message():
            self._take_signal(message)
        events, self._events = self._events, []
        if self._gone and not events:
            raise ConnectionLost()
        return events

    def _address(self, method: str, display: str | None) -> Any:
        if display is None and method in MANAGER_METHODS:
            return DBusAddress(ROOT, self._daemon, f"{NAME}.Manager")
        # As sd_bus_path_encode() does.
        label = re.sub(b"^[0-9]|[^A-Za-z0-9]", lambda byte: b"_%02x" % byte[0][0],
                       (display or "default").encode()).decode()
        return DBusAddress(f"{ROOT}/display/{label}", self._daemon, f"{NAME}.Display")

    def _exchange(self, message: Any, deadline: float) -> Any:
        serial = next(self._serials) % 0xFFFFFFFF + 1
        fds = array.array("i")
        try:
            data = message.serialise(serial, fds)
        except ValueError as error:
            raise LimitExceeded(f"{error}; send less at a time", "message") from None
        self._send(data, fds, deadline)
        while True:
            while reply := self._parser.get_next_message():
                fields = reply.header.fields
                if (fields.get(HeaderFields.reply_serial) != serial
                        or fields.get(HeaderFields.sender) not in (self._daemon, BUS_NAME)):
                    self._take_signal(reply)
                elif reply.header.message_type == MessageType.error:
                    raise self._error(message, fields[HeaderFields.error_name], reply.body)
                else:
                    return reply.body
            self._wait(select.POLLIN, deadline)
            self._parser.add_data(self._read())

    def _take_signal(self, message: Any) -> None:
        # Anyone on the bus can address a signal to us, so the sender counts.
        fields = message.header.fields
        source = fields.get(HeaderFields.sender), fields.get(HeaderFields.member)
        if source == (self._daemon, "Event"):
            self._events.append(_unwrap(message.body[1]))
        elif source == (BUS_NAME, "NameOwnerChanged") and self._daemon:
            self._gone |= message.body[1] == self._daemon

    def _error(self, call: Any, name: str, body: Any) -> Error:
        text = str(body[0]) if body else name
        if name.startswith(f"{NAME}.Error."):
            return named_error(name, text)
        errors: dict[str, Error] = {
            "AccessDenied": access_denied(f"lcdmuxd on the {self.transport} bus"),
            "LimitsExceeded": LimitExceeded(text),
            "NameHasNoOwner": (Undelivered() if self._daemon
                               else no_daemon(f"on the {self.transport} bus")),
            "NoReply": ConnectionLost(),
            "ServiceUnknown": Undelivered(),
            "Timeout": TimedOut(),
            "UnknownMethod": no_method(call.header.fields[HeaderFields.member]),
            "UnknownObject": NoSuchDisplay(text),
        }
        return errors.get(name.rpartition(".")[2], Failed(text))


def _fits(kind: str, value: Any) -> bool:
    if kind == "i":
        return type(value) is int and -1 << 31 <= value < 1 << 31
    if kind == "d":
        return type(value) in (int, float)
    return isinstance(value, str)


def _argument(name: str, kind: str, value: Any) -> Any:
    """D-Bus has no way to send a wrong type for the daemon to refuse."""
    if isinstance(value, {"ay": bytes, "h": Descriptor}.get(kind, ())):
        return value
    if name == "calls":
        return [(call["method"], _variants(call.get("parameters", {}))) for call in value]
    if kind[0] == "a" and isinstance(value, list):
        return [_argument(name, kind[1:], item) for item in value]
    if kind == "i" and isinstance(value, float) and value.is_integer():
        value = int(value)
    if kind in WANTED and _fits(kind, value):
        return value
    raise InvalidParameter(f"{name} must be {WANTED.get(kind, 'a list')}", name)


def _variants(fields: Fields) -> Fields:
    return {name: _variant(value) for name, value in fields.items()}


def _variant(value: Any) -> tuple[str, Any]:
    for python_type, kind in VARIANT_TYPES:
        if isinstance(value, python_type):
            return kind, value
    if isinstance(value, dict):
        return "a{sv}", _variants(value)
    return "av", [_variant(item) for item in value]


def _unwrap(value: Any) -> Any:
    if isinstance(value, dict):
        return {name: _unwrap(item) for name, (_, item) in value.items()}
    return [_unwrap(item) for item in value] if isinstance(value, list) else value

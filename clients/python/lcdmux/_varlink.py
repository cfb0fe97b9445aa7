"""The daemon's socket, with the standard library alone."""
import base64
import errno
import json
import os
import select
import socket
import time

from ._errors import (ConnectionLost, Error, Failed, TimedOut, Undelivered, access_denied,
                      named_error, no_daemon, no_method)
from ._link import Link, seconds_left
from ._values import Descriptor, Fields

INTERFACE = "org.lcdmux.Display"


class SocketLink(Link):
    transport = "socket"
    hangup_mask = select.POLLRDHUP

    def __init__(self, path: str, deadline: float) -> None:
        super().__init__(_connect(path, deadline))
        self._path = path
        self._input = bytearray()

    def another(self, deadline: float) -> Link:
        return SocketLink(self._path, deadline)

    def call(self, method: str, parameters: Fields, deadline: float) -> Fields:
        message: Fields = {"method": f"{INTERFACE}.{method}", "parameters": parameters}
        if method == "Watch":
            message["more"] = True
        text = json.dumps(message, ensure_ascii=False, separators=(",", ":"), default=_encode)
        fds = [value.fd for value in parameters.values() if isinstance(value, Descriptor)]
        try:
            self._send(text.encode() + b"\0", fds, deadline)
        except Undelivered:
            self._raise_parting_error()
            raise
        while (reply := self._take()) is None:
            self._wait(select.POLLIN, deadline)
            self._input += self._read()
        if "png" in reply:
            reply["png"] = base64.b64decode(reply["png"])
        return reply

    def events(self) -> list[Fields]:
        if 0 not in self._input:
            self._input += self._read()
        return [reply["event"] for reply in iter(self._take, None)]

    def _raise_parting_error(self) -> None:
        """A daemon that turns a client away says why before it hangs up."""
        try:
            self._input += self._read()
        except ConnectionLost:
            return
        self._take()

    def _take(self) -> Fields | None:
        end = self._input.find(0)
        if end < 0:
            return None
        text = self._input[:end]
        del self._input[:end + 1]
        try:
            reply = json.loads(text)
            parameters: Fields = reply.get("parameters", {})
        except (ValueError, AttributeError):
            raise Failed(f"a reply is not Varlink; is {self._path} lcdmuxd's socket?") from None
        if "error" in reply:
            raise _error(reply["error"], parameters)
        return parameters


def _connect(path: str, deadline: float) -> socket.socket:
    new = socket.socket(socket.AF_UNIX)
    new.setblocking(False)
    try:
        # A full backlog cannot be polled for.
        while (cause := new.connect_ex(path)) == errno.EAGAIN and seconds_left(deadline):
            time.sleep(0.01)
    except OSError:
        cause = errno.ENAMETOOLONG
    if cause == 0:
        return new
    new.close()
    if cause == errno.EAGAIN:
        raise TimedOut()
    if cause in (errno.EACCES, errno.EPERM):
        raise access_denied(path)
    raise no_daemon(f"at {path} ({os.strerror(cause)})")


def _encode(value: bytes | Descriptor) -> str | int:
    return 0 if isinstance(value, Descriptor) else base64.b64encode(value).decode()


def _error(name: str, fields: Fields) -> Error:
    if name.endswith(".MethodNotFound"):
        return no_method(fields.get("method", "of that name"))
    subject = fields.get("parameter") or fields.get("limit")
    return named_error(name, fields.get("message", f"{name} {subject or ''}"), subject)

"""Picks the way to the daemon."""
import os

from ._errors import InvalidParameter, NoDaemon
from ._link import Link
from ._varlink import SocketLink

DEFAULT_SOCKET = "/run/lcdmux/lcdmux.sock"


class Route:
    def __init__(self, socket: str | os.PathLike[str] | None) -> None:
        path = os.fspath(socket) if socket else os.environ.get("LCDMUX_SOCKET")
        self._socket = os.path.abspath(path or DEFAULT_SOCKET)
        self._bus = None if path else os.environ.get("LCDMUX_BUS") or "system"
        self._only_bus = False
        if self._bus not in (None, "system", "session"):
            raise InvalidParameter(f"LCDMUX_BUS is '{self._bus}'; make it system or session")

    def open(self, deadline: float) -> Link:
        if self._bus:
            try:
                from ._dbus import BusLink

                link = BusLink(self._bus, deadline)
            except ImportError:
                self._bus = None
            except NoDaemon:
                if self._only_bus:
                    raise
            else:
                # The default socket is the system's daemon, which is no stand-in for a
                # session's that is restarting.
                self._only_bus = self._bus == "session"
                return link
        return SocketLink(self._socket, deadline)

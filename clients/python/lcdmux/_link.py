"""One connection to the daemon, whatever it speaks."""
import abc
import contextlib
import os
import select
import socket
import sys
import time
from collections.abc import Sequence

from ._errors import ConnectionLost, LimitExceeded, TimedOut, Undelivered
from ._values import Fields

MOST_MESSAGE_BYTES = 16 << 20
LONGEST_POLL = 3600.0


class Link(abc.ABC):
    """Deadlines are on time.monotonic(), and may be infinite. One thread at a time."""

    transport: str
    # What to poll for on a link that only makes calls, to learn that the daemon has gone.
    hangup_mask: int

    def __init__(self, connected: socket.socket) -> None:
        connected.setblocking(False)
        self.socket = connected
        self._pid = os.getpid()

    @abc.abstractmethod
    def call(self, method: str, parameters: Fields, deadline: float) -> Fields:
        """After Watch, the link is only good for events()."""

    @abc.abstractmethod
    def events(self) -> list[Fields]:
        """Those that have come, without waiting. After the last, raises ConnectionLost."""

    @abc.abstractmethod
    def another(self, deadline: float) -> "Link":
        """One more link to the same place."""

    def close(self) -> None:
        # The peer must hear of it even while another thread polls, but not of a child's exit.
        if os.getpid() == self._pid:
            with contextlib.suppress(OSError):
                self.socket.shutdown(socket.SHUT_RDWR)
        self.socket.close()

    def _send(self, message: bytes, fds: Sequence[int], deadline: float) -> None:
        if len(message) > MOST_MESSAGE_BYTES:
            raise LimitExceeded(f"a message is limited to {MOST_MESSAGE_BYTES >> 20} MiB; "
                                "send less at a time", "message")
        rest = memoryview(message)
        while rest:
            rights = b"".join(fd.to_bytes(4, sys.byteorder) for fd in fds)
            control = [(socket.SOL_SOCKET, socket.SCM_RIGHTS, rights)] if fds else []
            try:
                rest = rest[self.socket.sendmsg([rest], control, socket.MSG_NOSIGNAL):]
                fds = ()
            except BlockingIOError:
                self._wait(select.POLLOUT, deadline)
            except OSError:
                raise Undelivered() from None

    def _read(self) -> bytes:
        """Empty if nothing has come."""
        try:
            data = self.socket.recv(1 << 16)
        except BlockingIOError:
            return b""
        except OSError:
            data = b""
        if not data:
            raise ConnectionLost()
        return data

    def _wait(self, mask: int, deadline: float) -> None:
        poll = select.poll()
        poll.register(self.socket, mask)
        while not poll.poll(1000 * seconds_left(deadline)):
            if time.monotonic() >= deadline:
                raise TimedOut()


def seconds_left(deadline: float) -> float:
    """Cut to what poll() and its kin take."""
    return min(max(deadline - time.monotonic(), 0), LONGEST_POLL)

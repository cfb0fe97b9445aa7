"""One subscription: its link, and the events that wait for a reader."""
import collections
import contextlib
import os
import threading
from collections.abc import Callable, Iterator

from ._errors import Error
from ._link import Link
from ._records import Event
from ._values import Fields

MOST_WAITING = 4096


class Bell:
    """A descriptor that is readable from ring() to hush()."""

    fd = _rope = -1

    def __init__(self) -> None:
        self.fd, self._rope = os.pipe2(os.O_CLOEXEC | os.O_NONBLOCK)

    def ring(self) -> None:
        with contextlib.suppress(BlockingIOError):
            os.write(self._rope, b"!")

    def hush(self) -> None:
        with contextlib.suppress(BlockingIOError):
            while os.read(self.fd, 4096):
                pass

    def __del__(self) -> None:
        if self.fd >= 0:
            os.close(self.fd)
            os.close(self._rope)


class Watch:
    """Its lock is never held across a wait, so that no slow call holds up a reader."""

    def __init__(self, parameters: Fields) -> None:
        self.parameters = parameters
        self.link: Link | None = None
        self.bell = Bell()
        self.closed = False
        self._lock = threading.RLock()
        self._waiting: collections.deque[Event] = collections.deque()
        self._wakers: set[Callable[[], object]] = set()

    def start(self, beside: Link, deadline: float) -> None:
        link = beside.another(deadline)
        try:
            link.call("Watch", self.parameters, deadline)
        except BaseException:
            link.close()
            raise
        with self._lock:
            self.link = link
            if self.closed:
                self.stop()

    def read(self) -> list[Event]:
        """From the link, without waiting."""
        with self._lock:
            return [Event._parse(event) for event in self.link.events()] if self.link else []

    def stop(self) -> None:
        with self._lock:
            # The last taps that a dying daemon sent still count.
            with contextlib.suppress(Error):
                while not self.closed and (events := self.read()):
                    self.put(*events)
            link, self.link = self.link, None
            if link:
                link.close()

    def close(self) -> None:
        with self._lock:
            self.closed = True
            self.stop()
            self._waiting.clear()
            self._wake()

    def put(self, *events: Event) -> None:
        with self._lock:
            for event in events:
                if len(self._waiting) >= MOST_WAITING:
                    # The newest say how things stand.
                    self._waiting.popleft()
                    self._waiting[0] = Event("lost")
                self._waiting.append(event)
            if events:
                self._wake()

    def take(self) -> Event | None:
        with self._lock:
            if self.closed or not self._waiting:
                return None
            if len(self._waiting) == 1:
                self.bell.hush()
            return self._waiting.popleft()

    @contextlib.contextmanager
    def waking(self, waker: Callable[[], object]) -> Iterator[None]:
        """Within this, any thread may call the waker when there is news."""
        with self._lock:
            self._wakers.add(waker)
        try:
            yield
        finally:
            with self._lock:
                self._wakers.remove(waker)

    def _wake(self) -> None:
        self.bell.ring()
        for waker in list(self._wakers):
            # An event loop may have been closed under its task.
            with contextlib.suppress(RuntimeError):
                waker()

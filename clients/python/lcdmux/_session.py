"""A connection that comes back: it makes the calls, and puts back what a restart took."""
import contextlib
import math
import os
import select
import threading
import time
from collections.abc import Callable, Iterator
from typing import TypeVar

from ._errors import DaemonAway, Error, NoSuchLayer, NoSuchPage, Undelivered
from ._journal import Journal
from ._link import Link, seconds_left
from ._records import Event
from ._route import Route
from ._values import Fields
from ._watch import Bell, Watch

FIRST_RETRY, LONGEST_RETRY = 0.02, 1.0
# How soon the keeper looks again at a link that a call was using.
LOOK_AGAIN = 0.1

Result = TypeVar("Result")


class Session:
    """Once there is something to put back or to wait for, a thread, the keeper, sees to both."""

    def __init__(self, route: Route, timeout: float, wait: float) -> None:
        self._route, self._timeout, self._wait = route, timeout, wait
        self._lock = threading.RLock()
        self._calling = False
        self._link: Link | None = None
        self._journal = Journal()
        self._watches: list[Watch] = []
        self._bell: Bell | None = None  # the keeper's, once it runs
        self.closed = False
        self._away = False
        self._retry, self._retry_at = FIRST_RETRY, 0.0

    def connect(self) -> Link:
        return self._patiently(self._connect)

    def call(self, method: str, parameters: Fields) -> Fields:
        def attempt() -> Fields:
            try:
                self._connect()
                reply = self._exchange(method, parameters)
            except (NoSuchLayer, NoSuchPage):
                # What the daemon lacks is no longer wanted either.
                if method.startswith("Remove"):
                    self._note(method, parameters)
                raise
            self._note(method, parameters)
            return reply

        return self._patiently(attempt, lambda: self._note(method, parameters))

    def watch(self, parameters: Fields) -> Watch:
        def attempt() -> Watch:
            watch = Watch(parameters)
            watch.start(self._connect(), self._deadline())
            self._watches = [other for other in self._watches if not other.closed] + [watch]
            self._wake_keeper()
            return watch

        return self._patiently(attempt)

    def close(self) -> None:
        self.closed = True
        with self._lock:
            for watch in self._watches:
                watch.close()
            # From a signal handler, the call that it interrupted does the rest.
            if not self._calling:
                self._close_link()
            self._journal = Journal()
            if self._bell:
                self._bell.ring()

    def _deadline(self) -> float:
        return time.monotonic() + self._timeout

    @contextlib.contextmanager
    def _turn(self) -> Iterator[None]:
        with self._lock:
            if self.closed:
                raise Error("this Display is closed")
            if self._calling:
                raise Error("a signal handler cannot use a Display during another call; "
                            "raise SystemExit there and use `finally`")
            try:
                self._calling = True
                yield
            finally:
                self._calling = False
                if self.closed:
                    self._close_link()

    def _patiently(self, attempt: Callable[[], Result],
                   give_up: Callable[[], None] = lambda: None) -> Result:
        until, pause, fresh = time.monotonic() + self._wait, FIRST_RETRY, True
        while True:
            with self._turn():
                try:
                    return attempt()
                except DaemonAway as error:
                    if self._link:
                        self._drop(error)
                    if fresh and isinstance(error, Undelivered):
                        fresh = False
                        continue
                    if not seconds_left(until):
                        give_up()
                        raise
            time.sleep(min(pause, seconds_left(until)))
            pause = min(2 * pause, LONGEST_RETRY)

    def _exchange(self, method: str, parameters: Fields) -> Fields:
        assert self._link
        try:
            return self._link.call(method, parameters, self._deadline())
        except BaseException as error:
            # After a KeyboardInterrupt, say, the reply would be taken for the next call's.
            if isinstance(error, DaemonAway) or not isinstance(error, Error):
                self._drop(error)
            raise

    def _note(self, method: str, parameters: Fields) -> None:
        self._journal.note(method, parameters, time.monotonic())
        if self._journal and not self._bell:
            self._wake_keeper()

    def _close_link(self) -> None:
        link, self._link = self._link, None
        if link:
            link.close()

    def _drop(self, why: BaseException) -> None:
        self._close_link()
        for watch in self._watches:
            watch.stop()
            if not self._away:
                watch.put(Event("disconnected", message=str(why) or type(why).__name__))
        self._retry = min(2 * self._retry, LONGEST_RETRY) if self._away else FIRST_RETRY
        self._retry_at = time.monotonic() + self._retry
        self._away = True
        if self._bell:
            self._bell.ring()

    def _connect(self) -> Link:
        if self._link:
            return self._link
        try:
            link = self._link = self._route.open(self._deadline())
            # Also the proof that a daemon answers: its socket may be there without it.
            displays = link.call("ListDisplays", {}, self._deadline())["displays"]
            self._journal.name_first_display(displays[0]["name"] if displays else "")
            refusals = self._restore(link)
        except BaseException as error:
            self._drop(error)
            raise
        self._away = False
        for watch in self._watches:
            watch.put(Event("reconnected", failed=len(refusals),
                            message=str(refusals[0]) if refusals else None))
        if self._bell:
            self._bell.ring()
        return link

    def _restore(self, link: Link) -> list[Error]:
        refusals: list[Error] = []
        # Watches come first, so that they hear of the pages that return.
        for watch in self._watches:
            if not watch.closed:
                with _collecting(refusals):
                    watch.start(link, self._deadline())
        for method, parameters in self._journal.calls(time.monotonic()):
            with _collecting(refusals):
                link.call(method, parameters, self._deadline())
        return refusals

    def _wake_keeper(self) -> None:
        if not self._bell:
            self._bell = Bell()
            threading.Thread(target=self._keep, args=[self._bell], name="lcdmux",
                             daemon=True).start()
        self._bell.ring()

    def _keep(self, bell: Bell) -> None:
        while not self.closed:
            bell.hush()
            poll = select.poll()
            poll.register(bell.fd, select.POLLIN)
            until = self._tend_link(poll)
            for watch in self._watches:
                if self._tend_watch(watch, poll):
                    until = 0
            if not self.closed:
                poll.poll(None if until == math.inf else 1000 * seconds_left(until))

    def _tend_link(self, poll: "select.poll") -> float:
        """Returns when to look again."""
        if not self._lock.acquire(blocking=False):
            return time.monotonic() + LOOK_AGAIN
        try:
            if self._link:
                self._link.events()
                poll.register(self._link.socket, self._link.hangup_mask)
                return math.inf
            if time.monotonic() >= self._retry_at:
                with contextlib.suppress(Error), self._turn():
                    self._connect()
        except Error as error:
            self._drop(error)
        finally:
            self._lock.release()
        return self._retry_at

    def _tend_watch(self, watch: Watch, poll: "select.poll") -> bool:
        """Returns whether there may be more to read."""
        link = watch.link
        try:
            events = watch.read()
        except Error as error:
            with self._lock:
                if watch.link is link:
                    self._drop(error)
            return True
        for event in events:
            if event.type == "removed" and event.reason != "expired":
                with contextlib.suppress(Error):
                    self._check_removal(event, watch.parameters["options"])
        watch.put(*events)
        if link and (fd := link.socket.fileno()) >= 0:
            poll.register(fd, select.POLLIN)
        return bool(events)

    def _check_removal(self, event: Event, options: Fields) -> None:
        """Forgets what someone else removed, unless it has been set again since."""
        kind, name = ("layer", event.layer) if event.layer else ("page", event.page)
        removal = {"display": event.display, kind: name, "options": {"app": options["app"]}}
        with self._turn():
            if not self._link or not self._journal.holds(kind, removal):
                return
            listed = self._exchange(f"List{kind.title()}s", {"display": event.display})[f"{kind}s"]
            if (name, options["app"], os.geteuid()) not in [
                    (item[kind], item["app"], item["user"]) for item in listed]:
                self._note("Remove" if event.layer else "RemovePage", removal)


@contextlib.contextmanager
def _collecting(refusals: list[Error]) -> Iterator[None]:
    try:
        yield
    except DaemonAway:
        raise
    except Error as error:
        refusals.append(error)

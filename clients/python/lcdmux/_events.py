"""The reader's end of a subscription."""
import math
import threading
import time
import weakref

from ._link import seconds_left
from ._records import Event
from ._watch import Watch


class Events:
    """Touches, keys and changes, for `for` and for `async for`. Made by Display.watch().

    It outlives restarts of the daemon, and ends when it or its Display is closed.
    """

    def __init__(self, watch: Watch, display: object) -> None:
        self._watch = watch
        self._display = display  # which would close if nothing referred to it
        weakref.finalize(self, watch.close).atexit = False

    def get(self, timeout: float | None = None) -> Event | None:
        """The next event; None after `timeout` seconds without one, or once closed."""
        deadline = math.inf if timeout is None else time.monotonic() + timeout
        news = threading.Event()
        with self._watch.waking(news.set):
            while (event := self._watch.take()) is None and not self._watch.closed:
                if not news.wait(seconds_left(deadline)) and time.monotonic() >= deadline:
                    break
                news.clear()
        return event

    def fileno(self) -> int:
        """For an event loop of your own: readable while get(0) has an event, and once closed."""
        return self._watch.bell.fd

    def close(self) -> None:
        """Ends the subscription, and the loops that wait for it in any thread."""
        self._watch.close()

    def __iter__(self) -> "Events":
        return self

    def __next__(self) -> Event:
        if (event := self.get()) is None:
            raise StopIteration
        return event

    def __aiter__(self) -> "Events":
        return self

    async def __anext__(self) -> Event:
        import asyncio  # slow to load, and most programs never need it

        loop, news = asyncio.get_running_loop(), asyncio.Event()
        with self._watch.waking(lambda: loop.call_soon_threadsafe(news.set)):
            while (event := self._watch.take()) is None:
                if self._watch.closed:
                    raise StopAsyncIteration
                await news.wait()
                news.clear()
        return event

    def __enter__(self) -> "Events":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    async def __aenter__(self) -> "Events":
        return self

    async def __aexit__(self, *_: object) -> None:
        self.close()

"""The handle that programs use."""
import contextlib
import contextvars
import math
import os
import sys
import weakref
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any, Literal, Unpack

from ._buffer import Buffer, Rect, row_bytes, share
from ._errors import InvalidParameter, NoSuchDisplay
from ._events import Events
from ._journal import BATCHABLE, LAYER_SETS
from ._layers import Layers
from ._options import (AppOptions, BacklightOptions, ClaimOptions, Format, ImageOptions, KeyOptions,
                       LayerOptions, Lifetime, NoticeOptions, TouchOptions, WatchOptions)
from ._records import DisplayInfo, LayerInfo, PageInfo, Screenshot
from ._route import Route
from ._session import Session
from ._values import Descriptor, Fields, plain

TAKE_LIFETIME = (*LAYER_SETS, "SetPage", "ClaimKeys")


@dataclass
class Batch:
    session: Session
    calls: list[Fields] = field(default_factory=list)
    # A task that was made within the block inherits it, and may outlive it.
    open: bool = True


batches: contextvars.ContextVar[tuple[Batch, ...]] = contextvars.ContextVar("batches", default=())


class Display(Layers):
    """A handle for the named display, or for the first. Threads may share it.

    It connects when first used. After a restart of the daemon it reconnects by itself and puts
    back its glyphs, its watches, and what it set with lifetime="connection".

    app: the owner of its layers, beside the Unix user. The default is the program's name.
    lifetime: the default for its layers, pages and key claims.
    wait: the seconds for which a call keeps trying while the daemon is away.
    timeout: the seconds that the daemon may take to answer, or None for no limit.
    socket: a path to use instead of $LCDMUX_SOCKET or D-Bus.
    """

    def __init__(self, name: str | None = None, *, app: str | None = None,
                 lifetime: Lifetime | None = None, wait: float = 0, timeout: float | None = 25,
                 socket: str | os.PathLike[str] | None = None) -> None:
        self.name = name or None
        self.app = program_name() if app is None else app
        self._lifetime = lifetime
        self._session = Session(Route(socket), math.inf if timeout is None else timeout, wait)
        weakref.finalize(self, self._session.close).atexit = False

    def connect(self) -> str:
        """Connects now, and says how: "socket", or the bus, "system" or "session"."""
        return self._session.connect().transport

    def close(self) -> None:
        """Its watches end, and what has lifetime="connection" goes."""
        self._session.close()

    def __enter__(self) -> "Display":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"Display({self.name!r}, app={self.app!r})"

    def call(self, method: str, /, **parameters: Any) -> Fields:
        """Any method but Watch, by its name in the interface. Returns the reply's fields."""
        if method == "Watch":
            raise InvalidParameter("events come from watch(), not from call()", "method")
        parameters = self._complete(method, parameters)
        if method in BATCHABLE and (batch := self._batch()):
            batch.calls.append({"method": method, "parameters": parameters})
            return {}
        return self._session.call(method, parameters)

    def _complete(self, method: str, given: Fields) -> Fields:
        lifetime = self._lifetime if method in TAKE_LIFETIME else None
        parameters: Fields = plain("parameters", {"display": self.name, **given})
        parameters["options"] = (plain("options", {"app": self.app, "lifetime": lifetime})
                                 | parameters.get("options", {}))
        return parameters

    def _batch(self) -> Batch | None:
        return next((batch for batch in reversed(batches.get())
                     if batch.open and batch.session is self._session), None)

    @contextlib.contextmanager
    def batch(self) -> Iterator["Display"]:
        """Collects the block's changes to layers, pages and glyphs, and shows them all or none.

        Other calls go out at once, as do those of other threads and tasks.
        """
        batch = Batch(self._session)
        token = batches.set((*batches.get(), batch))
        try:
            yield self
        finally:
            batch.open = False
            batches.reset(token)
        if outer := self._batch():
            outer.calls += batch.calls
        elif batch.calls:
            self._session.call("Batch", {**self._complete("Batch", {}), "calls": batch.calls})

    def buffer(self, layer: str, size: tuple[int, int], format: Format = "rgba",
               **options: Unpack[LayerOptions]) -> Buffer:
        """Shows shared memory of (width, height) pixels, for pictures that change often."""
        width, height = size
        stride = row_bytes(width, height, format)
        owner = {"app": options.get("app")}
        described = dict(options, format=format, source_width=width, source_height=height)

        def offer(fd: int) -> None:
            self.call("SetBuffer", layer=layer, fd=Descriptor(fd), options=described)

        def update(rects: Iterable[Rect]) -> None:
            self.update_buffer(layer, rects, app=options.get("app", self.app))

        def remove() -> None:
            if not self._session.closed:
                self.call("Remove", layer=layer, options=owner)

        return Buffer(share(stride * height, offer), stride, update, remove)

    def set_buffer(self, layer: str, fd: int, **options: Unpack[ImageOptions]) -> None:
        """Shows a memfd of your own, sealed against shrinking. The descriptor stays yours."""
        self.call("SetBuffer", layer=layer, fd=Descriptor(fd), options=options)

    def update_buffer(self, layer: str, rects: Iterable[Rect] = (),
                      **options: Unpack[AppOptions]) -> None:
        """Reads the changed areas again, each (x, y, width, height); without any, all."""
        self.call("UpdateBuffer", layer=layer, rects=[side for rect in rects for side in rect],
                  options=options)

    def sync(self, **options: Unpack[AppOptions]) -> None:
        """Returns once all that was asked for has been sent to the module."""
        self.call("Sync", options=options)

    def reset(self, **options: Unpack[AppOptions]) -> None:
        """Starts the module afresh."""
        self.call("Reset", options=options)

    def show_page(self, page: str, **options: Unpack[AppOptions]) -> None:
        """Shows a page now, whatever its priority, for its duration."""
        self.call("ShowPage", page=page, options=options)

    def turn_page(self, steps: int = 1, **options: Unpack[AppOptions]) -> None:
        """Moves on, or for a negative number back, among the pages that take turns."""
        self.call("TurnPage", steps=steps, options=options)

    def notify(self, text: str, **options: Unpack[NoticeOptions]) -> int:
        """Shows a notice above everything for `ttl` seconds, 5 by default. Returns its number."""
        return int(self.call("Notify", text=text, options=options)["notice"])

    def dismiss(self, notice: int = 0, **options: Unpack[AppOptions]) -> None:
        """Removes a notice; by default the one being shown."""
        self.call("Dismiss", notice=notice, options=options)

    def set_backlight(self, level: float, **options: Unpack[BacklightOptions]) -> None:
        """Sets the light, from 0 to 1. Its colour stays unless `color` is given."""
        self.call("SetBacklight", level=level, options=options)

    def set_contrast(self, level: float, **options: Unpack[AppOptions]) -> None:
        """Sets the contrast, from 0 to 1 of the range that is safe for the module."""
        self.call("SetContrast", level=level, options=options)

    def claim_keys(self, keys: Iterable[str], **options: Unpack[ClaimOptions]) -> None:
        """States which keys go to the app, whatever is shown; none gives them up."""
        self.call("ClaimKeys", keys=[keys] if isinstance(keys, str) else keys, options=options)

    def inject_touch(self, phase: Literal["down", "move", "up"], x: int, y: int,
                     **options: Unpack[TouchOptions]) -> None:
        """Acts as a finger would. On real hardware only root may."""
        self.call("InjectTouch", phase=phase, x=x, y=y, options=options)

    def inject_key(self, key: str, **options: Unpack[KeyOptions]) -> None:
        """Acts as a key would. On real hardware only root may."""
        self.call("InjectKey", key=key, options=options)

    def info(self) -> DisplayInfo:
        """This display's size and state."""
        for display in self.list_displays():
            return display
        raise NoSuchDisplay("lcdmuxd has no display; add one to /etc/lcdmux/lcdmux.conf")

    def list_displays(self, **options: Unpack[AppOptions]) -> list[DisplayInfo]:
        """The handle's display if it names one, else all."""
        return list(map(DisplayInfo._parse, self.call("ListDisplays", options=options)["displays"]))

    def list_layers(self, **options: Unpack[AppOptions]) -> list[LayerInfo]:
        """Everyone's layers from the bottom up: of the display that the handle names, or of all."""
        return list(map(LayerInfo._parse, self.call("ListLayers", options=options)["layers"]))

    def list_pages(self, **options: Unpack[AppOptions]) -> list[PageInfo]:
        """Everyone's pages: of the display that the handle names, or of all."""
        return list(map(PageInfo._parse, self.call("ListPages", options=options)["pages"]))

    def screenshot(self, **options: Unpack[AppOptions]) -> Screenshot:
        """The picture, dot for dot."""
        reply = self.call("Screenshot", options=options)
        screenshot: Screenshot = Screenshot._parse({**reply["picture"], "png": reply["png"]})
        return screenshot

    def watch(self, **options: Unpack[WatchOptions]) -> Events:
        """The app's events from now on: of the display that the handle names, or of all."""
        return Events(self._session.watch(self._complete("Watch", {"options": options})), self)


def program_name() -> str:
    """kiosk for kiosk.py, and for `python3 -m kiosk`."""
    path = sys.argv[0] if sys.argv and sys.argv[0] not in ("", "-", "-c", "-m") else "python"
    folder, name = os.path.split(os.path.abspath(path))
    name = os.path.basename(folder) if name == "__main__.py" else name.removesuffix(".py")
    return "".join(letter if letter.isprintable() else "?" for letter in name)

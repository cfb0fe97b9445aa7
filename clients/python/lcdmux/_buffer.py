"""Pixels in memory that the daemon shares."""
import contextlib
import fcntl
import mmap
import os
from collections.abc import Callable, Sequence

from ._errors import DaemonAway, InvalidParameter, NoSuchLayer

BITS = {"rgba": 32, "bgra": 32, "bgrx": 32, "rgb": 24, "gray": 8, "mono": 1}

Rect = tuple[int, int, int, int]


def row_bytes(width: int, height: int, format: str) -> int:
    if format not in BITS:
        raise InvalidParameter(f"a buffer's format is one of {', '.join(BITS)}", "format")
    if width < 1 or height < 1:
        raise InvalidParameter("a buffer's width and height are at least 1", "size")
    return (width * BITS[format] + 7) // 8


def share(size: int, offer: Callable[[int], None]) -> mmap.mmap:
    """Makes sealed memory, and offers its descriptor."""
    fd = os.memfd_create("lcdmux", os.MFD_CLOEXEC | os.MFD_ALLOW_SEALING)
    try:
        os.ftruncate(fd, size)
        fcntl.fcntl(fd, fcntl.F_ADD_SEALS, fcntl.F_SEAL_SHRINK)
        offer(fd)
        return mmap.mmap(fd, size)
    finally:
        os.close(fd)


class Buffer:
    """Draw in `data`, which has `stride` bytes a row, then update(). Made by Display.buffer()."""

    def __init__(self, data: mmap.mmap, stride: int, update: Callable[[Sequence[Rect]], None],
                 remove: Callable[[], None]) -> None:
        self.data, self.stride = data, stride
        self._update, self._remove = update, remove

    def update(self, *rects: Rect) -> None:
        """Shows the changed areas, each (x, y, width, height); without any, all."""
        self._update(rects)

    def close(self) -> None:
        """Removes the layer."""
        remove, self._remove = self._remove, lambda: None
        with contextlib.suppress(NoSuchLayer, DaemonAway):
            remove()
        # An array or a surface over the memory keeps it until that goes too.
        with contextlib.suppress(BufferError):
            self.data.close()

    def __enter__(self) -> "Buffer":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

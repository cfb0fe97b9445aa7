"""Turns arguments into the plain values that both transports carry, or says why not."""
import math
import numbers
import os
import re
from collections.abc import Iterable, Mapping
from typing import Any

from ._errors import InvalidParameter

Fields = dict[str, Any]

UNSENDABLE = re.compile("[\0\ud800-\udfff]")


class Descriptor:
    """A copy of a descriptor, open for as long as anything may need to send it again."""

    fd = -1

    def __init__(self, fd: int) -> None:
        try:
            self.fd = os.dup(fd)
        except OSError as error:
            raise InvalidParameter(f"fd is no open descriptor: {error.strerror}", "fd") from None

    def fileno(self) -> int:
        return self.fd

    def __del__(self) -> None:
        if self.fd >= 0:
            os.close(self.fd)


def plain(name: str, value: Any) -> Any:
    """A deep copy, without the entries that are None."""
    if isinstance(value, (bool, Descriptor)):
        return value
    if isinstance(value, str):
        return _text(name, value)
    if isinstance(value, numbers.Integral) and abs(int(value)) < 1 << 63:
        return int(value)
    if isinstance(value, (bytes, bytearray, memoryview)):
        if name != "data":
            raise InvalidParameter(f"{name} cannot be bytes; decode them first", name)
        return bytes(value)
    if isinstance(value, Mapping):
        return {key: plain(key, item) for key, item in value.items() if item is not None}
    if isinstance(value, Iterable):
        items = [plain(name, item) for item in value]
        return _color(name, items) if name in ("color", "background") else items
    return _number(name, value)


def _text(name: str, text: str) -> str:
    if not UNSENDABLE.search(text):
        return text
    # A sensor's NUL or a file name that is not UTF-8 should not stop a program.
    if name == "text":
        return UNSENDABLE.sub("\ufffd", text)
    raise InvalidParameter(f"{name} must be UTF-8 without a NUL: {text[:64]!r}", name)


def _number(name: str, value: Any) -> float:
    try:
        number = float(value)
    except TypeError:
        raise InvalidParameter(f"{name} cannot be a {type(value).__name__}", name) from None
    except OverflowError:
        number = math.inf
    if not math.isfinite(number):
        raise InvalidParameter(f"{name} must be a finite number", name)
    return number


def _color(name: str, parts: list[Any]) -> str:
    if len(parts) in (3, 4) and all(type(part) is int and 0 <= part <= 255 for part in parts):
        return "#" + bytes(parts).hex()
    raise InvalidParameter(f"{name} as a tuple has three or four numbers from 0 to 255", name)


def glyph_rows(rows: Iterable[int | str]) -> list[int]:
    """Each row is its bits, or is drawn as in "#...#"."""
    if isinstance(rows, str):
        rows = rows.split()
    return [_drawn_row(row) if isinstance(row, str) else row for row in rows]


def _drawn_row(row: str) -> int:
    if not re.fullmatch("[#.]{5}", row):
        raise InvalidParameter(f"a glyph's row is five of # and ., not {row!r}", "rows")
    return int(row.replace("#", "1").replace(".", "0"), 2)

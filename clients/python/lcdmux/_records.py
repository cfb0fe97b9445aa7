"""What the daemon reports. org.lcdmux.Display.varlink says what each field means."""
import io
from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Literal

if TYPE_CHECKING:
    from PIL.Image import Image


class Record:
    @classmethod
    def _parse(cls, reply: Mapping[str, Any]) -> Any:
        """Skips the fields that a newer daemon has added."""
        known = cls.__annotations__
        return cls(**{name: value for name, value in reply.items() if name in known})

    def __repr__(self) -> str:
        given = (f"{name}={value!r}" for name, value in vars(self).items()
                 if value is not None and not isinstance(value, bytes))
        return f"{type(self).__name__}({', '.join(given)})"


@dataclass(frozen=True, kw_only=True, repr=False)
class DisplayInfo(Record):
    """A display's glass and its state."""

    name: str
    module: str
    bus: str
    kind: Literal["character", "mono", "color"]
    cols: int
    rows: int
    width: int
    height: int
    cell_width: int
    cell_height: int
    online: bool
    cause: str | None = None
    rom: str | None = None
    slots: int | None = None
    fonts: list[str] | None = None
    rotate: int | None = None
    mirror: str | None = None
    dot_color: str | None = None
    glass_color: str | None = None
    emissive: bool | None = None
    backlight: float | None = None
    backlight_color: str | None = None
    contrast: float | None = None
    backlight_rgb: bool | None = None
    idle: bool
    touch: bool
    keys: bool
    input_cause: str | None = None
    page: str | None = None
    layers: int
    notices: int
    frames: int
    faults: int | None = None
    fault: str | None = None


@dataclass(frozen=True, kw_only=True, repr=False)
class LayerInfo(Record):
    """A layer, with its box in pixels and the options that it was given."""

    display: str
    layer: str
    user: int
    app: str
    kind: str
    x: int
    y: int
    width: int
    height: int
    shown: bool
    expires: float | None = None
    text: str | None = None
    value: float | None = None
    options: dict[str, Any]


@dataclass(frozen=True, kw_only=True, repr=False)
class PageInfo(Record):
    """A page, and whether it is the one being shown."""

    display: str
    page: str
    user: int
    app: str
    priority: int
    duration: float
    shown: bool


@dataclass(frozen=True, kw_only=True, repr=False)
class Screenshot(Record):
    """The picture, dot for dot. On character glass, `text` holds each row as it reads."""

    png: bytes
    width: int
    height: int
    text: list[str] | None = None
    codes: list[int] | None = None
    cursor_row: int | None = None
    cursor_col: int | None = None
    cursor_shape: Literal["underline", "block"] | None = None

    def image(self) -> "Image":
        """The picture as a Pillow image. Needs Pillow."""
        from PIL import Image

        return Image.open(io.BytesIO(self.png))


@dataclass(frozen=True, repr=False)
class Event(Record):
    """A touch, a key or a change. The fields that its type lacks are None.

    Beside the daemon's types there are `disconnected`, with a `message`, and `reconnected`, where
    `failed` counts what the daemon refused to take back and `message` then gives a reason.
    """

    __match_args__ = ("type",)

    type: str
    display: str | None = None
    layer: str | None = None
    page: str | None = None
    notice: int | None = None
    contact: int | None = None
    x: int | None = None
    y: int | None = None
    sensor_x: float | None = None
    sensor_y: float | None = None
    direction: str | None = None
    key: str | None = None
    action: str | None = None
    reason: str | None = None
    message: str | None = None
    failed: int | None = None

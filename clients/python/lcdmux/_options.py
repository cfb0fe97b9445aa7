"""The keyword options of each method. org.lcdmux.Display.varlink says what they mean."""
from typing import Literal, TypedDict

Color = str | tuple[int, int, int] | tuple[int, int, int, int]
Lifetime = Literal["keep", "connection"]
Format = Literal["png", "rgba", "rgb", "gray", "mono", "bgra", "bgrx"]


class AppOptions(TypedDict, total=False):
    app: str


class NoticeOptions(AppOptions, total=False):
    row: int
    col: int
    rows: int
    cols: int
    x: int
    y: int
    width: int
    height: int
    ttl: float
    opacity: float
    color: Color
    background: Color
    font: str
    font_size: int
    align: Literal["left", "center", "right"]
    valign: Literal["top", "middle", "bottom"]
    blink: bool
    overflow: Literal["clip", "wrap", "scroll", "ellipsis"]
    speed: float


class LayerOptions(NoticeOptions, total=False):
    z: int
    page: str
    lifetime: Lifetime
    visible: bool
    touch: Literal["receive", "block", "pass"]
    fit: Literal["shrink", "contain", "cover", "stretch", "none"]
    dither: bool
    direction: Literal["right", "left", "up", "down"]
    min: float
    max: float


class ImageOptions(LayerOptions, total=False):
    format: Format
    source_width: int
    source_height: int


class CursorOptions(LayerOptions, total=False):
    shape: Literal["underline", "block"]


class GlyphOptions(AppOptions, total=False):
    fallback: str


class PageOptions(AppOptions, total=False):
    priority: int
    duration: float
    ttl: float
    lifetime: Lifetime


class RemoveOptions(AppOptions, total=False):
    user: int


class ClearOptions(RemoveOptions, total=False):
    all: bool


class ClaimOptions(RemoveOptions, total=False):
    page: str
    lifetime: Lifetime


class BacklightOptions(AppOptions, total=False):
    color: Color


class TouchOptions(AppOptions, total=False):
    contact: int
    raw: bool


class KeyOptions(AppOptions, total=False):
    action: Literal["press", "down", "up"]


class WatchOptions(AppOptions, total=False):
    frames: bool

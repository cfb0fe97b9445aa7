"""The methods that a batch can hold."""
import abc
from collections.abc import Iterable
from typing import Any, Unpack

from ._images import ImageSource, image_data
from ._options import (AppOptions, ClearOptions, CursorOptions, GlyphOptions, ImageOptions,
                       LayerOptions, PageOptions, RemoveOptions)
from ._values import Fields, glyph_rows


class Layers(abc.ABC):
    """Each set_ method states the whole layer: options that are not given take their defaults."""

    @abc.abstractmethod
    def call(self, method: str, /, **parameters: Any) -> Fields:
        """Makes or collects a call."""

    def set_text(self, layer: str, text: str, **options: Unpack[LayerOptions]) -> None:
        """Shows text."""
        self.call("SetText", layer=layer, text=text, options=options)

    def set_image(self, layer: str, image: ImageSource, **options: Unpack[ImageOptions]) -> None:
        """Shows a Pillow image, or a file by its path or bytes: PNG, or with Pillow any kind.

        With `format`, `source_width` and `source_height`, the bytes are raw pixels.
        """
        data, described = image_data(image, dict(options))
        self.call("SetImage", layer=layer, data=data, options=described)

    def set_cursor(self, layer: str, **options: Unpack[CursorOptions]) -> None:
        """Puts a cursor on a cell."""
        self.call("SetCursor", layer=layer, options=options)

    def set_bar(self, layer: str, value: float, **options: Unpack[LayerOptions]) -> None:
        """Shows a bar, filled to `value` between `min` and `max`, which are 0 and 1 by default."""
        self.call("SetBar", layer=layer, value=value, options=options)

    def set_graph(self, layer: str, values: Iterable[float],
                  **options: Unpack[LayerOptions]) -> None:
        """Shows a graph, with the last value on the right."""
        self.call("SetGraph", layer=layer, values=values, options=options)

    def feed_graph(self, layer: str, value: float, **options: Unpack[LayerOptions]) -> None:
        """As set_graph(), with the values that the layer has and one more."""
        self.call("FeedGraph", layer=layer, value=value, options=options)

    def set_digits(self, layer: str, text: str, **options: Unpack[LayerOptions]) -> None:
        """Shows large digits: 0-9, space, colon, point, comma, minus, %, °, °C and °F."""
        self.call("SetDigits", layer=layer, text=text, options=options)

    def set_icon(self, layer: str, icon: str, **options: Unpack[LayerOptions]) -> None:
        """Shows a named icon. The error for an unknown name lists them all."""
        self.call("SetIcon", layer=layer, icon=icon, options=options)

    def set_button(self, layer: str, text: str, **options: Unpack[LayerOptions]) -> None:
        """Shows a button. A tap, or Enter while it has the focus, is a `press` event."""
        self.call("SetButton", layer=layer, text=text, options=options)

    def set_qr(self, layer: str, text: str, **options: Unpack[LayerOptions]) -> None:
        """Shows a QR code. Character glass shows the text instead."""
        self.call("SetQr", layer=layer, text=text, options=options)

    def configure(self, layer: str, **options: Unpack[LayerOptions]) -> None:
        """Changes just the options that are given."""
        self.call("Configure", layer=layer, options=options)

    def remove(self, layer: str, **options: Unpack[RemoveOptions]) -> None:
        """Removes a layer."""
        self.call("Remove", layer=layer, options=options)

    def clear(self, **options: Unpack[ClearOptions]) -> None:
        """Removes the app's layers and pages."""
        self.call("Clear", options=options)

    def set_glyph(self, character: str, rows: Iterable[int | str],
                  **options: Unpack[GlyphOptions]) -> None:
        """Gives a character of the app's texts a look: up to eight rows, as 0b10001 or "#...#"."""
        self.call("SetGlyph", character=character, rows=glyph_rows(rows), options=options)

    def remove_glyph(self, character: str, **options: Unpack[AppOptions]) -> None:
        """Gives a character its usual look again."""
        self.call("RemoveGlyph", character=character, options=options)

    def set_page(self, page: str, **options: Unpack[PageOptions]) -> None:
        """States a page. Of the pages with the highest priority, each is shown in turn."""
        self.call("SetPage", page=page, options=options)

    def remove_page(self, page: str, **options: Unpack[RemoveOptions]) -> None:
        """Removes a page and the layers on it."""
        self.call("RemovePage", page=page, options=options)

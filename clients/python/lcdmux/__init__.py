"""Layers on the small displays that lcdmuxd owns, and the touches and keys that come back.

    import lcdmux

    with lcdmux.Display() as lcd:
        lcd.set_text("greeting", "Hello", row=0, align="center")
"""
from ._buffer import Buffer
from ._display import Display
from ._errors import (AccessDenied, Busy, ConnectionLost, DaemonAway, DisplayOffline, Error, Failed,
                      InvalidParameter, LimitExceeded, NoDaemon, NoSuchDisplay, NoSuchLayer,
                      NoSuchPage, NotSupported, PermissionDenied, TimedOut)
from ._events import Events
from ._records import DisplayInfo, Event, LayerInfo, PageInfo, Screenshot

__version__ = "0.1.0"

__all__ = [
    "AccessDenied", "Buffer", "Busy", "ConnectionLost", "DaemonAway", "Display", "DisplayInfo",
    "DisplayOffline", "Error", "Event", "Events", "Failed", "InvalidParameter", "LayerInfo",
    "LimitExceeded", "NoDaemon", "NoSuchDisplay", "NoSuchLayer", "NoSuchPage",
    "NotSupported", "PageInfo", "PermissionDenied", "Screenshot", "TimedOut",
]

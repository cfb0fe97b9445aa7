"""What a restarted daemon will have forgotten, as the calls that put it back."""
import math
import os
from collections.abc import Iterator
from typing import NamedTuple

from ._values import Fields

MOST_GRAPH_VALUES = 1024
# A place in cells takes over from one in pixels, and the other way round.
TWINS = {"row": "y", "col": "x", "rows": "height", "cols": "width",
         "y": "row", "x": "col", "height": "rows", "width": "cols"}
LAYER_SETS = ("SetText", "SetImage", "SetBuffer", "SetCursor", "SetBar", "SetGraph", "FeedGraph",
              "SetDigits", "SetIcon", "SetButton", "SetQr")
KINDS = {**dict.fromkeys((*LAYER_SETS, "Configure", "Remove", "Clear"), "layer"),
         "SetGlyph": "character", "RemoveGlyph": "character", "SetPage": "page",
         "RemovePage": "page", "ClaimKeys": "claim"}
BATCHABLE = KINDS.keys() - {"SetBuffer", "ClaimKeys"}


class Key(NamedTuple):
    kind: str
    display: str
    app: str
    name: str


class Entry(NamedTuple):
    method: str
    parameters: Fields
    expires: float


class Journal:
    """Calls that the daemon never checked are noted too, so no field's type is taken on trust."""

    def __init__(self) -> None:
        self._entries: dict[Key, Entry] = {}
        self._first_display = ""
        self._prune_at = 64

    def __bool__(self) -> bool:
        return bool(self._entries)

    def name_first_display(self, name: str) -> None:
        self._first_display = name
        self._entries = {self._key(key.kind, entry.parameters): entry
                         for key, entry in self._entries.items()}

    def holds(self, kind: str, parameters: Fields) -> bool:
        return self._key(kind, parameters) in self._entries

    def note(self, method: str, parameters: Fields, now: float) -> None:
        # Ever new names with a ttl must not pile up.
        if len(self._entries) > self._prune_at:
            self._prune(now)
        if method == "Batch":
            self._note_batch(parameters, now)
        elif method in KINDS and parameters["options"].get("user") in (None, os.geteuid()):
            self._note(method, parameters, now)

    def calls(self, now: float) -> Iterator[tuple[str, Fields]]:
        """In the order of their making, each with what is left of its ttl."""
        self._prune(now)
        for method, parameters, expires in list(self._entries.values()):
            left = {"ttl": expires - now} if expires < math.inf else {}
            yield method, {**parameters, "options": parameters["options"] | left}

    def _key(self, kind: str, parameters: Fields) -> Key:
        options, display = parameters["options"], parameters.get("display", "default")
        name = parameters.get(kind, options.get("page", ""))
        return Key(kind, self._first_display if display == "default" else str(display),
                   str(options.get("app", "")), str(name))

    def _note_batch(self, batch: Fields, now: float) -> None:
        for call in batch.get("calls", ()):
            method, own = call["method"].rpartition(".")[2], call.get("parameters", {})
            shared = {"display": batch["display"]} if "display" in batch else {}
            if method in BATCHABLE:
                self.note(method, {**shared, **own,
                                   "options": batch["options"] | own.get("options", {})}, now)

    def _note(self, method: str, parameters: Fields, now: float) -> None:
        key = self._key(KINDS[method], parameters)
        if key in self._entries and self._entries[key].expires <= now:
            self._forget(key)
        old = self._entries.get(key)
        entry = Entry(method, parameters, _expiry(parameters["options"], now))

        if method == "Clear":
            self._clear(key, every_app=parameters["options"].get("all") is True)
        elif method.startswith("Remove") or (method == "ClaimKeys" and not parameters.get("keys")):
            self._forget(key)
        elif method == "FeedGraph":
            self._store(key, _fed(old, entry))
        elif method != "Configure":
            self._store(key, entry)
        elif old:
            self._store(key, _configured(old, entry))

    def _store(self, key: Key, entry: Entry) -> None:
        """Only what goes with the connection, by its own lifetime or by its page's."""
        if (key.kind == "character" or entry.parameters["options"].get("lifetime") == "connection"
                or (key.kind == "layer" and self.holds("page", entry.parameters))):
            self._entries[key] = entry
        else:
            self._entries.pop(key, None)

    def _forget(self, key: Key) -> None:
        self._entries.pop(key, None)
        if key.kind == "page":
            self._entries = {other: entry for other, entry in self._entries.items()
                             if other.kind != "layer" or self._key("page", entry.parameters) != key}

    def _clear(self, owner: Key, every_app: bool) -> None:
        for key in list(self._entries):
            if (key.kind in ("layer", "page") and key.display == owner.display
                    and (every_app or key.app == owner.app)):
                del self._entries[key]

    def _prune(self, now: float) -> None:
        for key in [key for key, entry in self._entries.items() if entry.expires <= now]:
            self._forget(key)
        self._prune_at = 2 * len(self._entries) + 64


def _expiry(options: Fields, now: float) -> float:
    ttl = options.get("ttl")
    return now + ttl if isinstance(ttl, (int, float)) and ttl > 0 else math.inf


def _fed(old: Entry | None, feed: Entry) -> Entry:
    graph = dict(feed.parameters)
    before = old.parameters.get("values") if old else None
    values = [*(before if isinstance(before, list) else ()), graph.pop("value", "")]
    return Entry("SetGraph", {**graph, "values": values[-MOST_GRAPH_VALUES:]}, feed.expires)


def _configured(old: Entry, change: Entry) -> Entry:
    given = change.parameters["options"]
    kept = {name: value for name, value in old.parameters["options"].items()
            if TWINS.get(name) not in given}
    return Entry(old.method, {**old.parameters, "options": kept | given},
                 change.expires if "ttl" in given else old.expires)

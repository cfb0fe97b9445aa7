"""The table that the benchmarks print."""
import dataclasses
import math

COLUMNS = "  {:<34}{:>12}{:>12}{:>22}{:>9}  {:<22}{}"


def figure(value, unit=""):
    """Three digits, or all of a whole number's."""
    places = 0 if value == int(value) else max(0, 2 - math.floor(math.log10(abs(value))))
    return f"{value:,.{places}f}{unit}"


@dataclasses.dataclass
class Reach:
    """A limit on our figure, or on its ratio to the peer's or the floor."""
    limit: float
    at_least: bool = False
    on_ratio: bool = False

    def holds(self, value):
        return value >= self.limit if self.at_least else value <= self.limit


def at_most(limit):
    return Reach(limit)


def at_least(limit):
    return Reach(limit, at_least=True)


def within(times):
    return Reach(times, on_ratio=True)


def ahead_by(times):
    return Reach(times, at_least=True, on_ratio=True)


class Report:
    def __init__(self):
        self.missed = []
        print(COLUMNS.format("", "lcdmux", "floor", "peer", "ratio", "reach", ""))

    def heading(self, name, text):
        self.row = name
        print(f"{name}: {text}", flush=True)

    def note(self, text):
        print(f"  ({text})", flush=True)

    def line(self, label, ours, unit, reach=None, floor=None, peer=None):
        """peer is a name and a figure. The ratio is our lead over it, else ours to the floor."""
        needs_peer = reach and reach.on_ratio and reach.at_least
        ratio = ours / floor if floor and not needs_peer else None
        if peer and ours:
            ratio = ours / peer[1] if unit == "/s" else peer[1] / ours

        wanted = verdict = ""
        if reach:
            judged = ratio if reach.on_ratio else ours
            wanted = ("at least " if reach.at_least else "at most ") + figure(
                reach.limit, "x" if reach.on_ratio else unit)
            verdict = "unknown" if judged is None else "met" if reach.holds(judged) else "MISSED"
            if verdict != "met":
                self.missed.append(f"{self.row} ({label})")
        print(COLUMNS.format(label, figure(ours, unit), figure(floor, unit) if floor else "",
                             f"{peer[0]} {figure(peer[1], unit)}" if peer else "",
                             figure(ratio, "x") if ratio else "", wanted, verdict).rstrip(),
              flush=True)

    def peer(self, name, result, pick=lambda result: result):
        """What line() takes, from what peers.measure() gave."""
        if isinstance(result, Exception):
            self.note(f"{name} could not run: {result}")
            return None
        return name, pick(result)

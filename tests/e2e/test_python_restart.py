"""What the Python package puts back when the daemon returns."""
import gc
import os
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from harness import CYRILLIC_40X4, PATIENCE, until
from python_rig import both_transports, lcdmux, next_of, serve
from lcdmux._journal import Journal


@pytest.fixture
def daemon(start, monkeypatch, transport):
    return serve(start, monkeypatch, transport, CYRILLIC_40X4)


def kill(daemon):
    daemon.process.kill()
    daemon.process.wait()


def scene(daemon):
    layers, pages = daemon.call("ListLayers")["layers"], daemon.call("ListPages")["pages"]
    return layers, pages, daemon.call("Screenshot")["png"]


@both_transports
def test_all_returns_while_the_program_only_waits_for_events(daemon):
    with lcdmux.Display(lifetime="connection") as lcd, lcd.watch() as events:
        lcd.set_text("taken", "x")
        daemon.call("Clear", options={"all": True})
        assert next_of(events, "removed").layer == "taken"
        with lcd.batch():
            lcd.set_glyph("\ue000", ["#...#", 0b01010])
            lcd.set_page("p", duration=0)
            lcd.set_text("under", "old", row=0)
            lcd.set_text("on page", "\ue000", page="p", lifetime="keep")
        lcd.set_text("under", "new", row=0)
        lcd.configure("under", y=8)
        for value in (1, 3, 2):
            lcd.feed_graph("graph", value, row=2, cols=2)
        lcd.set_text("removed", "x")
        lcd.call("Remove", display="sim", layer="removed")
        lcd.claim_keys(["F1"])
        before = scene(daemon)

        daemon.restart()
        assert next_of(events, "disconnected", "reconnected").type == "disconnected"
        assert next_of(events, "disconnected", "reconnected").failed == 0
        assert scene(daemon) == before
        lcd.remove_page("p")
        daemon.call("InjectKey", key="F1")
        assert next_of(events, "key").key == "F1"


@both_transports
def test_calls_made_while_it_is_away_count_even_if_the_program_then_sleeps(daemon):
    with lcdmux.Display(lifetime="connection") as lcd:
        lcd.set_text("a", "gone", row=1)
        lcd.set_text("b", "old")
        kill(daemon)
        for call in (lambda: lcd.remove("a"), lambda: lcd.set_text("bad", "", row="x"),
                     lambda: lcd.set_text("b", "new")):
            with pytest.raises(lcdmux.DaemonAway):
                call()
        daemon.start()
        until(lambda: daemon.lines() == "new", daemon.lines)
        assert lcd.list_layers()[0].layer == "b" and daemon.layers() == ["b"]


@both_transports
def test_the_next_call_reconnects_and_with_wait_it_outlasts_the_gap(daemon):
    with lcdmux.Display() as lcd, lcdmux.Display(wait=PATIENCE) as patient:
        lcd.connect(), patient.connect()
        kill(daemon)
        with ThreadPoolExecutor() as pool:
            waiting = pool.submit(patient.set_text, "a", "waited")
            daemon.start()
            waiting.result()
        lcd.set_text("b", "again", row=1)
        assert daemon.lines() == "waited\nagain"


@pytest.mark.parametrize("transport", ["socket"])
def test_a_forgotten_handle_leaves_no_layer_thread_or_descriptor(daemon):
    def keepers():
        gc.collect()
        return [thread for thread in threading.enumerate() if thread.name == "lcdmux"]

    until(lambda: not keepers())
    before = set(os.listdir("/proc/self/fd"))
    lcd = lcdmux.Display(lifetime="connection")
    lcd.buffer("b", (8, 8)), lcd.watch()
    assert keepers() and daemon.layers()
    del lcd
    until(lambda: not keepers() and not daemon.layers())
    assert set(os.listdir("/proc/self/fd")) <= before


def noted(*calls, at):
    journal = Journal()
    for method, name, options in calls:
        journal.note(method, {"page" if "Page" in method else "layer": name, "options": options}, 0)
    return [(parameters.get("layer"), parameters["options"].get("ttl"))
            for _, parameters in journal.calls(at)]


def test_what_has_expired_or_was_cleared_does_not_return():
    tied = {"lifetime": "connection"}
    a, b = ("SetText", "a", {**tied, "ttl": 10}), ("SetText", "b", {**tied, "app": "other"})
    page = ("SetPage", "p", {**tied, "ttl": 5}), ("SetText", "c", {"page": "p"})
    assert noted(a, b, at=4) == [("a", 6), ("b", None)]
    assert noted(a, b, at=10) == [("b", None)]
    assert noted(a, ("Configure", "a", {"ttl": 0}), at=99) == [("a", 0)]
    assert noted(a, ("Configure", "a", {"lifetime": "keep"}), at=0) == []
    assert noted(a, ("SetText", "a", {}), at=0) == []
    assert noted(*page, at=4) == [(None, 1), ("c", None)]
    assert noted(*page, at=5) == noted(*page, ("RemovePage", "p", {}), at=0) == []
    assert noted(a, b, *page, ("Clear", "", {}), at=0) == [("b", None)]
    assert noted(a, b, ("Clear", "", {"all": True}), at=0) == []
    assert noted(a, ("Clear", "", {"user": os.geteuid() + 1}), at=0) == [("a", 10)]

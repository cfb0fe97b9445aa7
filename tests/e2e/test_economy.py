"""Work that the daemon must not do."""
import time
from pathlib import Path

from harness import COLOR_480X480, JAPANESE_40X4, MONO_240X64, until


def wake_ups(lcd):
    return sum(int(line.split()[1]) for task in Path(f"/proc/{lcd.process.pid}/task").iterdir()
               for line in (task / "status").read_text().splitlines()
               if line.startswith("voluntary_ctxt_switches"))


def sleeps_through(lcd, seconds):
    before = wake_ups(lcd)
    time.sleep(seconds)
    return wake_ups(lcd) == before


def running_timers(lcd):
    return [fd.name for fd in Path(f"/proc/{lcd.process.pid}/fdinfo").iterdir()
            if "it_value" in (info := fd.read_text()) and "it_value: (0, 0)" not in info]


def test_nothing_wakes_an_idle_daemon_that_does_not_repair(start, tmp_path):
    modules = {"cells": JAPANESE_40X4, "mono": MONO_240X64, "color": COLOR_480X480}
    lcd = start(bus=True, config=f"[daemon]\nstate = {tmp_path}\n" + "".join(
        f"[display {name}]\nmodule = {module}\nbus = sim\nrepair = off\n"
        for name, module in modules.items()))
    lcd.watch()
    for name in modules:
        lcd.call("SetText", display=name, layer="fits", text="Hello",
                 options={"overflow": "scroll", "page": "only"})
        lcd.call("Sync", display=name)
    until(lambda: (tmp_path / "state.json").exists() and sleeps_through(lcd, 1.1))
    assert running_timers(lcd) == []


def test_a_batch_is_one_frame_and_a_call_that_changes_nothing_is_none(start):
    for module in (JAPANESE_40X4, MONO_240X64, COLOR_480X480):
        client = (lcd := start(module)).connect()
        client.call("Sync")
        before = lcd.status()["frames"]
        calls = [{"method": "SetText", "parameters": {
            "layer": f"n{col}", "text": "x", "options": {"col": col}}} for col in range(40)]
        for _ in range(3):
            client.call("Batch", calls=calls)
            client.call("Sync")
            assert lcd.status()["frames"] == before + 1, module

"""How long a change takes on the wire, and to reach the glass."""
import base64
import random
import statistics
import time
import types

import peers
from report import ahead_by, at_most, within
from rig import now, on_pi, wire_time


def every_cell(step, cols=20):
    """Each cell differs from the step before, and from the cells above and below it."""
    return ["".join(chr(ord("A") + (step + 5 * row + col) % 26) for col in range(cols))
            for row in range(4)]


def one_cell(step):
    rows = every_cell(0)
    rows[1] = rows[1][:7] + str(step % 10) + rows[1][8:]
    return rows


def sample(program, module, screens, pause):
    """Shows each screen after a random pause, and gives the looks with `to_glass` added."""
    looks = []
    for rows in screens:
        time.sleep(random.uniform(0.005, pause))
        program.pi.ask("forget")
        asked = now()
        program.show(rows)
        time.sleep(0.01)
        look = program.pi.await_rows(module, rows)
        looks.append({**look, **look[module], "to_glass": look[module]["changed"] / 1e6 - asked})
    return looks[1:]


def median(looks, pick):
    return statistics.median(map(pick, looks))


def on_backpack(screens):
    def measure(program):
        sample(program, "backpack", [every_cell(9)], 0.01)
        program.pi.ask("pardon")
        # The pauses spread the samples over LCDd's frame of 125 ms.
        looks = sample(program, "backpack", screens, 0.13)
        return types.SimpleNamespace(
            wire=median(looks, wire_time), bytes=median(looks, lambda look: look["bytes"]),
            to_glass=median(looks, lambda look: look["to_glass"]), fault=looks[-1]["fault"])

    with peers.lcdmux() as lcd:
        return measure(lcd), {name: peers.measure(name, measure) for name in peers.PEERS}


def compare(report, label, ours, theirs, field, unit, reach, floor):
    """The reach is judged beside the first peer."""
    for name, result in theirs.items():
        peer = report.peer(name, result, lambda result: getattr(result, field))
        if peer or label:
            report.line(label, getattr(ours, field), unit, reach, floor, peer)
        label, reach, floor = "", None, None


def note_faults(report, theirs):
    for name, result in theirs.items():
        if getattr(result, "fault", None):
            report.note(f"{name} broke a datasheet rule: {result.fault}")


def full(report):
    """20x4 on a PCF8574 at 100 kHz, every cell changes"""
    floor = wire_time({"bytes": 1 + 4 * 81, "transfers": 1})
    ours, theirs = on_backpack([every_cell(step) for step in range(26)])
    compare(report, "on the wire", ours, theirs, "wire", " ms", at_most(31), floor)
    compare(report, "to glass", ours, theirs, "to_glass", " ms", ahead_by(5), floor)
    note_faults(report, theirs)


def cell(report):
    """20x4 on a PCF8574 at 100 kHz, one cell changes"""
    floor = {"bytes": 1 + 4 * 2, "transfers": 1}
    ours, theirs = on_backpack([one_cell(step) for step in range(62)])
    compare(report, "on the wire", ours, theirs, "bytes", " B", at_most(12), floor["bytes"])
    compare(report, "to glass", ours, theirs, "to_glass", " ms", ahead_by(40), wire_time(floor))


def gpio(report):
    """40x4 on 4-bit GPIO, every cell changes"""
    for timing, words, byte_time in (("safe", "", 0.070), ("datasheet", "typical", 0.043)):
        with on_pi("parallel", words, timing=timing) as lcd:
            connection = lcd.connect()
            lcd.show = lambda rows: connection.text("rows", "\n".join(rows))
            looks = sample(lcd, "parallel", [every_cell(step, 40) for step in range(42)], 0.01)
        report.line(f"to glass, timing = {timing}", median(looks, lambda look: look["to_glass"]),
                    " ms", within(1.2), floor=81 * byte_time)
    report.line("GPIO calls", median(looks, lambda look: look["gpio_calls"]), "")


def stripes(connection, step):
    data = base64.b64encode(bytes([0x55 << step % 2]) * 1920).decode()
    connection.call("SetImage", layer="stripes", data=data,
                    options={"format": "mono", "source_width": 240, "source_height": 64})
    connection.call("Sync")


def spi(report):
    """240x64 on SPI at 8 MHz, every dot changes"""
    with on_pi("graphic") as lcd:
        connection, looks = lcd.connect(), []
        for step in range(42):
            time.sleep(0.005)
            lcd.pi.ask("forget")
            asked = now()
            stripes(connection, step)
            looks.append({**lcd.pi.ask("look"), "asked": asked})
            assert lcd.pi.ask("shows", ("00ff" if step % 2 else "ff00") * 960)
    report.line("on the wire", max(look["bytes"] for look in looks[1:]), " B", within(1.05), 1920)
    report.line("to glass", median(looks, lambda look: look["quiet"] / 1e6 - look["asked"]),
                " ms", floor=1.92)


def start(report):
    """from starting lcdmuxd to its first text on the glass"""
    # The HD44780U's: for the supply, to wake twice, and to clear at the slowest oscillator.
    character_waits = 40 + 4.1 + 0.1 + 2.16
    for module, label in (("backpack", "20x4 on a PCF8574"), ("graphic", "240x64 on SPI")):
        times = []
        for _ in range(9):
            with on_pi(module, "cold", bus=True, start_text="Hello") as lcd:
                lcd.call("Sync")
                look = lcd.pi.ask("look")
                times.append(look["quiet"] / 1e6 - lcd.pi.started)
                assert module == "graphic" or look[module]["rows"][0].startswith("Hello"), look
        floor = look["bytes"] / 1000 if module == "graphic" else character_waits + wire_time(look)
        report.line(label, statistics.median(times), " ms", at_most(floor + 20), floor)

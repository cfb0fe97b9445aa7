"""What the daemon takes while nothing happens."""
import contextlib
import subprocess
import time

import peers
from harness import BIN, COLOR_480X480, until
from report import at_most
from rig import cpu_time, on_pi, private_memory, simulated, threads, wake_ups
from wire import every_cell

TWO_REPAIRS = 20  # seconds


def fill(program):
    program.show(every_cell(0))
    program.pi.await_rows("backpack", every_cell(0))


@contextlib.contextmanager
def showing_text(module, **keys):
    with on_pi(module, bus=True, **keys) as lcd:
        lcd.text("rows", "\n".join(every_cell(0, 40)))
        lcd.call("Sync")
        yield lcd


def idle(report):
    """text on the glass, and nothing to do"""
    def wake_up_rate(program):
        time.sleep(0.5)
        before = wake_ups(program.process)
        time.sleep(4)
        return (wake_ups(program.process) - before) / 4

    peer = report.peer("LCDd", peers.measure("LCDd", lambda p: fill(p) or wake_up_rate(p)))
    with showing_text("backpack") as lcd:
        report.line("wake-ups, repair = off", wake_up_rate(lcd), "/s", at_most(0), peer=peer)

    modules = {"backpack": "20x4 on I2C", "parallel": "40x4 on GPIO", "graphic": "240x64 on SPI"}
    with contextlib.ExitStack() as stack:
        daemons = [stack.enter_context(showing_text(name, repair="10s")) for name in modules]
        time.sleep(1)
        before = [cpu_time(*threads(lcd.process)) for lcd in daemons]
        time.sleep(TWO_REPAIRS)
        for label, lcd, earlier in zip(modules.values(), daemons, before):
            share = (cpu_time(*threads(lcd.process)) - earlier) / 1000 / TWO_REPAIRS
            report.line(f"of a core, {label}", 100 * share, "%", at_most(0.2))


def memory(report):
    """private memory, with D-Bus on"""
    peer = report.peer("LCDd", peers.measure("LCDd", lambda p: fill(p) or
                                             private_memory(p.process)))
    with showing_text("backpack") as lcd:
        report.line("one character display", private_memory(lcd.process), " MB", at_most(1),
                    peer=peer)

    with simulated(COLOR_480X480, bus=True) as lcd:
        panel = lcd.spawn(BIN / "lcdmux-panel", stderr=subprocess.DEVNULL)
        until(lambda: panel.poll() is not None or lcd.layers())
        most = 0
        for _ in range(12):
            time.sleep(0.25)
            lcd.call("TurnPage", steps=1)
            most = max(most, private_memory(lcd.process))
        assert panel.poll() is None
        report.line("480x480 with the default panel", most, " MB", at_most(8))
        report.line("lcdmux-panel itself", private_memory(panel), " MB")

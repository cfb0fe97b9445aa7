"""Where the daemon's instructions go on ARM, counted from qemu-user's log of what it runs."""
import collections
import contextlib
import os
import re
import threading
import time
from pathlib import Path

import pixels
from harness import COLOR_480X480, SOURCE
from report import figure
from rig import DaemonOnPi, scratch, section
from wire import every_cell, one_cell, stripes

# What `./dev bench arm` leaves: a Debian with ARM libraries and qemu-user, and the two builds.
ROOT = Path(os.environ.get("LCDMUX_ARM_ROOT", "/"))
BUILDS = SOURCE / "build-bench/arm"
EMULATORS = {"armhf": "qemu-arm", "arm64": "qemu-aarch64"}

TRANSLATED = re.compile(rb"^IN:.*\n(0x([0-9a-f]+):.*\n(?:0x.*\n)*)", re.MULTILINE)
ENTERED = re.compile(rb"^Trace (\d+): \S+ \[[0-9a-f]+/([0-9a-f]+)/", re.MULTILINE)


class Trace:
    """Reads the log, in which qemu lists each block of code once, and names it at each entry."""

    def __init__(self, fifo):
        self.sizes, self.entries, self.counting = {}, collections.Counter(), False
        self.last_heard = time.monotonic()
        os.mkfifo(fifo)
        threading.Thread(target=self.read, args=[fifo], daemon=True).start()

    def read(self, fifo):
        text = b""
        with open(fifo, "rb", buffering=0) as log:
            while more := log.read(1 << 20):
                text += more
                # No listing is open where an entry begins.
                end = text.rfind(b"\nTrace ") + 1
                whole, text = text[:end], text[end:]
                if b"IN:" in whole:
                    for listing, address in TRANSLATED.findall(whole):
                        self.sizes[int(address, 16)] = listing.count(b"\n")
                if self.counting:
                    self.entries.update(ENTERED.findall(whole))
                self.last_heard = time.monotonic()

    def await_silence(self):
        time.sleep(0.3)
        while time.monotonic() < self.last_heard + 0.3:
            time.sleep(0.05)

    def during(self, work, loop_only):
        """The instructions that work() causes, by the address of their block."""
        self.await_silence()
        self.entries, self.counting = collections.Counter(), True
        work()
        self.await_silence()
        self.counting = False
        counts = collections.Counter()
        for (thread, address), times in self.entries.items():
            if thread == b"0" or not loop_only:
                counts[int(address, 16)] += times * self.sizes[int(address, 16)]
        return counts


def by_file(process, counts):
    """The chip models are left out. qemu maps the program's files at the program's addresses."""
    files = collections.Counter()
    maps = Path(f"/proc/{process.pid}/maps").read_text()
    for start, end, name in re.findall(r"^(\w+)-(\w+) .*/([a-z_]+)[^/]*$", maps, re.MULTILINE):
        area = range(int(start, 16), int(end, 16))
        files[name] += sum(count for address, count in counts.items() if address in area)
    assert files.total() > 0.99 * sum(counts.values()), "qemu has moved the program's addresses"
    del files["fake_pi"]
    return files


@contextlib.contextmanager
def emulated(architecture, words, config):
    build = BUILDS / architecture
    with scratch() as folder:
        lcd = DaemonOnPi(folder, words, config)
        lcd.env["LCDMUX_DATA_DIR"] = str(SOURCE / "conf")
        lcd.trace = Trace(folder / "trace")
        lcd.command[:1] = [ROOT / "usr/bin" / EMULATORS[architecture], "-L", ROOT,
                           "-E", f"LD_PRELOAD={build}/tests/bench/fake_pi.so",
                           "-d", "in_asm,exec,nochain", "-D", folder / "trace",
                           build / "bin/lcdmuxd"]
        try:
            lcd.start()
            yield lcd
        finally:
            # Under qemu-user, SIGTERM does not reach the daemon's signalfd.
            lcd.end_children()


def count(report, label, lcd, work, loop_only=False):
    """Of work(step), after two steps that fill the caches."""
    work(0)
    work(1)
    files = by_file(lcd.process, lcd.trace.during(lambda: (work(2), work(3)), loop_only))
    report.line(label, files.total() // 2, "")
    report.note(", ".join(f"{name} {figure(round(100 * part / files.total()), '%')}"
                          for name, part in files.most_common(4) if part > files.total() / 200))


def show_rows(connection, rows):
    connection.text("rows", "\n".join(rows))
    connection.call("Sync")


def arm(report):
    """instructions for a call, its frame and a Sync; the kernel's are not counted"""
    for name in EMULATORS:
        with emulated(name, "backpack", section("backpack", repair="off")) as lcd:
            link = lcd.connect()
            count(report, f"{name}, 20x4, one cell", lcd, lambda n: show_rows(link, one_cell(n)))
            count(report, f"{name}, 20x4, every cell", lcd,
                  lambda n: show_rows(link, every_cell(n)))
        with emulated(name, "graphic", section("graphic", repair="off")) as lcd:
            link = lcd.connect()
            count(report, f"{name}, 240x64, every dot", lcd, lambda n: stripes(link, n))
        with emulated(name, "", f"[display color]\nmodule = {COLOR_480X480}\nbus = sim\n") as lcd:
            link = lcd.connect()
            link.socket.settimeout(300)
            pixels.stack_layers(link)
            # Most of what a simulated display's thread does is to check the simulated glass.
            count(report, f"{name}, 480x480, eight layers", lcd,
                  lambda n: pixels.redraw_all(link, n), loop_only=True)
            count(report, f"{name}, 480x480, a digit", lcd,
                  lambda n: pixels.tick(link, n % 2), loop_only=True)

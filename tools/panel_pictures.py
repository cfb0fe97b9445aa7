"""Draws shipped panels on simulated modules, with made-up figures in place of this machine's.

With a folder and modules as `lcdmuxd --simulate` takes them, it draws every page of each there.
"""
import configparser
import contextlib
import json
import os
import re
import select
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any, BinaryIO

from PIL import Image

SOURCE = Path(__file__).resolve().parents[1]
BIN = SOURCE / "build/bin"

README_MODULES = {
    "16x2": "SC1602013-V06",
    "20x4": "hd44780:20x4",
    "40x4": "C404ALBSBSW6WN55PAB",
    "240x64": "DEM240064B",
    "480x480": "LCD400KLAA-02-100C",
}

WAVE = [12, 14, 11, 13, 18, 16, 22, 35, 58, 71, 66, 74, 52, 38, 30, 24, 27, 21, 18, 20,
        17, 15, 19, 26, 23, 31, 44, 41, 49, 63, 85, 90, 78, 81, 60, 47, 42, 33, 36, 28,
        22, 25, 19, 21, 24, 30, 27, 39, 53, 48, 56, 44, 37, 32, 35, 29, 33, 40, 46, 42]

# A source's format, and the values that it gives in turn; the last one stays.
FIGURES: dict[str, tuple[str, list[Any]]] = {
    "host": ("text", ["raspberrypi"]),
    "address": ("text", ["192.0.2.7"]),
    "clock": ("text", ["09:41"]),
    "date": ("text", ["Tue 14 May"]),
    "uptime": ("duration", [1_052_000]),
    "load": ("text", ["0.84"]),
    "load15": ("text", ["0.61"]),
    "cpu": ("percent", WAVE),
    "memory": ("percent", [31]),
    "memory_free": ("bytes", [2.7e9]),
    "disk": ("percent", [64]),
    "disk_free": ("bytes", [11.2e9]),
    "temperature": ("celsius", [48]),
    "wifi": ("percent", [78]),
    "download": ("rate", [n * n * 900 for n in WAVE]),
    "upload": ("rate", [n * 4000 for n in reversed(WAVE)]),
}


def lcdctl(*arguments: str) -> str:
    return subprocess.check_output([BIN / "lcdctl", *arguments], text=True)


@contextlib.contextmanager
def running(*command: Any) -> Iterator["subprocess.Popen[str]"]:
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        try:
            yield process
        finally:
            process.terminate()


def shipped_panel() -> str:
    """The file that lcdmux-panel picks for the display, once the daemon is up."""
    with running(BIN / "lcdmux-panel") as panel:
        for line in panel.stderr or []:
            if found := re.search("showing (.*)", line):
                return found[1]
    sys.exit("lcdmux-panel picked no panel")


def write_made_up(original: str, folder: Path) -> Path:
    """Each source becomes a command that takes the next line of a FIFO, or waits for one."""
    panel = configparser.ConfigParser(interpolation=None)
    panel.read(original)
    for section in panel.sections():
        if section.startswith("page "):
            panel[section]["duration"] = "off"
    for name, (kind, _) in FIGURES.items():
        panel[f"source {name}"] = {
            "command": f'read -r value < {folder / name} && echo "$value"',
            "format": kind, "interval": "100ms", "timeout": "1h"}
    with open(folder / "panel.conf", "w") as out:
        panel.write(out)
    return folder / "panel.conf"


def fill_fifo(path: Path, values: list[Any]) -> BinaryIO:
    os.mkfifo(path)
    fifo = open(path, "r+b", buffering=0)
    fifo.write("".join(f"{value}\n" for value in values).encode())
    return fifo


def photograph(path: Path) -> None:
    lcdctl("screenshot", "--glass", str(path))
    picture = Image.open(path).convert("RGBA")
    picture = picture.reduce(2 if picture.width > 1000 else 1)
    picture.quantize(256, Image.LIBIMAGEQUANT).save(path, optimize=True)


def draw(module: str, stem: Path, every_page: bool) -> None:
    with tempfile.TemporaryDirectory() as name, contextlib.ExitStack() as stack:
        folder = Path(name)
        os.environ["LCDMUX_SOCKET"] = str(folder / "socket")
        stack.enter_context(running(BIN / "lcdmuxd", "--dbus", "off", "--simulate", module))
        made_up = write_made_up(shipped_panel(), folder)
        fifos = [stack.enter_context(fill_fifo(folder / source, values))
                 for source, (_, values) in FIGURES.items()]
        panel = stack.enter_context(running(BIN / "lcdmux-panel", made_up))
        while select.select(fifos, [], [], 0)[0]:
            if panel.poll() is not None:
                sys.exit(panel.communicate()[1])
            time.sleep(0.2)
        time.sleep(0.5)

        if not every_page:
            photograph(Path(f"{stem}.png"))
            return
        for number, page in enumerate(json.loads(lcdctl("page", "--json"))["pages"], 1):
            lcdctl("page", page["page"])
            photograph(Path(f"{stem}-{number}.png"))


def main() -> None:
    folder = Path(sys.argv[1]) if len(sys.argv) > 1 else SOURCE / "docs/images"
    modules = {module.replace(":", "-"): module for module in sys.argv[2:]}
    folder.mkdir(parents=True, exist_ok=True)
    for name, module in (modules or README_MODULES).items():
        draw(module, folder / f"panel-{name}", every_page=bool(modules))


if __name__ == "__main__":
    main()

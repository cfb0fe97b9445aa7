"""Pictures into lcdctl and out of it: files, pipes and terminals."""
import fcntl
import io
import os
import pty
import random
import select
import signal
import struct
import subprocess
import termios
import zlib

import pytest
from PIL import Image

from harness import (BIN, COLOR_480X480, CYRILLIC_40X4, JAPANESE_40X4, MONO_240X64, PATIENCE,
                     SMALL_16X2, png)

RED, BLUE = (255, 0, 0), (0, 0, 255)


def halves(size):
    image = Image.new("RGB", size, RED)
    image.paste(BLUE, (size[0] // 2, 0, *size))
    return image


def saved(image, kind, **how):
    out = io.BytesIO()
    image.save(out, kind, **how)
    return out.getvalue()


def png_file(width, height, interlaced, data):
    def chunk(body):
        return struct.pack(">I", len(body) - 4) + body + struct.pack(">I", zlib.crc32(body))
    header = b"IHDR" + struct.pack(">IIBBBBB", width, height, 8, 2, 0, 0, interlaced)
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        map(chunk, [header, b"IDAT" + zlib.compress(data), b"IEND"]))


def adam7(image):
    passes = [(0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2),
              (0, 1, 1, 2)]
    row = [bytes(image.getpixel((x, 0))) for x in range(image.width)]
    return png_file(*image.size, 1, b"".join(
        b"\0" + b"".join(row[x::across]) for x, y, across, down in passes
        for _ in range(y, image.height, down)))


def near(color, expected):
    return all(abs(a - b) < 24 for a, b in zip(color, expected))


def test_every_format_arrives_and_what_is_too_large_is_scaled(start):
    daemon = start(COLOR_480X480)
    small, wide = halves((64, 32)), halves((4800, 101))
    for data, width in [(saved(small, "PNG"), 64), (saved(small, "PPM"), 64),
                        (saved(small.convert("CMYK"), "JPEG"), 64), (saved(wide, "PNG"), 480),
                        (adam7(wide), 480), (saved(wide, "JPEG", progressive=True), 480)]:
        daemon.call("Clear")
        daemon.lcdctl("image", input=data, encoding=None)
        shown = daemon.image()
        assert near(shown.getpixel((2, 0)), RED) and near(shown.getpixel((width - 2, 8)), BLUE)
        assert daemon.call("ListLayers")["layers"][0]["width"] == width


def test_a_photo_is_turned_upright(start, tmp_path):
    daemon = start(COLOR_480X480)
    exif = Image.Exif()
    exif[0x0112] = 6  # its first column is the top
    halves((64, 32)).save(tmp_path / "photo.jpg", exif=exif)
    daemon.lcdctl("image", tmp_path / "photo.jpg")
    shown = daemon.image()
    assert near(shown.getpixel((28, 4)), RED) and near(shown.getpixel((4, 60)), BLUE)


def test_a_bad_picture_is_refused_with_its_cause(start):
    daemon = start(SMALL_16X2)
    noise = Image.frombytes("L", (64, 64), random.Random(1).randbytes(4096))
    for data, cause in [(b"GIF89a", b"not a PNG, JPEG or PNM"),
                        (saved(noise, "JPEG")[:-500], b"Premature end"),
                        (png_file(5000, 5000, 0, b"\0"), b"damaged"),
                        (png_file(60000, 60000, 0, b"\0"), b"60000x60000")]:
        assert cause in daemon.lcdctl("image", input=data, encoding=None, status=1).stderr
    assert daemon.call("ListLayers")["layers"] == []


def test_mono_glass_comes_back_dot_for_dot(start):
    daemon = start(MONO_240X64)
    image = Image.frombytes("1", (240, 64), random.Random(2).randbytes(1920))
    daemon.lcdctl("image", input=saved(image, "PPM"), encoding=None)
    shot = Image.open(io.BytesIO(daemon.lcdctl("screenshot", "-", encoding=None).stdout))
    assert shot.convert("L").tobytes() == image.convert("L").tobytes()
    assert daemon.lcdctl("show").stdout.splitlines() == [
        "".join("█▄▀ "[bool(image.getpixel((x, y))) + 2 * bool(image.getpixel((x, y + 1)))]
                for x in range(240)) for y in range(0, 64, 2)]


def test_the_glass_has_separate_dots_in_the_colour_of_its_light(start, tmp_path):
    daemon = start(MONO_240X64)
    daemon.call("SetImage", layer="line", data=png(Image.new("1", (10, 1))),
                options={"x": 150, "y": 32})
    daemon.call("SetBacklight", level=1, options={"color": "red"})
    daemon.lcdctl("screenshot", "--glass", tmp_path / "glass.png")
    glass = Image.open(tmp_path / "glass.png")
    assert glass.getpixel((0, 0))[3] == 0
    red, green, blue, _ = glass.getpixel((glass.width // 2, glass.height // 2))
    assert red > 2 * max(green, blue)
    middle = range(glass.width // 2, 3 * glass.width // 4)
    line = "".join(" X"[glass.getpixel((x, glass.height // 2 + 2))[0] < red / 2] for x in middle)
    assert len(line.split()) == 10


def test_a_light_of_one_colour_is_not_tinted(start, tmp_path):
    daemon = start(JAPANESE_40X4)
    for color in ("white", "red"):
        daemon.lcdctl("backlight", color)
        daemon.lcdctl("screenshot", "--glass", tmp_path / f"{color}.png")
    assert Image.open(tmp_path / "red.png") == Image.open(tmp_path / "white.png")


def test_an_oled_stands_on_a_blue_board_and_an_lcd_on_a_green_one(start, tmp_path):
    daemon = start("ssd1306", SMALL_16X2)
    strongest = []
    for display in daemon.call("ListDisplays")["displays"]:
        daemon.lcdctl("screenshot", "--glass", tmp_path / "glass.png", "--display", display["name"])
        glass = Image.open(tmp_path / "glass.png").convert("RGB")
        board = glass.getpixel((5 * glass.width // 6, 70))
        strongest.append("RGB"[board.index(max(board))])
    assert strongest == ["B", "G"]


def test_the_pattern_marks_each_edge_and_leaves_no_trace(start):
    daemon = start(SMALL_16X2, MONO_240X64)
    text, mono = [display["name"] for display in daemon.call("ListDisplays")["displays"]]
    daemon.call("SetText", layer="mine", text="mine")
    daemon.lcdctl("pattern")
    assert [(row[:2], row[-2:]) for row in daemon.rows(text)] == [("TL", "TR"), ("BL", "BR")]
    daemon.lcdctl("pattern", "off")
    assert daemon.rows(text)[0].strip() == "mine"

    daemon.lcdctl("pattern", "--display", mono)
    card = daemon.image(mono).convert("L")
    for edge in [(0, 0, 240, 1), (0, 63, 240, 64), (0, 0, 1, 64), (239, 0, 240, 64)]:
        assert card.crop(edge).getextrema() == (0, 0)
    for x, y in [(5, 5), (220, 5), (5, 49), (220, 49)]:
        assert card.crop((x, y, x + 15, y + 10)).getextrema() == (0, 255)
    layers = daemon.call("ListLayers", display=mono)["layers"]
    assert max(layer["expires"] for layer in layers) <= 30


def test_watch_prints_each_new_frame_to_a_pipe(start):
    daemon = start(SMALL_16X2)
    watch = daemon.spawn(BIN / "lcdctl", "watch", "--count", 2, stdout=subprocess.PIPE, text=True)
    assert [watch.stdout.readline() for _ in range(2)] == [" " * 16 + "\n"] * 2
    daemon.call("SetText", layer="l", text="new")
    assert watch.stdout.read() == f"\n{'new':16}\n{'':16}\n"
    assert watch.wait(PATIENCE) == 0


class Terminal:
    """`lcdctl watch` on a pseudo-terminal of its own."""

    def __init__(self, daemon):
        self.master, self.slave = pty.openpty()
        self.modes, self.output = termios.tcgetattr(self.slave), b""
        self.resize(80, 24)
        self.process = daemon.spawn(
            "setsid", "--ctty", BIN / "lcdctl", "watch", stdin=self.slave, stdout=self.slave,
            env={**daemon.env, "TERM": "xterm", "COLORTERM": "truecolor"})

    def resize(self, cols, rows):
        fcntl.ioctl(self.master, termios.TIOCSWINSZ, struct.pack("4H", rows, cols, 0, 0))

    def expect(self, text):
        """Returns what came before the text."""
        while text.encode() not in self.output:
            assert select.select([self.master], [], [], PATIENCE)[0], self.output
            self.output += os.read(self.master, 1 << 16)
        before, _, self.output = self.output.partition(text.encode())
        return before

    def end(self):
        self.expect("\033[?25h\033[?1049l")
        status = self.process.wait(PATIENCE)
        assert termios.tcgetattr(self.slave) == self.modes
        os.close(self.master)
        os.close(self.slave)
        return status


@pytest.mark.parametrize("key, status", [(b"q", 0), (b"\x03", -signal.SIGINT)])
def test_watch_follows_frames_and_resizes_and_restores_the_terminal(start, key, status):
    daemon = start(CYRILLIC_40X4)
    daemon.call("SetText", layer="still", text="Привет")
    terminal = Terminal(daemon)
    terminal.expect("Привет")
    terminal.expect("q: quit")
    daemon.call("SetText", layer="new", text="changed", options={"row": 2})
    update = terminal.expect("changed") + terminal.expect("q: quit")
    assert b"\033[2J" not in update and "Привет".encode() not in update

    terminal.resize(130, 24)
    terminal.expect("\033[2J")
    assert "▌" in terminal.expect("q: quit").decode()
    os.write(terminal.master, key)
    assert terminal.end() == status


def test_in_watch_the_mouse_touches_and_the_arrows_are_keys(start):
    daemon = start(COLOR_480X480)
    daemon.call("SetText", layer="all", text="", options={
        "width": 480, "height": 480, "touch": "receive"})
    daemon.call("ClaimKeys", keys=["Up", "Escape"])
    events, terminal = daemon.watch(), Terminal(daemon)
    terminal.expect("q: quit")

    # The first click is beside the glass; the drag ends past its corner.
    os.write(terminal.master, b"\033[<0;1;1M\033[<0;1;1m\033[<0;40;12M")
    os.write(terminal.master, b"\033[<32;80;24M\033[<0;80;24m")
    down, up = events.event("down"), events.event("up")
    assert abs(down["x"] - 240) < 20 and abs(down["y"] - 240) < 20
    assert 460 < up["x"] < 480 and 460 < up["y"] < 480
    os.write(terminal.master, b"\033[A\033")
    assert [events.event("key")["key"] for _ in range(4)] == ["Up", "Up", "Escape", "Escape"]
    terminal.process.terminate()
    assert terminal.end() == -signal.SIGTERM

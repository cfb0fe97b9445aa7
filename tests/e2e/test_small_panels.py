"""The common OLEDs and TFTs, the XPT2046, calibration and the pixel shift, through the daemon."""
import json
import random
import re
import subprocess

import pytest
from PIL import Image

from harness import BIN, PATIENCE, png, until

SPI = "bus = spi\ndevice = /dev/spidev0.0\ndc = 24\nreset = 25\n"


def simulated(module, **keys):
    lines = "".join(f"{key} = {value}\n" for key, value in keys.items())
    return f"[display glass]\nmodule = {module}\nbus = sim\n{lines}"


def check(tmp_path, config):
    (tmp_path / "c").write_text(config)
    return subprocess.run([BIN / "lcdmuxd", "--check", "--config", "c"], cwd=tmp_path,
                          capture_output=True, text=True, timeout=PATIENCE)


@pytest.mark.parametrize("module, keys, size", [
    ("ssd1306", {}, (128, 64)),
    ("sh1106", {"wiring": "i2c", "rotate": 90}, (64, 128)),
    ("st7565", {"size": "132x32"}, (132, 32)),
    ("st7789", {}, (240, 240)),
    ("st7789", {"size": "240x135", "rotate": 270}, (135, 240)),
    ("ili9341", {"rotate": 180}, (240, 320)),
    ("st7735", {"mirror": "x"}, (128, 160)),
])
def test_an_image_reaches_the_glass_through_sleep_and_reset(start, module, keys, size):
    lcd = start(config=simulated(module, **keys))
    image = Image.frombytes("1", size, random.Random(1).randbytes(size[0] * size[1]))
    lcd.call("SetImage", layer="noise", data=png(image))
    for method, parameters in [("SetBacklight", {"level": 0}), ("SetBacklight", {"level": 0.5}),
                               ("Reset", {})]:
        lcd.call(method, **parameters)
        lcd.call("Sync")
    assert lcd.image() == image.convert("RGB")
    assert lcd.status()["faults"] == 0


def test_the_pixel_shift_sends_frames_and_leaves_screenshots_alone(start):
    lcd = start(config=simulated("ssd1306", pixel_shift="10ms", pixel_shift_distance=3))
    lcd.text("word", "still")
    first, frames = lcd.image(), lcd.status()["frames"]
    until(lambda: lcd.image() != first or lcd.status()["frames"] > frames + 20)
    assert lcd.image() == first and first.getbbox()


def test_the_simulated_xpt2046_loses_no_tap(start):
    lcd = start(config=simulated("ili9341", touch="xpt2046", rotate=90))
    watch = lcd.watch()
    lcd.text("pad", "", x=0, y=0, width=320, height=240, touch="receive")
    points = [(0, 0), (319, 239), (100, 50), (101, 50), (101, 50)]
    for x, y in points:
        lcd.call("InjectTouch", phase="down", x=x, y=y)
        lcd.call("InjectTouch", phase="up", x=x, y=y)
    assert [(e["x"], e["y"]) for e in (watch.event("up") for _ in points)] == points


def calibrate(lcd, sense, *flags):
    """Touches each cross where the screenshot has it; sense() gives the sensor's reading."""
    child = lcd.spawn(BIN / "lcdctl", "calibrate", *flags, stdout=subprocess.PIPE,
                      stderr=subprocess.PIPE, text=True)
    for _ in range(5):
        said = re.search(r"at (\d+),(\d+)", child.stderr.readline())
        left, top, right, bottom = lcd.image().getbbox()
        middle = ((left + right) // 2, (top + bottom) // 2)
        assert middle == (int(said[1]), int(said[2]))
        x, y = sense(*middle)
        for phase in ("down", "up"):
            lcd.call("InjectTouch", phase=phase, x=round(x), y=round(y), options={"raw": True})
    out, errors = child.communicate(timeout=PATIENCE)
    return child.returncode, out, errors


@pytest.mark.parametrize("rotate, mirror, to_panel", [
    (0, "no", lambda x, y: (x, y)),
    (90, "no", lambda x, y: (239 - y, x)),
    (180, "y", lambda x, y: (239 - x, y)),
    (270, "x", lambda x, y: (239 - y, 319 - x)),
])
def test_calibrate_finds_the_same_matrix_in_every_orientation(start, rotate, mirror, to_panel):
    def sense(x, y):
        """A sheet with its axes exchanged, one of them reversed, and a margin of a tenth."""
        x, y = to_panel(x, y)
        return 240 * (0.1 + 0.8 * y / 320), 320 * (0.9 - 0.8 * x / 240)

    lcd = start(config=simulated("ili9341", touch="xpt2046", rotate=rotate, mirror=mirror))
    assert (lcd.status()["rotate"], lcd.status()["mirror"]) == (rotate, mirror)
    status, out, _ = calibrate(lcd, sense)
    assert status == 0 and out.startswith("touch_matrix = ")
    assert [float(word) for word in out.split()[2:]] == pytest.approx(
        [0, -1.25, 1.125, 1.25, 0, -0.125], abs=0.01)
    until(lambda: lcd.layers() == [])


def test_calibrate_refuses_touches_that_miss(start):
    lcd = start(config=simulated("st7735", touch="st1633i"))
    for sense in (lambda x, y: (50, 50), lambda x, y: (x, y) if x != 64 else (20, 80)):
        status, out, errors = calibrate(lcd, sense)
        assert (status, out) == (1, "") and "try again" in errors
    _, out, _ = calibrate(lcd, lambda x, y: (x, y), "--json")
    assert json.loads(out)["touch_matrix"] == pytest.approx([1, 0, 0, 0, 1, 0], abs=1e-6)


def test_calibrate_needs_a_sensor(start):
    assert "no touch sensor" in start("st7735").lcdctl("calibrate", status=1).stderr


@pytest.mark.parametrize("keys, why", [
    ("dc = 24\nreset = 22", "turn the other's data into commands"),
    ("dc = 23\nreset = 25", "would blank the other"),
])
def test_two_panels_cannot_share_a_line(tmp_path, keys, why):
    done = check(tmp_path, f"[display a]\nmodule = st7789\n{SPI}"
                 f"[display b]\nmodule = ssd1306\nbus = spi\ndevice = /dev/spidev0.1\n{keys}\n")
    assert done.returncode == 1
    assert "of [display a]" in done.stderr and "give each its own" in done.stderr
    assert why in done.stderr


@pytest.mark.parametrize("keys, advice", [
    ("module = hd44780\nbus = i2c\ndevice = 1", "device = /dev/i2c-1"),
    ("module = st7032i\nbus = i2c\ndevice = i2c-10", "device = /dev/i2c-10"),
    ("module = ssd1306\nbus = i2c\ndevice = dev/i2c0", "device = /dev/i2c-0"),
    ("module = ssd1306\nbus = i2c\ndevice = /dev/spidev0.0", "device = /dev/i2c-1"),
    ("module = st7789\ndc = 24\ndevice = 1.2", "device = /dev/spidev1.2"),
    ("module = st7789\ndc = 24\ndevice = CE1", "device = /dev/spidev0.1"),
    ("module = drm\ntouch_device = 10", "touch_device = /dev/i2c-10"),
    (f"module = ili9341\n{SPI}touch_device = spidev0.1", "touch_device = /dev/spidev0.1"),
    (f"module = ili9341\n{SPI}touch_device = /dev/spidev0.0", "give each its own"),
])
def test_a_device_must_be_a_path_of_its_own(tmp_path, keys, advice):
    done = check(tmp_path, f"[display a]\n{keys}\n")
    assert done.returncode == 1 and done.stderr.endswith(f"{advice}\n")

"""Backlights on the kernel's PWM, LED and backlight classes, and on a GPIO line."""
from pathlib import Path

import pytest

MODULE = ("module = DEM240064B\nbus = spi\ndevice = /dev/spidev0.0 /dev/spidev0.1\n"
          "dc = 24\nreset = 25\n")


def number(path):
    return int(Path("/sys/class", path).read_text())


def duty():
    channel = "pwm/pwmchip0/pwm1/"
    return number(channel + "enable") * number(channel + "duty_cycle") / number(channel + "period")


def led():
    return number("leds/testboard/brightness") / 255


def panel():
    lit = number("backlight/testboard/bl_power") == 0
    return lit * number("backlight/testboard/brightness") / 1000


def set_light(daemon, value):
    daemon.lcdctl("backlight", value)
    daemon.call("Sync")


def test_each_colour_has_its_own_kind_of_channel(start, gpio):
    daemon = start(MODULE + "backlight = pwm:1 led:testboard gpio:16")
    for color, levels in [("#ff0000", (1, 0, 0)), ("#00ff00", (0, 1, 0)), ("#0000ff", (0, 0, 1)),
                          ("#ffffff", (1, 1, 1)), ("off", (0, 0, 0))]:
        set_light(daemon, color)
        assert (duty(), led(), gpio.level(16)) == levels


@pytest.mark.parametrize("channel, level", [("pwm:1", duty), ("led:testboard", led),
                                            ("sysfs:testboard", panel)])
def test_a_light_dims(start, channel, level):
    daemon = start(MODULE + f"backlight = {channel}")
    levels = []
    for value in ["off", "30%", "60%", "100%"]:
        set_light(daemon, value)
        levels.append(level())
    assert 0 == levels[0] < levels[1] < levels[2] < levels[3] == 1


def test_a_light_that_is_missing_is_named_though_the_display_is_online(start):
    daemon = start("module = hd44780\nbus = i2c\ndevice = /dev/i2c-11\nbacklight = led:missing")
    assert "missing" in daemon.lcdctl("backlight", "--wait", "50%", status=1).stderr
    assert "has no light" in daemon.lcdctl("doctor", status=1).stdout

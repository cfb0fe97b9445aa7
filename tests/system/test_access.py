"""Who gets in, with real users; and who gets the devices."""
from pathlib import Path

import pytest

from harness import until
from service import RUN, SET_TEXT, attempt, run

OWN_NAME = ("busctl", "call", "org.freedesktop.DBus", "/", "org.freedesktop.DBus", "RequestName",
            "su", "org.lcdmux1", 4)
LED = Path("/sys/class/leds/testboard")


@pytest.fixture(scope="module", autouse=True)
def users():
    run("useradd", "--groups", "lcdmux", "member")
    run("useradd", "outsider")


def test_a_member_gets_in_on_both_transports(start):
    service = start()
    run("lcdctl", "text", "socket", user="member")
    run(*SET_TEXT, "a", "bus", 1, "row", "i", 1, user="member")
    assert service.lines() == "socket\nbus"


def test_anyone_else_is_refused_on_both(start):
    service = start()
    assert "join the group lcdmux" in attempt("lcdctl", "text", "socket", user="outsider").stderr
    assert "Access denied" in attempt(*SET_TEXT, "a", "bus", 0, user="outsider").stderr
    assert service.layers() == []


def test_only_the_daemons_user_may_own_the_name():
    run("systemctl", "stop", "lcdmux.service")
    for user in ["member", "outsider", "root"]:
        assert "Access denied" in attempt(*OWN_NAME, user=user).stderr
    assert run(*OWN_NAME, user="lcdmux") == "u 1\n"


def test_a_member_gets_neither_the_devices_nor_the_state(gpio, start):
    start("module = hd44780\nsize = 20x4\nbus = gpio\nrs = 25\nenable = 24\ndata = 23 17 18 22\n"
          "backlight = pwm:0").text("a", "private")
    until((RUN / "state.json").exists)
    run("udevadm", "settle")
    writable = [f"/dev/{gpio.folder.name}", "/dev/i2c-11", "/dev/spidev0.0", "/dev/dri/card0",
                "/sys/class/pwm/pwmchip0/export", LED / "brightness",
                "/sys/class/backlight/testboard/bl_power", RUN]
    for test, path in [("-r", "/dev/input/event0"), ("-r", RUN / "state.json"),
                       *(("-w", path) for path in writable)]:
        allowed = [user for user in ["lcdmux", "member"]
                   if attempt("test", test, path, user=user).returncode == 0]
        assert allowed == ["lcdmux"], path


def test_the_rules_leave_a_device_to_a_group_that_has_it():
    rule = Path("/etc/udev/rules.d/60-other.rules")

    def apply_rules():
        run("udevadm", "control", "--reload")
        run("udevadm", "trigger", "--settle", "-s", "leds", "-s", "spidev")
    rule.write_text('SUBSYSTEM=="spidev", GROUP="dialout"\n')
    run("chgrp", "dialout", LED / "brightness")
    try:
        apply_rules()
        assert (LED / "brightness").group() == Path("/dev/spidev0.0").group() == "dialout"
    finally:
        rule.unlink()
        run("chgrp", "root", LED / "brightness")
        apply_rules()
    assert ((LED / "brightness").group(), Path("/dev/spidev0.0").group()) == ("video", "spi")

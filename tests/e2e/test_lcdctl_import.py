"""lcdctl import. Expected pins are from the LCDproc User's Guide, "The HD44780 Driver"."""
import json
import re
import subprocess

import pytest

from harness import BIN, PATIENCE

SERVER = "[server]\nDriver=hd44780\n"
I2C = "ConnectionType=i2c\nPort=0x27\n"
YWROBOT = I2C + "".join(f"i2c_line_{name}={1 << bit:#04x}\n" for bit, name in enumerate(
    ["RS", "RW", "EN", "BL", "D4", "D5", "D6", "D7"]))
PI = "ConnectionType=raspberrypi\n"


def pins(*lines):
    return "".join(f"pin_{name}={line}\n" for name, line in zip(
        ["RS", "EN", "D4", "D5", "D6", "D7", "BL", "RW"], lines))


def run(program, *arguments, status=0, **how):
    done = subprocess.run([BIN / program, *arguments], capture_output=True, timeout=PATIENCE, **how)
    assert done.returncode == status, done.stderr
    return done.stdout.decode(), done.stderr.decode()


def imported(driver, server="", *arguments, encoding="utf-8", status=0):
    text = f"{SERVER}{server}[HD44780]\n{driver}"
    return run("lcdctl", "import", "-", *arguments, input=text.encode(encoding), status=status)


def in_effect(config, folder):
    (folder / "lcdmux.conf").write_text(config)
    printed, _ = run("lcdmuxd", "--check", "--config", folder / "lcdmux.conf")
    return dict(re.findall(r"^(\w+) *= (.*)", printed, re.M))


@pytest.mark.parametrize("driver, expected", [
    (I2C + "Backlight=yes\n",
     dict(bus="i2c", device="/dev/i2c-0", address="0x27", size="20x4", rom="a00", rs="4", rw="5",
          enable="6", data="0 1 2 3", backlight_bit="7", backlight_bit_active_low="yes",
          brightness="100%")),
    (YWROBOT + "Device=/dev/i2c-1\nBacklight=yes\nBacklightInvert=yes\nSize=16x2\n",
     dict(device="/dev/i2c-1", size="16x2", rs="0", rw="1", enable="2", data="4 5 6 7",
          backlight_bit="3", backlight_bit_active_low="no")),
    (YWROBOT + "Backlight=yes\n", dict(backlight_bit_active_low="yes", brightness="100%")),
    # A bit that LCDd does not switch is high.
    (YWROBOT, dict(backlight_bit_active_low="no", brightness="100%")),
    (I2C, dict(backlight_bit_active_low="yes", brightness="0%")),
    (YWROBOT.replace("0x02", "0").replace("0x27", "63"), dict(rw="none", address="0x3f")),
    ("ConnectionType=piplate\nPort=0x20\nSize=16x2\n", dict(expander="mcp23017", rs="15")),
    (PI, dict(bus="gpio", rs="7", enable="8", data="25 24 23 18", rw="none", backlight=None)),
    (PI + "Size=40x4\nvspan=2,2\nBacklight=yes\npin_RS=4\n",
     dict(size="40x4", rs="4", enable="8 22", backlight="gpio:17")),
    (PI + "CharMap=hd44780_euro\nDelayMult=4\nRefreshDisplay=5\nKeypad=no\nSpeed=0\n",
     dict(rom="a02", timing="160us", repair="5s")),
    ("ConnectionType=gpio\nBacklight=external\n" + pins(5, 6, 12, 13, 16, 19, 20, 21),
     dict(rs="5", enable="6", data="12 13 16 19", backlight="gpio:20", rw="21")),
    ("ConnectionType=gpio\n" + pins(*range(517, 523)), dict(rs="5", data="7 8 9 10")),
    ("ConnectionType=gpiod\nGPIOChip=1\n" + pins(*range(70, 76)),
     dict(gpiochip="gpiochip1", rs="70", enable="71", data="72 73 74 75")),
], ids=lambda value: "")
def test_the_daemon_takes_the_output_and_has_lcdds_pins(tmp_path, driver, expected):
    config, warnings = imported(driver)
    settings = in_effect(config, tmp_path)
    assert {key: settings.get(key) for key in expected} == expected
    assert warnings == ""


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "latin-1"])
def test_hello_reaches_the_glass_line_for_line(start, encoding):
    hello = ['Hello="  it\'s; #1 \\"5°\\"" # comment', 'Hello=""', r'hello = "a\\n\\"', "Hello=x;y"]
    config, _ = imported(PI, "\r\n".join(hello) + "\r\nGoodBye=Grüße,5°\r\n", "--display", "front",
                         encoding=encoding)
    daemon = start(config=config.replace("bus = gpio", "bus = sim"))
    assert daemon.lines("front") == "  it's; #1 \"5°\"\n\na\\n\\\nx"
    assert "\nstop_text = 'Grüße,5°'\n" in config


def test_what_is_not_carried_over_is_named_three_ways(tmp_path):
    server = "Driver=lirc\nPort=1234\nBind=127.0.0.1\nWaitTime=5\n[menu]\nUpKey=Up\n[lirc]\nx y\n"
    driver = (YWROBOT.replace("0x08", "0x80") + "Size=16x2\nSize=20x4\nCharMap=ea_ks0073\n"
              "Keypad=yes\nKeyDirect_1=Up\nExtendedMode=yes\nOutputPort=no\nOdd=\x1b[2J\n")
    lost = ["Driver", "Port", "WaitTime", "UpKey", "i2c_line_BL", "Size", "CharMap", "Keypad",
            "KeyDirect_1", "ExtendedMode", "Odd"]
    config, warnings = imported(driver, server)
    assert re.findall(r"^; Not carried over: \[\w+\] (\w+)=", config, re.M) == lost
    assert re.findall(r":\d+: not carried over: (\w+)=", warnings) == lost
    assert ":4: not carried over: Port=1234 (give it to lcdmux-lcdproc --listen)" in warnings
    assert "\x1b" not in config + warnings
    settings = in_effect(config, tmp_path)
    assert (settings["size"], settings["backlight_bit"]) == ("16x2", "none")

    report = json.loads(imported(driver, server, "--json")[0])
    assert (report["config"], [item["key"] for item in report["not_carried"]]) == (config, lost)


def test_a_renamed_driver_a_keyboard_and_a_light_that_is_off(tmp_path):
    (tmp_path / "LCDd.conf").write_text(
        "[server]\nDriver=linux_input\nDriver=front\nBacklight=off\n[hd44780]\nSize=8x2\n"
        f'[front]\nFile=hd44780.so\n{PI}Backlight=yes\n[linux_input]\nDevice="USB Pad"\n')
    config, warnings = run("lcdctl", "import", tmp_path / "LCDd.conf")
    settings = in_effect(config, tmp_path)
    assert (settings["size"], settings["brightness"], warnings) == ("20x4", "0%", "")
    assert settings["keyboard"] == "evdev:USB Pad"


@pytest.mark.parametrize("charmap, hello", [("koi8_r", "Да"), ("default", "Привет")])
def test_an_old_code_page_is_not_guessed_at(charmap, hello):
    config, warnings = imported(f"{PI}CharMap=hd44780_{charmap}\n", f"Hello={hello}\nHello=Pi\n",
                                encoding="koi8-r")
    assert "\nstart_text = \\nPi\n" in config and "iconv" in warnings


@pytest.mark.parametrize("driver, words", [
    ("", "no settings under [hd44780]"),
    ("Size=16x2\n", "has no ConnectionType"),
    ("ConnectionType=winamp\n", ":4: ConnectionType=winamp: lcdmux takes i2c"),
    ("ConnectionType=i2c\n", "has no Port"),
    ("ConnectionType=i2c\nPort=27\n", "as 0x27"),
    ("ConnectionType=i2c\nPort=0xa0\n", "PCA9554"),
    (I2C + "i2c_line_RS=3\n", "one bit"),
    (I2C + "i2c_line_RS=0x01\n", "i2c_line_RS=0x01: i2c_line_D4 is in the same place"),
    (I2C + "Size=40x4\nvspan=2,2\n", "second E"),
    (PI + "Size=20x4\nvspan=2,2\n", "only as a 40x4"),
    (PI + "Size=20x3\n", "lcdmux drives"),
    (PI + "pin_EN=010\n", "octal"),
    (PI + "pin_EN=GPIO4\n", "whole number"),
    (PI + "Backlight=maybe\n", "yes or no"),
    (PI + 'Size="20x4\n', ':5: cannot read "Size"'),
    (PI + "Size 20x4\n", ':5: cannot read "Size 20x4"'),
    (PI + "\0", "not text"),
    (PI + "a=b\n" * 5000, "more than 4096"),
    ("ConnectionType=gpio\npin_RS=5\n", "has no pin_EN"),
    ("ConnectionType=gpio\n" + pins(*range(580, 586)), "no BCM number"),
], ids=lambda value: "")
def test_what_cannot_be_driven_is_refused_with_its_cause_and_no_config(driver, words):
    config, message = imported(driver, status=1)
    assert config == "" and words in message

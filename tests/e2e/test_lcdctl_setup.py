"""`lcdctl setup`: its wiring against the datasheets and the Pi's header, and its config."""
import json
import re
import subprocess

import pytest

from harness import BIN, CYRILLIC_40X4, JAPANESE_40X4, MONO_240X64, SMALL_16X2, SOURCE

SETUPS = [(path.stem, setup.rpartition("-")[2]) for path in sorted(SOURCE.glob("conf/modules/*"))
          for setup in re.search("^setups = (.*)", path.read_text(), re.M)[1].split()]

# The Pi's header from pin 1, by GPIO number.
HEADER = """3.3V 5V 2 5V 3 Ground 4 14 Ground 15 17 18 27 Ground 22 23 3.3V 24 10 Ground 9 25 11 8
Ground 7 0 1 5 Ground 6 12 13 Ground 19 16 26 20 Ground 21""".split()

# The modules' pins for each key, from their datasheets.
PINS_40X4 = {"rs": [11], "enable": [9, 15], "data": [4, 3, 2, 1]}
PINS_240X64 = {"dc": [26], "reset": [27], "select": [28, 29], "data": range(23, 15, -1)}
PINS = {
    ("hd44780", "gpio"): {"rs": [4], "enable": [6], "data": [11, 12, 13, 14]},
    (CYRILLIC_40X4, "gpio"): PINS_40X4,
    (JAPANESE_40X4, "gpio"): PINS_40X4,
    (SMALL_16X2, "gpio"): {"rs": [1], "enable": [3], "data": [8, 9, 10, 11]},
    (MONO_240X64, "spi"): {"dc": [26], "reset": [27]},
    (MONO_240X64, "8080"): {**PINS_240X64, "strobe": [25]},
    (MONO_240X64, "6800"): {**PINS_240X64, "strobe": [24]},
}


def printed(*words, status=0):
    done = subprocess.run([BIN / "lcdctl", "setup", *words], capture_output=True, text=True,
                          env={"LCDMUX_SOCKET": "/nonexistent"})
    assert done.returncode == status, done.stderr
    return done.stderr if status else done.stdout


@pytest.mark.parametrize("module, bus", SETUPS)
def test_it_prints_a_right_config_and_the_headers_own_pins(tmp_path, module, bus):
    (tmp_path / "lcdmux.conf").write_text(text := printed(module, bus))
    clean = subprocess.check_output(
        [BIN / "lcdmuxd", "--check", "--config", tmp_path / "lcdmux.conf"], text=True)
    assert f"module = {module}\n" in clean and f"bus = {bus}\n" in clean
    assert max(map(len, text.splitlines())) <= 100

    wires = re.findall(r"(?:GPIO)?(\d+|Ground|[\d.]+ V) \(header pin (\d+)\)", text)
    assert len(wires) == text.count("header pin")
    assert [HEADER[int(pin) - 1] for _, pin in wires] == [to.replace(" ", "") for to, _ in wires]
    for lines in re.findall(r"^(?:rs|enable|data|dc|reset|select|strobe) = (.*)", text, re.M):
        assert set(lines.split()) <= {to for to, _ in wires}


@pytest.mark.parametrize("module, bus", PINS)
def test_each_key_names_the_line_that_goes_to_the_datasheets_pin(module, bus):
    text = printed(module, bus)
    lines = dict(re.findall(r"^; +(\d+) .* GPIO(\d+)", text, re.M))
    for key, pins in PINS[module, bus].items():
        assert f"\n{key} = {' '.join(lines[str(pin)] for pin in pins)}\n" in text


def test_a_module_is_named_as_printed_on_it_and_has_a_usual_bus():
    reply = json.loads(printed("dem 240064b FGH-P(RGB)", "--json", "--display", "wide"))
    assert (reply["module"], reply["bus"]) == (MONO_240X64, "spi")
    assert "[display wide]\n" in reply["config"] and f"setup {MONO_240X64} 8080" in reply["config"]
    assert "5 V" in printed(JAPANESE_40X4)


def test_what_is_not_known_gets_the_choices():
    assert "did you mean ssd1306?" in printed("ssd1360", status=2)
    assert "it has i2c, gpio" in printed("hd44780", "spi", status=2)

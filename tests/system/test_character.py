"""The HD44780 driver through libgpiod, plain i2c-dev, and an adapter that has only SMBus."""
import subprocess
from collections import defaultdict
from pathlib import Path

import pytest

from harness import until

LINES = ["Through a real kernel", "and back"]
BACKPACK = "module = hd44780\nsize = 24x2\nbus = i2c\n"


def rows_of(nibbles):
    """What an HD44780 holds after these (RS, DB4-7) strobes, from power-up."""
    memory, address, wide, high = defaultdict(lambda: 32), 0, True, None
    for is_data, nibble in nibbles:
        if not wide and high is None:
            high = nibble
            continue
        byte, high = nibble << 4 if wide else high << 4 | nibble, None
        if is_data:
            memory[address], address = byte, address + 1
        elif byte >= 0x40:
            address = byte ^ 0x80  # CGRAM lands above 0x80, out of the way
        elif byte >= 0x20:
            wide = bool(byte & 0x10)
        elif byte == 1:
            memory.clear()
            address = 0
    return [bytes(memory[row + col] for col in range(24)).decode().rstrip() for row in (0, 0x40)]


def backpack_strobes(trace, bus):
    """The common PCF8574 board: RS on bit 0, E on bit 2, data on bits 4-7."""
    port = b"".join(data for kind, _, data in trace.events() if kind == bus)
    return [(before & 1, before >> 4) for before, after in zip(port, port[1:])
            if before & 4 and not after & 4]


def write_lines(daemon):
    for row, text in enumerate(LINES):
        daemon.lcdctl("text", "--wait", "--row", row, text)


@pytest.fixture
def smbus_only():
    subprocess.run(["modprobe", "i2c-stub", "chip_addr=0x27"], check=True)
    adapter, = [path.parent.name for path in Path("/sys/class/i2c-dev").glob("*/name")
                if "stub" in path.read_text()]
    return f"/dev/{adapter}"


def test_text_arrives_on_gpio(trace, start):
    write_lines(start("module = hd44780\nsize = 24x2\nbus = gpio\n"
                      "rs = 25\nenable = 24\ndata = 23 17 18 22"))
    levels, nibbles = defaultdict(int), []
    for _, line, level in trace.events():
        if line == 24 and levels[24] and not level:
            nibble = sum(levels[pin] << bit for bit, pin in enumerate([23, 17, 18, 22]))
            nibbles.append((levels[25], nibble))
        levels[line] = level
    assert rows_of(nibbles) == LINES


def test_text_arrives_on_i2c(trace, start):
    write_lines(start(BACKPACK + "device = /dev/i2c-11\naddress = 0x27"))
    assert rows_of(backpack_strobes(trace, "i2c")) == LINES


def test_text_arrives_on_an_adapter_that_has_only_smbus(smbus_only, trace, start):
    write_lines(start(BACKPACK + f"device = {smbus_only}\naddress = 0x27"))
    assert rows_of(backpack_strobes(trace, "smbus")) == LINES


def test_an_address_that_does_not_answer_is_named(start):
    daemon = start(BACKPACK + "device = /dev/i2c-11\naddress = 0x3f")
    until(lambda: "nothing answers at 0x3f" in daemon.lcdctl("status").stdout, daemon.log)

"""The HD44780 driver through libgpiod, plain i2c-dev, and an adapter that has only SMBus."""
import subprocess
from collections import defaultdict
from pathlib import Path

import pytest

from harness import until

LINES = ["Through a real kernel", "and back"]
BACKPACK = "module = hd44780\nsize = 24x2\nbus = i2c\n"


def rows_of(strobes):
    """What an HD44780 holds after these (RS, DB0-7) strobes, from power-up."""
    memory, address, wide, high = defaultdict(lambda: 32), 0, True, None
    for is_data, bus in strobes:
        if not wide and high is None:
            high = bus & 0xF0
            continue
        byte, high = bus if wide else high | bus >> 4, None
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


def port_strobes(levels, rs, enable, data):
    """levels are a port's successive states, and data its bits for the uppermost of DB0-7."""
    return [(before >> rs & 1, sum((before >> pin & 1) << bit
                                   for bit, pin in enumerate(data, 8 - len(data))))
            for before, after in zip(levels, levels[1:]) if (before & ~after) >> enable & 1]


def gpio_strobes(trace, enable, data):
    levels = [0]
    for _, line, level in trace.events():
        levels.append(levels[-1] & ~(1 << line) | level << line)
    return port_strobes(levels, 25, enable, data)


def backpack_strobes(trace, bus):
    """The common PCF8574 board."""
    port = b"".join(data for kind, _, data in trace.events() if kind == bus)
    return port_strobes(port, 0, 2, (4, 5, 6, 7))


def write_lines(daemon):
    for row, text in enumerate(LINES):
        daemon.lcdctl("text", "--wait", "--row", row, text)


@pytest.fixture
def smbus_only():
    subprocess.run(["modprobe", "i2c-stub", "chip_addr=0x27"], check=True)
    adapter, = [path.parent.name for path in Path("/sys/class/i2c-dev").glob("*/name")
                if "stub" in path.read_text()]
    return f"/dev/{adapter}"


@pytest.mark.parametrize("data", [[23, 17, 18, 22], [5, 6, 12, 13, 23, 17, 18, 22]])
def test_text_arrives_on_gpio(trace, start, data):
    write_lines(start("module = hd44780\nsize = 24x2\nbus = gpio\n"
                      f"rs = 25\nenable = 24\ndata = {' '.join(map(str, data))}"))
    assert rows_of(gpio_strobes(trace, 24, data)) == LINES


def test_each_half_of_a_40x4_gets_its_own_rows(trace, start):
    daemon = start("module = KSECB4004GYZ-R02\nbus = gpio\n"
                   "rs = 25\nenable = 24 27\ndata = 23 17 18 22")
    daemon.lcdctl("text", "--wait", "\n".join(LINES + LINES[::-1]))
    assert [rows_of(gpio_strobes(trace, enable, [23, 17, 18, 22])) for enable in (24, 27)] == [
        LINES, LINES[::-1]]


@pytest.mark.parametrize("expander, latches, rs, enable, data", [
    ("mcp23008", (0x09, 0x0A), 1, 2, (3, 4, 5, 6)),
    ("mcp23017", (0x19, 0x1A), 7, 5, (4, 3, 2, 1))])  # port B, in bank 1
def test_text_arrives_through_an_mcp(trace, start, expander, latches, rs, enable, data):
    write_lines(start(BACKPACK + f"device = /dev/i2c-11\naddress = 0x27\nexpander = {expander}"))
    port = b"".join(transfer[1:] for transfer in trace.transfers() if transfer[0] in latches)
    assert rows_of(port_strobes(port, rs, enable, data)) == LINES


def test_text_arrives_on_an_st7032i(trace, start):
    daemon = start("module = st7032i\nsize = 16x2\nbus = i2c\ndevice = /dev/i2c-11\naddress = 0x27")
    write_lines(daemon)
    assert rows_of(trace.controlled_writes()) == [line[:16] for line in LINES]


def test_text_arrives_on_i2c(trace, start):
    write_lines(start(BACKPACK + "device = /dev/i2c-11\naddress = 0x27"))
    assert rows_of(backpack_strobes(trace, "i2c")) == LINES


def test_text_arrives_on_an_adapter_that_has_only_smbus(smbus_only, trace, start):
    write_lines(start(BACKPACK + f"device = {smbus_only}\naddress = 0x27"))
    assert rows_of(backpack_strobes(trace, "smbus")) == LINES


def test_doctor_finds_the_backpack_at_another_address_and_writes_nothing(trace, start):
    daemon = start(BACKPACK + "device = /dev/i2c-11\naddress = 0x3f")
    until(lambda: "nothing answers at 0x3f" in daemon.lcdctl("status").stdout, daemon.log)
    assert "Something answers at 0x27" in daemon.lcdctl("doctor", status=1).stdout
    assert backpack_strobes(trace, "i2c") == []

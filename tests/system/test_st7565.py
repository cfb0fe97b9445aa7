"""The ST7565P driver through spidev and libgpiod."""
from collections import defaultdict

import pytest
from PIL import Image

from pictures import noise, same, show

DC, RESET, STROBE, SELECTS, DATA = 24, 25, 12, (5, 6), (4, 17, 27, 22, 10, 9, 11, 26)
MODULE = f"module = DEM240064B\ndc = {DC}\nreset = {RESET}\n"
PARALLEL = f"select = 5 6\nstrobe = {STROBE}\ndata = {' '.join(map(str, DATA))}"
WIRINGS = {
    "spi-devices": "bus = spi\ndevice = /dev/spidev0.0 /dev/spidev0.1",
    "spi-selects": "bus = spi\ndevice = /dev/spidev0.0\nselect = 5 6",
    "8080": "bus = 8080\n" + PARALLEL,
    "6800": "bus = 6800\n" + PARALLEL,
}


def writes_of(trace, wiring):
    """Each byte that a chip takes, as (chip, A0, byte)."""
    levels = defaultdict(int)
    for kind, target, value in trace.events():
        sent = value if kind == "spi" else b""
        if kind == "gpio":
            levels[target] = value
            if target == STROBE and value == (wiring == "8080") and levels[RESET]:
                sent = [sum(levels[line] << bit for bit, line in enumerate(DATA))]
        for byte in sent:
            chips = [target] if wiring == "spi-devices" else [
                chip for chip, line in enumerate(SELECTS) if not levels[line]]
            yield from ((chip, levels[DC], byte) for chip in chips)


def glass_of(writes):
    """Follows the addresses alone; the unit tests' model knows the other commands."""
    page, column, argument, memory = [0, 0], [0, 0], [False, False], {}
    for chip, is_data, byte in writes:
        if is_data:
            memory[chip, page[chip], column[chip]] = byte
            column[chip] += 1
        elif argument[chip] or byte in (0x81, 0xF8):
            argument[chip] = not argument[chip]
        elif byte >> 4 == 0xB:
            page[chip] = byte & 15
        elif byte >> 4 == 1:
            column[chip] = column[chip] & 15 | (byte & 15) << 4
        elif byte >> 4 == 0:
            column[chip] = column[chip] & ~15 | byte
    return Image.frombytes("L", (240, 64), bytes(
        0 if memory[x // 120, y // 8, x % 120] >> y % 8 & 1 else 255
        for y in range(64) for x in range(240)))


@pytest.mark.parametrize("wiring", WIRINGS)
def test_a_random_image_arrives_dot_for_dot(trace, start, wiring):
    picture = noise("1", (240, 64))
    show(start(MODULE + WIRINGS[wiring]), picture, "--x", 0, "--y", 0)
    assert same(glass_of(writes_of(trace, wiring)), picture.convert("L"))

"""The ST7565P driver through spidev and libgpiod."""
from collections import defaultdict

import pytest
from PIL import Image, ImageChops

from pictures import noise, paged_memory, same, show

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
    writes = list(writes)
    glass = Image.new("1", (240, 64))
    for chip in (0, 1):
        own = [write[1:] for write in writes if write[0] == chip]
        glass.paste(paged_memory(own, {0x81: 1, 0xF8: 1}).crop((0, 0, 120, 64)), (120 * chip, 0))
    return ImageChops.invert(glass.convert("L"))


@pytest.mark.parametrize("wiring", WIRINGS)
def test_a_random_image_arrives_dot_for_dot(trace, start, wiring):
    picture = noise("1", (240, 64))
    show(start(MODULE + WIRINGS[wiring]), picture, "--x", 0, "--y", 0)
    assert same(glass_of(writes_of(trace, wiring)), picture.convert("L"))

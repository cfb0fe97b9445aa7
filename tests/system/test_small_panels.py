"""The OLED and TFT drivers through spidev, i2c-dev and libgpiod."""
import struct

import pytest

from pictures import noise, paged_memory, same, show

DC = 24
SPI = f"bus = spi\ndevice = /dev/spidev0.0\ndc = {DC}\nreset = 25"
I2C = "bus = i2c\ndevice = /dev/i2c-11\naddress = 0x27"
OLED_ARGUMENTS = {0x21: 2, 0x22: 2, 0xA3: 2, **dict.fromkeys(
    [0x20, 0x23, 0x81, 0x8D, 0xA8, 0xAD, 0xD3, 0xD5, 0xD6, 0xD9, 0xDA, 0xDB], 1)}


def spi_writes(trace):
    is_data = 0
    for kind, target, value in trace.events():
        if kind == "spi":
            yield from ((is_data, byte) for byte in value)
        elif target == DC:
            is_data = value


@pytest.mark.parametrize("wiring", [SPI, I2C], ids=["spi", "i2c"])
@pytest.mark.parametrize("module, offset", [("ssd1306", 0), ("sh1106", 2)])
def test_a_random_image_arrives_on_an_oled(trace, start, module, offset, wiring):
    picture = noise("1", (128, 64))
    show(start(f"module = {module}\n{wiring}"), picture)
    writes = spi_writes(trace) if wiring == SPI else trace.controlled_writes()
    glass = paged_memory(writes, OLED_ARGUMENTS).crop((offset, 0, offset + 128, 64))
    assert same(glass, picture)


def tft_memory(writes):
    """RGB565 by place, from the column range (2A), row range (2B) and pixel (2C) commands."""
    commands, ranges, memory = [], {}, {}
    for is_data, byte in writes:
        if is_data:
            commands[-1][1].append(byte)
        else:
            commands.append((byte, bytearray()))
    for command, data in commands:
        if command in (0x2A, 0x2B):
            ranges[command] = struct.unpack(">HH", data)
        elif command == 0x2C:
            (left, right), (top, _) = ranges[0x2A], ranges[0x2B]
            for index, (color,) in enumerate(struct.iter_unpack(">H", data)):
                y, x = divmod(index, right - left + 1)
                memory[left + x, top + y] = color
    return memory


# An ILI9341's glass has its first column on the right.
@pytest.mark.parametrize("module, columns", [
    ("st7789", range(100)), ("ili9341", range(239, 0, -1)), ("st7735", range(100))])
def test_a_random_image_arrives_on_a_tft(trace, start, module, columns):
    # Each colour is full or absent, so it has one right value in RGB565.
    picture = noise("RGB", (100, 90)).point(lambda level: 255 * (level & 1))
    show(start(f"module = {module}\n{SPI}"), picture)
    memory = tft_memory(spi_writes(trace))
    expected = [r >> 3 << 11 | g >> 2 << 5 | b >> 3 for r, g, b in picture.getdata()]
    assert bytes(memory[columns[index % 100], index // 100] != color
                 for index, color in enumerate(expected)).count(1) == 0

"""Pictures for the checks to show and compare."""
import random

from PIL import Image


def noise(mode, size, seed=0):
    count = len(Image.new(mode, size).tobytes())
    return Image.frombytes(mode, size, random.Random(seed).randbytes(count))


def show(daemon, picture, *flags):
    path = daemon.folder / "picture.png"
    picture.save(path)
    daemon.lcdctl("image", "--wait", *flags, path)


def screenshot(daemon):
    path = daemon.folder / "screenshot.png"
    daemon.lcdctl("screenshot", path)
    with Image.open(path) as picture:
        return picture.convert("RGB")


def same(one, other):
    """A function, so that pytest does not print megabytes when they differ."""
    return one.size == other.size and one.tobytes() == other.tobytes()


def paged_memory(writes, arguments):
    """
    The 132x64 dots of a chip with pages, white where set, after these (is data, byte). Follows the
    addresses alone, and skips each command's arguments; the unit tests' models know the rest.
    """
    dots = Image.new("1", (132, 72))
    page = column = skipping = 0
    for is_data, byte in writes:
        if is_data:
            for bit in range(8):
                dots.putpixel((column, 8 * page + bit), 255 * (byte >> bit & 1))
            column += 1
        elif skipping or byte in arguments:
            skipping = skipping - 1 if skipping else arguments[byte]
        elif byte >> 4 == 0xB:
            page = byte & 15
        elif byte >> 4 == 1:
            column = column & 15 | (byte & 15) << 4
        elif byte >> 4 == 0:
            column = column & ~15 | byte
    return dots.crop((0, 0, 132, 64))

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

"""The far side of the guest's devices: what the kernel put on them, and what the host sees."""
import json
import re
from pathlib import Path

from PIL import Image

TRACING = Path("/sys/kernel/tracing")


class Host:
    """QEMU's monitor."""

    def __init__(self):
        self.port = open("/dev/virtio-ports/monitor", "r+b", buffering=0)
        self.execute("qmp_capabilities")

    def execute(self, command, **arguments):
        self.port.write(json.dumps({"execute": command, "arguments": arguments}).encode() + b"\n")
        while True:
            reply = json.loads(self.port.readline())
            assert "error" not in reply, reply
            if "return" in reply:
                return reply["return"]

    def screendump(self):
        self.execute("screendump", filename="screendump.ppm")
        with Image.open("/share/screendump.ppm") as picture:
            return picture.convert("RGB")


class GpioChip:
    """gpio-sim, labelled as a Pi 4's chip."""

    def __init__(self):
        device = Path("/sys/kernel/config/gpio-sim/pi")
        (device / "bank").mkdir(parents=True)
        (device / "bank/num_lines").write_text("58")
        (device / "bank/label").write_text("pinctrl-bcm2711")
        (device / "live").write_text("1")
        name = (device / "bank/chip_name").read_text().strip()
        self.folder = Path("/sys/bus/gpio/devices", name)
        table = Path("/sys/kernel/debug/gpio").read_text()
        self.base = int(re.search(rf"{name}: GPIOs (\d+)", table)[1])

    def level(self, line):
        return int((self.folder / f"sim_gpio{line}/value").read_text())

    def pull(self, line, level):
        (self.folder / f"sim_gpio{line}/pull").write_text("pull-up" if level else "pull-down")


class Trace:
    """All that goes out on GPIO, SPI and I2C from now on, in order."""

    EVENT = re.compile(r"gpio_value: +(\d+) set (\d)|: (spi|i2c) (\d+) (\w+)$"
                       r"|smbus_write: .* c=(\w+) (\w+) l=\d+ \[(.*)\]", re.MULTILINE)

    def __init__(self, gpio):
        self.base = gpio.base
        for name, value in [("buffer_size_kb", 16384), ("options/context-info", 0), ("trace", ""),
                            ("events/gpio/gpio_value/enable", 1),
                            ("events/smbus/smbus_write/enable", 1)]:
            (TRACING / name).write_text(str(value))

    def events(self):
        """("gpio", line, level), ("spi", select, bytes), ("i2c", address, bytes), or
        ("smbus", None, bytes)."""
        levels = {}
        for found in self.EVENT.findall((TRACING / "trace").read_text()):
            line, level, bus, target, data, command, kind, block = found
            if bus:
                yield bus, int(target), bytes.fromhex(data)
            elif kind:
                block = bytes.fromhex(block.replace("-", ""))
                # The kernel keeps a block's length ahead of it; that is not sent.
                block = block[1:] if kind == "I2C_BLOCK_DATA" else block
                yield "smbus", None, bytes([int(command, 16)]) + block
            elif levels.get(line) != level:
                levels[line] = level
                yield "gpio", int(line) - self.base, int(level)

    def transfers(self):
        """The I2C transfers. The board traces 64 bytes to a line, so a full line goes on."""
        transfer = b""
        for kind, _, data in self.events():
            if kind == "i2c":
                transfer += data
                if len(data) < 64:
                    yield transfer
                    transfer = b""

    def controlled_writes(self):
        """(is data, byte) for an I2C chip whose control bytes have Co in bit 7 and D/C in bit 6."""
        for rest in self.transfers():
            while rest:
                end = 2 if rest[0] & 0x80 else len(rest)
                yield from ((rest[0] >> 6 & 1, byte) for byte in rest[1:end])
                rest = rest[end:]

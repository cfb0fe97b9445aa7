"""Four programs that show rows of text on the 20x4 backpack, each with a `pi` and a `show`."""
import contextlib
import os
import socket
import subprocess
import sys
import types
from pathlib import Path

from harness import PATIENCE, until
from rig import Pi, on_pi, scratch

ROOT = Path(os.environ.get("LCDMUX_PEERS", "/"))
BLANK = [" " * 20] * 4

# Its defaults, but for DelayBus, whose pauses only slow it down on I2C.
LCDD_CONFIG = """[server]
DriverPath={drivers}/
Driver=hd44780
Bind=127.0.0.1
Port={port}
ReportToSyslog=no
ServerScreen=off
Heartbeat=off
[hd44780]
ConnectionType=i2c
Device=/dev/i2c-1
Port=0x27
Size=20x4
DelayBus=false
Backlight=yes
i2c_line_RS=0x01
i2c_line_RW=0x02
i2c_line_EN=0x04
i2c_line_BL=0x08
i2c_line_D4=0x10
i2c_line_D5=0x20
i2c_line_D6=0x40
i2c_line_D7=0x80
"""

# It has no clients, so it reads a file, a hundred times a second.
LCD4LINUX_CONFIG = """Display Backpack {{
  Driver 'HD44780'
  Model 'generic'
  Bus 'i2c'
  Port '/dev/i2c-1'
  Device '39'
  DDevice '39'
  Bits 4
  Size '20x4'
  asc255bug 0
  Wire {{
    RS 'DB4'
    RW 'DB5'
    ENABLE 'DB6'
    GPO 'GND'
  }}
}}
{widgets}
Layout Rows {{
{places}
}}
Display 'Backpack'
Layout 'Rows'
"""
LCD4LINUX_WIDGET = """Widget Text{row} {{
  class 'Text'
  expression file::readline('{path}', {row})
  width 20
  align 'L'
  update 10
}}
"""

LUMA_PROGRAM = """
import sys
from luma.core.interface.serial import pcf8574
from luma.lcd.device import hd44780
glass = hd44780(pcf8574(port=1, address=0x27), width=20, height=4, backlight=lambda lit: None)
for line in sys.stdin:
    glass.text = line.rstrip("\\n").replace("|", "\\n")
"""


class Unavailable(Exception):
    """Why a peer gives no figure."""


@contextlib.contextmanager
def peer(folder, command, words="backpack typical", **popen):
    """Whatever goes wrong with it, from here on, makes it unavailable."""
    pi, process = Pi(words), None
    # LCD4Linux would join the machine's buses.
    env = {f"DBUS_{bus}_BUS_ADDRESS": f"unix:path={folder}/none" for bus in ("SYSTEM", "SESSION")}
    try:
        process = pi.run(subprocess.Popen, list(map(str, command)), folder, env, **popen)
        yield types.SimpleNamespace(pi=pi, process=process)
    except (AssertionError, OSError) as error:
        log = (folder / "log").read_text().strip().splitlines()
        raise Unavailable("; ".join([str(error), *log[-1:]])) from error
    finally:
        if process:
            process.kill()
            process.wait()


@contextlib.contextmanager
def lcdmux():
    with on_pi("backpack") as lcd:
        connection = lcd.connect()
        lcd.show = lambda rows: connection.text("rows", "\n".join(rows))
        yield lcd


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as server:
        return server.getsockname()[1]


class LcdprocClient:
    def __init__(self, port):
        self.socket = socket.create_connection(("127.0.0.1", port), PATIENCE)
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.replies = self.socket.makefile()
        self.socket.sendall(b"hello\n")
        self.replies.readline()
        # One option to a command: each gets a reply of its own.
        self.say("screen_add s", "screen_set s -heartbeat off", "screen_set s -priority foreground",
                 *(f"widget_add s w{row} string" for row in range(4)))

    def say(self, *commands):
        self.socket.sendall("".join(f"{command}\n" for command in commands).encode())
        for _ in commands:
            while (reply := self.replies.readline()).startswith(("listen", "ignore")):
                pass
            assert reply == "success\n", reply

    def show(self, rows):
        self.say(*(f'widget_set s w{row} 1 {row + 1} "{text}"' for row, text in enumerate(rows)))


@contextlib.contextmanager
def lcdd():
    def connect():
        assert program.process.poll() is None
        with contextlib.suppress(ConnectionRefusedError):
            return LcdprocClient(port)

    port = free_port()
    drivers = next(ROOT.glob("usr/lib/*/lcdproc"), "missing")
    with scratch() as folder:
        (folder / "conf").write_text(LCDD_CONFIG.format(drivers=drivers, port=port))
        with peer(folder, [ROOT / "usr/sbin/LCDd", "-f", "-c", folder / "conf"]) as program:
            program.client = until(connect)
            program.show = program.client.show
            yield program


@contextlib.contextmanager
def lcd4linux():
    def show(rows):
        (folder / "next").write_text("\n".join(rows) + "\n")
        (folder / "next").rename(folder / "rows")

    with scratch() as folder:
        (folder / "conf").write_text(LCD4LINUX_CONFIG.format(
            widgets="".join(LCD4LINUX_WIDGET.format(row=n, path=folder / "rows")
                            for n in range(1, 5)),
            places="\n".join(f"Row{n} {{\nCol1 'Text{n}'\n}}" for n in range(1, 5))))
        (folder / "conf").chmod(0o600)
        show(BLANK)
        command = [ROOT / "usr/sbin/lcd4linux", "-F", "-q", "-f", folder / "conf"]
        with peer(folder, command, "backpack typical lcdxio") as program:
            program.show = show
            yield program


@contextlib.contextmanager
def luma():
    with scratch() as folder, peer(folder, [sys.executable, "-c", LUMA_PROGRAM],
                                   stdin=subprocess.PIPE, text=True) as program:
        program.show = lambda rows: print("|".join(rows), file=program.process.stdin, flush=True)
        yield program


PEERS = {"LCDd": lcdd, "LCD4Linux": lcd4linux, "luma": luma}


def measure(name, how):
    """how(program), or the Unavailable that says why not."""
    try:
        with PEERS[name]() as program:
            return how(program)
    except Unavailable as why:
        return why

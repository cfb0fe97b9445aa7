"""lcdmux-lcdproc, Debian's LCDd beside it, and a client for either."""
import contextlib
import os
import pwd
import re
import socket
import struct
import subprocess
from pathlib import Path

import pytest

from harness import BIN, PATIENCE, until

CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
KEY_CODES = {"Escape": 1, "Enter": 28, "Up": 103, "Left": 105, "Right": 106, "Down": 108}
LCDD_CONFIG = """[server]
DriverPath={drivers}/
Driver=text
Driver=linux_input
Bind=127.0.0.1
Port={port}
User={user}
Foreground=yes
ServerScreen=blank
Heartbeat=off
ReportToSyslog=no
[menu]
MenuKey=Escape
EnterKey=Enter
UpKey=Up
DownKey=Down
LeftKey=Left
RightKey=Right
[text]
Size={size}
[linux_input]
Device={keys}
"""


def debian(pattern):
    """A file of Debian's LCDproc packages, which ./dev test unpacks."""
    for root in (CACHE / "lcdmux/unpacked", Path("/")):
        for path in root.glob(pattern):
            return path
    (pytest.fail if os.environ.get("CI") else pytest.skip)(f"no {pattern}; run ./dev test")


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class Client:
    """Text is Latin-1 here, so that a string stands for its bytes."""

    def __init__(self, port):
        self.socket = socket.create_connection(("127.0.0.1", port), PATIENCE)
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.file = self.socket.makefile("rb")
        self.news = []

    def close(self):
        self.file.close()
        self.socket.close()

    def send(self, text):
        self.socket.sendall(text.encode("latin-1"))

    def line(self):
        """None at the end."""
        line = self.file.readline()
        return line.decode("latin-1").removesuffix("\n") if line else None

    def ask(self, *lines):
        """The replies to these lines. What comes unprompted goes to `news`."""
        self.send("".join(line + "\n" for line in lines) + "test_func end\n")
        replies = []
        while (line := self.line()) != "test_func_func:  1 -> end":
            assert line is not None, (lines, replies)
            unprompted = re.match("(listen|ignore|key|menuevent) ", line)
            (self.news if unprompted else replies).append(line)
        return replies[:-1]

    def do(self, *lines):
        assert set(self.ask(*lines)) == {"success"}

    def screen(self, name, text, options=""):
        self.do(f"screen_add {name}", f"screen_set {name} -heartbeat off {options}",
                f"widget_add {name} w string", f"widget_set {name} w 1 1 {{{text}}}")

    def hear(self, *news):
        """Waits for this news, and nothing else."""
        while len(self.news) < len(news):
            self.news.append(self.line())
        assert self.news[:len(news)] == list(news)
        del self.news[:len(news)]


class Bridge:
    def __init__(self, daemon, *flags, port=0):
        self.daemon, self.port, self.clients = daemon, port, []
        self.log_path = daemon.folder / f"bridge-{len(daemon.children)}.log"
        with open(self.log_path, "w") as log:
            self.process = daemon.spawn(BIN / "lcdmux-lcdproc", "--listen", f"127.0.0.1:{port}",
                                        *flags, stderr=log)
        if not port:
            found = until(lambda: re.search(r"on 127.0.0.1:(\d+)\n", self.log()), self.log)
            self.port = int(found[1])

    def log(self):
        return self.log_path.read_text()

    def connect(self, hello=True):
        self.clients.append(Client(self.port))
        if hello:
            assert self.clients[-1].ask("hello")[0].startswith("connect LCDproc ")
        return self.clients[-1]

    def shows(self, text):
        until(lambda: self.daemon.lines() == text, lambda: self.daemon.lines() + self.log())

    def press(self, *keys):
        for key in keys:
            self.daemon.call("InjectKey", key=key)

    def stop(self):
        """Any sanitizer finding makes the exit status other than 0."""
        self.process.terminate()
        status = self.process.wait(PATIENCE)
        for client in self.clients:
            client.close()
        assert status == 0, self.log()


class LCDd:
    """It prints each frame, and reads keys from a pipe. It ends with the daemon."""

    def __init__(self, daemon, size):
        self.port, self.size = free_port(), size
        self.output, self.keys = daemon.folder / "LCDd.out", daemon.folder / "LCDd.keys"
        config = daemon.folder / "LCDd.conf"
        config.write_text(LCDD_CONFIG.format(
            drivers=debian("usr/lib/*/lcdproc/text.so").parent, port=self.port, size=size,
            keys=self.keys, user=pwd.getpwuid(os.getuid()).pw_name))
        os.mkfifo(self.keys)
        with open(self.output, "w") as output:
            self.process = daemon.spawn("stdbuf", "-oL", debian("usr/sbin/LCDd"), "-c", config,
                                        stdout=output, stderr=subprocess.DEVNULL)
        # A frame shows that the port is this LCDd's.
        until(lambda: self.process.poll() is None and self.frames())

    def frames(self):
        text = self.output.read_text("latin-1")
        return [[row[1:-1] for row in frame.splitlines()]
                for frame in re.findall(r"\+\n((?:\|.*\|\n)+)\+", text)]

    def next_frame(self):
        """One that was begun after this call."""
        count = len(self.frames()) + 1
        return until(lambda: self.frames()[count:])[0]

    def press(self, key):
        with open(self.keys, "wb") as pipe:
            pipe.write(struct.pack("llHHi", 0, 0, 1, KEY_CODES[key], 1))


@pytest.fixture(name="serve")
def serve_fixture(start):
    """serve(*flags, module=...) gives a bridge on a daemon of its own; both must end cleanly."""
    with contextlib.ExitStack() as stack:
        def serve(*flags, module="hd44780:20x4", daemon=None, port=0):
            bridge = Bridge(daemon or start(module), *flags, port=port)
            stack.callback(bridge.stop)
            return bridge
        yield serve

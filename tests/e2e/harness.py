"""Runs the built programs as a user would."""
import base64
import contextlib
import io
import json
import os
import signal
import socket
import subprocess
import time
from pathlib import Path

import pytest
from PIL import Image

SOURCE = Path(__file__).resolve().parents[2]
BIN = Path(os.environ.get("LCDMUX_BIN", SOURCE / "build-test/bin")).resolve()
PATIENCE = int(os.environ.get("LCDMUX_PATIENCE", 60))  # seconds; only a failing test waits so long

CYRILLIC_40X4 = "KSECB4004GYZ-R02"
JAPANESE_40X4 = "C404ALBSBSW6WN55PAB"
SMALL_16X2 = "SC1602013-V06"
MONO_240X64 = "DEM240064B"
COLOR_480X480 = "LCD400KLAA-02-100C"
MODULES = [CYRILLIC_40X4, JAPANESE_40X4, SMALL_16X2, MONO_240X64, COLOR_480X480]

BUS_CONFIG = """<busconfig><type>session</type><listen>unix:path={}</listen><auth>EXTERNAL</auth>
<limit name="max_message_size">134217728</limit><policy context="default"><allow user="*"/>
<allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/></policy></busconfig>"""


def until(condition, explain=lambda: ""):
    """Waits for condition() to be true, and returns its value."""
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()):
        assert time.monotonic() < deadline, f"gave up waiting: {explain()}"
        time.sleep(0.01)
    return result


def png(image):
    """A Pillow image as SetImage takes it on the socket."""
    out = io.BytesIO()
    image.save(out, "PNG")
    return base64.b64encode(out.getvalue()).decode()


class CallError(Exception):
    def __init__(self, reply):
        super().__init__(reply)
        self.name = reply["error"].rpartition(".")[2]
        self.parameters = reply.get("parameters", {})


@contextlib.contextmanager
def refused(name, **fields):
    """Expects the named error, with a sentence and these fields."""
    with pytest.raises(CallError) as caught:
        yield caught
    assert caught.value.name == name, caught.value
    assert caught.value.parameters["message"]
    assert {key: caught.value.parameters.get(key) for key in fields} == fields


@contextlib.contextmanager
def as_user(uid):
    """Connections made within belong to that user."""
    if os.geteuid() != 0:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("only root can become other users")
    os.seteuid(uid)
    try:
        yield
    finally:
        os.seteuid(0)


class Connection:
    """A Varlink connection that shares no code with the product."""

    def __init__(self, path):
        self.socket = socket.socket(socket.AF_UNIX)
        self.socket.settimeout(PATIENCE)
        self.buffer = b""
        try:
            self.socket.connect(str(path))
        except OSError:
            self.socket.close()
            raise

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.socket.close()

    def send(self, method, parameters=None, fds=(), **flags):
        name = method if "." in method else f"org.lcdmux.Display.{method}"
        data = json.dumps({"method": name, "parameters": parameters or {}, **flags}).encode()
        sent = socket.send_fds(self.socket, [data[:1]], fds) if fds else 0
        self.socket.sendall(data[sent:] + b"\0")

    def receive(self):
        """The next message, or None at the end."""
        while b"\0" not in self.buffer:
            if not (more := self.socket.recv(1 << 20)):
                return None
            self.buffer += more
        message, _, self.buffer = self.buffer.partition(b"\0")
        return json.loads(message)

    def call(self, method, fds=(), **parameters):
        self.send(method, parameters, fds)
        reply = self.receive()
        if "error" in reply:
            raise CallError(reply)
        return reply.get("parameters", {})

    def text(self, layer, text, **options):
        self.call("SetText", layer=layer, text=text, options=options)

    def event(self, *types):
        """The next event of a Watch; with types, the next that has one of them."""
        while True:
            event = self.receive()["parameters"]["event"]
            if not types or event["type"] in types:
                return event


class Daemon:
    """lcdmuxd with a socket of its own, and a private bus if asked for."""

    def __init__(self, folder, modules, config=None, bus=False, env=None):
        self.folder, self.socket, self.config = folder, folder / "socket", folder / "lcdmux.conf"
        self.children, self.connections, self.process = [], [], None
        self.env = {k: v for k, v in os.environ.items() if not k.startswith(("LCDMUX_", "DBUS_"))}
        self.env.update(env or {}, LCDMUX_SOCKET=str(self.socket))
        self.command = [BIN / "lcdmuxd", "--dbus", "session" if bus else "off"]
        for module in modules:
            self.command += ["--simulate", module]
        if config is not None:
            self.config.write_text(config)
            self.command += ["--config", self.config]
        if bus:
            self.start_bus()

    def start_bus(self):
        path = self.folder / "bus"
        (self.folder / "bus.conf").write_text(BUS_CONFIG.format(path))
        self.bus = self.spawn("dbus-daemon", "--nofork", "--print-address", "--config-file",
                              self.folder / "bus.conf", stdout=subprocess.PIPE,
                              stderr=subprocess.DEVNULL)
        self.bus.stdout.readline()
        self.env.update(DBUS_SESSION_BUS_ADDRESS=f"unix:path={path}", LCDMUX_BUS="session")

    def __enter__(self):
        try:
            self.start()
        except BaseException:
            self.end_children()
            raise
        return self

    def __exit__(self, *_):
        try:
            if self.process.poll() is None:
                displays = self.call("ListDisplays")["displays"]
                assert [d["fault"] for d in displays if d.get("faults")] == []
            self.stop()
        finally:
            self.end_children()

    def start(self):
        with open(self.folder / "log", "a") as log:
            self.process = self.spawn(*self.command, stderr=log)
        until(self.answers, self.log)

    def answers(self):
        assert self.process.poll() is None, self.log()
        try:
            return self.call("ListDisplays")
        except (FileNotFoundError, ConnectionRefusedError):
            return None

    def stop(self):
        """Any sanitizer finding makes the exit status other than 0."""
        self.process.terminate()
        assert self.process.wait(PATIENCE) == 0, self.log()

    def restart(self, how=signal.SIGKILL):
        self.process.send_signal(how)
        self.process.wait(PATIENCE)
        self.start()

    def end_children(self):
        for connection in self.connections:
            connection.socket.close()
        for child in reversed(self.children):
            child.kill()
            child.wait()
            for pipe in (child.stdin, child.stdout, child.stderr):
                if pipe:
                    pipe.close()

    def log(self):
        return (self.folder / "log").read_text()

    def spawn(self, *command, **popen):
        """Starts a program that can reach this daemon, and that ends with it."""
        popen.setdefault("env", self.env)
        self.children.append(subprocess.Popen([str(word) for word in command], **popen))
        return self.children[-1]

    def run(self, *command, status=0, **how):
        how = {"env": self.env, "encoding": "utf-8", **how}
        done = subprocess.run([str(word) for word in command], capture_output=True,
                              timeout=PATIENCE, **how)
        assert done.returncode == status, (done.stdout, done.stderr)
        return done

    def lcdctl(self, *arguments, **how):
        return self.run(BIN / "lcdctl", *arguments, **how)

    def busctl(self, *arguments, **how):
        address = self.env["DBUS_SESSION_BUS_ADDRESS"]
        return self.run("busctl", f"--address={address}", "--", *arguments, **how)

    def connect(self, uid=None):
        if uid is not None:
            self.socket.chmod(0o666)
        with contextlib.nullcontext() if uid is None else as_user(uid):
            self.connections.append(Connection(self.socket))
        return self.connections[-1]

    def call(self, method, **parameters):
        with Connection(self.socket) as connection:
            return connection.call(method, **parameters)

    def watch(self, display=None, uid=None, **options):
        connection = self.connect(uid)
        connection.send("Watch", {"display": display, "options": options}, more=True)
        assert connection.event()["type"] == "ready"
        return connection

    def text(self, layer, text, **options):
        self.call("SetText", layer=layer, text=text, options=options)

    def status(self, display=None):
        return self.call("ListDisplays", display=display)["displays"][0]

    def layers(self):
        return [layer["layer"] for layer in self.call("ListLayers")["layers"]]

    def lines(self, display=None):
        """The rows without their trailing spaces, as one text."""
        return "\n".join(row.rstrip() for row in self.rows(display)).rstrip()

    def reload(self, config):
        """Returns once the daemon has logged what became of it."""
        count = self.log().count("the config")
        self.config.write_text(config)
        self.process.send_signal(signal.SIGHUP)
        until(lambda: self.log().count("the config") > count, self.log)

    def rows(self, display=None):
        """What a character display reads."""
        return self.call("Screenshot", display=display)["picture"]["text"]

    def image(self, display=None):
        data = base64.b64decode(self.call("Screenshot", display=display)["png"])
        return Image.open(io.BytesIO(data)).convert("RGB")

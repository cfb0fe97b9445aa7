"""Clients that come, misbehave and go. Nothing that they show outlives them for long."""
import contextlib
import fcntl
import json
import os
import random
import socket
import threading
import time

from harness import BIN, CallError
from soak_account import SIZES, SocketConnection, connect

TEXTS = ["Hello", "Привет, мир", "47°C ½ µs", "ÄÖÜ ñ ő ş ž ą ę ł č", "\x1b[2J\t", "long " * 200]


def random_layer(rng):
    """A method, its parameters and options."""
    method, parameters, options = rng.choice([
        ("SetText", {"text": rng.choice(TEXTS)},
         {"overflow": rng.choice(["scroll", "wrap", "ellipsis"]), "blink": rng.random() < 0.2}),
        ("SetBar", {"value": rng.random()}, {}),
        ("FeedGraph", {"value": rng.random()}, {}),
        ("SetDigits", {"text": f"{rng.randrange(1000)}"}, {}),
        ("SetButton", {"text": "OK"}, {}),
        ("SetQr", {"text": "lcdmux"}, {}),
        ("SetCursor", {}, {}),
        ("SetImage", {"data": rng.randbytes(256)},
         {"format": "gray", "source_width": 16, "source_height": 16}),
    ])
    options.update(rng.choice([{"lifetime": "connection"}, {"ttl": rng.uniform(0.01, 0.4)}]),
                   app="visitor", row=rng.randrange(4), col=rng.randrange(16), z=rng.randint(-3, 3))
    return method, {"layer": f"v{rng.randrange(8)}", **parameters}, options


def message(rng):
    method, parameters, options = random_layer(rng)
    parameters.update(display=rng.choice(list(SIZES)), options=options)
    return json.dumps({"method": f"org.lcdmux.Display.{method}", "parameters": parameters},
                      default=lambda data: "not base64").encode() + b"\0"


def draw(lcd, rng):
    with connect(lcd, rng) as connection:
        for _ in range(rng.randint(1, 12)):
            method, parameters, options = random_layer(rng)
            connection.call(method, display=rng.choice(list(SIZES)), options=options, **parameters)
            time.sleep(rng.uniform(0, 0.03))


def show_everything(lcd):
    """Fills the daemon's caches with all the fonts and letters that visitors use."""
    rng = random.Random(0)
    with SocketConnection(lcd) as connection:
        for _ in range(600):
            method, parameters, options = random_layer(rng)
            connection.call(method, display="graphic", options=options, **parameters)
            connection.call("Screenshot", display="graphic")
        connection.call("Notify", display="graphic", text="Door open", options={"ttl": 0.05})


def ask(lcd, rng):
    method, parameters, options = rng.choice([
        ("Screenshot", {}, {}), ("ListLayers", {}, {}), ("Sync", {}, {}),
        ("Notify", {"text": "Door open"}, {"ttl": 0.05})])
    with connect(lcd, rng) as connection:
        try:
            connection.call(method, display=rng.choice(list(SIZES)), options=options, **parameters)
        except CallError as error:
            assert "offline" in str(error), error


def share_a_buffer(lcd, rng):
    with SocketConnection(lcd) as connection, \
            open(os.memfd_create("soak", os.MFD_ALLOW_SEALING), "wb", buffering=0) as file:
        file.write(rng.randbytes(1920))
        fcntl.fcntl(file, fcntl.F_ADD_SEALS, fcntl.F_SEAL_SHRINK)
        where = {"display": "graphic", "layer": f"buffer{rng.random()}"}
        connection.call("SetBuffer", fds=[file.fileno()], fd=0, **where, options={
            "format": "mono", "source_width": 240, "source_height": 64, "lifetime": "connection"})
        connection.call("UpdateBuffer", rects=[], **where)


def watch_without_reading(lcd, rng):
    with SocketConnection(lcd) as connection:
        connection.send("Watch", {"options": {"frames": True}}, more=True)
        time.sleep(rng.uniform(0, 0.3))


def break_off(lcd, rng):
    """Sends calls and a stray descriptor, reads no reply, and goes in mid-message."""
    with SocketConnection(lcd) as connection, open(os.devnull) as stray:
        connection.socket.sendall(b"".join(message(rng) for _ in range(rng.randrange(10))))
        half = message(rng)
        socket.send_fds(connection.socket, [half[:rng.randrange(1, len(half))]], [stray.fileno()])
        connection.socket.sendall(b" " * rng.choice([0, 0, 100_000]))
        time.sleep(rng.uniform(0, 0.05))


def be_killed(lcd, rng):
    """lcdctl, as it shows the lines of a pipe."""
    reading, writing = os.pipe()
    command = [BIN / "lcdctl", "--display", rng.choice(list(SIZES)), "text", "--app", "killed",
               "--lifetime", "connection", "-"]
    pid = os.posix_spawn(command[0], command, lcd.env, file_actions=[
        (os.POSIX_SPAWN_DUP2, reading, 0), (os.POSIX_SPAWN_OPEN, 2, os.devnull, os.O_WRONLY, 0)])
    try:
        os.write(writing, b"".join(b"line %d\n" % n for n in range(rng.randrange(2000))))
        time.sleep(rng.uniform(0, 0.03))
    finally:
        os.kill(pid, 9)
        os.waitpid(pid, 0)
        os.close(reading)
        os.close(writing)


VISITS = [draw, draw, draw, ask, share_a_buffer, watch_without_reading, break_off, be_killed]


class Visitors:
    """Three at a time, until the block ends. Counts the visits in tally."""

    def __init__(self, lcd, rng, tally):
        self.lcd, self.tally, self.errors = lcd, tally, []
        self.going = threading.Event()
        self.daemon_dies = False
        self.threads = [threading.Thread(target=self.run, args=[random.Random(rng.random())])
                        for _ in range(3)]

    def __enter__(self):
        for thread in self.threads:
            thread.start()
        return self

    def __exit__(self, *_):
        self.going.set()
        for thread in self.threads:
            thread.join()
        if self.errors:
            raise self.errors[0]

    @contextlib.contextmanager
    def noting_errors(self):
        try:
            yield
        except Exception as error:
            if not self.daemon_dies:
                self.errors.append(error)

    def run(self, rng):
        while not self.going.wait(rng.uniform(0, 0.1)):
            with self.noting_errors():
                rng.choice(VISITS)(self.lcd, rng)
                self.tally["visits"] += 1

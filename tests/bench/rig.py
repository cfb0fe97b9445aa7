"""Programs on the fake Pi, and what the kernel knows about them."""
import contextlib
import json
import os
import socket
import tempfile
import time
from pathlib import Path

from harness import PATIENCE, SOURCE, Daemon, until

TOOLS = SOURCE / "build-bench/tests/bench"
I2C_HZ = 100_000
EXACT_HEAP = {"GLIBC_TUNABLES": "glibc.malloc.tcache_count=0"}

# The config of each module that fake_pi/modules.h wires up.
SECTIONS = {
    "backpack": "module = hd44780\nsize = 20x4\nbus = i2c\n",
    "parallel": "module = C404ALBSBSW6WN55PAB\nbus = gpio\n"
                "rs = 25\nenable = 24 27\ndata = 23 17 18 22\n",
    "graphic": "module = DEM240064B\nbus = spi\n"
               "device = /dev/spidev0.0 /dev/spidev0.1\ndc = 5\nreset = 6\n",
}


def now():
    """Milliseconds, on the clock that the models use."""
    return time.monotonic_ns() / 1e6


def wire_time(look):
    """Milliseconds of I2C: nine clocks to a byte, and one each for a start and a stop."""
    return (9 * look["bytes"] + 2 * look["transfers"]) * 1000 / I2C_HZ


def section(module, **keys):
    return f"[display {module}]\n{SECTIONS[module]}" + "".join(
        f"{key} = {value}\n" for key, value in keys.items())


def keeping_state(folder):
    """As the service does."""
    return f"[daemon]\nstate = {folder}/state\n"


@contextlib.contextmanager
def scratch():
    """In memory, as /run, /dev and /sys are."""
    with tempfile.TemporaryDirectory(prefix="lcdmux-", dir="/dev/shm") as folder:
        yield Path(folder)


@contextlib.contextmanager
def on_core(core):
    """Programs that are started within stay on it."""
    before = os.sched_getaffinity(0)
    os.sched_setaffinity(0, [core])
    try:
        yield
    finally:
        os.sched_setaffinity(0, before)


class Pi:
    """The outside of one program's fake Pi. fake_pi/control.c lists the commands."""

    def __init__(self, words):
        self.words = words
        self.socket, self.far_end = socket.socketpair()
        self.socket.settimeout(PATIENCE)
        self.lines = self.socket.makefile("rw")

    def run(self, spawn, command, folder, env, **popen):
        """Starts the program with spawn(command, ...), and returns its process."""
        env = {**env, "LD_PRELOAD": str(TOOLS / "fake_pi.so"), "TMPDIR": str(folder),
               "FAKE_PI": self.words, "FAKE_PI_FD": str(self.far_end.fileno())}
        with self.far_end, open(folder / "log", "a") as log:
            self.started = now()
            return spawn(command, env=env, pass_fds=[self.far_end.fileno()], stderr=log, **popen)

    def ask(self, *words):
        print(*words, file=self.lines, flush=True)
        reply = self.lines.readline()
        assert reply, "the program has ended"
        return json.loads(reply)

    def await_rows(self, module, rows):
        """Returns the look once the glass reads so and the wires have come to rest."""
        look = until(lambda: (seen := self.ask("look"))[module]["rows"] == rows and seen,
                     lambda: self.ask("look"))
        while True:
            time.sleep(max(look["quiet"] / 1e6 - now(), 0) / 1000 + 0.003)
            before, look = look, self.ask("look")
            if look["quiet"] == before["quiet"]:
                return look


class DaemonOnPi(Daemon):
    """Each start gets a fresh Pi."""

    def __init__(self, folder, words, config, bus=False, env=None):
        super().__init__(folder, [], config, bus, env)
        self.words = words

    def heap(self):
        """Megabytes in use, with what malloc() keeps at hand unless EXACT_HEAP is in the env."""
        return self.pi.ask("heap") / 1e6

    def start(self):
        self.pi = Pi(self.words)
        self.process = self.pi.run(lambda command, **how: self.spawn(*command, **how),
                                   self.command, self.folder, self.env)
        until(self.answers, self.log)


@contextlib.contextmanager
def on_pi(module, words="", bus=False, **keys):
    """lcdmuxd on one module, which must see no rule broken."""
    with scratch() as folder:
        config = keeping_state(folder) + section(module, **{"repair": "off", **keys})
        with DaemonOnPi(folder, f"{module} {words}", config, bus) as lcd:
            yield lcd
            look = lcd.pi.ask("look")
            assert look["faults"] == 0, look["fault"]


@contextlib.contextmanager
def simulated(module, bus=False):
    with scratch() as folder, Daemon(folder, [module], bus=bus) as lcd:
        yield lcd


def threads(process):
    """The program's own, the first first."""
    tasks = sorted(Path(f"/proc/{process.pid}/task").iterdir(), key=lambda task: int(task.name))
    return [task for task in tasks if (task / "comm").read_text() != "fake_pi\n"]


def status_number(task, name):
    fields = dict(line.split(":", 1) for line in (task / "status").read_text().splitlines())
    return int(fields[name].split()[0])


def cpu_time(*tasks):
    """Milliseconds, up to each thread's last sleep."""
    return sum(int((task / "schedstat").read_text().split()[0]) for task in tasks) / 1e6


def wake_ups(process):
    return sum(status_number(task, "voluntary_ctxt_switches") for task in threads(process))


def private_memory(process):
    """Megabytes that no file backs."""
    return status_number(Path(f"/proc/{process.pid}"), "RssAnon") * 1024 / 1e6


def descriptors(process):
    return len(os.listdir(f"/proc/{process.pid}/fd"))

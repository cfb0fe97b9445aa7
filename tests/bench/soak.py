"""Mistreats one daemon with three modules for some minutes, and checks what becomes of it."""
import argparse
import collections
import random
import signal
import time
import typing

from harness import until
from rig import EXACT_HEAP, DaemonOnPi, descriptors, keeping_state, private_memory, scratch, section
from soak_account import SIZES, Account
from soak_visitors import Visitors, show_everything

ROUND = 6  # seconds of mistreatment between two checks
# Shares of the time. Kills end at the first; after the second no reload sets a display up anew,
# which would free what it had leaked.
LAST_KILL, LAST_NEW_SETUP = 0.2, 0.6
# Megabytes: tables that keep the largest size they ever had, and the gaps in the heap.
ALLOWED_HEAP_GROWTH, ALLOWED_PRIVATE_GROWTH = 0.03, 0.5


class Leftovers(typing.NamedTuple):
    heap: float
    descriptors: int
    private: float

    def __str__(self):
        return (f"{self.heap:.3f} MB of heap in use, {self.private:.2f} MB private, "
                f"{self.descriptors} descriptors")


class Soak:
    def __init__(self, lcd, rng):
        self.lcd, self.rng = lcd, rng
        self.account, self.tally = Account(rng), collections.Counter()
        self.plugged = self.new_setups = True
        self.config = lcd.config.read_text()

    def glitch(self):
        self.lcd.pi.ask("glitch", self.rng.randrange(1 << 31))
        self.tally["glitches"] += 1

    def cut_power(self):
        self.lcd.pi.ask("power-cycle")
        self.tally["power cuts"] += 1

    def plug_or_unplug(self):
        self.plugged = not self.plugged
        self.lcd.pi.ask("power-cycle")
        self.lcd.pi.ask("plug" if self.plugged else "unplug")
        self.tally["unpluggings"] += self.plugged

    def reload(self):
        """A changed `repair` sets its display up anew. One config in four has a mistake."""
        mistake = "no such key = 1\n" if self.rng.random() < 0.25 else ""
        if self.new_setups and not mistake:
            self.config = config(self.lcd.folder, self.rng)
        self.lcd.reload(self.config + mistake)
        self.tally["reloads"] += 1

    def mistreat(self):
        mishaps = [self.glitch, self.glitch, self.cut_power, self.plug_or_unplug, self.reload]
        end = time.monotonic() + ROUND
        while time.monotonic() < end:
            self.account.change(self.lcd)
            self.tally["changes"] += 1
            if self.rng.random() < 0.06:
                self.rng.choice(mishaps)()
            time.sleep(self.rng.uniform(0, 0.08))
        if not self.plugged:
            self.plug_or_unplug()

    def check(self):
        """Nobody tells the daemon anything meanwhile: it has to heal by itself."""
        def strangers():
            kept = sum(map(len, self.account.layers.values()))
            return len(self.lcd.layers()) - kept

        until(lambda: not strangers(), self.lcd.layers)
        until(lambda: time.sleep(0.05) or not self.account.wrong_glasses(self.lcd.pi),
              lambda: self.account.wrong_glasses(self.lcd.pi))
        self.tally["pictures checked"] += len(SIZES)

    def round_with_a_kill(self):
        with Visitors(self.lcd, self.rng, self.tally) as visitors:
            self.mistreat()
            # Only what is a second old is promised to outlive the daemon.
            time.sleep(1)
            visitors.daemon_dies = True
            self.lcd.config.write_text(self.config)
            self.lcd.restart(signal.SIGKILL)
        self.tally["kills"] += 1
        self.check()

    def round(self):
        with Visitors(self.lcd, self.rng, self.tally):
            self.mistreat()
        self.check()

    def leftovers(self):
        """What the daemon holds with full caches, no layer and no client."""
        show_everything(self.lcd)
        for display, layers in self.account.layers.items():
            self.lcd.call("Clear", display=display, options={"all": True})
            layers.clear()
        self.check()
        # It may be writing its state.
        looks = [time.sleep(0.1) or (self.lcd.heap(), descriptors(self.lcd.process))
                 for _ in range(8)]
        return Leftovers(*map(min, zip(*looks)), private_memory(self.lcd.process))


def config(folder, rng):
    return keeping_state(folder) + "".join(
        section(module, repair=rng.choice(["1s", "1500ms"])) for module in SIZES)


def judge(history):
    first, last = history[0], history[-1]
    highest_early = max(one.private for one in history[:len(history) // 2])
    assert last.heap <= first.heap + ALLOWED_HEAP_GROWTH, "the heap grew"
    assert last.private <= highest_early + ALLOWED_PRIVATE_GROWTH, "private memory grew"
    assert last.descriptors <= first.descriptors, "descriptors leaked"


def run(soak, seconds):
    start, history = time.monotonic(), []
    while time.monotonic() < start + seconds * LAST_KILL:
        soak.round_with_a_kill()
        print(f"{time.monotonic() - start:4.0f} s: killed, and right again", flush=True)
    while time.monotonic() < start + seconds or len(history) < 2:
        soak.new_setups = time.monotonic() < start + seconds * LAST_NEW_SETUP
        for _ in range(3):
            soak.round()
        history.append(soak.leftovers())
        print(f"{time.monotonic() - start:4.0f} s: right; {history[-1]}", flush=True)
    print(", ".join(f"{count:,} {what}" for what, count in sorted(soak.tally.items())) + ".")
    judge(history)


def main():
    parser = argparse.ArgumentParser("./dev soak", description=__doc__)
    parser.add_argument("minutes", type=float, nargs="?", default=10)
    parser.add_argument("--seed", type=int, default=random.randrange(1 << 31))
    arguments = parser.parse_args()
    rng = random.Random(arguments.seed)
    print(f"Seed {arguments.seed}")

    # A new daemon finds the modules in any state, as it may after a kill in mid-byte.
    words = " ".join([*SIZES, "garbled"])
    with scratch() as folder, \
            DaemonOnPi(folder, words, config(folder, rng), bus=True, env=EXACT_HEAP) as lcd:
        try:
            run(Soak(lcd, rng), 60 * arguments.minutes)
        except Exception:
            print("The daemon's log ends:", *lcd.log().splitlines()[-15:], sep="\n  ")
            raise
    print("The soak passed.")


if __name__ == "__main__":
    main()

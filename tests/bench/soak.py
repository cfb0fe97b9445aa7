"""Mistreats one daemon with three modules for some minutes, and checks what becomes of it."""
import argparse
import collections
import random
import signal
import statistics
import time

from harness import until
from rig import DaemonOnPi, descriptors, private_memory, scratch, section
from soak_account import SIZES, Account
from soak_visitors import Visitors

ROUND = 6  # seconds of mistreatment between two checks
KILLING_SHARE = 0.2  # of the time; one daemon lives through the rest
ALLOWED_GROWTH = 0.15  # megabytes, for the allocator's own comings and goings


class Soak:
    def __init__(self, lcd, rng):
        self.lcd, self.rng = lcd, rng
        self.account, self.tally = Account(rng), collections.Counter()
        self.plugged = True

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
        self.lcd.reload(config(self.lcd.folder, self.rng) + mistake)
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
            self.lcd.config.write_text(config(self.lcd.folder, self.rng))
            self.lcd.restart(signal.SIGKILL)
        self.tally["kills"] += 1
        self.check()

    def round(self):
        """Returns the memory and the descriptors that the daemon is left with."""
        with Visitors(self.lcd, self.rng, self.tally):
            self.mistreat()
        self.check()
        return private_memory(self.lcd.process), self.fewest_descriptors()

    def fewest_descriptors(self):
        """A moment's one, as for writing the state, is no leak."""
        counts = []
        for _ in range(5):
            time.sleep(0.05)
            counts.append(descriptors(self.lcd.process))
        return min(counts)


def config(folder, rng):
    return f"[daemon]\nstate = {folder}/state\n" + "".join(
        section(module, repair=rng.choice(["1s", "1500ms"])) for module in SIZES)


def judge(memory, open_files):
    """The first quarter of the rounds is for caches to fill."""
    quarter = max(len(memory) // 4, 1)
    early = statistics.median(memory[quarter:2 * quarter] or memory)
    late = statistics.median(memory[-quarter:])
    print(f"Private memory: {early:.2f} MB in the second quarter, {late:.2f} MB in the last.")
    print(f"Descriptors: {open_files[0]} after the first round, {open_files[-1]} after the last.")
    assert late - early <= ALLOWED_GROWTH, "memory grew"
    assert open_files[-1] <= open_files[0], "descriptors leaked"


def run(soak, seconds):
    start, left_with = time.monotonic(), []
    while time.monotonic() < start + seconds * KILLING_SHARE:
        soak.round_with_a_kill()
        print(f"{time.monotonic() - start:4.0f} s: killed, and right again", flush=True)
    while time.monotonic() < start + seconds or len(left_with) < 2:
        left_with.append(soak.round())
        print(f"{time.monotonic() - start:4.0f} s: right, with {left_with[-1][0]:.2f} MB and "
              f"{left_with[-1][1]} descriptors", flush=True)
    print(", ".join(f"{count:,} {what}" for what, count in sorted(soak.tally.items())) + ".")
    judge(*zip(*left_with))


def main():
    parser = argparse.ArgumentParser("./dev soak", description=__doc__)
    parser.add_argument("minutes", type=float, nargs="?", default=10)
    parser.add_argument("--seed", type=int, default=random.randrange(1 << 31))
    arguments = parser.parse_args()
    rng = random.Random(arguments.seed)
    print(f"Seed {arguments.seed}")

    # A new daemon finds the modules in any state, as it may after a kill in mid-byte.
    words = " ".join([*SIZES, "garbled"])
    with scratch() as folder, DaemonOnPi(folder, words, config(folder, rng), bus=True) as lcd:
        try:
            run(Soak(lcd, rng), 60 * arguments.minutes)
        except Exception:
            print("The daemon's log ends:", *lcd.log().splitlines()[-15:], sep="\n  ")
            raise
    print("The soak passed.")


if __name__ == "__main__":
    main()

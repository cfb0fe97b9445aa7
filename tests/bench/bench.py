"""Runs the rows that the arguments name, or all but `arm`. docs/performance.md explains them."""
import os
import re
import sys
from pathlib import Path

import arm
import clients
import footprint
import growth
import pixels
import wire
from report import Report

ROWS = {row.__name__: row for row in (
    wire.full, wire.cell, wire.gpio, wire.spi, pixels.layers, pixels.digit, clients.calls,
    clients.flood, footprint.idle, footprint.memory, wire.start, clients.lcdctl, growth.scaling,
    arm.arm)}
USUAL = [name for name in ROWS if name != "arm"]


def describe_machine():
    model = re.search(r"^model(?: name)?\s*: (\D.*)", Path("/proc/cpuinfo").read_text(),
                      re.MULTILINE | re.IGNORECASE)
    print(f"{model[1] if model else os.uname().machine}, {os.cpu_count()} cores, "
          f"load {os.getloadavg()[0]:.2f}. Times mean little on a busy machine.\n")


def main(names):
    if unknown := [name for name in names if name not in ROWS]:
        print(f"There is no row '{unknown[0]}'. These exist:", file=sys.stderr)
        for name, row in ROWS.items():
            print(f"  {name:<9}{row.__doc__}", file=sys.stderr)
        return 2

    describe_machine()
    report = Report()
    for name in names or USUAL:
        report.heading(name, ROWS[name].__doc__)
        ROWS[name](report)
    if report.missed:
        print("\nNot met: " + ", ".join(report.missed))
    return 1 if report.missed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))

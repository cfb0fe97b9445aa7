#!/usr/bin/env python3
"""Adds up the cmocka and pytest cases in a Meson test log; Meson counts only programs."""
import json
import re
import sys


def total(pattern: str, text: str) -> int:
    return sum(int(number) for number in re.findall(pattern, text, re.MULTILINE))


def main(path: str) -> None:
    passed = failed = skipped = 0
    with open(path, encoding="utf-8") as log:
        for line in log:
            program = json.loads(line)
            output = program.get("stdout", "") + program.get("stderr", "")
            passed += total(r"^\[  PASSED  \] (\d+) test", output) + total(r"(\d+) passed", output)
            skipped += total(r"(\d+) skipped", output)
            if program["result"] != "OK":
                cases = total(r"(\d+) FAILED TEST", output) + total(r"(\d+) failed", output)
                failed += max(cases, 1)
    print(f"{passed} passed, {failed} failed" + (f", {skipped} skipped" if skipped else ""))


if __name__ == "__main__":
    main(sys.argv[1])

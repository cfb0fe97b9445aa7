"""Counts the instructions that the daemon runs, which no load on the machine can change."""
import contextlib
import re
import subprocess

from harness import Daemon
from rig import scratch


class DaemonUnderCallgrind(Daemon):
    def __init__(self, folder, module):
        super().__init__(folder, [module])
        self.dumps = 0
        self.command[:0] = ["valgrind", "--tool=callgrind", "--quiet",
                            f"--callgrind-out-file={folder}/profile"]

    def monitor(self, command):
        subprocess.run(["vgdb", f"--pid={self.process.pid}", command], check=True,
                       capture_output=True)

    def count(self, work, steps):
        """The instructions of one work(step), in all threads."""
        self.monitor("zero")
        for step in range(steps):
            work(step)
        self.monitor("dump")
        self.dumps += 1
        profile = (self.folder / f"profile.{self.dumps}").read_text()
        return int(re.search(r"^(?:summary|totals): (\d+)", profile, re.MULTILINE)[1]) / steps


@contextlib.contextmanager
def under_callgrind(module):
    with scratch() as folder, DaemonUnderCallgrind(folder, module) as lcd:
        yield lcd

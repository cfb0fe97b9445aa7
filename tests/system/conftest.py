"""Fixtures for checks that run as root in the guest. A new check is a test_*.py beside this."""
import contextlib
import itertools
from pathlib import Path

import pytest

from devices import GpioChip, Host, Trace
from harness import Daemon


def pytest_terminal_summary(terminalreporter):
    """Leaves the count for the host. A check that was skipped did not pass."""
    def count(*outcomes):
        return sum(len(terminalreporter.stats.get(outcome, [])) for outcome in outcomes)
    failed = count("failed", "error", "skipped", "xfailed", "xpassed")
    Path("/share/result").write_text(f"{count('passed')} passed, {failed} failed\n")


@pytest.fixture(scope="session")
def host():
    return Host()


@pytest.fixture(scope="session")
def gpio():
    return GpioChip()


@pytest.fixture
def trace(gpio):
    return Trace(gpio)


@pytest.fixture
def start(tmp_path):
    """start(keys) gives a daemon with one display, which must end cleanly."""
    numbers = itertools.count()
    with contextlib.ExitStack() as stack:
        def start_daemon(keys):
            folder = tmp_path / str(next(numbers))
            folder.mkdir()
            config = f"[display test]\nrepair = off\n{keys}\n"
            return stack.enter_context(Daemon(folder, [], config=config))
        yield start_daemon

"""Fixtures for checks that run as root in the guest. A new check is a test_*.py beside this."""
import contextlib
from pathlib import Path

import pytest

from devices import GpioChip, Host, Trace
from service import Service


def pytest_collection_modifyitems(items):
    """The checks of a fresh install come before any that change the system."""
    items.sort(key=lambda item: item.path.name != "test_install.py")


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
    """start(keys) restarts the installed service with one display, and without layers."""
    with contextlib.ExitStack() as stack:
        def start_service(keys="module = hd44780\nsize = 20x4\nbus = sim"):
            return stack.enter_context(Service(tmp_path, f"[display test]\nrepair = off\n{keys}\n"))
        yield start_service

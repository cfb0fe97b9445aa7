"""Fixtures that every end-to-end test may ask for."""
import contextlib
import shutil
import tempfile
from pathlib import Path

import pytest

from harness import Daemon


@pytest.fixture
def start():
    """start(*modules, config=None, bus=False) gives a daemon that must end cleanly."""
    with contextlib.ExitStack() as stack:
        def start_daemon(*modules, **how):
            # Short, for the socket's sake, and open to the other users that tests become.
            folder = Path(tempfile.mkdtemp(prefix="lcdmux-"))
            folder.chmod(0o755)
            stack.callback(shutil.rmtree, folder)
            return stack.enter_context(Daemon(folder, modules, **how))
        yield start_daemon

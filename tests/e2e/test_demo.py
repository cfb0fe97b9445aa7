"""The demo's script, with the programs under test."""
import os
import pty
import select
import subprocess
from pathlib import Path

import pytest

from harness import BIN, JAPANESE_40X4, MODULES, PATIENCE, SOURCE, until


@pytest.fixture
def demo(tmp_path):
    """demo(*arguments, **popen) starts it. Nothing of it may be left afterwards."""
    env = {**os.environ, "PATH": f"{BIN}:{os.environ['PATH']}", "TMPDIR": str(tmp_path),
           "TERM": "xterm-256color"}

    def processes():
        def is_ours(path):
            try:
                return f"TMPDIR={tmp_path}\0".encode() in path.read_bytes()
            except OSError:
                return False
        return [path for path in Path("/proc").glob("[0-9]*/environ") if is_ours(path)]

    yield lambda *arguments, **popen: subprocess.Popen(
        ["bash", SOURCE / "tools/demo.sh", *arguments], env=env, **popen)
    assert processes() == [] and list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("module", MODULES)
def test_without_a_terminal_it_prints_frames_and_ends(demo, module):
    process = demo(module, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, encoding="utf-8")
    frames = process.communicate(timeout=3 * PATIENCE)[0].strip().split("\n\n")
    assert process.returncode == 0
    assert len({frame.partition("\n")[2] for frame in frames}) >= 4
    if module == JAPANESE_40X4:
        assert "D-Bus" in frames[1].partition("\n")[2]
        assert "Door open" in frames[3] and "lcdctl: 2" in frames[4]


def test_on_a_terminal_it_is_live_until_q(demo):
    ours, theirs = pty.openpty()
    process = demo(stdin=theirs, stdout=theirs, preexec_fn=lambda: os.login_tty(0))
    screen = bytearray()

    def read():
        while select.select([ours], [], [], 0)[0]:
            screen.extend(os.read(ours, 1 << 16))
        return screen

    try:
        until(lambda: b"\x1b[?1049h" in read())
        os.write(ours, b"q")
        until(lambda: read() and process.poll() is not None)
    finally:
        process.terminate()
        process.wait()
        os.close(ours)
        os.close(theirs)
    assert process.returncode == 0

"""The Python examples, the manual's code, and installing the package."""
import os
import re
import select
import shutil
import subprocess
import sys
import zipfile

import pytest

from harness import COLOR_480X480, PATIENCE, SMALL_16X2, SOURCE, until
from python_rig import PACKAGE, both_transports, environment, lcdmux, serve

EXAMPLES = SOURCE / "clients/examples"


def start_kiosk(start, module, transport):
    daemon = start(module, bus=transport == "session")
    kiosk = daemon.spawn(EXAMPLES / "kiosk.py", env=environment(daemon, transport),
                         stdout=subprocess.PIPE, text=True)
    until(daemon.layers)
    return daemon, kiosk


def order(kiosk):
    assert select.select([kiosk.stdout], [], [], PATIENCE)[0]
    return kiosk.stdout.readline()


@both_transports
def test_the_kiosk_takes_a_tap_on_the_480x480(start, transport):
    daemon, kiosk = start_kiosk(start, COLOR_480X480, transport)
    for phase in ("down", "up"):
        daemon.call("InjectTouch", phase=phase, x=360, y=360)
    assert order(kiosk) == "Coffee\n"
    kiosk.kill()
    until(lambda: not daemon.layers())


@both_transports
def test_the_kiosk_takes_keys_on_the_16x2_even_after_a_restart(start, transport):
    daemon, kiosk = start_kiosk(start, SMALL_16X2, transport)
    daemon.restart()
    until(lambda: len(daemon.layers()) == 3)
    assert re.fullmatch(r" *Your drink\?\n.*Tea.*Coffee.*", daemon.lines())
    for key in ("Down", "Enter"):
        daemon.call("InjectKey", key=key)
    assert order(kiosk) == "Coffee\n"
    until(lambda: "Coffee" in daemon.rows()[0], daemon.lines)


def test_the_kiosk_has_twenty_lines_at_most():
    assert len((EXAMPLES / "kiosk.py").read_text().splitlines()) <= 20


def test_the_examples_that_use_the_bus_alone(start):
    daemon = start(SMALL_16X2, bus=True)
    daemon.run(EXAMPLES / "busctl.sh", "-Copying", "0.25")
    assert daemon.lines() == "-Copying\n████"
    daemon.run(EXAMPLES / "plain_dbus.py")
    assert daemon.rows()[0] == "Hello, 16x2     "


def test_the_manuals_code_runs(start, monkeypatch):
    daemon = serve(start, monkeypatch, "socket", SMALL_16X2)
    set_button = lcdmux.Display.set_button

    def set_and_press(*arguments, **options):
        set_button(*arguments, **options)
        daemon.call("InjectKey", key="Enter")

    monkeypatch.setattr(lcdmux.Display, "set_button", set_and_press)
    left = []
    for code in re.findall(r"```python\n(.*?)```", (SOURCE / "docs/python.md").read_text(), re.S):
        exec(code, {})
        until(lambda: "ok" not in daemon.layers())
        left.append(daemon.layers())
        daemon.call("Clear", options={"all": True})
    assert left == [["greeting", "disk"], ["rate"], [], [], ["shade"], []]


def test_the_package_has_the_projects_version():
    assert f"  version: '{lcdmux.__version__}',\n" in (SOURCE / "meson.build").read_text()


def run(*command, **how):
    env = {name: value for name, value in os.environ.items()
           if not name.startswith(("PIP_", "PYTHON", "GIT_"))}
    done = subprocess.run([str(word) for word in command], env=env, text=True, timeout=120,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, **how)
    assert done.returncode == 0, done.stdout


@pytest.fixture
def project(tmp_path):
    """What the package is made of, beside some of what it must leave alone."""
    root = tmp_path / "project"
    shutil.copytree(PACKAGE, root / "clients/python",
                    ignore=shutil.ignore_patterns("__pycache__", "*.egg-info"))
    for name in ("pyproject.toml", "LICENSE", "docs/python.md", "tests/e2e/harness.py"):
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(SOURCE / name, root / name)
    (root / "build/lib").mkdir(parents=True)
    (root / "build/lib/mesons.so").touch()
    return root


def install_and_use(start, source, target):
    run(sys.executable, "-m", "pip", "install", "--isolated", "--no-index", "--no-cache-dir",
        "--no-build-isolation", "--no-compile", "--target", target, source)
    assert sorted(path.name for path in target.iterdir()) == [
        "lcdmux", f"lcdmux-{lcdmux.__version__}.dist-info"]
    assert (target / "lcdmux/py.typed").exists()

    # With -S there is neither jeepney nor Pillow.
    daemon = start(SMALL_16X2)
    daemon.run(sys.executable, "-S", "-c", "import lcdmux; lcdmux.Display().set_text('a', 'Hi')",
               env={**daemon.env, "PYTHONPATH": str(target)}, cwd=target)
    assert daemon.lines() == "Hi"


def test_it_installs_from_a_wheel_that_leaves_mesons_folder_alone(start, project, tmp_path):
    run(sys.executable, "-m", "build", "--wheel", "--no-isolation", cwd=project)
    wheel, = project.glob("dist/*-py3-none-any.whl")
    with zipfile.ZipFile(wheel) as files:
        assert {name for name in files.namelist() if ".dist-info/" not in name} == {
            f"lcdmux/{path.name}" for path in (PACKAGE / "lcdmux").iterdir() if path.is_file()}
    assert [path.name for path in project.glob("build/**/*")] == ["lib", "mesons.so"]
    install_and_use(start, wheel, tmp_path / "target")


def test_it_installs_from_a_git_url(start, project, tmp_path):
    run("git", "init", project)
    run("git", "add", ".", cwd=project)
    run("git", "-c", "user.name=test", "-c", "user.email=test@localhost", "-c",
        "commit.gpgsign=false", "commit", "-m", "all", cwd=project)
    install_and_use(start, f"git+file://{project}", tmp_path / "target")

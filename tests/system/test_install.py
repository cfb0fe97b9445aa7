"""The packages, just as dpkg has left them."""
import re
from pathlib import Path

import pytest

from harness import until
from service import SET_TEXT, attempt, journal, run, unit


def test_the_service_runs_on_a_simulated_display():
    assert unit("ActiveState") == "active", journal()
    run("lcdctl", "text", "hi")
    run(*SET_TEXT, "bus", "there", 1, "row", "i", 1)
    assert run("lcdctl", "show").split() == ["hi", "there"]
    assert "problem" not in run("lcdctl", "doctor")


def test_only_the_daemon_is_enabled():
    assert unit("UnitFileState") == unit("UnitFileState", "lcdmux.socket") == "enabled"
    for name in ["lcdmux-panel", "lcdmux-lcdproc"]:
        assert (unit("UnitFileState", name), unit("ActiveState", name)) == ("disabled", "inactive")


def test_the_daemon_has_its_own_user_and_no_capabilities_or_network():
    process = Path("/proc", unit("MainPID"))
    assert run("stat", "--format=%U", process / "task") == "lcdmux\n"
    capabilities = re.findall(r"Cap(?:Eff|Bnd):\s*(\w+)", (process / "status").read_text())
    assert capabilities == ["0" * 16] * 2
    assert (process / "ns/net").readlink() != Path("/proc/1/ns/net").readlink()
    soft, hard = re.search(r"open files +(\d+) +(\d+)", (process / "limits").read_text()).groups()
    assert soft == hard


@pytest.mark.parametrize("name", ["lcdmux", "lcdmux-panel", "lcdmux-lcdproc"])
def test_systemd_rates_the_sandbox_at_2_or_better(name):
    report = run("systemd-analyze", "security", name)
    assert float(re.search(r"Overall exposure level for \S+ ([\d.]+)", report)[1]) <= 2.0, report
    assert attempt("systemd-analyze", "verify", "--man=no", f"{name}.service").stderr == ""


def test_what_is_loaded_at_run_time_is_depended_on():
    depends = run("dpkg-query", "--show", "--showformat=${Depends}", "lcdmux")
    for name in ["libexif", "libjpeg", "libpng", "fonts-dejavu-core", "xfonts-base"]:
        assert name in depends


def test_the_libraries_are_usable(tmp_path):
    flags = run("pkg-config", "--cflags", "--libs", "lcdmux").split()
    run("gcc", "/usr/share/doc/liblcdmux-dev/examples/hello.c", *flags, "-o", tmp_path / "hello")
    run(tmp_path / "hello")
    until(lambda: "Hello" in run("lcdctl", "show"))
    module = run("python3", "-I", "-c", "import lcdmux; print(lcdmux.__file__)")
    assert module.startswith("/usr/lib/python3/")

"""The service under systemd: activation, restarts, reloads, and devices that come and go."""
import os
import signal
from pathlib import Path

import pytest

from harness import until
from service import RUN, SET_TEXT, attempt, run, unit

BACKPACK = "module = hd44780\nsize = 20x4\nbus = i2c\ndevice = /dev/i2c-11\naddress = 0x27\n"
WIDE = "module = DEM240064B\nbus = spi\ndevice = /dev/spidev0.0 /dev/spidev0.1\ndc = 24\nreset = 25"
FAULTS = Path("/sys/module/testboard/parameters")


@pytest.fixture
def i2c_fault():
    def switch(name, on):
        (FAULTS / f"i2c_{name}").write_text(str(int(on)))
    yield switch
    switch("stuck", False)
    switch("unplugged", False)


@pytest.fixture
def short_watchdog():
    drop_in = Path("/run/systemd/system/lcdmux.service.d/test.conf")
    assert "\nWatchdogSec=30\n" in run("systemctl", "cat", "lcdmux.service")
    drop_in.parent.mkdir(exist_ok=True)
    drop_in.write_text("[Service]\nWatchdogSec=12\n")
    run("systemctl", "daemon-reload")
    yield
    drop_in.unlink()
    run("systemctl", "daemon-reload")


def keep(service, text):
    """Returns the daemon's process once the text is stored."""
    service.text("kept", text)
    state = RUN / "state.json"
    until(lambda: state.exists() and text in state.read_text(), service.log)
    return int(unit("MainPID"))


def await_successor(service, pid):
    until(lambda: int(unit("MainPID")) not in (0, pid) and unit("ActiveState") == "active",
          service.log)


def test_a_call_on_the_socket_starts_it(start):
    service = start()
    run("systemctl", "stop", "lcdmux.service")
    service.text("a", "by socket")
    assert service.lines() == "by socket"


def test_a_call_on_the_bus_starts_it(start):
    service = start()
    run("systemctl", "stop", "lcdmux.service", "lcdmux.socket")
    run(*SET_TEXT, "a", "by bus", 0)
    assert service.lines() == "by bus"


def test_layers_survive_a_kill(start):
    service = start()
    pid = keep(service, "killed")
    os.kill(pid, signal.SIGKILL)
    await_successor(service, pid)
    assert service.lines() == "killed"


def test_layers_and_config_survive_an_upgrade(start):
    service = start()
    pid = keep(service, "upgraded")
    run("dpkg", "--install", *Path("/share/packages").glob("lcdmux_*.deb"))
    await_successor(service, pid)
    assert (service.status()["name"], service.lines()) == ("test", "upgraded")
    assert unit("ActiveState", "lcdmux-panel") == "inactive"


def test_a_reload_keeps_clients_and_refuses_a_bad_config(start):
    service = start()
    client = service.connect()
    client.text("a", "still here", lifetime="connection")

    good = service.config.read_text()
    service.config.write_text(good + "[display second]\n" + BACKPACK)
    run("systemctl", "reload", "lcdmux")
    until(lambda: len(client.call("ListDisplays")["displays"]) == 2, service.log)

    service.config.write_text(good + "sise = 16x2\n")
    assert attempt("systemctl", "reload", "lcdmux").returncode != 0
    until(lambda: "unknown key sise" in service.log(), service.log)
    assert len(client.call("ListDisplays")["displays"]) == 2
    assert service.lines() == "still here"


def test_the_watchdog_is_fed_and_ends_a_hung_daemon(short_watchdog, start):
    service = start()
    pid, fed = keep(service, "hung"), unit("WatchdogTimestampMonotonic")
    until(lambda: unit("WatchdogTimestampMonotonic") != fed)
    assert int(unit("MainPID")) == pid
    os.kill(pid, signal.SIGSTOP)
    await_successor(service, pid)
    assert service.lines() == "hung"


def test_the_watchdog_ends_a_daemon_whose_bus_is_stuck(short_watchdog, start, i2c_fault):
    service = start(BACKPACK)
    service.call("Sync")
    i2c_fault("stuck", True)
    pid = keep(service, "stuck")
    until(lambda: int(unit("MainPID")) != pid, service.log)
    i2c_fault("stuck", False)
    await_successor(service, pid)
    assert "test: its bus does not answer" in service.log()
    service.call("Sync")
    assert service.lines() == "stuck"


def test_an_i2c_module_goes_and_returns(start, i2c_fault):
    service = start(BACKPACK)
    service.call("Sync")
    i2c_fault("unplugged", True)
    service.text("a", "newest")
    until(lambda: "0x27" in service.status().get("cause", ""), service.log)
    i2c_fault("unplugged", False)
    until(lambda: service.status()["online"], service.log)
    service.call("Sync")


def test_a_device_node_goes_and_returns(gpio, start):
    service = start(WIDE)
    service.call("Sync")
    driver = Path("/sys/bus/spi/drivers/spidev")
    (driver / "unbind").write_text("spi0.0")
    try:
        service.text("a", "newest")
        until(lambda: "spidev0.0" in service.status().get("cause", ""), service.log)
    finally:
        (driver / "bind").write_text("spi0.0")
    until(lambda: service.status()["online"], service.log)
    service.call("Sync")

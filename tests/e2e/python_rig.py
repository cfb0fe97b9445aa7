"""The Python package, from the source tree, aimed at a test's own daemon and nothing else."""
import os
import sys

import pytest

from harness import PATIENCE, SOURCE

PACKAGE = SOURCE / "clients/python"
sys.path.insert(0, str(PACKAGE))

import lcdmux  # noqa: E402
import lcdmux._route  # noqa: E402

both_transports = pytest.mark.parametrize("transport", ["socket", "session"])


def environment(daemon, transport):
    env = {**daemon.env, "PYTHONPATH": str(PACKAGE),
           "DBUS_SYSTEM_BUS_ADDRESS": f"unix:path={daemon.folder}/no-bus"}
    if transport == "session":
        del env["LCDMUX_SOCKET"]
    return env


def aim(monkeypatch, daemon, transport):
    """Handles made from now on reach that daemon."""
    for name in list(os.environ):
        if name.startswith(("LCDMUX_", "DBUS_")):
            monkeypatch.delenv(name)
    for name, value in environment(daemon, transport).items():
        monkeypatch.setenv(name, value)
    monkeypatch.setattr(lcdmux._route, "DEFAULT_SOCKET", str(daemon.folder / "no-socket"))


def serve(start, monkeypatch, transport, *modules, **how):
    daemon = start(*modules, bus=transport == "session", **how)
    aim(monkeypatch, daemon, transport)
    return daemon


def next_of(events, *types):
    while (event := events.get(PATIENCE)).type not in types:
        pass
    return event

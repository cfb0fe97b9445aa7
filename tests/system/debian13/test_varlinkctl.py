"""systemd's own Varlink client, against programs whose source and build are gone."""
import json
import select
import subprocess

import pytest

from harness import BIN, MODULES, PATIENCE, Daemon

INTERFACE = "org.lcdmux.Display"


@pytest.fixture
def daemon(tmp_path):
    with Daemon(tmp_path, MODULES) as running:
        yield running


def call(daemon, method, status=0, **parameters):
    return daemon.run("varlinkctl", "--json=short", "call", daemon.socket, f"{INTERFACE}.{method}",
                      json.dumps(parameters), status=status)


def test_the_installed_programs_find_their_modules(daemon):
    daemon.lcdctl("text", "--wait", "hi")
    assert daemon.lcdctl("show").stdout.strip() == "hi"
    daemon.run(BIN / "lcdmuxd", "--check")


def test_it_introspects(daemon):
    assert INTERFACE in daemon.run("varlinkctl", "list-interfaces", daemon.socket).stdout
    assert "lcdmux" in daemon.run("varlinkctl", "info", daemon.socket).stdout
    # Unlike introspect, which falls back on the raw text, this needs a description that parses.
    methods = daemon.run("varlinkctl", "list-methods", daemon.socket, INTERFACE).stdout
    assert f"{INTERFACE}.SetText" in methods.split()
    described = daemon.run("varlinkctl", "introspect", daemon.socket, INTERFACE)
    assert "method SetText(" in described.stdout and described.stderr == ""


def test_it_sets_and_reads(daemon):
    call(daemon, "SetText", layer="ip", text="Жук \x7f", options={"row": 1})
    assert json.loads(call(daemon, "Screenshot").stdout)["picture"]["text"][1].startswith("Жук")
    assert json.loads(call(daemon, "ListLayers").stdout)["layers"][0]["layer"] == "ip"
    assert len(json.loads(call(daemon, "ListDisplays").stdout)["displays"]) == len(MODULES)


def test_it_is_told_an_errors_name(daemon):
    assert f"{INTERFACE}.NoSuchLayer" in call(daemon, "Remove", status=1, layer="none").stderr


def test_it_watches(daemon):
    output = daemon.spawn("varlinkctl", "--json=short", "--more", "call", daemon.socket,
                          f"{INTERFACE}.Watch", "{}", stdout=subprocess.PIPE, bufsize=0).stdout

    def event(kind):
        while True:
            assert select.select([output], [], [], PATIENCE)[0]
            # Each record of a sequence starts with a separator.
            found = json.loads(output.readline().lstrip(b"\x1e"))["event"]
            if found["type"] == kind:
                return found
    event("ready")
    daemon.text("ok", "OK", touch="receive")
    daemon.lcdctl("tap", 1, 1)
    assert event("tap")["layer"] == "ok"

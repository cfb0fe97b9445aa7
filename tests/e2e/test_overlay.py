"""The panel's overlay, compiled and applied to the few nodes of a Pi's tree that it uses."""
import subprocess

import pytest

from harness import SOURCE

PI = """/dts-v1/;
/ {
    gpio: gpio { gpio-controller; #gpio-cells = <2>; };
    dsi0: dsi0 { status = "disabled"; };
    dsi1: dsi1 { status = "disabled"; };
    i2c_csi_dsi0: i2c6 { status = "disabled"; };
    i2c_csi_dsi: i2c10 { status = "disabled"; };
    i2c0if: i2c0if { status = "disabled"; };
    i2c0mux: i2c0mux { status = "disabled"; };
};"""
PANEL = "/dsi1/panel@0"


def run(*command, **how):
    done = subprocess.run(command, capture_output=True, text=True, **how)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout.strip()


@pytest.fixture(scope="module")
def get(tmp_path_factory):
    """get(node, property) reads the tree with the overlay applied."""
    folder = tmp_path_factory.mktemp("overlay")
    base, overlay, tree = folder / "pi.dtb", folder / "overlay.dtbo", folder / "tree.dtb"
    run("dtc", "-@", "-o", base, "-", input=PI)
    run("dtc", "-@", "-o", overlay, SOURCE / "conf/overlays/lcdmux-lcd400klaa.dts")
    run("fdtoverlay", "-i", base, "-o", tree, overlay)
    return lambda node, name: run("fdtget", tree, node, name)


def test_the_panel_has_what_the_st7701_binding_requires(get):
    assert get(PANEL, "compatible") == "winstar,wf40eswaa6mnn0 sitronix,st7701"
    assert get(PANEL, "reg") == "0"
    assert get(PANEL, "VCC-supply") == get("/lcd400klaa-vcc", "phandle")
    assert get(PANEL, "IOVCC-supply") == get("/lcd400klaa-vddi", "phandle")
    assert get(PANEL, "reset-gpios").split() == [get("/gpio", "phandle"), "17", "0"]


def test_host_and_panel_are_linked_both_ways(get):
    host, panel = "/dsi1/port/endpoint", PANEL + "/port/endpoint"
    assert get(host, "remote-endpoint") == get(panel, "phandle")
    assert get(panel, "remote-endpoint") == get(host, "phandle")


def test_one_connectors_video_and_i2c_are_enabled(get):
    nodes = ["dsi0", "dsi1", "i2c6", "i2c10", "i2c0if", "i2c0mux"]
    enabled = [node for node in nodes if get("/" + node, "status") == "okay"]
    assert enabled == ["dsi1", "i2c10", "i2c0if", "i2c0mux"]

"""The drm controller on virtio-gpu, whose picture QEMU sees, and on vkms, which has RGB565."""
import re
from pathlib import Path

import pytest

from harness import Daemon, until
from pictures import noise, same, screenshot, show

PANEL = "module = LCD400KLAA-02-100C\nbus = drm\n"
VIRTIO = PANEL + "card = virtio_gpu\n"
VKMS = PANEL + "card = vkms\n"


def display(daemon):
    return daemon.call("ListDisplays")["displays"][0]


def cause(daemon):
    return until(lambda: display(daemon).get("cause"))


def vkms_state():
    card, = Path("/sys/devices").glob("*/vkms/drm/card*")
    return Path("/sys/kernel/debug/dri", card.name.removeprefix("card"), "state").read_text()


def test_the_hosts_screendump_equals_the_screenshot(start, host):
    daemon = start(VIRTIO)
    picture = noise("RGB", (480, 480))
    show(daemon, picture, "--x", 0, "--y", 0)
    assert same(host.screendump(), picture)

    # Small changes, which leave each buffer behind in turn.
    for step in range(5):
        daemon.lcdctl("text", "--wait", "--row", step, "--col", step, f"Step {step}")
        assert same(host.screendump(), screenshot(daemon))
    assert not same(host.screendump(), picture)


def test_rotation_turns_what_is_scanned_out(start, host):
    picture = noise("RGB", (480, 480))
    show(start(VIRTIO + "rotate = 90"), picture, "--x", 0, "--y", 0)
    assert same(host.screendump(), picture.rotate(-90))


@pytest.mark.parametrize("name, fourcc", [("rgb565", "RG16"), ("xrgb8888", "XR24")])
def test_vkms_flips_between_two_buffers(start, name, fourcc):
    daemon = start(VKMS + f"format = {name}")
    shown = []
    for step in range(4):
        daemon.lcdctl("text", "--wait", "--row", 0, step)
        shown += re.findall(rf"fb=(\d+)\n.*\n.*\n\s*format={fourcc}", vkms_state())
    assert len(shown) == 4 and shown[0] != shown[1] and shown[:2] == shown[2:]


def test_a_display_goes_online_when_another_program_lets_go_of_the_card(start, tmp_path):
    with Daemon(tmp_path, [], config="[display holder]\n" + VKMS) as holder:
        holder.call("Sync")
        daemon = start(VKMS)
        assert "another program, such as a desktop" in cause(daemon)
    until(lambda: display(daemon)["online"], daemon.log)


@pytest.mark.parametrize("keys, advice", [
    (VIRTIO + "size = 123x45", "480x480"),
    (VIRTIO + "format = rgb565", "format = xrgb8888"),
    (PANEL + "connector = DSI", "Virtual-1 of card"),
], ids=["size", "format", "connector"])
def test_what_the_card_lacks_is_explained(start, keys, advice):
    assert advice in cause(start(keys))


def test_idle_turns_the_output_off_and_a_touch_turns_it_on(start):
    daemon = start(VKMS + "idle = 3s")
    until(lambda: display(daemon)["idle"] and "active=0" in vkms_state(), vkms_state)

    def on_after_a_tap():
        for phase in ("down", "up"):
            daemon.call("InjectTouch", phase=phase, x=1, y=1)
        return "active=1" in vkms_state()
    until(on_after_a_tap, vkms_state)
    assert display(daemon)["online"]

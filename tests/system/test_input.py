"""Touches from uinput and buttons on gpio-sim."""
import json
import select
import subprocess

import pytest
from evdev import AbsInfo, UInput, ecodes

from harness import BIN, until


@pytest.fixture
def screen():
    def axis(most):
        return AbsInfo(0, 0, most, 0, 0, 0)
    axes = [(ecodes.ABS_MT_SLOT, axis(4)), (ecodes.ABS_MT_TRACKING_ID, axis(65535)),
            (ecodes.ABS_MT_POSITION_X, axis(479)), (ecodes.ABS_MT_POSITION_Y, axis(479))]
    with UInput({ecodes.EV_ABS: axes, ecodes.EV_KEY: [ecodes.BTN_TOUCH]}, name="test-screen",
                input_props=[ecodes.INPUT_PROP_DIRECT]) as device:
        yield device


def tap(screen, x, y):
    for code, value in [(ecodes.ABS_MT_TRACKING_ID, 1), (ecodes.ABS_MT_POSITION_X, x),
                        (ecodes.ABS_MT_POSITION_Y, y)]:
        screen.write(ecodes.EV_ABS, code, value)
    screen.syn()
    screen.write(ecodes.EV_ABS, ecodes.ABS_MT_TRACKING_ID, -1)
    screen.syn()


def first_event(daemon, kind, provoke):
    """Provokes until `lcdctl events`, which takes a while to start, prints one of the kind."""
    output = daemon.spawn(BIN / "lcdctl", "events", "--json", stdout=subprocess.PIPE,
                          bufsize=0).stdout

    def attempt():
        provoke()
        while select.select([output], [], [], 0.5)[0]:
            if (event := json.loads(output.readline()))["type"] == kind:
                return event
    return until(attempt, daemon.log)


@pytest.mark.parametrize("rotate, place", [(0, (10, 20)), (180, (469, 459))])
def test_a_touch_arrives_in_lcdctl_events(screen, start, rotate, place):
    daemon = start("module = LCD400KLAA-02-100C\nbus = drm\ncard = virtio_gpu\n"
                   f"touch = evdev:test-screen\nrotate = {rotate}")
    daemon.call("SetText", layer="all", text="", options={
        "x": 0, "y": 0, "width": 480, "height": 480, "touch": "receive"})
    event = first_event(daemon, "down", lambda: tap(screen, 10, 20))
    assert (event["layer"], event["x"], event["y"]) == ("all", *place)


def test_a_button_arrives_as_a_key(start, gpio):
    daemon = start("module = LCD400KLAA-02-100C\nbus = drm\ncard = vkms\nkeys = Enter:13")
    until(lambda: gpio.level(13), daemon.log)  # the daemon's pull-up
    events = daemon.watch()
    daemon.call("ClaimKeys", keys=["Enter"])
    gpio.pull(13, 0)
    assert events.event("key")["key"] == "Enter"

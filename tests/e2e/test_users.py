"""What one Unix user can and cannot do to another."""
import grp
import os
import pwd

import pytest

from harness import COLOR_480X480, Connection, as_user, refused

ALICE, BOB = 61001, 61002

REAL_DISPLAY = """
[daemon]
screenshots = root
[display real]
module = hd44780
bus = i2c
device = /nonexistent/i2c-1
address = 0x27
"""


def test_others_cannot_reach_the_socket(start):
    lcd = start("hd44780")
    with as_user(ALICE), pytest.raises(PermissionError):
        Connection(lcd.socket)


def test_a_user_cannot_change_or_read_anothers_layers(start):
    lcd = start("hd44780")
    alice, bob = lcd.connect(ALICE), lcd.connect(BOB)
    alice.text("a", "secret")
    bob.text("a", "bob", row=1)
    bob.call("Clear", options={"all": True})
    for method in ("Remove", "Configure"):
        with refused("NoSuchLayer"):
            bob.call(method, layer="a")
    with refused("PermissionDenied"):
        bob.call("Clear", options={"user": ALICE})
    notice = alice.call("Notify", text="mine", options={"ttl": 0})["notice"]
    with refused("PermissionDenied"):
        bob.call("Dismiss", notice=notice)
    lcd.call("Dismiss", notice=0)

    assert lcd.lines() == "secret"
    [listed] = bob.call("ListLayers")["layers"]
    assert listed["user"] == ALICE and "text" not in listed
    assert alice.call("ListLayers")["layers"][0]["text"] == "secret"


def test_root_can_remove_any_layer_and_its_owner_hears(start):
    lcd = start("hd44780")
    watch = lcd.watch(uid=ALICE)
    lcd.connect(ALICE).text("a", "alice")
    lcd.connect(BOB).text("a", "bob", row=1)
    with refused("NoSuchLayer"):
        lcd.call("Remove", layer="a")
    lcd.call("Remove", layer="a", options={"user": BOB})
    assert lcd.lines() == "alice"
    lcd.call("Remove", layer="a")
    assert watch.event("removed")["reason"] == "removed"


def test_limits_are_per_user(start):
    lcd = start("hd44780")
    alice = lcd.connect(ALICE)
    for _ in range(64):
        alice.call("Notify", text="again", options={"ttl": 0})
    with refused("LimitExceeded", limit="notices"):
        alice.call("Notify", text="again")
    assert lcd.connect(BOB).call("Notify", text="me too")["notice"] == 65


def test_input_reaches_the_owner_alone_not_even_root(start):
    lcd = start(COLOR_480X480)
    watches = {uid: lcd.watch(uid=uid) for uid in (ALICE, BOB, 0)}
    lcd.connect(ALICE).call("SetButton", layer="ok", text="OK")
    for phase in ("down", "up"):
        lcd.call("InjectTouch", phase=phase, x=5, y=5)
    assert watches[ALICE].event("press")["layer"] == "ok"
    lcd.call("SetBacklight", level=0.5)
    assert [watches[uid].event()["type"] for uid in (BOB, 0)] == ["status", "status"]


def test_injection_on_hardware_and_kept_screenshots_need_root(start):
    lcd = start(config=REAL_DISPLAY)
    alice = lcd.connect(ALICE)
    for method, parameters in [("InjectKey", {"key": "Enter"}), ("Screenshot", {}),
                               ("InjectTouch", {"phase": "down", "x": 0, "y": 0})]:
        with refused("PermissionDenied"):
            alice.call(method, **parameters)
        lcd.call(method, **parameters)


def test_root_names_the_user_whose_layer_it_removes(start):
    lcd = start("hd44780")
    lcd.connect(pwd.getpwnam("nobody").pw_uid).text("a", "theirs", app="x")
    assert "given that app" in lcd.lcdctl("remove", "a", status=1).stderr
    lcd.lcdctl("remove", "a", "--app", "x", "--user", "nobody")
    assert lcd.layers() == []


def test_a_reload_gives_the_socket_to_the_new_group(start):
    config = "[daemon]\ngroup = {}\n[display a]\nmodule = hd44780\nbus = sim\n".format
    lcd = start(config=config("lcdmux"))
    ours = grp.getgrgid(os.getegid()).gr_name
    lcd.reload(config(ours))
    assert (lcd.socket.group(), lcd.socket.stat().st_mode & 0o777) == (ours, 0o660)
    lcd.reload(config("no-such-group"))
    assert ":2: there is no group no-such-group" in lcd.log()
    assert lcd.socket.group() == ours

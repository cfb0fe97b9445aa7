"""Touches through the ST1633i's model and driver, to the right owner."""
import pytest

from harness import COLOR_480X480, refused, until

KIOSK = f"[display kiosk]\nmodule = {COLOR_480X480}\nbus = sim\n"


@pytest.fixture
def lcd(start):
    return start(config=KIOSK)


def area(lcd, layer, x=0, y=0, size=480, **options):
    lcd.text(layer, "", x=x, y=y, width=size, height=size, **{"touch": "receive", **options})


def touch(lcd, phase, x, y, **options):
    lcd.call("InjectTouch", phase=phase, x=x, y=y, options=options)


def stroke(lcd, *points, **options):
    with lcd.connect() as client:
        phases = ["down"] + ["move"] * (len(points) - 1) + ["up"]
        for phase, (x, y) in zip(phases, points + points[-1:]):
            client.send("InjectTouch", {"phase": phase, "x": x, "y": y, "options": options},
                        oneway=True)
        client.call("Sync")


def heard(watch, count, *fields):
    """The next touches, but for long presses, which a slow machine makes of any."""
    events = [watch.event("down", "move", "up", "cancel", "swipe") for _ in range(count)]
    return [tuple(event.get(field) for field in ("type", *fields)) for event in events]


def test_the_topmost_layer_that_does_not_pass_takes_the_touch(lcd):
    low, high = lcd.watch(app="low"), lcd.watch(app="high")
    area(lcd, "floor", app="low")
    area(lcd, "pad", 100, 200, 50, app="high")
    area(lcd, "hidden", app="high", visible=False)
    area(lcd, "wall", 300, 300, 50, app="high", touch="block")
    lcd.text("label", "a label passes", app="high")
    for point in [(110, 230), (310, 310), (5, 5)]:
        stroke(lcd, point)
    assert heard(high, 2, "layer", "x", "y") == [("down", "pad", 10, 30), ("up", "pad", 10, 30)]
    assert high.event() == {"type": "tap", "display": "kiosk", "layer": "pad", "contact": 0,
                            "x": 10, "y": 30}
    assert heard(low, 1, "layer", "x", "y") == [("down", "floor", 5, 5)]


def test_a_layer_keeps_its_contact_until_it_lifts_even_when_set_again(lcd):
    watch = lcd.watch()
    area(lcd, "floor")
    area(lcd, "pad", 100, 100, 50)
    touch(lcd, "down", 110, 110)
    watch.event("down")
    area(lcd, "pad", 100, 100, 50, background="red")
    touch(lcd, "move", 90, 110)
    touch(lcd, "up", 90, 110)
    assert heard(watch, 2, "layer", "x") == [("move", "pad", -10), ("up", "pad", -10)]


def test_a_layer_that_goes_gets_cancel_and_nobody_gets_the_rest(lcd):
    watch = lcd.watch()
    area(lcd, "floor")
    area(lcd, "pad")
    touch(lcd, "down", 1, 1)
    watch.event("down")
    lcd.call("Remove", layer="pad")
    touch(lcd, "up", 1, 1)
    stroke(lcd, (2, 2))
    assert heard(watch, 2, "layer", "x") == [("cancel", "pad", 1), ("down", "floor", 2)]


def test_two_fingers_go_to_two_layers(lcd):
    watch = lcd.watch()
    area(lcd, "left", size=100)
    area(lcd, "right", 200, size=100)
    touch(lcd, "down", 10, 10, contact=0)
    touch(lcd, "down", 210, 10, contact=1)
    touch(lcd, "up", 10, 10, contact=0)
    assert heard(watch, 3, "layer", "contact") == [
        ("down", "left", 0), ("down", "right", 1), ("up", "left", 0)]
    for wrong, culprit in [({"x": 480}, "x"), ({"phase": "hover"}, "phase"),
                           ({"options": {"contact": 5}}, "contact")]:
        with refused("InvalidParameter", parameter=culprit):
            lcd.call("InjectTouch", **{"phase": "down", "x": 0, "y": 0, **wrong})


def test_long_press_and_swipes(lcd):
    watch = lcd.watch()
    area(lcd, "pad")
    touch(lcd, "down", 240, 240)
    assert [watch.event()["type"] for _ in range(2)] == ["down", "long_press"]
    touch(lcd, "up", 240, 240)
    for end, direction in [((400, 250), "right"), ((40, 250), "left"), ((250, 40), "up"),
                           ((250, 400), "down")]:
        stroke(lcd, (240, 240), end)
        assert watch.event("swipe", "tap").get("direction") == direction


def test_quick_taps_are_never_lost(lcd):
    watch = lcd.watch()
    area(lcd, "pad")
    for x in range(20):
        stroke(lcd, (x, 0))
    assert [watch.event("up")["x"] for _ in range(20)] == list(range(20))


@pytest.mark.parametrize("rotate, point", [(90, (20, 469)), (180, (469, 459)), (270, (459, 10))])
def test_rotate_turns_touch_with_the_picture(start, rotate, point):
    lcd = start(config=KIOSK + f"rotate = {rotate}\n")
    watch = lcd.watch()
    area(lcd, "pad")
    stroke(lcd, (10, 20), raw=True)
    stroke(lcd, (10, 20))
    assert heard(watch, 4, "x", "y")[::2] == [("down", *point), ("down", 10, 20)]


def test_the_touch_that_wakes_the_light_presses_nothing(start):
    lcd = start(config=KIOSK + "idle = 1s\n")
    watch = lcd.watch()
    area(lcd, "pad")
    lcd.call("SetBacklight", level=0.4)
    until(lambda: lcd.status()["idle"])
    with lcd.connect() as client:
        for phase, x in [("down", 1), ("move", 2), ("up", 2), ("down", 3)]:
            client.send("InjectTouch", {"phase": phase, "x": x, "y": 0}, oneway=True)
        assert heard(watch, 1, "x") == [("down", 3)]
    assert lcd.status()["backlight"] == 0.4


def test_a_button_looks_pressed_and_sliding_off_it_presses_nothing(lcd):
    watch = lcd.watch()
    lcd.call("SetButton", layer="ok", text="OK", options={"width": 100, "height": 60})
    at_rest = lcd.image().tobytes()
    touch(lcd, "down", 90, 30)
    watch.event("down")
    assert lcd.image().tobytes() != at_rest
    touch(lcd, "move", 130, 30)
    watch.event("move")
    assert lcd.image().tobytes() == at_rest
    touch(lcd, "up", 130, 30)
    stroke(lcd, (50, 30))
    assert [watch.event("press", "down")["type"] for _ in range(2)] == ["down", "press"]


def test_a_swipe_turns_the_page_and_a_tap_dismisses_a_notice(lcd):
    watch = lcd.watch()
    for page in "abc":
        lcd.call("SetPage", page=page, options={"duration": 0})
    stroke(lcd, (400, 240), (100, 240))
    for _ in range(2):
        stroke(lcd, (100, 240), (400, 240))
    assert [watch.event("shown")["page"] for _ in range(4)] == ["a", "b", "a", "c"]

    area(lcd, "pad")
    lcd.call("Notify", text="Door open", options={"ttl": 0})
    stroke(lcd, (5, 5))
    assert watch.event("removed", "down").get("reason") == "dismissed"

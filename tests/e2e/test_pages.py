"""Pages, notices and keys."""
import pytest

from harness import refused, until


@pytest.fixture
def lcd(start):
    return start("hd44780:20x4")


def page(lcd, name, app="", **options):
    lcd.call("SetPage", page=name, options={"app": app, "duration": 0, **options})
    lcd.text(name, name, page=name, app=app)


def press(lcd, *keys, **options):
    for key in keys:
        lcd.call("InjectKey", key=key, options=options)


def test_the_highest_priority_shows_and_what_it_interrupted_returns(lcd):
    watch = lcd.watch()
    lcd.text("bar", "status", row=1)
    for name in "abc":
        page(lcd, name)
    lcd.call("TurnPage", steps=1)
    page(lcd, "alarm", app="other", priority=1)
    lcd.call("TurnPage", steps=1)
    assert lcd.lines() == "alarm\nstatus"
    lcd.call("RemovePage", page="alarm", options={"app": "other"})
    assert lcd.lines() == "b\nstatus"
    assert "alarm" not in lcd.layers()
    events = [watch.event("shown", "hidden") for _ in range(5)]
    assert [(event["type"], event["page"]) for event in events] == [
        ("shown", "a"), ("hidden", "a"), ("shown", "b"), ("hidden", "b"), ("shown", "b")]


def test_equals_take_turns(lcd):
    watch = lcd.watch()
    lcd.call("Batch", calls=[
        {"method": "SetPage",
         "parameters": {"page": name, "options": {"duration": 0.05, "priority": priority}}}
        for name, priority in [("a", 0), ("low", -1), ("b", 0), ("c", 0)]])
    assert [watch.event("shown")["page"] for _ in range(7)] == list("abcabca")


def test_turning_goes_round_both_ways(lcd):
    for name in "abc":
        page(lcd, name)
    for steps, shown in [(-1, "c"), (2, "b"), (0, "b"), (3, "b"), (-2**31, "c")]:
        lcd.call("TurnPage", steps=steps)
        assert lcd.status()["page"] == shown


def test_show_page_shows_anyones_lower_page_for_its_duration(lcd):
    watch = lcd.watch(app="other")
    page(lcd, "main")
    page(lcd, "help", app="other", priority=-1)
    lcd.call("ShowPage", page="help")
    page(lcd, "second")
    assert lcd.lines() == "help"
    page(lcd, "help", app="other", priority=-1, duration=0.05)
    assert watch.event("hidden")["page"] == "help"
    with refused("NoSuchPage"):
        lcd.call("ShowPage", page="nope")


def test_a_page_that_nobody_stated_lasts_as_long_as_its_layers(lcd):
    lcd.text("a", "on a page", page="p")
    assert (lcd.lines(), lcd.status()["page"]) == ("on a page", "p")
    lcd.call("Configure", layer="a", options={"page": ""})
    assert (lcd.lines(), lcd.call("ListPages")["pages"]) == ("on a page", [])


def test_a_page_takes_its_layers_with_it(lcd):
    with lcd.connect() as client:
        client.call("SetPage", page="p", options={"lifetime": "connection"})
        client.text("tied", "x", page="p", lifetime="connection")
        client.text("kept", "x", page="p")
    lcd.call("Batch", calls=[
        {"method": "SetPage", "parameters": {"page": "q", "options": {"ttl": 0.05}}},
        {"method": "SetText", "parameters": {"layer": "a", "text": "x", "options": {"page": "q"}}}])
    until(lambda: lcd.layers() == [] and "page" not in lcd.status())


def wake_ups(lcd):
    with open(f"/proc/{lcd.process.pid}/status") as status:
        return next(int(line.split()[1]) for line in status if line.startswith("voluntary_ctxt"))


def test_hidden_pages_cost_no_timers(lcd):
    client = lcd.connect()
    page(lcd, "still")
    client.text("busy", "scrolls " * 9, page="hidden", overflow="scroll", speed=100, blink=True)
    client.call("Sync")
    before = wake_ups(lcd)
    # Scrolling would wake it a hundred times before this layer expires.
    client.text("clock", "", ttl=2.5, visible=False)
    lcd.watch().event("removed")
    assert wake_ups(lcd) - before < 12


def test_notices_queue_above_everything_and_what_they_covered_returns(lcd):
    watch = lcd.watch()
    lcd.text("a", "covered", z=2**31 - 1)
    ids = [lcd.call("Notify", text=text, options={"ttl": ttl})["notice"]
           for text, ttl in [("first", 0), ("brief", 0.01), ("dropped", 0), ("last", 0)]]
    lcd.call("Dismiss", notice=ids[2])
    assert lcd.lines().strip() == "first"
    lcd.call("Dismiss", notice=0)
    events = [watch.event("removed") for _ in range(3)]
    assert [(event["notice"], event["reason"]) for event in events] == [
        (ids[2], "dismissed"), (ids[0], "dismissed"), (ids[1], "expired")]
    assert lcd.lines().strip() == "last"
    press(lcd, "Enter")
    assert lcd.lines() == "covered"


def test_a_notice_wakes_the_light_and_keeps_it_awake(start):
    lcd = start(config="[display a]\nmodule = hd44780\nbus = sim\nidle = 1s\n")
    until(lambda: lcd.status()["idle"])
    watch = lcd.watch()
    lcd.call("Notify", text="wake", options={"ttl": 1.5})
    assert [watch.event()["type"] for _ in range(2)] == ["status", "removed"]


def test_keys_go_to_their_claimant_or_else_to_the_shown_pages_owner(lcd):
    radio, shown = lcd.watch(app="radio"), lcd.watch(app="shown")
    page(lcd, "a", app="shown")
    page(lcd, "b", app="shown")
    with lcd.connect() as client:
        client.call("ClaimKeys", keys=["right", "Mute"],
                    options={"app": "radio", "lifetime": "connection"})
        with refused("Busy"):
            lcd.call("ClaimKeys", keys=["Mute"])
        lcd.call("ClaimKeys", keys=["Mute"], options={"app": "shown", "page": "b"})
        press(lcd, "Right", "Mute", "Left", "Mute")
        assert [radio.event("key")["key"] for _ in range(4)][::2] == ["Right", "Mute"]
        assert [shown.event("key")["key"] for _ in range(4)][::2] == ["Left", "Mute"]
        assert lcd.status()["page"] == "b"
    until(lambda: press(lcd, "Right") or lcd.status()["page"] == "a")


def test_a_held_key_repeats_and_is_a_long_press_once(lcd):
    watch = lcd.watch()
    lcd.call("ClaimKeys", keys=["Up"])
    press(lcd, "Up", action="down")
    actions = [watch.event("key")["action"] for _ in range(8)]
    assert actions == ["press"] + ["repeat"] * 4 + ["long_press"] + ["repeat"] * 2
    press(lcd, "Up", action="up")
    until(lambda: watch.event("key")["action"] == "release")


def test_keys_move_a_focus_among_buttons_in_reading_order(lcd):
    watch = lcd.watch()
    lcd.call("Batch", calls=[
        {"method": "SetButton",
         "parameters": {"layer": name, "text": name, "options": {"row": row, "col": col}}}
        for name, row, col in [("c", 1, 0), ("b", 0, 10), ("a", 0, 0), ("covered", 2, 0)]])
    lcd.text("cover", "", row=2, cols=20, touch="block")
    first = lcd.rows()
    press(lcd, "Enter", "Down")
    assert lcd.rows() != first
    press(lcd, "Enter", "Right", "Enter", "Down", "Enter", "Up", "Enter")
    assert [watch.event("press")["layer"] for _ in range(5)] == list("abcac")


def test_enter_does_not_press_a_button_that_text_hides(lcd):
    watch = lcd.watch()
    lcd.call("SetButton", layer="reboot", text="Reboot")
    lcd.text("clock", "12", align="right")
    lcd.text("question", "Continue?", cols=16, z=1)
    press(lcd, "Enter")
    lcd.call("Remove", layer="question")
    press(lcd, "Enter")
    lcd.text("end", "", ttl=0.01, row=1)
    assert [watch.event("press", "removed")["layer"] for _ in range(2)] == ["reboot", "end"]


def test_one_knob_passes_the_buttons_and_then_turns_the_page(lcd):
    watch = lcd.watch()
    for name in "pq":
        lcd.call("SetPage", page=name, options={"duration": 0})
        for row in range(2):
            lcd.call("SetButton", layer=f"{name}{row}", text="x",
                     options={"row": row, "page": name})
    press(lcd, "Enter", "Next", "Enter", "Next", "Enter")
    assert [watch.event("press")["layer"] for _ in range(3)] == ["p0", "p1", "q0"]


def test_feeding_a_graph_keeps_the_newest_values(start):
    lcd = start("fed=hd44780", "set=hd44780")
    values = [n * 7 % 11 for n in range(1030)]
    lcd.call("Batch", calls=[{"method": "FeedGraph", "parameters": {"layer": "g", "value": value}}
                             for value in values])
    lcd.call("SetGraph", display="set", layer="g", values=values[-1024:])
    assert lcd.image("fed").tobytes() == lcd.image("set").tobytes()
    assert lcd.image("fed").getextrema()[0] == (0, 255)

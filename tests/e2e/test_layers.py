"""Layers and their options, as the interface describes them."""
import base64
import re
import subprocess
import sys

import pytest
from PIL import Image

from harness import JAPANESE_40X4, MONO_240X64, SMALL_16X2, SOURCE, png, refused, until


@pytest.fixture
def lcd(start):
    return start("hd44780:16x2")


def test_a_shorter_text_leaves_nothing_of_a_longer_one(lcd):
    lcd.text("a", "a long reading", row=1, col=1)
    lcd.text("a", "short", row=1, col=1)
    assert lcd.rows() == [" " * 16, " short" + " " * 10]


def test_set_states_the_whole_layer_but_for_its_place_among_equals(lcd):
    lcd.text("first", "111", row=1, z=5, visible=False)
    lcd.text("second", "22")
    lcd.text("first", "111")
    assert lcd.lines() == "221"
    lcd.call("Remove", layer="first")
    lcd.text("first", "111")
    assert lcd.lines() == "111"


def test_configure_changes_just_what_is_given(lcd):
    lcd.text("a", "hi", row=1, col=3, z=2)
    lcd.call("Configure", layer="a", options={"x": 25})
    assert lcd.lines() == "\n     hi"
    assert lcd.call("ListLayers")["layers"][0]["options"] == {"row": 1, "x": 25, "z": 2}


@pytest.mark.parametrize("overflow, lines", [
    ("clip", "one two t"), ("wrap", "one two\nthree"), ("ellipsis", "one two …")])
def test_overflow(lcd, overflow, lines):
    lcd.text("a", "one two three", cols=9, overflow=overflow)
    assert lcd.lines().replace(" …", "…") == lines.replace(" …", "…")


def test_text_scrolls_and_blinks_unaided(lcd):
    watch = lcd.watch(frames=True)
    lcd.text("a", "abcdefgh", cols=4, overflow="scroll", speed=10)
    lcd.text("b", "alarm", row=1, blink=True)
    seen = set()
    while not {"efgh", "alarm", ""} <= seen:
        watch.event("frame")
        seen |= {row.strip() for row in lcd.rows()}


def test_a_ttl_ends_the_layer_and_tells_its_owner(lcd):
    watch = lcd.watch()
    lcd.text("under", "stays")
    lcd.text("over", "leaves", ttl=0.05)
    assert watch.event() == {"type": "removed", "display": "sim", "layer": "over",
                             "reason": "expired"}
    assert lcd.lines() == "stays"


def test_each_set_starts_the_ttl_again_and_configure_does_not(lcd):
    def expires():
        return lcd.call("ListLayers")["layers"][0].get("expires")

    lcd.text("a", "x", ttl=1000)
    lcd.call("Configure", layer="a", options={"row": 1})
    assert 900 < expires() < 1000
    lcd.text("a", "x", ttl=5000)
    assert expires() > 4000
    lcd.text("a", "x")
    assert expires() is None


def test_a_killed_clients_cover_gives_the_glass_back(lcd):
    lcd.text("base", "underneath")
    script = ("import sys, time; from harness import Connection; c = Connection(sys.argv[1]);"
              "c.text('c', 'COVER', rows=2, cols=16, z=9, lifetime='connection');"
              "print(flush=True); time.sleep(600)")
    client = lcd.spawn(sys.executable, "-Bc", script, lcd.socket, cwd=SOURCE / "tests/e2e",
                       stdout=subprocess.PIPE)
    client.stdout.readline()
    assert lcd.lines() == "COVER"
    client.kill()
    client.wait()
    assert lcd.lines() == "underneath"


def test_a_connection_layer_goes_with_the_connection_that_set_it_last(lcd):
    with lcd.connect() as second:
        with lcd.connect() as first:
            first.text("a", "first", lifetime="connection")
            second.text("a", "second", lifetime="connection")
        assert lcd.lines() == "second"
    until(lambda: lcd.lines() == "")


def test_names_and_clear_are_per_app(lcd):
    lcd.text("a", "one", app="one")
    lcd.text("a", "two", app="two", row=1)
    with refused("NoSuchLayer") as error:
        lcd.call("Remove", layer="a")
    assert "app 'one'" in error.value.parameters["message"]
    lcd.call("Clear", options={"app": "one"})
    assert lcd.lines() == "\ntwo"
    lcd.call("Clear", options={"all": True})
    assert lcd.layers() == []


def test_a_refused_batch_changes_nothing(lcd):
    lcd.text("old", "old")
    before = lcd.call("ListLayers")
    with refused("NoSuchLayer") as error:
        lcd.call("Batch", calls=[
            {"method": "SetGlyph", "parameters": {"character": "o", "rows": [31]}},
            {"method": "SetPage", "parameters": {"page": "p"}},
            {"method": "SetText", "parameters": {"layer": "new", "text": "new"}},
            {"method": "Clear"},
            {"method": "Configure", "parameters": {"layer": "old"}}])
    assert error.value.parameters["message"].startswith("call 5 of the batch")
    assert lcd.call("ListLayers") == before
    assert lcd.call("ListPages")["pages"] == []
    lcd.text("again", "o", row=1)
    assert lcd.call("Screenshot")["picture"]["codes"][16] == ord("o")


def test_a_batch_sees_its_own_calls_and_lends_them_its_app(lcd):
    lcd.call("Batch", options={"app": "b"}, calls=[
        {"method": "org.lcdmux.Display.SetText", "parameters": {"layer": "a", "text": "hi"}},
        {"method": "Configure", "parameters": {"layer": "a", "options": {"col": 2}}}])
    assert lcd.lines() == "  hi"
    assert lcd.call("ListLayers")["layers"][0]["app"] == "b"


def test_a_glyph_changes_its_owners_texts_only(lcd):
    rows = [1, 2, 4, 8, 16, 8, 4, 2]
    lcd.text("a", "x", app="artist")
    lcd.text("a", "x", col=1)
    lcd.call("SetGlyph", character="x", rows=rows, options={"app": "artist"})
    glass = lcd.image()
    assert [sum((glass.getpixel((x, y)) == (0, 0, 0)) << 4 - x for x in range(5))
            for y in range(8)] == rows
    assert lcd.call("Screenshot")["picture"]["codes"][1] == ord("x")
    lcd.call("RemoveGlyph", character="x", options={"app": "artist"})
    assert lcd.call("Screenshot")["picture"]["codes"][0] == ord("x")


@pytest.mark.parametrize("module", [SMALL_16X2, MONO_240X64])
def test_a_glyph_for_the_ellipsis_changes_a_text_that_is_cut_already(start, module):
    pictures = []
    for order in (1, -1):
        lcd = start(module)
        for method, parameters in [
            ("SetGlyph", {"character": "…", "rows": [31] * 8}),
            ("SetText", {"layer": "a", "text": "too long",
                         "options": {"cols": 4, "overflow": "ellipsis"}}),
        ][::order]:
            lcd.call(method, **parameters)
            lcd.call("Sync")
        pictures.append(lcd.image())
    assert pictures[0] == pictures[1]
    assert pictures[1].getpixel((3 * lcd.status()["cell_width"] + 2, 2)) == (0, 0, 0)


def test_the_cursor_is_a_layer(lcd):
    lcd.call("SetCursor", layer="c", options={"row": 1, "col": 4, "shape": "block"})
    lcd.call("Sync")
    picture = lcd.call("Screenshot")["picture"]
    assert [picture[f"cursor_{key}"] for key in ("row", "col", "shape")] == [1, 4, "block"]
    lcd.call("Remove", layer="c")
    assert "cursor_row" not in lcd.call("Screenshot")["picture"]


def test_an_image_is_shown_dot_for_dot(lcd):
    image = Image.frombytes("1", (10, 8), bytes(range(17, 255, 15))[:16])
    lcd.call("SetImage", layer="png", data=png(image))
    lcd.call("SetImage", layer="raw", data=base64.b64encode(image.tobytes()).decode(),
             options={"format": "mono", "source_width": 10, "source_height": 8, "row": 1})
    for y in (0, 8):
        assert lcd.image().crop((0, y, 10, y + 8)).tobytes() == image.convert("RGB").tobytes()


def test_displays_are_apart_and_the_first_is_the_default(start):
    lcd = start(f"big={JAPANESE_40X4}", f"small={SMALL_16X2}")
    lcd.text("a", "27°C")
    lcd.call("SetText", display="small", layer="a", text="other")
    assert lcd.call("Screenshot", display="default")["picture"]["codes"][:4] == [
        0x32, 0x37, 0xDF, 0x43]
    assert lcd.lines("small") == "other"
    with refused("NoSuchDisplay") as error:
        lcd.call("Sync", display="nope")
    assert "big small" in error.value.parameters["message"]
    with refused("NotSupported"):
        lcd.call("SetBacklight", display="small", level=1)


def test_a_wrong_parameter_is_named_and_changes_nothing(lcd):
    lcd.text("a", "kept")
    text = {"layer": "a", "text": "lost"}
    options = [{"row": 1, "y": 8}, {"row": "1"}, {"row": 1.5}, {"rows": 0}, {"ttl": -1},
               {"opacity": 2}, {"align": "middle"}, {"color": "reddish"}, {"blink": 1},
               {"colour": "red"}, {"priority": 1}, {"app": "a\x1b[0m"}, {"z": 2**40},
               {"min": 1, "max": 1}]
    cases = [("SetText", {**text, "options": wrong}, list(wrong)[-1]) for wrong in options] + [
        ("SetText", {"layer": "a"}, "text"),
        ("SetText", {**text, "layer": ""}, "layer"),
        ("SetText", {**text, "layer": "a\0b"}, "layer"),
        ("SetText", {**text, "row": 1}, "row"),
        ("SetText", {**text, "options": []}, "options"),
        ("SetImage", {"layer": "a", "data": "not base64!"}, "data"),
        ("SetBuffer", {"layer": "a", "fd": 0}, "fd"),
        ("UpdateBuffer", {"layer": "a", "rects": []}, "layer"),
        ("SetDigits", {"layer": "a", "text": "12a"}, "text"),
        ("SetIcon", {"layer": "a", "icon": "unicorn"}, "icon"),
        ("SetBar", {"layer": "a", "value": 1, "options": {"min": 5}}, "max"),
        ("SetGlyph", {"character": "ab", "rows": [1]}, "character"),
        ("SetGlyph", {"character": "a", "rows": [32]}, "rows"),
        ("SetBacklight", {"level": 60}, "level"),
        ("Batch", {"calls": [{"method": "Sync"}]}, "method")]
    client = lcd.connect()
    for method, parameters, culprit in cases:
        with refused("InvalidParameter", parameter=culprit):
            client.call(method, **parameters)
    assert lcd.lines() == "kept"


@pytest.mark.parametrize("option, remedy", [
    ("colour", "did you mean color\\?"), ("line", "use one of: .*row, .*, min, max$")])
def test_an_unknown_option_gets_the_nearest_or_the_list(start, option, remedy):
    with refused("InvalidParameter", parameter=option) as caught:
        start("hd44780:16x2").text("a", "x", **{option: 1})
    assert re.search(remedy, caught.value.parameters["message"])

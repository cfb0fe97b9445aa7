"""Nothing that a client says can steer a terminal, forge a log line, or break out of JSON."""
import json
import re

from harness import BIN, MONO_240X64, PATIENCE, until
from test_socket import message

CONTROLS = ["\x1b[2J", "\x1b]0;title\x07", "\n<0>forged", "\r", "\x08", "\x7f", "\x9b2J", "\u2028",
            "\u202e"]
EVIL = "a" + "".join(CONTROLS) + "z"
QUOTED = '","x":"\\ %s%n \'$(x)'


def assert_harmless(text):
    assert not re.search("[\0-\x09\x0b-\x1f\x7f-\x9f\u2028-\u202e]|^<0>", text, re.M), ascii(text)


def lcdctl(lcd, *arguments, **how):
    """Read as bytes, since Python would turn a CR into a newline."""
    done = lcd.lcdctl(*arguments, encoding=None, **how)
    assert_harmless((done.stdout + done.stderr).decode())
    return done.stdout.decode()


def calls_naming(name):
    yield from (("SetText", {"layer": "a", "text": "x", "options": {option: name}})
                for option in ["app", "page", "font", "color", "align", name])
    yield from [
        ("SetText", {"layer": name, "text": "x"}), ("SetPage", {"page": name}),
        ("ShowPage", {"page": name}), ("SetIcon", {"layer": "a", "icon": name}),
        ("ClaimKeys", {"keys": [name]}), ("InjectKey", {"key": name}),
        ("SetGlyph", {"character": name, "rows": [1]}), ("Sync", {"display": name}),
        ("Sync", {name: 1}), ("Batch", {"calls": [{"method": name}]}), (name, {})]


def test_no_name_may_hold_a_control_and_neither_the_refusal_nor_the_log_repeats_it(start):
    lcd = start(MONO_240X64, env={"LCDMUX_DEBUG": "1"})
    client = lcd.connect()
    for control in [*CONTROLS, "\0"]:
        for method, parameters in calls_naming(f"a{control}z"):
            client.socket.sendall(message(method, True, **parameters))
            client.send(method, parameters)
            reply = client.receive()
            assert reply["error"].endswith("InvalidParameter"), (method, parameters)
            assert_harmless("".join(reply["parameters"].values()))
    assert "oneway call was refused" in lcd.log()
    assert_harmless((lcd.folder / "log").read_bytes().decode())


def test_what_others_have_put_up_is_printed_harmlessly(start):
    lcd = start("hd44780:40x4")
    lcd.text(QUOTED, EVIL.replace("\n", "\n "), page=QUOTED, app=QUOTED)
    lcd.call("SetGlyph", character="z", rows=[1], options={"app": QUOTED, "fallback": '"'})
    for verb in [["layers"], ["page"], ["status"], ["show"], ["watch", "--count", "1"]]:
        lcdctl(lcd, *verb)
        json.loads(lcdctl(lcd, *verb, "--json"))
    lcdctl(lcd, "remove", QUOTED, status=1)

    listed = lcdctl(lcd, "layers", "--json")
    assert all(json.dumps(QUOTED) in text for text in (listed, lcdctl(lcd, "page", "--json")))
    assert "<0>forged" in listed and listed.count("\n") == 1


def test_events_are_printed_harmlessly(start, tmp_path):
    lcd = start("hd44780")
    lcd.call("ClaimKeys", keys=[QUOTED])
    for name, flags in [("plain", []), ("json", ["--json"])]:
        with open(tmp_path / name, "wb") as out:
            lcd.spawn(BIN / "lcdctl", "events", *flags, stdout=out)
        until(lambda: lcd.call("InjectKey", key=QUOTED) or b"%n" in (tmp_path / name).read_bytes())
        assert_harmless((tmp_path / name).read_bytes().decode())
    events = map(json.loads, (tmp_path / "json").read_text().split("\n")[:-1])
    assert next(event for event in events if event["type"] == "key")["key"] == QUOTED


def test_no_verb_repeats_a_control_of_its_arguments(start, tmp_path):
    lcd = start("hd44780", env={"ASAN_OPTIONS": "detect_leaks=0"})  # for the sake of time
    verbs = re.findall(r"^  ([a-z]+) ", lcdctl(lcd, "help"), re.M)
    assert {"text", "import", "key"} <= set(verbs)
    commands = [[verb, EVIL] for verb in set(verbs) - {"lcdctl", "screenshot"}] + [
        [EVIL], ["screenshot", f"/{EVIL}/x"], ["text", f"--{EVIL}"], ["text", "--row", EVIL, "x"],
        ["--display", EVIL, "show"], ["doctor", "--config", EVIL]]
    with open(tmp_path / "out", "ab") as out:
        for command in commands:
            assert lcd.spawn(BIN / "lcdctl", *command, stdout=out, stderr=out,
                             cwd=tmp_path).wait(PATIENCE) in (0, 1, 2)
    printed = (tmp_path / "out").read_bytes().decode()
    assert "forged" in printed
    assert_harmless(printed)


def test_a_state_file_cannot_write_the_log(start, tmp_path):
    (tmp_path / "state.json").write_text(json.dumps({"version": 1, "calls": [
        {"user": 0, "method": "SetText", "parameters": {"layer": EVIL, "text": "x"}}]}))
    lcd = start("hd44780", config=f"[daemon]\nstate = {tmp_path}\n")
    assert "cannot restore" in lcd.log()
    assert_harmless((lcd.folder / "log").read_bytes().decode())

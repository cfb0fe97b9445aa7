"""Life as a service: state, reload, a missing device, and what systemd expects."""
import json
import signal
import socket

import pytest
from PIL import Image

from harness import BIN, MONO_240X64, PATIENCE, SOURCE, png, refused, until

CHARACTER = "[display front]\nmodule = hd44780\nsize = 16x2\nbus = sim\n"
GRAPHIC = f"[display wide]\nmodule = {MONO_240X64}\nbus = sim\n"
MISSING = "[display gone]\nmodule = hd44780\nbus = i2c\ndevice = /nonexistent/i2c\naddress = 0x27\n"


@pytest.fixture
def lcd(start, tmp_path):
    return start(config=f"[daemon]\nstate = {tmp_path}\n{CHARACTER}{GRAPHIC}")


def stored(folder):
    path = folder / "state.json"
    return path.read_text() if path.exists() else ""


def noise(seed):
    return Image.frombytes("1", (64, 32), bytes((n * 31 + seed) % 256 for n in range(256)))


def fill(lcd):
    """Something of every kind that is kept. The layer called `last` comes last."""
    client = lcd.connect()
    client.call("SetGlyph", character="\ue000", rows=[31, 0, 31], options={"fallback": "="})
    client.text("implicit", "one", page="first")
    client.call("SetPage", page="second", options={"duration": 0, "app": "other"})
    client.text("under", "second\ue000", page="second", app="other")
    client.call("ShowPage", page="second")
    client.text("over", "S")
    client.call("SetCursor", layer="cursor", options={"row": 1, "shape": "block"})
    client.call("ClaimKeys", keys=["Mute"])
    for col, (method, content) in enumerate([
            ("SetImage", {"data": png(noise(0))}), ("SetBar", {"value": 0.4}),
            ("SetGraph", {"values": [1, 3, 2.5]}), ("SetDigits", {"text": "12"}),
            ("SetIcon", {"icon": "bell"}), ("SetButton", {"text": "OK"}),
            ("SetQr", {"text": "x"})]):
        client.call(method, display="wide", layer=method, **content, options={"col": 5 * col})
    client.call("SetBacklight", display="wide", level=0.6, options={"color": "#ff8000"})
    client.call("SetContrast", display="wide", level=0.25)
    client.text("last", "ü", row=1, col=9)


def everything(lcd):
    displays = lcd.call("ListDisplays")["displays"]
    return ([{**display, "frames": 0} for display in displays], lcd.call("ListLayers"),
            lcd.call("ListPages"), [lcd.call("Screenshot", display=d["name"]) for d in displays])


@pytest.mark.parametrize("how", [signal.SIGKILL, signal.SIGTERM])
def test_what_is_kept_survives(lcd, tmp_path, how):
    fill(lcd)
    before = everything(lcd)
    lcd.connect().text("tied", "goes", lifetime="connection", visible=False)
    if how == signal.SIGKILL:
        until(lambda: '"last"' in stored(tmp_path))
    lcd.restart(how)
    assert everything(lcd) == before
    with refused("Busy"):
        lcd.call("ClaimKeys", keys=["Mute"], options={"app": "rival"})
    assert lcd.log() == ""


def test_a_state_file_of_format_1_opens_whole(lcd, tmp_path):
    fill(lcd)
    displays, _, _, pictures = everything(lcd)
    lcd.stop()
    for old in tmp_path.iterdir():
        old.unlink()
    for path in (SOURCE / "tests/data/state-1").iterdir():
        (tmp_path / path.name).write_bytes(path.read_bytes())
    lcd.start()
    assert lcd.log() == ""
    assert everything(lcd)[::3] == (displays, pictures)


def test_a_ttl_keeps_running_while_the_daemon_does_not(lcd, tmp_path):
    lcd.text("long", "long", ttl=1000)
    lcd.text("short", "short", ttl=100)
    lcd.call("SetPage", page="brief", options={"ttl": 100})
    lcd.text("on it", "brief", page="brief")
    lcd.stop()
    state = json.loads(stored(tmp_path))
    state["stored"]["uptime"] -= 400
    (tmp_path / "state.json").write_text(json.dumps(state))
    lcd.start()
    [layer] = lcd.call("ListLayers")["layers"]
    assert layer["layer"] == "long" and 500 < layer["expires"] < 600


@pytest.mark.parametrize("text, cause", [
    ('{"version":1,"calls":[{"us', "damaged"), ("", "damaged"),
    ('{"version":1,"calls":[{"user":0,"method":"Reset","parameters":{}}]}', "damaged"),
    ('{"version":2}', "newer")])
def test_a_damaged_state_file_is_set_aside(lcd, tmp_path, text, cause):
    lcd.stop()
    (tmp_path / "state.json").write_text(text)
    lcd.start()
    assert (tmp_path / "state.json.damaged").read_text() == text
    assert "set aside" in lcd.log() and cause in lcd.log().partition(".damaged: ")[2]


def test_a_lost_image_costs_only_its_layer(lcd, tmp_path):
    lcd.call("SetImage", layer="logo", data=png(noise(0)))
    lcd.text("a", "stays")
    lcd.stop()
    [image] = tmp_path.glob("*.png")
    image.write_bytes(b"junk")
    lcd.start()
    assert lcd.layers() == ["a"] and "logo" in lcd.log()


def test_a_moving_picture_is_stored_when_it_comes_to_rest(lcd, tmp_path):
    client, files = lcd.connect(), set()

    def move(seed):
        client.call("SetImage", display="wide", layer="film", data=png(noise(seed)))
        files.update(tmp_path.glob("*.png"))

    def other_change_is_stored(text):
        move(len(text))
        client.text("a", text)
        return text in stored(tmp_path)

    for text in ("one", "three", "eleven"):
        until(lambda: other_change_is_stored(text))
    assert len(files) == 1

    move(99)
    until(lambda: (now := set(tmp_path.glob("*.png"))) and not now & files)
    lcd.restart()
    assert lcd.image("wide").crop((0, 0, 64, 32)).tobytes() == noise(99).convert("RGB").tobytes()


def test_reload_keeps_clients_and_layers_on_another_glass(start):
    lcd = start(config=CHARACTER + GRAPHIC)
    client = lcd.connect()
    client.text("a", "right", align="right", lifetime="connection")
    client.call("SetText", display="wide", layer="b", text="untouched")
    client.call("Sync", display="wide")
    frames = lcd.status("wide")["frames"]

    lcd.reload(CHARACTER.replace("16x2", "20x4") + GRAPHIC)
    client.call("Sync")
    assert lcd.rows()[0] == "right".rjust(20)
    assert lcd.status("wide")["frames"] == frames

    lcd.reload(GRAPHIC.replace("wide", "front"))
    client.call("Sync")
    assert (lcd.status()["kind"], lcd.layers()) == ("mono", ["a"])


def test_a_bad_config_leaves_the_old_one_running(start):
    lcd = start(config=CHARACTER)
    lcd.text("a", "still here")
    lcd.reload(CHARACTER + "colour = red\n")
    assert f"{lcd.config}:5:" in lcd.log()
    assert lcd.lines() == "still here"


def test_a_missing_device_takes_only_its_display_offline(start):
    lcd = start(config=MISSING + CHARACTER)
    lcd.text("a", "waits")
    for method in ("Sync", "Reset"):
        with refused("DisplayOffline") as error:
            lcd.call(method)
        assert "/nonexistent/i2c" in error.value.parameters["message"]
    assert not lcd.status()["online"] and "/nonexistent/i2c" in lcd.status()["cause"]
    assert lcd.lines() == "waits"
    lcd.call("Reset", display="front")
    assert len(lcd.log().splitlines()) == 1


def test_the_start_text_stays_until_the_first_layer(start):
    lcd = start(config=CHARACTER + 'start_text = "Starting\\n  ..."\nstop_text = Bye\n')
    assert lcd.lines() == "Starting\n  ..."
    lcd.text("a", "up", row=1)
    assert lcd.lines() == "\nup"


def test_readiness_watchdog_and_a_passed_socket(start, tmp_path):
    lcd = start("hd44780")
    lcd.stop()
    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as manager, \
            socket.socket(socket.AF_UNIX) as passed:
        manager.bind(str(lcd.folder / "notify"))
        manager.settimeout(PATIENCE)
        passed.bind(str(lcd.socket))
        passed.listen()
        early = lcd.connect()
        early.send("Sync")

        lcd.env.update(NOTIFY_SOCKET=manager.getsockname(), WATCHDOG_USEC="300000", LISTEN_FDS="1")
        lcd.process = lcd.spawn("sh", "-c", 'LISTEN_PID=$$ exec "$@" 3<&0', "sh", BIN / "lcdmuxd",
                                "--dbus=off", "--simulate=hd44780", stdin=passed)
        assert early.receive() == {"parameters": {}}
        assert [manager.recv(99).split(b"\n")[0] for _ in range(3)] == [
            b"READY=1", b"WATCHDOG=1", b"WATCHDOG=1"]

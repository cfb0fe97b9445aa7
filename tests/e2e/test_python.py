"""The Python package's calls, errors and events, on both transports."""
import asyncio
import io
import select
import signal
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from jeepney import DBusAddress, HeaderFields, message_bus, new_signal
from jeepney.io.blocking import open_dbus_connection
from PIL import Image

from harness import COLOR_480X480, CYRILLIC_40X4, PATIENCE, SMALL_16X2, as_user, until
from python_rig import aim, both_transports, lcdmux, next_of, serve

RED, BLUE, WHITE, BLACK = (255, 0, 0), (0, 0, 255), (255, 255, 255), (0, 0, 0)


@pytest.fixture
def text(start, monkeypatch, transport):
    return serve(start, monkeypatch, transport, CYRILLIC_40X4, f"2nd-one={SMALL_16X2}")


@pytest.fixture
def color(start, monkeypatch, transport):
    return serve(start, monkeypatch, transport, COLOR_480X480)


@pytest.fixture
def lcd(transport):
    """Ask for the daemon first."""
    with lcdmux.Display(app="test") as display:
        assert display.connect() == transport
        yield display


def encoded(image, kind, **how):
    out = io.BytesIO()
    image.save(out, kind, **how)
    return out.getvalue()


@both_transports
def test_calls_reach_the_named_display_and_replies_are_records(text, lcd):
    lcd.set_text("a", "Привет", row=1, col=None, color=RED)
    with lcdmux.Display("2nd-one", lifetime="connection") as small:
        small.set_text("b", "x\0y")
        assert (small.info().cols, small.info().kind) == (16, "character")
        assert [layer.text for layer in small.list_layers()] == ["x\ufffdy"]
    until(lambda: text.layers() == ["a"])
    assert [display.name for display in lcd.list_displays()] == ["sim", "2nd-one"]
    layer, = lcd.list_layers()
    assert (layer.app, layer.y, layer.options["color"][:7]) == ("test", 8, "#ff0000")
    shot = lcd.screenshot()
    assert shot.text[1] == "Привет".ljust(40)
    assert shot.image().size == (200, 32)
    with pytest.raises(lcdmux.Error, match="closed"):
        small.clear()


@both_transports
def test_each_refusal_has_its_class_and_leaves_the_handle_usable(text, lcd):
    lcd.claim_keys("Up")
    for error, words, call in [
        (lcdmux.NoSuchDisplay, "é.9", lambda: lcdmux.Display("é.9").clear()),
        (lcdmux.NoSuchLayer, "ghost", lambda: lcd.remove("ghost")),
        (lcdmux.NoSuchPage, "ghost", lambda: lcd.show_page("ghost")),
        (lcdmux.InvalidParameter, "colour", lambda: lcd.set_text("a", "", colour="red")),
        (lcdmux.InvalidParameter, "color", lambda: lcd.set_text("a", "", color=(1, 2, 300))),
        (lcdmux.InvalidParameter, "text", lambda: lcd.set_text("a", 5)),
        (lcdmux.InvalidParameter, "text", lambda: lcd.set_text("a", b"hi")),
        (lcdmux.InvalidParameter, "layer", lambda: lcd.set_text("a\0", "")),
        (lcdmux.InvalidParameter, "layer", lambda: lcd.set_text(None, "")),
        (lcdmux.InvalidParameter, "value", lambda: lcd.set_bar("a", float("nan"))),
        (lcdmux.InvalidParameter, "value", lambda: lcd.set_bar("a", "1")),
        (lcdmux.InvalidParameter, "row", lambda: lcd.set_bar("a", 1, row=10 ** 30)),
        (lcdmux.InvalidParameter, "steps", lambda: lcd.turn_page(1 << 40)),
        (lcdmux.InvalidParameter, "row", lambda: lcd.set_glyph("a", ["##"])),
        (lcdmux.InvalidParameter, "image", lambda: lcd.set_image("a", b"junk")),
        (lcdmux.LimitExceeded, "text", lambda: lcd.set_text("a", "x" * 70000)),
        (lcdmux.LimitExceeded, "16 MiB", lambda: lcd.set_image("a", bytes(17 << 20), format="rgb")),
        (lcdmux.NotSupported, "Dance", lambda: lcd.call("Dance")),
        (lcdmux.Busy, "Up", lambda: lcd.claim_keys(["Up"], app="other")),
    ]:
        with pytest.raises(error, match=words):
            call()
    assert lcd.list_layers() == []


@both_transports
def test_a_batch_shows_whole_or_not_at_all(text, lcd):
    with pytest.raises(lcdmux.NoSuchLayer), lcd.batch():
        lcd.set_text("a", "refused")
        lcd.remove("ghost")
    with lcd.batch():
        lcd.set_text("a", "one")
        lcd.set_graph("g", (n / 2 for n in range(3)), row=3)
        lcd.set_image("i", Image.new("1", (5, 8)), row=2)
        with pytest.raises(KeyError), lcd.batch():
            lcd.set_text("b", "given up")
            raise KeyError
        with lcd.batch():
            lcd.set_text("c", "two", row=1)
        with ThreadPoolExecutor() as pool:
            pool.submit(lcd.set_text, "thread", "").result()
        assert text.layers() == ["thread"]
    assert text.layers() == ["thread", "a", "g", "i", "c"]


@both_transports
def test_images_of_every_kind_keep_their_colours(color, lcd, tmp_path):
    red = Image.new("RGB", (9, 9), RED)
    red.save(tmp_path / "red.png")
    for image, options, expected in [
        (red, {}, RED), (red.convert("P"), {}, RED), (red.convert("CMYK"), {}, RED),
        (tmp_path / "red.png", {}, RED), (str(tmp_path / "red.png"), {}, RED),
        (encoded(red, "BMP"), {}, RED), (Image.new("1", (9, 9), 1), {}, WHITE),
        (Image.new("LA", (9, 9), (255, 0)), {}, BLACK),
        (Image.new("I;16", (9, 9), 0x8000), {}, (128, 128, 128)),
        (Image.new("RGB", (5000, 200), BLUE), {"fit": "stretch"}, BLUE),
        (bytes(BLUE) * 81, {"format": "rgb", "source_width": 9, "source_height": 9}, BLUE),
    ]:
        lcd.set_image("i", image, x=0, y=0, width=9, height=9, **options)
        assert color.image().getpixel((8, 8)) == expected, image

    exif = Image.Exif()
    exif[0x112] = 6  # lying on its side
    lcd.set_image("i", encoded(Image.new("RGB", (40, 20)), "JPEG", exif=exif), x=0, y=0)
    assert [(layer.width, layer.height) for layer in lcd.list_layers()] == [(20, 40)]


@both_transports
def test_a_buffer_shows_what_was_updated_and_returns_after_a_restart(color, lcd):
    with lcd.buffer("b", (4, 2), "rgb", x=0, y=0, lifetime="connection") as frame:
        frame.data[:] = bytes(RED) * 8
        frame.update((0, 1, 4, 1))
        picture = color.image()
        assert [picture.getpixel((3, y)) for y in (0, 1)] == [BLACK, RED]
        color.restart()
        until(color.layers)
        assert color.image().getpixel((3, 0)) == RED
    assert color.layers() == []


@both_transports
def test_events_come_by_iterator_descriptor_and_asyncio(text, lcd):
    async def press_and_wait(events):
        with pytest.raises(TimeoutError):
            await asyncio.wait_for(anext(events), 0.01)
        asyncio.get_running_loop().call_soon(lcd.inject_key, "B")
        async for event in events:
            events.close()
        return event

    lcd.claim_keys(["A", "B"])
    with lcd.watch() as events, lcd.watch(app="other") as others:
        assert events.get(0) is None and not select.select([events], [], [], 0)[0]
        lcd.inject_key("A", action="up")
        lcd.inject_key("A")
        assert select.select([events], [], [], PATIENCE)[0]
        assert next(events) == lcdmux.Event("key", display="sim", key="A", action="press")
        until(lambda: next(events).action == "release")
        assert not select.select([events], [], [], 0)[0]
        assert asyncio.run(press_and_wait(events)).key == "B"
        assert others.get(0) is None
        threading.Timer(0.01, lcd.close).start()
        assert list(others) == []


@both_transports
def test_threads_share_a_handle_and_each_gets_its_own_replies(text, lcd):
    def work(n):
        for turn in range(15):
            lcd.set_text(f"t{n}", f"{turn}", row=n, lifetime="connection")
            with pytest.raises(lcdmux.NoSuchLayer, match=f"ghost{n}"):
                lcd.remove(f"ghost{n}")

    with ThreadPoolExecutor(4) as pool:
        list(pool.map(work, range(4)))
    assert text.lines() == "14\n14\n14\n14"


@pytest.mark.parametrize("transport", ["socket"])
def test_a_reader_that_falls_behind_is_told_and_gets_the_newest(text, lcd, monkeypatch):
    monkeypatch.setattr(lcdmux._watch, "MOST_WAITING", 4)
    lcd.claim_keys(list("ABCDE"))
    with lcd.watch() as slow, lcd.watch() as quick:
        for key in "ABCDE":
            lcd.inject_key(key)
            until(lambda: next_of(quick, "key").action == "release")
        until(lambda: slow._watch._waiting[-1] == lcdmux.Event("key", "sim", key="E",
                                                               action="release"))
        assert [slow.get(0).key for _ in range(4)] == [None, "D", "E", "E"]


@pytest.mark.parametrize("transport", ["session"])
def test_an_event_that_another_peer_sends_is_ignored(text, lcd):
    lcd.claim_keys(["A"])
    with lcd.watch() as events, open_dbus_connection() as peer:
        names, = peer.send_and_get_reply(message_bus.ListNames()).body
        for name in (name for name in names if name.startswith(":")):
            false = new_signal(DBusAddress("/org/lcdmux1/display/sim", None, "org.lcdmux1.Display"),
                               "Event", "sa{sv}", ("press", {"type": ("s", "press")}))
            false.header.fields[HeaderFields.destination] = name
            peer.send(false)
        peer.send_and_get_reply(message_bus.GetId())
        lcd.inject_key("A")
        assert next_of(events, "press", "key").type == "key"


@both_transports
def test_a_call_that_is_cut_short_does_not_leave_its_reply_for_the_next(text, transport):
    def interrupt(*_):
        raise KeyboardInterrupt

    with lcdmux.Display() as patient, lcdmux.Display() as hasty:
        patient.connect(), hasty.connect()
        hasty._session._timeout = 0.05
        previous = signal.signal(signal.SIGALRM, interrupt)
        text.process.send_signal(signal.SIGSTOP)
        try:
            with pytest.raises(lcdmux.TimedOut):
                hasty.remove("ghost")
            with pytest.raises(KeyboardInterrupt):
                signal.setitimer(signal.ITIMER_REAL, 0.05)
                patient.remove("ghost")
        finally:
            text.process.send_signal(signal.SIGCONT)
            signal.signal(signal.SIGALRM, previous)
        hasty._session._timeout = PATIENCE
        assert patient.list_layers() == hasty.list_layers() == []


def test_the_way_to_the_daemon(start, monkeypatch):
    daemon = start(SMALL_16X2, bus=True)
    aim(monkeypatch, daemon, "socket")
    assert lcdmux.Display().connect() == "socket"

    aim(monkeypatch, daemon, "session")
    monkeypatch.setattr(lcdmux._route, "DEFAULT_SOCKET", str(daemon.socket))
    assert lcdmux.Display().connect() == "session"
    with monkeypatch.context() as without:
        without.setitem(sys.modules, "jeepney", None)
        without.delitem(sys.modules, "lcdmux._dbus")
        assert lcdmux.Display().connect() == "socket"

    monkeypatch.delenv("LCDMUX_BUS")
    assert lcdmux.Display().connect() == "socket"
    monkeypatch.setenv("DBUS_SYSTEM_BUS_ADDRESS", daemon.env["DBUS_SESSION_BUS_ADDRESS"])
    assert lcdmux.Display().connect() == "system"
    daemon.command[2] = "off"
    daemon.restart()
    assert lcdmux.Display().connect() == "socket"

    monkeypatch.setenv("LCDMUX_BUS", "sesion")
    with pytest.raises(lcdmux.InvalidParameter, match="system or session"):
        lcdmux.Display()


def test_not_reaching_the_daemon_says_what_to_do(start):
    daemon = start(SMALL_16X2)
    with pytest.raises(lcdmux.NoDaemon, match="/absent .*systemctl start lcdmux"):
        lcdmux.Display(socket=daemon.folder / "absent").clear()
    with pytest.raises(lcdmux.NoDaemon, match="too long"):
        lcdmux.Display(socket=daemon.folder / ("x" * 200)).clear()
    daemon.socket.chmod(0o600)
    with as_user(1234), pytest.raises(lcdmux.AccessDenied, match="adduser"):
        lcdmux.Display(socket=daemon.socket).clear()


def test_a_bus_policy_that_denies_says_what_to_do(start, monkeypatch):
    daemon = serve(start, monkeypatch, "session", SMALL_16X2)
    config = daemon.folder / "bus.conf"
    config.write_text(config.read_text().replace(
        "</policy>", '<deny send_destination="org.lcdmux1"/></policy>'))
    with open_dbus_connection() as peer:
        peer.send_and_get_reply(message_bus.ReloadConfig())
    with pytest.raises(lcdmux.AccessDenied, match="adduser"):
        lcdmux.Display().clear()


@pytest.mark.parametrize("argv0, app", [("/opt/kiosk.py", "kiosk"), ("/a/b/__main__.py", "b"),
                                        ("-c", "python"), ("/bin/caf\udce9", "caf?")])
def test_the_app_is_the_programs_name(monkeypatch, tmp_path, argv0, app):
    monkeypatch.setattr(sys, "argv", [argv0])
    assert lcdmux.Display(socket=tmp_path / "unused").app == app

"""lcdmux-lcdproc between sockets and the daemon."""
import signal
import socket
import threading

import pytest

from harness import BIN, COLOR_480X480, MONO_240X64, until
from lcdproc import free_port, serve_fixture  # noqa: F401

ICONS = """BLOCK_FILLED HEART_OPEN HEART_FILLED ARROW_UP ARROW_DOWN ARROW_LEFT ARROW_RIGHT
CHECKBOX_OFF CHECKBOX_ON CHECKBOX_GRAY SELECTOR_AT_LEFT SELECTOR_AT_RIGHT ELLIPSIS STOP PAUSE PLAY
PLAYR FF FR NEXT PREV REC""".split()
FOR_EVER = "-duration 999999"


def add(client, screen, kind, *settings):
    client.do(*(line for n, setting in enumerate(settings) for line in (
        f"widget_add {screen} {kind}{n} {kind}", f"widget_set {screen} {kind}{n} {setting}")))


def test_the_highest_priority_shows_and_a_timeout_ends_it(serve):
    bridge = serve()
    first, second = bridge.connect(), bridge.connect()
    first.screen("s", "\xfc and \xc3\xbc")
    first.hear("listen s")
    bridge.shows("ü and ü")

    second.screen("s", "alarm", "-priority alert")
    bridge.shows("alarm")
    second.do("screen_set s -timeout 2")
    second.hear("listen s", "ignore s")
    first.hear("ignore s", "listen s")
    first.do("screen_set s -priority hidden")
    first.hear("ignore s")
    bridge.shows("")


def test_screens_take_turns_with_native_pages_under_native_layers(serve):
    bridge = serve()
    client = bridge.connect()
    bridge.daemon.text("corner", "ip", row=0, col=2)
    client.screen("s", "abcdef", FOR_EVER)
    bridge.shows("abipef")

    bridge.daemon.call("SetPage", page="native", options={"duration": 0.05})
    client.do("screen_set s -duration 1")
    client.hear("listen s", "ignore s", "listen s")
    client.close()
    bridge.shows("  ip")
    until(lambda: bridge.daemon.layers() == ["corner"])


def test_a_scroller_moves_by_itself(serve):
    bridge = serve("--heartbeat", "off")
    client = bridge.connect()
    client.do("screen_add s")
    add(client, "s", "scroller", "1 1 2 1 h 1 abc")
    bridge.shows("bc")
    bridge.shows("ab")


@pytest.mark.parametrize("module, size, cell", [
    ("hd44780:20x4", "wid 20 hgt 4", (5, 8)),
    (MONO_240X64, "wid 40 hgt 8", (6, 8)),
    (COLOR_480X480, "wid 40 hgt 20", (12, 24)),
])
def test_every_figure_lands_on_the_grid(serve, module, size, cell):
    bridge = serve("--heartbeat", "off", module=module)
    client = bridge.connect(hello=False)
    assert client.ask("hello") == [
        f"connect LCDproc 0.5.9 protocol 0.3 lcd {size} cellwid 5 cellhgt 8"]
    client.do("screen_add s", "screen_set s -cursor on")
    add(client, "s", "icon", *(f"{n % 11 + 1} {n // 11 + 1} {i}" for n, i in enumerate(ICONS)))
    add(client, "s", "vbar", "13 4 9")
    add(client, "s", "num", "15 8", "18 10", "19 0")
    add(client, "s", "hbar", "2 3 12")

    def boxes(kind):
        return {(layer["x"] / cell[0], layer["y"] / cell[1], layer["width"] / cell[0],
                 layer["height"] / cell[1]) for layer in bridge.daemon.call("ListLayers")["layers"]
                if layer["kind"] == kind}

    until(lambda: boxes("bar") == {(12, 2, 1, 2), (1, 2, 3, 1)}, bridge.log)
    assert [len(boxes(kind)) for kind in ("icon", "digits", "cursor")] == [21, 3, 1]
    bridge.daemon.call("Sync")
    picture = bridge.daemon.image()
    blank, filled = (picture.getpixel((int(col * cell[0]), int(2.5 * cell[1]) - 1))
                     for col in (6, 2))
    assert blank != filled


def test_keys_reach_their_holders_and_the_rest_turn_pages(serve):
    bridge = serve()
    shown, unseen = bridge.connect(), bridge.connect()
    bridge.daemon.call("ClaimKeys", keys=["Taken"])
    unseen.do("client_add_key -exclusively Taken {} \xff F1")
    shown.do("client_add_key Left")
    shown.screen("a", "a", FOR_EVER)
    shown.screen("b", "b", FOR_EVER)
    shown.hear("listen a")
    shown.do("widget_set a w 1 1 claimed")
    bridge.shows("claimed")

    bridge.press("Left", "Taken", "F1", "Right")
    shown.hear("key Left", "ignore a", "listen b")
    assert "cannot claim key Taken" in bridge.log()
    unseen.hear("key F1")


def test_the_light_returns_to_the_level_that_its_user_chose(serve):
    bridge = serve()
    client = bridge.connect()

    def becomes(level):
        until(lambda: bridge.daemon.status()["backlight"] == level)

    bridge.daemon.call("SetBacklight", level=0.5)
    client.screen("s", "", "-backlight off")
    becomes(0)
    client.do("backlight on")
    becomes(0.5)
    client.do("backlight off")
    becomes(0)
    bridge.stop()
    becomes(0.5)


def test_clients_ride_out_a_restart_of_the_daemon(serve):
    bridge = serve()
    client = bridge.connect()
    client.do("client_add_key -exclusively F1")
    client.screen("gone", "gone", FOR_EVER)
    client.screen("s", "before", FOR_EVER)
    client.hear("listen gone")

    bridge.daemon.process.kill()
    client.hear("ignore gone")
    client.do("screen_del gone", "widget_set s w 1 1 after")
    bridge.daemon.restart()
    bridge.shows("after")
    client.hear("listen s")
    bridge.press("F1")
    client.hear("key F1")


def test_clients_ride_out_a_reload_that_takes_the_display_away(start, serve):
    config = "[display {}]\nmodule = hd44780\nbus = sim\n".format
    bridge = serve("--display", "a", daemon=start(config=config("a")))
    client = bridge.connect()
    client.screen("s", "before", FOR_EVER)
    client.hear("listen s")

    bridge.daemon.reload(config("b"))
    client.do("widget_set s w 1 1 after")
    until(lambda: "waiting for the display" in bridge.log(), bridge.log)
    bridge.daemon.reload(config("a"))
    bridge.shows("after")


def test_it_waits_for_a_daemon_that_starts_later(start, serve):
    daemon = start("hd44780:16x2")
    daemon.stop()
    bridge = serve(daemon=daemon, port=free_port())
    until(lambda: "waiting for lcdmuxd" in bridge.log(), bridge.log)
    client = bridge.connect(hello=False)
    client.send("hello\n")
    daemon.start()
    assert "wid 16 hgt 2" in client.line()


def test_screens_return_when_someone_clears_the_display(serve):
    bridge = serve()
    bridge.connect().screen("s", "still here")
    bridge.shows("still here")
    bridge.daemon.call("Clear", options={"all": True})
    bridge.shows("still here")


def test_a_refusal_by_the_daemon_costs_only_one_screen(serve):
    bridge = serve("--heartbeat", "off")
    modest, greedy = bridge.connect(), bridge.connect()
    modest.screen("s", "one", "-priority alert")
    bridge.shows("one")
    hog = {"app": "hog", "visible": False}
    bridge.daemon.call("Batch", calls=[
        {"method": "SetText", "parameters": {"layer": str(n), "text": "", "options": hog}}
        for n in range(1023)])

    bridge.process.send_signal(signal.SIGSTOP)
    greedy.send("screen_add big\nwidget_add big w title\n")
    modest.send("widget_set s w 1 1 two\n")
    bridge.process.send_signal(signal.SIGCONT)
    bridge.shows("two")
    until(lambda: "cannot show screen 'big'" in bridge.log())
    bridge.daemon.call("Clear", options={"app": "hog"})
    until(lambda: len(bridge.daemon.layers()) == 2)


def test_clients_at_their_limits_leave_room_for_one_more(serve):
    bridge = serve("--heartbeat", "off")
    for _ in range(2):
        client = bridge.connect()
        for screen in range(32):
            client.do(f"screen_add {screen}")
            add(client, screen, "hbar", *(f"{n % 8 + 1} {n // 8 + 1} 3" for n in range(32)))
    last = bridge.connect()
    last.screen("s", "room", "-priority alert")
    add(last, "s", "icon", "5 1 ARROW_RIGHT")
    bridge.shows("room→")
    assert "cannot" not in bridge.log()


def test_the_limit_on_clients_is_not_used_up_by_silent_connections(serve):
    bridge = serve()
    silent = bridge.connect(hello=False)
    for _ in range(24):
        bridge.connect()
    assert silent.line() is None
    assert bridge.connect(hello=False).line() == "huh? Too many clients; the limit is 24"


def test_a_flood_that_is_never_read_is_coalesced_and_harms_no_one(serve):
    bridge = serve("--heartbeat", "off")
    flooder, quiet, count = bridge.connect(), bridge.connect(), 50000
    flooder.screen("s", "")
    flood = "".join(f"widget_set s w 1 1 {n}\n" for n in range(1, count + 1))
    thread = threading.Thread(target=flooder.send, args=[flood])
    thread.start()
    assert quiet.ask("noop") == ["noop complete"]
    thread.join()
    bridge.shows(str(count))
    assert bridge.daemon.status()["frames"] < count / 100


def test_what_comes_with_the_end_is_answered_and_the_log_has_the_last_error(serve):
    bridge = serve()
    client = bridge.connect()
    client.send("client_set name \x1bme\nfirst\nscreen_del x")
    client.socket.shutdown(socket.SHUT_WR)
    assert list(iter(client.line, None)) == [
        "success", 'huh? Invalid command "first"', "huh? Unknown screen id"]
    port = client.socket.getsockname()[1]
    assert (f"client '?me' at 127.0.0.1:{port} left after 2 errors; the last was "
            "screen_del: Unknown screen id") in bridge.log()


def test_mistakes_at_the_start_are_explained(serve):
    bridge = serve()

    def complaint(status, listen, *flags):
        return bridge.daemon.run(BIN / "lcdmux-lcdproc", "--listen", listen, *flags,
                                 status=status).stderr

    assert "stop LCDd" in complaint(1, f"localhost:{bridge.port}")
    assert "nowhere" in complaint(1, "127.0.0.1:0", "--display", "nowhere")
    assert "on, off or open" in complaint(2, "127.0.0.1:0", "--heartbeat", "yes")
    for wrong in ("13666", "127.0.0.1:", "127.0.0.1:65536", "::1:0", "[:0"):
        assert "is not ADDRESS:PORT" in complaint(2, wrong)

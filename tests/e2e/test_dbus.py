"""The D-Bus front, with busctl and jeepney on a private bus."""
import contextlib
import fcntl
import io
import json
import os
import xml.etree.ElementTree as ET

import pytest
from jeepney import DBusAddress, HeaderFields, MatchRule, MessageType, message_bus, new_method_call
from jeepney.io.blocking import open_dbus_connection
from PIL import Image

from harness import (COLOR_480X480, CYRILLIC_40X4, MONO_240X64, PATIENCE, SOURCE, as_user, png,
                     until)

ROOT, DEFAULT = "/org/lcdmux1", "/org/lcdmux1/display/default"
DISPLAY = ["org.lcdmux1", DEFAULT, "org.lcdmux1.Display"]


class Peer:
    def __init__(self, lcd):
        self.bus = open_dbus_connection(lcd.env["DBUS_SESSION_BUS_ADDRESS"], enable_fds=True)
        self.signals = self.bus.filter(MatchRule(type="signal"), bufsize=1000).queue

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.bus.close()

    def message(self, method, signature=None, *body, path=DEFAULT, interface=None):
        interface = interface or f"org.lcdmux1.{'Manager' if path == ROOT else 'Display'}"
        return new_method_call(DBusAddress(path, "org.lcdmux1", interface), method, signature, body)

    def call(self, *arguments, **where):
        """The reply's body, or the error's name."""
        reply = self.bus.send_and_get_reply(self.message(*arguments, **where), timeout=PATIENCE)
        failed = reply.header.message_type == MessageType.error
        return reply.header.fields[HeaderFields.error_name] if failed else reply.body

    def listen(self):
        self.bus.send_and_get_reply(message_bus.AddMatch(MatchRule(type="signal")))

    def signal(self, member):
        while True:
            signal = self.bus.recv_until_filtered(self.signals, timeout=PATIENCE)
            if signal.header.fields[HeaderFields.member] == member:
                return signal.header.fields[HeaderFields.path], *signal.body


@pytest.fixture
def lcd(start):
    return start(CYRILLIC_40X4, bus=True)


@pytest.fixture
def peer(lcd):
    with Peer(lcd) as connected:
        yield connected


def members(node, interface):
    """All that an interface says, in an order of its own."""
    def flat(element):
        return element.tag, sorted(element.attrib.items()), [flat(child) for child in element]
    return sorted(flat(member) for member in node.find(f"interface[@name='{interface}']"))


def test_the_xml_is_what_the_table_serves(peer):
    shipped = ET.parse(SOURCE / "protocol/org.lcdmux1.xml").getroot()
    for path, interface in [(ROOT, "org.lcdmux1.Manager"), (DEFAULT, "org.lcdmux1.Display")]:
        [xml] = peer.call("Introspect", path=path, interface="org.freedesktop.DBus.Introspectable")
        assert members(ET.fromstring(xml), interface) == members(shipped, interface)


def test_two_loops_on_two_transports_stand_unmixed(lcd):
    set_text = f"busctl --address=$DBUS_SESSION_BUS_ADDRESS call {' '.join(DISPLAY)} SetText"
    loop = lcd.spawn("sh", "-ec", f"for n in $(seq 500); do {set_text} 'ssa{{sv}}' bus \"bus $n\" "
                                  "1 row i 1; done")
    client = lcd.connect()
    for n in range(1, 501):
        client.text("socket", f"socket {n}")
        client.call("Sync")
    assert loop.wait(10 * PATIENCE) == 0
    client.call("Sync")
    assert lcd.lines() == "socket 500\nbus 500"


def test_options_take_any_number_that_fits_and_may_be_left_out(lcd, peer):
    for col, kind in enumerate("ynqiuxtd"):
        assert peer.call("SetText", "ssa{sv}", kind, kind, {"col": (kind, col), "ttl": ("y", 99)}) \
            == ()
    lcd.busctl("call", *DISPLAY, "Sync")
    assert lcd.lines() == "ynqiuxtd"
    for wrong in [("d", 0.5), ("d", float("nan")), ("t", 2**64 - 1), ("s", "1"), ("(i)", (1,))]:
        assert peer.call("SetText", "ssa{sv}", "a", "a", {"row": wrong}) == \
            "org.lcdmux1.Error.InvalidParameter"


def test_errors_and_limits_have_the_sockets_names(peer):
    assert peer.call("Remove", "s", "none") == "org.lcdmux1.Error.NoSuchLayer"
    assert peer.call("Sync", path=ROOT + "/display/nope") == "org.lcdmux1.Error.NoSuchDisplay"
    assert peer.call("SetText", "ss", "a", "x" * 65537) == "org.lcdmux1.Error.LimitExceeded"
    assert peer.call("SetText", "i", 1) == "org.freedesktop.DBus.Error.InvalidArgs"


def test_a_batch_shows_whole_or_not_at_all(lcd, peer):
    calls = [("SetText", {"layer": ("s", "a"), "text": ("s", "hi"),
                          "options": ("a{sv}", {"row": ("i", 1)})})]
    assert peer.call("Batch", "a(sa{sv})", calls + [("Remove", {"layer": ("s", "none")})]) == \
        "org.lcdmux1.Error.NoSuchLayer"
    assert lcd.lines() == ""
    assert peer.call("Batch", "a(sa{sv})", calls) == ()
    assert lcd.lines() == "\nhi"


def test_an_owner_is_the_same_on_both_transports(lcd, peer):
    lcd.text("a", "socket \ufffe", app="shared")
    [[layer]] = peer.call("ListLayers", path=ROOT)
    assert (layer["app"], layer["user"]) == (("s", "shared"), ("x", os.geteuid()))
    lcd.busctl("call", *DISPLAY, "ListLayers")
    assert peer.call("Remove", "sa{sv}", "a", {"app": ("s", "shared")}) == ()


def test_the_bus_says_who_a_peer_is(lcd):
    lcd.text("a", "root's")
    (lcd.folder / "bus").chmod(0o666)
    with as_user(65534):
        peer = Peer(lcd)
    with peer:
        assert peer.call("Remove", "s", "a") == "org.lcdmux1.Error.NoSuchLayer"
        peer.call("SetText", "ss", "a", "nobody's")
    assert [layer["user"] for layer in lcd.call("ListLayers")["layers"]] == [0, 65534]


def test_a_connection_layer_goes_with_its_peer(lcd):
    with Peer(lcd) as peer:
        peer.call("SetText", "ssa{sv}", "a", "here", {"lifetime": ("s", "connection")})
        assert lcd.lines() == "here"
    until(lambda: lcd.lines() == "")


def test_bytes_and_descriptors_and_calls_stay_in_order(start):
    lcd = start(MONO_240X64, bus=True)
    image = Image.frombytes("1", (240, 64), bytes(n * 7 % 256 for n in range(1920)))
    raw = {"format": ("s", "rgb"), "source_width": ("i", 240), "source_height": ("i", 64)}
    with Peer(lcd) as peer:
        # The image takes the worker's time, yet the call after it must find its layer.
        rgb = image.convert("RGB").tobytes()
        peer.bus.send(peer.message("SetImage", "saya{sv}", "a", rgb, raw))
        assert peer.call("Configure", "s", "a") == ()
        data, picture = peer.call("Screenshot")
        assert picture["width"] == ("x", 240)
        assert Image.open(io.BytesIO(data)).convert("1").tobytes() == image.tobytes()

        with open(os.memfd_create("pixels", os.MFD_ALLOW_SEALING), "wb") as pixels:
            pixels.truncate(240 * 64 * 3)
            fcntl.fcntl(pixels, fcntl.F_ADD_SEALS, fcntl.F_SEAL_SHRINK)
            assert peer.call("SetBuffer", "sha{sv}", "a", pixels, raw) == ()
        assert lcd.image().getcolors() == [(240 * 64, (0, 0, 0))]


def test_input_is_a_signal_to_the_owner_alone(start):
    lcd = start(f"my-kiosk={COLOR_480X480}", bus=True)
    with Peer(lcd) as owner, Peer(lcd) as other:
        other.listen()
        other.call("Watch", "a{sv}", {"app": ("s", "other")}, path=ROOT)
        for path in (ROOT, DEFAULT, DEFAULT):
            owner.call("Watch", path=path)
        owner.call("SetButton", "ssa{sv}", "ok", "OK", {"x": ("i", 100)})
        for phase in ("down", "up"):
            other.call("InjectTouch", "sii", phase, 103, 4)

        path, kind, event = owner.signal("Event")
        assert (path, kind) == (ROOT + "/display/my_2dkiosk", "down")
        assert (event["layer"], event["x"], event["y"]) == (("s", "ok"), ("x", 3), ("x", 4))
        assert [owner.signal("Event")[1] for _ in range(3)] == ["up", "tap", "press"]
        lcd.call("SetBacklight", level=0.5)
        assert other.signal("Event")[1] == "status"


def test_properties_signal_their_changes(lcd, peer):
    peer.listen()
    lcd.call("SetBacklight", level=0.25)
    changes = dict(peer.signal("PropertiesChanged")[::2] for _ in range(2))
    assert changes == dict.fromkeys([DEFAULT, ROOT + "/display/sim"], {"Backlight": ("d", 0.25)})
    reply = lcd.run("busctl", "--json=short", "--address=" + lcd.env["DBUS_SESSION_BUS_ADDRESS"],
                    "get-property", *DISPLAY, "Backlight", "Cols", "Online")
    assert [json.loads(line)["data"] for line in reply.stdout.splitlines()] == [0.25, 40, True]


def test_the_object_manager_follows_a_reload(start):
    config = "[display {}]\nmodule = hd44780\nbus = sim\n"
    lcd = start(config=config.format("old"), bus=True)
    with Peer(lcd) as peer:
        peer.listen()
        lcd.reload(config.format("new"))
        assert peer.signal("InterfacesRemoved")[1] == ROOT + "/display/old"
        assert peer.signal("InterfacesAdded")[1] == ROOT + "/display/new"
        [objects] = peer.call("GetManagedObjects", path=ROOT,
                              interface="org.freedesktop.DBus.ObjectManager")
    assert objects[DEFAULT]["org.lcdmux1.Display"]["Name"] == ("s", "new")


def test_without_a_bus_the_socket_works_and_a_late_bus_is_joined(lcd):
    def is_on_the_bus():
        with Peer(lcd) as asker:
            return asker.bus.send_and_get_reply(message_bus.NameHasOwner("org.lcdmux1")).body[0]

    with Peer(lcd) as peer:
        peer.call("SetText", "ssa{sv}", "a", "gone", {"lifetime": ("s", "connection")})
        lcd.bus.terminate()
        lcd.bus.wait()
    until(lambda: lcd.lines() == "")
    lcd.start_bus()
    until(is_on_the_bus, lcd.log)

    lcd.bus.terminate()
    lcd.bus.wait()
    lcd.restart()
    lcd.text("a", "no bus")
    assert lcd.lines() == "no bus"
    lcd.start_bus()
    until(is_on_the_bus, lcd.log)


def test_calls_under_way_are_answered_before_the_daemon_stops(start):
    lcd = start(COLOR_480X480, bus=True)
    lcd.call("SetImage", layer="slow-to-encode", data=png(Image.effect_noise((480, 480), 64)))
    with contextlib.ExitStack() as stack:
        peers = [stack.enter_context(Peer(lcd)) for _ in range(8)]
        answers = []
        for peer in peers:
            peer.call("ListLayers")
            answers.append(peer.bus.filter(MatchRule(type="method_return")).queue)
            peer.bus.send(peer.message("Screenshot"))
            # Calls are read in order, so the screenshot has been begun once this is answered.
            peer.call("Ping", interface="org.freedesktop.DBus.Peer")
        lcd.stop()
        for peer, queue in zip(peers, answers):
            assert peer.bus.recv_until_filtered(queue, timeout=PATIENCE).body

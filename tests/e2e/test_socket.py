"""Varlink's rules, the limits, and clients that misbehave."""
import base64
import contextlib
import fcntl
import json
import os
import socket
import struct
import zlib

import pytest

from harness import BIN, MONO_240X64, PATIENCE, SOURCE, refused, until

MIB = 1 << 20


@pytest.fixture
def lcd(start):
    return start("hd44780:16x2")


def message(method, oneway=False, **parameters):
    call = {"method": f"org.lcdmux.Display.{method}", "parameters": parameters, "oneway": oneway}
    return json.dumps(call).encode() + b"\0"


def limit_in(reply):
    assert reply["error"] == "org.lcdmux.Display.LimitExceeded"
    return reply["parameters"]["limit"]


def descriptors(lcd):
    return len(os.listdir(f"/proc/{lcd.process.pid}/fd"))


def test_introspection(lcd):
    assert lcd.call("org.varlink.service.GetInfo")["interfaces"] == [
        "org.varlink.service", "org.lcdmux.Display"]
    reply = lcd.call("org.varlink.service.GetInterfaceDescription", interface="org.lcdmux.Display")
    assert reply["description"] == (SOURCE / "protocol/org.lcdmux.Display.varlink").read_text()


def test_standard_errors(lcd):
    client = lcd.connect()
    for method, error, parameters in [
            ("Dance", "MethodNotFound", {"method": "org.lcdmux.Display.Dance"}),
            ("org.example.Ping", "InterfaceNotFound", {"interface": "org.example"}),
            ("Watch", "ExpectedMore", {})]:
        client.send(method)
        assert client.receive() == {"error": f"org.varlink.service.{error}",
                                    "parameters": parameters}


def test_what_is_no_call_is_refused_and_the_connection_goes_on(lcd):
    client = lcd.connect()
    for wrong in [b"", b"hello", b"[]", b"{}", b'{"method":1}', b'{"method":"a.b"} x', b'"\xff"',
                  b'{"method":"org.lcdmux.Display.Sync","params":{}}',
                  b'{"method":"org.lcdmux.Display.Sync","parameters":7}']:
        client.socket.sendall(wrong + b"\0")
        assert client.receive()["error"] == "org.lcdmux.Display.InvalidParameter", wrong
    assert client.call("Sync") == {}


def test_replies_come_in_order_and_oneway_calls_have_none(lcd):
    client = lcd.connect()
    big = "x" * 60000
    client.socket.sendall(
        message("SetText", layer="a", text=big) + message("Remove", True, layer="none")
        + message("Sync") + message("SetText", True, layer="a", text="last")
        + message("Remove", layer="none") + message("ListLayers"))
    assert [client.receive(), client.receive()] == [{"parameters": {}}] * 2
    assert client.receive()["error"].endswith("NoSuchLayer")
    assert client.receive()["parameters"]["layers"][0]["text"] == "last"


def test_what_was_sent_before_the_end_is_served(lcd):
    calls = b"".join(message("SetText", layer="a", text=str(n)) + message("Sync")
                     for n in range(100))
    with lcd.connect() as client:
        client.socket.sendall(calls)
    until(lambda: lcd.lines() == "99")

    client = lcd.connect()
    client.socket.sendall(message("Sync"))
    client.socket.shutdown(socket.SHUT_WR)
    assert [client.receive(), client.receive()] == [{"parameters": {}}, None]


def test_replies_hold_no_nul_and_no_raw_delete(lcd):
    lcd.text("a", "a\0b\x7fc")
    client = lcd.connect()
    client.send("ListLayers")
    raw = client.socket.recv(MIB)
    assert b"\x7f" not in raw and b"\\u0000" not in raw and raw.endswith(b"\0")


def test_limits_of_one_message(lcd):
    client = lcd.connect()
    client.text("a", "x" * 65536)
    with refused("LimitExceeded", limit="text"):
        client.text("a", "x" * 65537)
    with refused("LimitExceeded", limit="name"):
        client.text("a" * 256, "x")
    with refused("LimitExceeded", limit="calls"):
        client.call("Batch", calls=[{"method": "Clear"}] * 2049)

    client.socket.sendall(b"[" * 33 + b"]" * 33 + b"\0" + b"[" + b"{}," * 70000 + b"{}]\0")
    assert [limit_in(client.receive()), limit_in(client.receive())] == ["nesting", "values"]

    header = b"IHDR" + struct.pack(">IIBBBBB", 4097, 1, 8, 0, 0, 0, 0)
    data = b"\x89PNG\r\n\x1a\n\0\0\0\r" + header + struct.pack(">I", zlib.crc32(header))
    with refused("LimitExceeded"):
        client.call("SetImage", layer="a", data=base64.b64encode(data + bytes(12)).decode())


def test_an_endless_message_is_refused_before_its_end(lcd):
    client = lcd.connect()
    client.socket.sendall(b" " * (16 * MIB + 1))
    assert limit_in(client.receive()) == "message"
    client.socket.sendall(b" " * MIB + b"\0")
    assert client.call("Sync") == {}


def test_unfinished_messages_share_one_limit_and_small_calls_still_pass(lcd):
    hoarders = [lcd.connect() for _ in range(3)]
    for hoarder in hoarders:
        hoarder.socket.sendall(b" " * 12 * MIB)
    assert limit_in(hoarders[2].receive()) == "buffered"
    lcd.text("a", "served")
    assert lcd.lines() == "served"


def test_a_user_may_have_1024_layers(lcd):
    client = lcd.connect()
    client.call("Batch", calls=[
        {"method": "SetText",
         "parameters": {"layer": str(n), "text": "x", "options": {"app": str(n % 3)}}}
        for n in range(1024)])
    with refused("LimitExceeded", limit="layers"):
        client.text("one more", "x")
    client.text("0", "replaced", app="0")
    client.call("Remove", layer="0", options={"app": "0"})
    client.text("one more", "x")


def test_a_user_may_have_256_connections(lcd):
    idle = descriptors(lcd)
    clients = [lcd.connect() for _ in range(256)]
    clients[-1].call("Sync")
    assert limit_in(lcd.connect().receive()) == "connections"
    for client in clients:
        client.socket.close()
    until(lambda: descriptors(lcd) <= idle)


@contextlib.contextmanager
def memfd(size):
    fd = os.memfd_create("pixels", os.MFD_ALLOW_SEALING)
    os.ftruncate(fd, size)
    fcntl.fcntl(fd, fcntl.F_ADD_SEALS, fcntl.F_SEAL_SHRINK)
    yield fd
    os.close(fd)


def test_a_user_may_have_64_mib_of_pixels(lcd):
    client = lcd.connect()
    with memfd(4096 * 512) as fd:
        def set_buffer(layer, side):
            client.call("SetBuffer", [fd], layer=layer, fd=0,
                        options={"format": "mono", "source_width": side, "source_height": side})

        set_buffer("huge", 4096)
        with refused("LimitExceeded", limit="pixels"):
            set_buffer("small", 1)
        set_buffer("huge", 8)
        set_buffer("small", 1)


def test_a_buffer_shows_the_areas_that_are_said_to_have_changed(start):
    lcd = start(MONO_240X64)
    client = lcd.connect()
    client.call("Sync")
    idle = descriptors(lcd)
    with memfd(240 * 64) as fd:
        os.pwrite(fd, b"\xff" * 240 * 64, 0)
        client.call("SetBuffer", [fd], layer="film", fd=0,
                    options={"format": "gray", "source_width": 240, "source_height": 64})
        os.pwrite(fd, bytes(240 * 64), 0)
        client.call("UpdateBuffer", layer="film", rects=[10, 20, 3, 4])
        assert lcd.image().point(lambda v: 255 - v).getbbox() == (10, 20, 13, 24)
        for _ in range(10):
            client.call("Sync", [fd])
    client.call("Clear")
    until(lambda: descriptors(lcd) <= idle)


def test_a_client_that_never_reads_is_held_back_and_loses_nothing(lcd):
    flooder, call, sent = lcd.connect(), message("ListDisplays"), 0
    flooder.socket.settimeout(0.5)
    with pytest.raises(TimeoutError):
        for sent in range(100000):
            flooder.socket.sendall(call)
    lcd.text("a", "served")
    assert lcd.lines() == "served"
    flooder.socket.settimeout(PATIENCE)
    assert all("displays" in flooder.receive()["parameters"] for _ in range(sent))


def test_a_watcher_that_falls_behind_is_told_so(lcd):
    watch, client = lcd.watch(), lcd.connect()
    client.call("ClaimKeys", keys=["A"])
    client.socket.sendall(message("InjectKey", True, key="A") * 3000)
    client.call("Sync")
    assert watch.event("lost")
    client.call("InjectKey", key="A")
    assert watch.event("key")["action"] == "press"


def test_a_second_daemon_leaves_the_first_alone(lcd):
    done = lcd.run(BIN / "lcdmuxd", "--dbus", "off", "--simulate", "hd44780", status=1)
    assert "another lcdmuxd" in done.stderr
    assert lcd.call("Sync") == {}

"""Huge and costly input: it is refused, or served, in bounded memory and without a long stall."""
import base64
import contextlib
import io
import re
import signal
import struct
import zlib
from pathlib import Path

import pytest
from jeepney import MessageFlag, message_bus
from PIL import Image

from harness import COLOR_480X480, PATIENCE, CallError, png, refused, until
from test_dbus import ROOT, Peer
from test_socket import MIB, limit_in, message

TABS = "\t" * 65536  # counts as half a MiB


def cap(mib):
    """ASan ends a program that asks for more at once, and gives freed memory back."""
    return {"ASAN_OPTIONS": f"max_allocation_size_mb={mib}:quarantine_size_mb=0:exitcode=99"}


@contextlib.contextmanager
def growth_under(lcd, mib):
    def peak():
        status = Path(f"/proc/{lcd.process.pid}/status").read_text()
        return int(re.search(r"VmHWM:\s*(\d+)", status)[1]) / 1024
    before = peak()
    yield
    assert peak() - before < mib


def batch(client, method, calls):
    client.call("Batch", calls=[{"method": method, "parameters": call} for call in calls])


def chunk(name, data):
    return struct.pack(">I", len(data)) + name + data + struct.pack(">I", zlib.crc32(name + data))


def gray_png(width, height, pixels, extra=b""):
    header = chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 8, 0, 0, 0, 0))
    return b"\x89PNG\r\n\x1a\n" + header + extra + chunk(b"IDAT", pixels) + chunk(b"IEND", b"")


def bomb(mib):
    """So many zeros, deflated a thousand times smaller."""
    deflater = zlib.compressobj()
    first, more = (deflater.compress(bytes(MIB)) + deflater.flush(zlib.Z_FULL_FLUSH) for _ in "12")
    checksum = struct.pack(">HH", mib * MIB % 65521, 1)
    return first + more * (mib - 1) + deflater.flush()[:-4] + checksum


def test_a_small_png_cannot_take_much_memory_by_any_way_in(start):
    lcd = start("hd44780", bus=True, env=cap(8))
    client, dot = lcd.connect(), zlib.compress(bytes(2))
    with Peer(lcd) as peer, growth_under(lcd, 24):
        for data, error in [
                (gray_png(2**31 - 1, 2**31 - 1, dot), "LimitExceeded"),
                (gray_png(65536, 65536, bomb(64)), "LimitExceeded"),
                (gray_png(1, 1_000_000, dot), "LimitExceeded"),
                (gray_png(1, 1, bomb(512)), "InvalidParameter"),
                (gray_png(1, 1, dot, chunk(b"zTXt", b"note\0\0" + bomb(512))), None),
                (gray_png(1, 1, dot, chunk(b"iCCP", b"name\0\0" + bomb(512))), None)]:
            with refused(error) if error else contextlib.nullcontext():
                client.call("SetImage", layer="a", data=base64.b64encode(data).decode())
            reply = peer.call("SetImage", "say", "a", data)
            assert reply == (f"org.lcdmux1.Error.{error}" if error else ())
            lcd.lcdctl("image", input=data, encoding=None, status=int(bool(error)))


def test_lcdctl_refuses_other_small_files_that_claim_a_huge_size(start):
    lcd, out = start("hd44780", env=cap(8)), io.BytesIO()
    Image.new("L", (8, 8)).save(out, "JPEG", progressive=True)
    jpeg = out.getvalue()
    at = jpeg.index(b"\xff\xc2") + 5
    for data in [b"P5 60000 60000 255\n", b"P1 99999999999999999999 1\n",
                 jpeg[:at] + struct.pack(">HH", 65000, 65000) + jpeg[at + 4:]]:
        assert b"the limit" in lcd.lcdctl("image", input=data, encoding=None, status=1).stderr


def test_a_batch_does_not_make_more_than_its_user_could_keep(start):
    lcd = start("hd44780", env=cap(32))
    client, picture = lcd.connect(), png(Image.new("1", (1024, 1024)))
    with growth_under(lcd, 200):
        with refused("LimitExceeded", limit="texts"):
            batch(client, "SetText", [{"layer": "a", "text": TABS}] * 40)
        with refused("LimitExceeded", limit="pixels"):
            batch(client, "SetImage", [{"layer": "a", "data": picture}] * 100)


def test_a_user_may_have_16_mib_of_text_in_layers_and_notices(start):
    client = start("hd44780").connect()
    batch(client, "SetText", [{"layer": str(n), "text": TABS} for n in range(31)])
    notice = client.call("Notify", text=TABS, options={"ttl": 0})["notice"]
    with refused("LimitExceeded", limit="texts"):
        client.text("more", "x")
    with refused("LimitExceeded", limit="texts"):
        client.call("Notify", text="x")
    client.text("0", TABS)
    client.call("Dismiss", notice=notice)
    client.text("more", TABS)


def test_a_batch_that_would_hold_up_everyone_is_refused_whole(start):
    """All of it would take a desktop computer some tens of seconds."""
    lcd = start(COLOR_480X480)
    client = lcd.connect()
    client.text("a", "".join(map(chr, range(0x100, 0x800))) * 18, font="sans", overflow="wrap",
                row=-9999)
    with refused("LimitExceeded", limit="time"):
        batch(client, "Configure", [{"layer": "a", "options": {"z": 1}}] * 2048)
    assert "z" not in client.call("ListLayers")["layers"][0]["options"]


def test_a_batch_of_glyphs_lays_each_layer_out_once(start):
    """Once for each glyph would outlast the harness's patience."""
    lcd = start("hd44780")
    client = lcd.connect()
    batch(client, "SetText", [{"layer": str(n), "text": "yz" + TABS[2:]} for n in range(16)])
    batch(client, "SetGlyph", [{"character": "xy"[n % 2], "rows": [21]} for n in range(2048)])
    y, z = client.call("Screenshot")["picture"]["codes"][:2]
    assert y < 16 and z == ord("z")


def test_a_flood_and_clients_that_never_read_take_bounded_memory(start):
    lcd = start("hd44780", env=cap(32))
    client = lcd.connect()
    batch(client, "SetText", [{"layer": str(n), "text": "x" * 1000} for n in range(30)])
    with growth_under(lcd, 48):
        for _ in range(40):
            lcd.watch()
            lcd.connect().socket.sendall(message("ListLayers") * 200)
        client.call("ClaimKeys", keys=["A"])
        client.socket.sendall(b"".join(
            message("SetText", True, layer="a", text=f"{n:4000}", options={"app": str(n)})
            + message("Clear", True, options={"app": str(n)}) + message("InjectKey", True, key="A")
            for n in range(1000)))
        client.call("Sync")


def test_many_unfinished_messages_take_bounded_memory(start):
    lcd = start("hd44780", env=cap(20))
    with growth_under(lcd, 112):
        for size in [6 * MIB] * 24:
            last = lcd.connect()
            last.socket.sendall(b" " * size)
        assert limit_in(last.receive()) == "buffered"
        lcd.text("a", "served")


def last_of_backlog(lcd, make_calls):
    """The last reply to a new peer whose calls all come before the daemon knows whose they are."""
    with Peer(lcd) as peer:
        calls = make_calls(peer)
        lcd.process.send_signal(signal.SIGSTOP)
        for call in calls:
            call.header.flags = MessageFlag.no_reply_expected * (call is not calls[-1])
            peer.bus.send(call)
        peer.bus.send_and_get_reply(message_bus.GetId(), timeout=PATIENCE)
        lcd.process.send_signal(signal.SIGCONT)
        return "".join(peer.bus.receive(timeout=PATIENCE).body)


def test_a_backlog_on_the_bus_is_served_in_turns(start):
    """The loop runs in between, which shows in a layer's running out."""
    assert "there is no layer 'a'" in last_of_backlog(start("hd44780", bus=True), lambda peer: [
        peer.message("SetText", "ssa{sv}", "a", "x", {"ttl": ("d", 1e-6)}),
        *[peer.message("SetText", "ss", "b", "x")] * 50, peer.message("Remove", "s", "a")])


def test_long_paths_count_towards_a_backlog_on_the_bus(start):
    assert "too many calls" in last_of_backlog(start("hd44780", bus=True), lambda peer: [
        peer.message("Sync", path=f"{ROOT}/display/{'a' * 60000}") for _ in range(160)])


@pytest.mark.parametrize("how", [signal.SIGHUP, signal.SIGTERM])
def test_a_reload_or_a_stop_may_come_while_every_thread_works(start, tmp_path, how):
    config = f"[daemon]\nstate = {tmp_path}\n[display a]\nmodule = {COLOR_480X480}\nbus = sim\n"
    lcd = start(config=config)
    work = (message("SetImage", layer="a", data=png(Image.new("RGB", (600, 600), "red")))
            + message("InjectTouch", phase="down", x=1, y=1) + message("Sync")
            + message("SetText", layer="b", text="x" * 33000, options={"lifetime": "connection"})
            + message("InjectTouch", phase="up", x=1, y=1) + message("Screenshot"))
    clients = [lcd.connect() for _ in range(3)]
    lcd.text("first", "x")
    until((tmp_path / "state.json").exists)
    for client in clients:
        client.socket.sendall(work * 2)
    clients.pop().socket.close()
    if how == signal.SIGTERM:
        assert "error" not in clients[0].receive()
        lcd.stop()
        return
    lcd.reload(config + "rotate = 90\n")
    for reply in (client.receive() for client in clients for _ in range(12)):
        assert "error" not in reply or CallError(reply).name == "DisplayOffline"

"""What clients feel: one that waits for each reply, a flood, and a run of lcdctl."""
import itertools
import json
import multiprocessing
import os
import select
import socket
import statistics
import time

import peers
from harness import BIN
from report import ahead_by, at_most, within
from rig import TOOLS, now, on_core, on_pi

FLOODERS = 200


def calls(report):
    """one client that waits for each reply, on the 20x4; all on one core, as on a Pi Zero"""
    def lcdd_rate(program):
        start = time.monotonic()
        for step in range(64):
            program.client.say(f'widget_set s w1 1 2 "call {step}"')
        return 64 / (time.monotonic() - start)

    def rate(transport):
        return statistics.median(int(lcd.run(TOOLS / "caller", transport, 0.5).stdout)
                                 for _ in range(5))

    first, *others = os.sched_getaffinity(0)
    with on_core(first), on_pi("backpack", bus=True) as lcd:
        peer = report.peer("LCDd", peers.measure("LCDd", lcdd_rate))
        report.line("socket", rate("socket"), "/s", ahead_by(500), rate("echo"), peer)
        report.line("D-Bus", rate("dbus"), "/s", ahead_by(100), peer=peer)
        for other in others[:1]:
            with on_core(other):
                report.line("socket, from another core", rate("socket"), "/s", peer=peer)


def torrent(number):
    """Calls that change every cell. Every other client asks for replies."""
    return memoryview(b"".join(json.dumps({
        "method": "org.lcdmux.Display.SetText", "oneway": number % 2 == 0,
        "parameters": {"layer": f"flood{number}", "text": "\n".join([letter * 20] * 4)},
    }).encode() + b"\0" for letter in "abcdefghijklmnopqrstuvwxy" * 8))


def keep_flooding(path):
    """Keeps every socket full, which takes few and large writes."""
    poll, flooders = select.epoll(), {}
    for number in range(FLOODERS):
        link = socket.socket(socket.AF_UNIX)
        link.connect(str(path))
        link.setblocking(False)
        flooders[link.fileno()] = [link, torrent(number), 0]
        poll.register(link, select.EPOLLIN | select.EPOLLOUT)
    while True:
        for fd, events in poll.poll():
            link, data, sent = flooders[fd]
            if events & select.EPOLLIN:
                assert b"error" not in link.recv(1 << 16)
            if events & select.EPOLLOUT:
                flooders[fd][2] = (sent + link.send(data[sent:])) % len(data)
        time.sleep(0.005)


def follow_mark(lcd, quiet, mark, replies):
    """Puts a mark in the cell that is sent last. Returns its way there in frames, and in time."""
    def set_mark():
        asked = now()
        quiet.text("mark", mark, row=3, col=19, z=1)
        replies.append(now() - asked)
        return asked

    asked = set_mark()
    look = first = lcd.pi.ask("look")
    under_way = first["quiet"] / 1e6 > now()
    while look["backpack"]["rows"][3][19] != mark:
        time.sleep(0.002)
        set_mark()
        look = lcd.pi.ask("look")
    arrived, transfer = lcd.pi.ask("arrived", ord(mark))
    time.sleep(ord(mark) % 26 * 0.0012)
    return under_way + transfer - first["transfers"], arrived / 1e6 - asked


def flood(report):
    """200 clients flood the 20x4 on its PCF8574, and a quiet one speaks among them"""
    with on_pi("backpack") as lcd:
        flooders = multiprocessing.Process(target=keep_flooding, args=[lcd.socket], daemon=True)
        flooders.start()
        try:
            while lcd.status()["layers"] < FLOODERS:
                assert flooders.is_alive()
                time.sleep(0.05)
            quiet, replies = lcd.connect(), []
            marks = itertools.islice(itertools.cycle("ABCDEFGHIJKLMNOPQRSTUVWXYZ"), 250)
            frames, lags = zip(*[follow_mark(lcd, quiet, mark, replies) for mark in marks])
            assert flooders.is_alive()
        finally:
            flooders.kill()
            flooders.join()
    report.line("reply, median", statistics.median(replies), " ms")
    report.line("reply, 99th percentile", statistics.quantiles(replies, n=100)[98], " ms",
                at_most(5))
    report.line("frames behind, worst", max(frames), "", at_most(2))
    report.line("to glass, worst", max(lags), " ms")


def run_time(command, env):
    start = now()
    assert os.waitpid(os.posix_spawn(command[0], command, env), 0)[1] == 0
    return now() - start


def lcdctl(report):
    """a whole run of `lcdctl text`; the floor is /bin/true"""
    with on_pi("backpack") as lcd:
        env = {"LCDMUX_SOCKET": str(lcd.socket), "LANG": "C.UTF-8"}
        ours, floor = zip(*[(run_time([BIN / "lcdctl", "text", f"run {step}"], env),
                             run_time(["/bin/true"], env)) for step in range(500)])
    report.line("start to exit", statistics.median(ours), " ms", within(4),
                statistics.median(floor))

"""lcdmux-panel and lcdmux-lcdproc, each within its sandbox."""
import contextlib
import re
import socket
from pathlib import Path

from harness import PATIENCE, until
from service import journal, run

PANEL = Path("/etc/lcdmux/panel.conf")


@contextlib.contextmanager
def running(name):
    run("systemctl", "start", name)
    try:
        yield
    finally:
        run("systemctl", "stop", name)


def test_without_a_file_the_panel_shows_its_own_pages(start):
    service = start()
    with running("lcdmux-panel"):
        until(lambda: "%" in service.lines(), lambda: journal("lcdmux-panel"))


def test_the_panel_sees_addresses_disks_units_and_wifi(start):
    service = start()
    run("busybox", "ip", "address", "add", "192.0.2.7/24", "dev", "lo", "label", "lo:1")
    PANEL.write_text(
        "[page main]\nline1 = {address}\nline2 = {disk_total}\nline3 = {unit}\nline4 = {wireless}\n"
        "[source address]\ninterface = lo:1\n[source unit]\nservice = lcdmux\n"
        "[source wireless]\ncommand = head -c 5 /proc/net/wireless\ntimeout = 1min\n")
    try:
        with running("lcdmux-panel"):
            until(lambda: re.fullmatch(r"192\.0\.2\.7\n\d.*G\w*\nactive\nInter", service.lines()),
                  lambda: service.lines() + journal("lcdmux-panel"))
    finally:
        PANEL.unlink()


def test_the_bridge_serves_localhost(start):
    service = start()

    def connect():
        with contextlib.suppress(ConnectionRefusedError):
            return socket.create_connection(("127.0.0.1", 13666), PATIENCE)
    with running("lcdmux-lcdproc"), until(connect, lambda: journal("lcdmux-lcdproc")) as client:
        client.sendall(b"hello\nscreen_add s\nscreen_set s -priority foreground\n"
                       b"widget_add s w string\nwidget_set s w 1 2 {From LCDproc}\n")
        until(lambda: "From LCDproc" in service.lines(), lambda: journal("lcdmux-lcdproc"))

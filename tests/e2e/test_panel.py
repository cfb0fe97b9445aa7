"""lcdmux-panel against a running daemon."""
import os
import re
import shutil
import signal
from pathlib import Path

from harness import BIN, COLOR_480X480, MODULES, MONO_240X64, PATIENCE, SMALL_16X2, SOURCE, until

PANEL = BIN / "lcdmux-panel"


class Panel:
    """In its text, @ stands for the daemon's folder."""

    def __init__(self, daemon, text=None, *flags, env=None):
        self.daemon, self.file = daemon, daemon.folder / "panel.conf"
        self.log_file = daemon.folder / f"panel-{len(daemon.children)}.log"
        if text is not None:
            self.write(text)
            flags = (self.file, *flags)
        with open(self.log_file, "w") as log:
            self.process = daemon.spawn(PANEL, *flags, stderr=log, env=daemon.env | (env or {}))

    def write(self, text):
        self.file.write_text(text.replace("@", str(self.daemon.folder)))

    def put(self, name, value):
        (self.daemon.folder / "new").write_text(value)
        (self.daemon.folder / "new").rename(self.daemon.folder / name)

    def log(self):
        return self.log_file.read_text()

    def shows(self, text):
        until(lambda: self.daemon.lines() == text, lambda: (self.daemon.lines(), self.log()))

    def children(self):
        pid = self.process.pid
        return Path(f"/proc/{pid}/task/{pid}/children").read_text().split()

    def stop(self):
        self.process.terminate()
        assert self.process.wait(PATIENCE) == 0, self.log()
        assert "cannot be shown" not in self.log()


def layers(daemon, display=None):
    return {each["layer"]: each for each in daemon.call("ListLayers", display=display)["layers"]}


def is_gone(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] == "Z"
    except (FileNotFoundError, ProcessLookupError):
        return True


def test_each_module_gets_live_figures_and_a_notice_passes_above_them(start):
    daemon = start(*MODULES)
    names = [display["name"] for display in daemon.call("ListDisplays")["displays"]]
    panels = {name: Panel(daemon, None, "--display", name) for name in names}
    host = os.uname().nodename.split(".")[0]

    def texts(name):
        return [layer.get("text", "").strip() for layer in layers(daemon, name).values()]

    for name, panel in panels.items():
        until(lambda: host in texts(name) and any(t.endswith("/s") for t in texts(name)), panel.log)
        assert any(re.search(r"\d%", text) for text in texts(name))
    for name in names[:3]:
        daemon.lcdctl("--display", name, "notify", "--ttl", "1h", "Door open")
        assert daemon.lines(name).strip() == "Door open"
        daemon.lcdctl("--display", name, "dismiss")
        assert daemon.lines(name).strip() not in ("", "Door open")
    for panel in panels.values():
        panel.stop()
    until(lambda: not daemon.layers())


def test_lines_make_a_page_and_only_changes_are_sent(start):
    daemon = start(SMALL_16X2)
    panel = Panel(daemon, """
        [page main]
        line1 = Tank | {tank}
        line2 = [{tank:bar}]
        [source tank]
        command = echo >> @/readings && cat @/tank
        format = percent
        decimals = 1
        interval = 100ms""", env={"LC_ALL": "de_DE.UTF-8"})
    panel.shows("Tank          --\n[              ]")
    panel.put("tank", "50\n")
    panel.shows("Tank       50.0%\n[███████       ]")

    # Sending the layer again would undo this.
    daemon.call("Configure", layer="page main line1/right",
                options={"app": "lcdmux-panel:panel.conf", "visible": False})
    count = len((daemon.folder / "readings").read_text())
    until(lambda: len((daemon.folder / "readings").read_text()) > count + 2)
    assert daemon.lines().startswith("Tank\n")
    panel.stop()


def test_sources_that_hang_or_flood_hold_up_nothing_and_leave_nothing(start):
    daemon = start("hd44780:20x4")
    os.mkfifo(daemon.folder / "fifo")
    panel = Panel(daemon, """
        [page main]
        line1 = {hang} {fifo} {flood} {unit}
        line2 = {slow} {good}
        [source hang]
        command = "sleep 600 & echo $! > @/pid; wait"
        timeout = 1s
        interval = off
        missing = hung
        [source fifo]
        file = @/fifo
        timeout = 200ms
        interval = off
        missing = mute
        [source flood]
        command = yes
        interval = off
        missing = loud
        [source unit]
        service = nginx
        interval = off
        missing = nobus
        [source slow]
        command = echo $$ > @/slow && exec sleep 600
        timeout = 1h
        [source good]
        file = @/good
        interval = 100ms""", env={"DBUS_SYSTEM_BUS_ADDRESS": f"unix:path={daemon.folder}/none"})
    panel.put("good", "fine")
    panel.shows("hung mute loud nobus\n-- fine")
    assert "source hang: no answer within its timeout of 1s" in panel.log()
    until(lambda: is_gone((daemon.folder / "pid").read_text().strip()))
    until(lambda: len(panel.children()) == 1)
    panel.stop()
    until(lambda: is_gone((daemon.folder / "slow").read_text().strip()))


def test_a_service_s_state_comes_from_systemd(start):
    daemon = start(SMALL_16X2, bus=True)
    daemon.spawn("/usr/bin/python3", SOURCE / "tests/e2e/fake_systemd.py")
    panel = Panel(daemon, """
        [page main]
        line1 = {web} {nonesuch}
        [source web]
        service = my-web
        interval = 100ms
        [source nonesuch]
        service = nonesuch
        missing = none
        interval = 100ms""", env={"DBUS_SYSTEM_BUS_ADDRESS": f"unix:path={daemon.folder}/bus"})
    panel.shows("active none")
    panel.stop()


def test_an_alert_acts_once_and_is_undone(start):
    daemon = start(MONO_240X64)
    daemon.call("SetBacklight", level=0.5, options={"color": "blue"})
    panel = Panel(daemon, """
        [page main]
        line1 = {heat}
        [source heat]
        file = @/heat
        interval = 100ms
        [alert hot]
        source = heat
        above = 80
        hysteresis = 5
        backlight = 100%
        backlight_color = red
        notice = Too hot
        ttl = 1h""")

    def light():
        return daemon.status()["backlight"], daemon.status()["backlight_color"]

    def read(value):
        panel.put("heat", value)
        until(lambda: layers(daemon).get("page main line1", {}).get("text") == value, panel.log)
        return daemon.image()

    calm = read("70")
    read("81")
    until(lambda: light() == (1, "#ff0000"))
    read("78")
    covered = read("82")
    daemon.call("Dismiss", notice=0)
    assert daemon.image() != covered
    assert light() == (1, "#ff0000")
    read("70")
    until(lambda: light() == (0.5, "#0000ff"))
    assert daemon.image() == calm

    read("90")
    until(lambda: light() == (1, "#ff0000"))
    daemon.call("SetBacklight", level=0.25)
    panel.stop()
    assert light() == (0.25, "#0000ff")
    until(lambda: len(daemon.image().getcolors()) == 1)


def test_buttons_and_keys_run_commands_with_values_in_the_environment(start):
    daemon = start(COLOR_480X480)
    nasty = f"$(touch {daemon.folder}/bad); `false` '\" %n"
    (daemon.folder / "word").write_text(nasty)
    panel = Panel(daemon, """
        [panel]
        duration = off
        [page one]
        line3 = {word}
        [page two]
        [source word]
        file = @/word
        [button save]
        page = one
        text = Save
        run = printf %s "$LCDMUX_VALUE_WORD" > @/saved
        show = two
        [key Escape]
        page = two
        turn = previous""")
    until(lambda: layers(daemon).get("page one line3", {}).get("text") == nasty, panel.log)
    daemon.lcdctl("tap", "10", "10")
    saved = daemon.folder / "saved"
    until(lambda: saved.exists() and saved.read_text() == nasty)
    until(lambda: daemon.status()["page"] == "two")
    assert not (daemon.folder / "bad").exists()
    until(lambda: not panel.children())
    daemon.call("InjectKey", key="Escape")
    until(lambda: daemon.status()["page"] == "one")
    panel.stop()


def test_an_item_that_the_daemon_refuses_stops_no_other(start):
    daemon = start(MONO_240X64)
    panel = Panel(daemon, "[qr big]\ntext = hello\nwidth = 9\nheight = 9\n[text ok]\ntext = ok")
    until(lambda: daemon.layers() == ["text ok"], panel.log)
    assert "[qr big] cannot be shown" in panel.log()


def test_it_waits_for_the_daemon_reloads_and_comes_back(start):
    daemon = start(SMALL_16X2)
    daemon.stop()
    panel = Panel(daemon, "[page a]\nline1 = one\n[text b]\ntext = old\nrow = 1")
    until(lambda: "waiting for the daemon" in panel.log())
    daemon.start()
    panel.shows("one\nold")

    panel.write("[page a]\nline1 = {cup}")
    panel.process.send_signal(signal.SIGHUP)
    until(lambda: "the old panel stays" in panel.log())
    assert "panel.conf:2: there is no source cup; did you mean cpu?" in panel.log()
    panel.shows("one\nold")

    panel.write("[page a]\nline1 = | two")
    panel.process.send_signal(signal.SIGHUP)
    panel.shows("two".rjust(16))
    daemon.restart()
    panel.shows("two".rjust(16))
    daemon.lcdctl("clear", "--all")
    panel.shows("two".rjust(16))
    panel.stop()


def test_it_picks_again_when_the_glass_changes(start):
    config = "[display {}]\nmodule = hd44780\nbus = sim\nsize = {}\n"
    daemon = start(config=config.format("a", "16x2"))
    panel = Panel(daemon)
    until(lambda: "page status line1" in layers(daemon), panel.log)
    daemon.reload(config.format("a", "40x4"))
    until(lambda: "line uptime" in layers(daemon) and "page status line1" not in layers(daemon))
    daemon.reload(config.format("b", "20x4") + config.format("a", "40x4"))
    until(lambda: "page system line4" in layers(daemon, "b") and not layers(daemon, "a"))
    panel.stop()


def test_check_passes_the_shipped_panels_and_the_manual_s_examples(start):
    daemon = start(SMALL_16X2)
    listed = daemon.run(PANEL, "--check").stdout.split()
    assert {Path(path).name for path in listed} == set(os.listdir(SOURCE / "conf/panels"))

    file = daemon.folder / "example.conf"
    examples = re.findall(r"```ini\n(.*?)```", (SOURCE / "docs/panels.md").read_text(), re.S)
    assert len(examples) > 3
    for example in examples:
        file.write_text(example)
        printed = daemon.run(PANEL, "--check", file).stdout
        file.write_text(printed)
        assert daemon.run(PANEL, "--check", file).stdout == printed

    shutil.copy(SOURCE / "conf/lcdmux.conf", file)
    assert str(file) in daemon.run(PANEL, file, status=1).stderr
    assert "nonesuch" in daemon.run(PANEL, "--display", "nonesuch", status=1).stderr

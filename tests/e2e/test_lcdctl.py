"""lcdctl's verbs that set and list, as a shell script uses them."""
import json
import os
import re
import shutil
import signal
import subprocess

import pytest
from PIL import Image

from harness import BIN, COLOR_480X480, JAPANESE_40X4, MONO_240X64, PATIENCE, SOURCE, until

NOBODY = 65534


def layers(daemon):
    return {layer["layer"]: layer for layer in daemon.call("ListLayers")["layers"]}


def shell(daemon, script, **how):
    env = {**daemon.env, "PATH": f"{BIN}:{os.environ['PATH']}"}
    return daemon.run("sh", "-ec", script, env=env, **how)


def test_text_is_only_text_and_show_prints_plain_rows(start):
    daemon = start(JAPANESE_40X4)
    shell(daemon, """lcdctl text --row 0 replaced
                     lcdctl text -5°C %s %n
                     LANG=C lcdctl --wait --row 1 text --align right -- --row
                     LCDMUX_APP=other lcdctl text --row 2 theirs
                     lcdctl text --row 3 gone; lcdctl remove --row 3""")
    assert daemon.lcdctl("show").stdout.split("\n") == [
        "-5°C %s %n".ljust(40), "--row".rjust(40), "theirs".ljust(40), " " * 40, ""]
    daemon.lcdctl("clear")
    assert [(name, layer["app"]) for name, layer in layers(daemon).items()] == [("row2", "other")]


def test_piped_text_shows_the_same_however_it_was_saved(start):
    daemon = start(JAPANESE_40X4)
    text = "27°C\r\n\x1b[31mred\x1b[0m\ta\u0308\r\n"
    for data in [text.encode("utf-8-sig"), text.encode("utf-16"), text.encode("utf-16-be"),
                 text.replace("a\u0308", "\0ä").encode("latin-1")]:
        daemon.call("Clear")
        daemon.lcdctl("text", "-", input=data, encoding=None)
        assert [row.rstrip() for row in daemon.rows()] == ["27°C", "red     ä", "", ""]
        assert layers(daemon)["row0"]["height"] == 16
    assert "64 KiB" in shell(daemon, "yes | lcdctl text", status=1).stderr


def test_follow_skips_to_the_newest_line_and_outlives_the_daemon(start):
    daemon = start(JAPANESE_40X4)
    follower = daemon.spawn(BIN / "lcdctl", "text", "--follow", stdin=subprocess.PIPE, bufsize=0,
                            stderr=subprocess.PIPE)
    # A call for each of these would outlast anyone's patience.
    for block in range(300):
        follower.stdin.write(b"line\n" * 10000)
    follower.stdin.write(b"newest\r\nunfin")
    until(lambda: daemon.rows()[0].strip() == "newest")
    daemon.restart()
    until(lambda: daemon.rows()[0].strip() == "newest")

    daemon.stop()
    follower.stdin.write(b"ished")
    follower.stdin.close()
    daemon.start()
    assert follower.wait(PATIENCE) == 0
    assert daemon.rows()[0].strip() == "unfinished"
    assert b"lcdmuxd is back" in follower.stderr.read()


def test_a_connection_layer_lasts_until_lcdctl_is_killed(start):
    daemon = start(JAPANESE_40X4)
    holder = daemon.spawn(BIN / "lcdctl", "text", "--lifetime", "connection", "held")
    until(lambda: layers(daemon))
    daemon.restart()
    until(lambda: layers(daemon))
    holder.send_signal(signal.SIGTERM)
    until(lambda: not layers(daemon))


def test_numbers_are_taken_as_people_write_them(start):
    daemon = start(MONO_240X64)
    shell(daemon, """lcdctl bar --layer a 42%; lcdctl bar --layer b 0,5
                     echo ' 50 %' | lcdctl bar --layer c --min 10 --max 30
                     lcdctl backlight 60%; lcdctl backlight '#ff8000'; lcdctl contrast 0.25""")
    assert [layer["value"] for layer in layers(daemon).values()] == [0.42, 0.5, 20]
    assert daemon.lcdctl("backlight").stdout == "60% #ff8000\n"
    assert json.loads(daemon.lcdctl("contrast", "--json").stdout) == {"level": 0.25}
    assert "write 42%" in daemon.lcdctl("bar", "42", status=2).stderr
    assert "did you mean 60%" in daemon.lcdctl("backlight", "60", status=2).stderr

    daemon.call("Clear")
    daemon.call("SetGraph", layer="row0", values=[1.5, 4, 2, 3])
    whole = daemon.image()
    daemon.call("Clear")
    fed = shell(daemon, r"lcdctl graph 1.5,4; printf '2\nn/a\n\n3' | lcdctl graph --follow",
                status=1)
    assert '"n/a" is not a number' in fed.stderr
    assert daemon.image() == whole


def test_pages_notices_glyphs_and_the_cursor(start):
    daemon = start(JAPANESE_40X4)
    shell(daemon, """lcdctl text --page a @; lcdctl text --page b B
                     lcdctl page a --duration 0; lcdctl page a --priority 1
                     lcdctl glyph U+40 X...X 0x04 0b11 31; lcdctl cursor --row 2 --col 3""")
    page = json.loads(daemon.lcdctl("page", "list", "--json").stdout)["pages"][0]
    assert (page["page"], page["priority"], page["duration"], page["shown"]) == ("a", 1, 0, True)
    dots = daemon.image().convert("1")
    assert ["".join(".X"[not dots.getpixel((x, y))] for x in range(5)) for y in range(4)] == [
        "X...X", "..X..", "...XX", "XXXXX"]
    picture = json.loads(daemon.lcdctl("show", "--json").stdout)
    assert (picture["cursor_row"], picture["cursor_col"]) == (2, 3)

    notice = json.loads(daemon.lcdctl("notify", "--ttl", "1h", "--json", "Door").stdout)["notice"]
    assert "Door" in "".join(daemon.rows())
    shell(daemon, f"lcdctl dismiss {notice}; lcdctl page a --remove")
    assert [row.strip() for row in daemon.rows()] == ["B", "", "", ""]
    assert "absent" in daemon.lcdctl("remove", "cursor", "absent", status=1).stderr
    assert "cursor" in layers(daemon)


def test_no_text_reaches_the_terminal_as_a_control(start):
    daemon = start(JAPANESE_40X4)
    hostile = "a\x1b]0;x\x07\x1b[2J\x9b2J\x7f\u202eb"
    daemon.call("SetText", layer="l", text=hostile)
    for verb in [["layers"], ["layers", "--json"], ["show"], ["remove", hostile]]:
        done = daemon.lcdctl(*verb, status=verb[0] == "remove")
        printed = done.stdout + done.stderr
        assert printed and printed.replace("\n", "").isprintable()


def test_events_are_printed_at_once_with_places_relative_to_the_layer(start):
    daemon = start(COLOR_480X480)
    daemon.lcdctl("button", "--layer", "ok", "--x", 100, "--y", 200, "OK")
    events = daemon.spawn(BIN / "lcdctl", "events", "--json", "--keys", "F1,F2", bufsize=0,
                          stdout=subprocess.PIPE)
    os.set_blocking(events.stdout.fileno(), False)
    until(lambda: daemon.call("InjectKey", key="F2") or events.stdout.read())
    os.set_blocking(events.stdout.fileno(), True)
    shell(daemon, "lcdctl tap 105 207; lcdctl key F1")

    seen = []
    while not seen or seen[-1].get("key") != "F1":
        seen.append(json.loads(events.stdout.readline()))
    touches = [(e["type"], e["layer"], e["contact"], e["x"], e["y"]) for e in seen
               if e["type"] in ("down", "up", "tap")]
    assert touches == [(kind, "ok", 0, 5, 7) for kind in ("down", "up", "tap")]
    events.stdout.close()
    assert events.wait(PATIENCE) in (0, -signal.SIGPIPE)


def test_a_daemon_that_is_down_is_told_from_one_that_is_closed_to_us(start):
    daemon = start(JAPANESE_40X4)
    assert f"{JAPANESE_40X4} on sim, online" in daemon.lcdctl("status").stdout
    assert "is simulated" in daemon.lcdctl("doctor").stdout

    # A copy, since another user may be unable to reach the build.
    program = shutil.copy(BIN / "lcdctl", daemon.folder)
    stranger = {"user": NOBODY, "group": NOBODY, "extra_groups": []} if os.geteuid() == 0 else {}
    daemon.socket.chmod(0)
    assert re.search("denied.*adduser", daemon.run(program, "show", status=1, **stranger).stderr)
    assert "denied" in daemon.run(program, "doctor", status=1, **stranger).stdout
    daemon.socket.chmod(0o666)

    daemon.stop()
    assert re.search("not running.*systemctl start", daemon.lcdctl("text", "x", status=1).stderr)
    daemon.config.write_text("[display a]\nmodule = hd44780\nbsu = sim\n")
    report = daemon.lcdctl("doctor", "--config", daemon.config, status=1).stdout
    assert "not running" in report and f"{daemon.config}:3:" in report


def test_doctor_says_why_a_display_is_offline(start, tmp_path):
    daemon = start(config=f"[display rack]\nmodule = hd44780\nsize = 20x4\nbus = i2c\n"
                          f"device = {tmp_path}/i2c-1\naddress = 0x27\n")
    daemon.lcdctl("text", "--wait", "x", status=1)
    findings = json.loads(daemon.lcdctl("doctor", "--json", status=1).stdout)["findings"]
    problem, = [finding for finding in findings if finding["verdict"] == "problem"]
    assert problem["finding"].startswith("rack is offline") and "i2c-1" in problem["finding"]
    assert "dtparam=i2c_arm=on" in problem["finding"]


def test_digits_take_a_pasted_temperature(start):
    daemon = start("hd44780")
    daemon.lcdctl("digits", "--rows", "1", "-", input="\x1b[1m\u22125,5\u00a0°C\x1b[0m\n")
    assert daemon.lines() == "-5,5 °C"


def test_status_and_doctor_tell_of_a_notice(start):
    daemon = start("hd44780")
    daemon.lcdctl("notify", "--ttl", "0", "stuck")
    assert re.search(r"notices +1", daemon.lcdctl("status").stdout)
    assert "lcdctl dismiss" in daemon.lcdctl("doctor").stdout


def test_doctor_names_the_layers_that_lie_beyond_the_edge(start):
    daemon = start("small=hd44780:16x2", "large=hd44780:20x4")
    shell(daemon, """lcdctl text --row 1 --col 15 corner; lcdctl text --row 2 below
                     lcdctl text --col 16 beside; lcdctl --display large text --row 3 inside""")
    report = daemon.lcdctl("doctor").stdout
    assert set(re.findall(r"layer (\S+) lies beyond the edge of (\w+)", report)) == {
        ("row2", "small"), ("row0-col16", "small")}
    assert "the last row is 1, and the last column 15" in report


def test_the_examples_of_the_help_run(start, tmp_path):
    daemon = start(MONO_240X64)
    for name in ["logo.png", "photo.jpg"]:
        Image.new("RGB", (8, 8)).save(tmp_path / name)
    source = (SOURCE / "clients/lcdctl/verbs/verbs.c").read_text()
    examples = [json.loads(f'"{line}"') for line in re.findall(r'"  (.*lcdctl .*)\\n"', source)]
    assert len(examples) > 40 and examples[0] in daemon.lcdctl("text", "--help").stdout
    # `events` would wait for ever.
    script = "\n".join(line for line in examples if "events" not in line)
    shell(daemon, script, cwd=tmp_path)
    assert Image.open(tmp_path / "dots.png").size == (240, 64)


@pytest.mark.parametrize("script, row, expected", [
    ("".join(re.findall(r"```sh\n(.*?)```", (SOURCE / "docs/lcdctl.md").read_text(), re.DOTALL)),
     0, "CPU 47°C"),
    (f"{SOURCE}/clients/examples/disk.sh / 0", 0, r"Disk \d+% full"),
], ids=["manual", "disk.sh"])
def test_the_shell_examples_run(start, script, row, expected):
    daemon = start(JAPANESE_40X4)
    shell(daemon, script)
    assert re.fullmatch(expected, layers(daemon)[f"row{row}"]["text"])


def test_a_screenshot_is_not_saved_under_another_formats_name(start, tmp_path):
    assert ".png" in start("hd44780").lcdctl("screenshot", tmp_path / "a.JPG", status=2).stderr
    assert list(tmp_path.iterdir()) == []

"""The shared library, through the C examples and tests/unit/clients/library_user.c."""
import re
import subprocess

from harness import BIN, JAPANESE_40X4, MONO_240X64, PATIENCE, SOURCE, until

USER = BIN.parent / "tests/unit/clients/library_user"
EXAMPLES = BIN.parent / "clients/examples"
PIPES = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True, "bufsize": 1}


def reach(user, pause, go_on=True):
    if go_on:
        user.stdin.write("\n")
    assert user.stdout.readline() == pause + "\n"


def finish(user):
    user.stdin.write("\n")
    assert user.wait(PATIENCE) == 0


def layers(daemon):
    return {layer["layer"]: layer for layer in daemon.call("ListLayers")["layers"]}


def test_it_exports_the_header_with_versions_and_nothing_else():
    header = (SOURCE / "clients/liblcdmux/lcdmux.h").read_text()
    declared = set(re.findall(r"^\w.*?\b(lcdmux_\w+)\(", header, re.MULTILINE))
    listing = subprocess.check_output(
        ["nm", "-D", "--defined-only", BIN.parent / "clients/liblcdmux/liblcdmux.so"], text=True)
    exported = re.findall(r" [^A] (\S+)", listing)
    assert len(declared) > 50
    assert {re.sub(r"@@LCDMUX_\d+$", "@", name) for name in exported} == {
        name + "@" for name in declared}


def test_every_method_works_under_a_decimal_comma(start, tmp_path):
    (tmp_path / "source").write_text(
        'LC_NUMERIC\ndecimal_point ","\nthousands_sep "."\ngrouping 3\nEND LC_NUMERIC\n')
    # It warns of the categories that are missing, and exits with 1.
    subprocess.run(["localedef", "-c", "-i", tmp_path / "source", tmp_path / "comma"],
                   capture_output=True)
    daemon = start(MONO_240X64)
    env = {**daemon.env, "LOCPATH": str(tmp_path), "LC_ALL": "comma"}
    user = daemon.spawn(USER, "methods", env=env, **PIPES)
    reach(user, "set", go_on=False)

    seen = layers(daemon)
    assert len(seen) == 10
    assert all(name == layer["kind"] for name, layer in seen.items())
    assert {layer["app"] for layer in seen.values()} == {"library_user"}
    assert seen["text"]["text"] == "27°C"
    assert seen["text"]["options"].items() >= {
        "page": "a b", "ttl": 99.5, "blink": True, "opacity": 0.5}.items()
    assert seen["bar"]["value"] == 0.25
    display, = daemon.call("ListDisplays")["displays"]
    assert (display["backlight"], display["backlight_color"]) == (0.5, "#ff8000")
    finish(user)
    assert layers(daemon) == {}


def test_errors_have_their_errnos_and_a_refused_batch_shows_nothing(start):
    daemon = start(JAPANESE_40X4)
    daemon.run(USER, "errors")
    assert layers(daemon) == {}


def test_what_was_tied_to_the_connection_returns_after_a_restart(start):
    daemon = start(JAPANESE_40X4)
    user = daemon.spawn(USER, "restart", **PIPES)
    reach(user, "evict", go_on=False)
    daemon.call("Clear", options={"all": True})
    reach(user, "stop")
    glyph = daemon.image().crop((0, 0, 5, 8))
    daemon.process.kill()
    daemon.process.wait()
    reach(user, "start")
    daemon.start()

    for first in (True, False):
        reach(user, "back")
        seen = layers(daemon)
        assert list(seen) == ["moved", "changed", "buffer"]
        assert (seen["changed"]["text"], seen["changed"]["app"]) == ("new", "two")
        assert 0 < seen["moved"]["options"]["ttl"] < 1000
        assert daemon.image().crop((0, 0, 5, 8)) == glyph
        assert [(p["page"], p["priority"]) for p in daemon.call("ListPages")["pages"]] == [
            ("home", 3)]
        if first:
            daemon.call("InjectKey", key="F1")
            reach(user, "restart")
            daemon.restart()
    finish(user)
    until(lambda: layers(daemon) == {})


def test_the_manuals_example_says_hello(start):
    code, = re.findall(r"```c\n(.*?)```", (SOURCE / "docs/liblcdmux.md").read_text(), re.DOTALL)
    assert (SOURCE / "clients/examples/hello.c").read_text().endswith(code)
    daemon = start(JAPANESE_40X4)
    daemon.run(EXAMPLES / "hello")
    assert daemon.rows()[1].strip() == "Hello"
    daemon.stop()
    assert "lcdmuxd is not running" in daemon.run(EXAMPLES / "hello", status=1).stderr


def test_the_counter_example_counts_across_a_restart(start):
    daemon = start(JAPANESE_40X4)
    counter = daemon.spawn(EXAMPLES / "counter", stdin=subprocess.PIPE)
    for count in range(2):
        until(lambda: "more" in layers(daemon))
        assert daemon.rows()[0].strip() == f"Count: {count}"
        daemon.call("InjectKey", key="Enter")
        until(lambda: daemon.rows()[0].strip() == f"Count: {count + 1}", daemon.rows)
        if count == 0:
            daemon.restart()
    counter.stdin.close()
    assert counter.wait(PATIENCE) == 0

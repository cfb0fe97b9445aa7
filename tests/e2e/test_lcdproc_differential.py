"""The same scripts go to Debian's LCDd and to the bridge, and must have the same effect."""
import random
import re

import pytest

from harness import SOURCE, until
from lcdproc import Client, LCDd, serve_fixture  # noqa: F401

# LCDd's text driver has only ASCII.
AS_ASCII = str.maketrans("█←→", "#<>")


def plain(replies):
    """The wording of a usage line is each server's own."""
    return [re.sub(r"^(huh\? Usage: \w+).*", r"\1", reply) for reply in replies]


class Pair:
    def __init__(self, bridge, size):
        self.bridge, self.lcdd = bridge, LCDd(bridge.daemon, size)
        self.ours, self.theirs = bridge.connect(hello=False), Client(self.lcdd.port)
        bridge.clients.append(self.theirs)

    def play(self, lines):
        """In small pieces, since LCDd loses a line that is split between two reads."""
        for at in range(0, len(lines), 20):
            marked = [part for line in lines[at:at + 20] for part in (line, "mark")]
            ours, theirs = (self.replies(client, marked) for client in (self.ours, self.theirs))
            assert list(zip(lines[at:], ours)) == list(zip(lines[at:], theirs))

    @staticmethod
    def replies(client, marked):
        return "\n".join(plain(client.ask(*marked))).split('huh? Invalid command "mark"')

    def compare_glass(self, script):
        def ours():
            return [row.translate(AS_ASCII) for row in self.bridge.daemon.rows()]

        theirs = self.lcdd.next_frame()
        until(lambda: ours() == theirs, lambda: "\n".join([*script, *theirs, "", *ours()]))


@pytest.fixture
def pair(serve):
    return lambda size="20x4": Pair(serve("--heartbeat", "off", module=f"hd44780:{size}"), size)


def paragraphs(name):
    text = (SOURCE / "tests/data/lcdproc" / name).read_text()
    return [[line for line in part.splitlines() if not line.startswith("#")]
            for part in text.split("\n\n")]


def test_each_command_has_the_same_replies(pair):
    both = pair()
    for script in paragraphs("replies.txt"):
        both.play(script)


def test_still_screens_read_the_same(pair):
    both = pair()
    both.play(["hello"])
    for script in paragraphs("screens.txt"):
        both.play(["screen_del s", "screen_add s", *script])
        both.compare_glass(script)


def random_line(dice):
    pick = dice.choice

    def some(*words, most):
        return " ".join(pick(words) for _ in range(dice.randint(0, most)))

    screen, widget, item = pick("st"), pick("abc"), pick("pqr")
    numbers = ["0", "1", "2", "7", "30", "3x", "x", '""']
    return pick([
        f"screen_{pick(['add', 'add', 'add', 'del'])} {screen}",
        f"screen_set {screen} " + some(
            "-wid", "hgt", "-priority", "-cursor_x", "cursor_y", "-name", "-backlight",
            "-heartbeat", "info", "off", *numbers, most=6),
        f"widget_add {screen} {widget} " + pick(["string", "title", "hbar", "vbar", "icon", "num",
                                                 "scroller", "frame", "bar"]),
        f"widget_del {screen} {widget}",
        *[f"widget_set {screen} {widget} " + some(*numbers, "v", "play", most=n)
          for n in (3, 4, 8)],
        "client_add_key " + pick(["", "-shared ", "-exclusively "]) + some("A", "B", "Up", most=2),
        f'menu_add_item "" {item} ' + pick(["action", "checkbox", "ring", "slider", "alpha", "ip"]),
        f'menu_set_item "" {item} ' + some(
            "-value", "-text", "-is_hidden", "-stepsize", "-v6", "-next", "-menu_result", "true",
            "on", "quit", "q", "_quit_", *numbers, most=5),
        pick(["output ", "backlight ", "sleep ", "client_set "]) + some("on", *numbers, most=2),
        "test_func " + "".join(pick('ab  "{}\\') for _ in range(8)) + "z",
    ])


@pytest.mark.parametrize("seed", range(2))
def test_random_commands_have_the_same_replies(pair, seed):
    both, dice = pair(), random.Random(seed)
    both.play(["hello", "client_set -name dice"] + [random_line(dice) for _ in range(400)])


def random_screen(dice, cols, rows):
    def number(most):
        return dice.randint(0, most)

    def text(most):
        return "{" + "".join(dice.choice("abcdefgh  ") for _ in range(number(most))) + "}"

    script, frames = [], [""]
    for name in range(10):
        x, y = number(cols + 2), number(rows + 1)
        box = f"{x} {y} {x + number(cols // 2)} {y + number(2)}"
        kind, arguments = dice.choice([
            *[("string", f"{x} {y} {text(12)}")] * 3,
            ("title", text(2)),
            ("icon", f"{x} {y} {dice.choice(['BLOCK_FILLED', 'arrow_left', 'ARROW_RIGHT'])}"),
            ("scroller", f"{box} {dice.choice('hvm')} 0 {text(30)}"),
            ("frame", f"{number(4) + 1} {number(1) + 1} {cols - number(4)} {rows - number(1)} "
                      f"{number(30)} {number(6)} {dice.choice('hv')} 0"),
        ])
        script += [f"widget_add s {name} {kind} {dice.choice(frames)}",
                   f"widget_set s {name} {arguments}"]
        if kind == "frame":
            frames.append(f"-in {name}")
    return script


@pytest.mark.parametrize("cols, rows", [(20, 4), (16, 2)])
def test_random_still_screens_read_the_same(pair, cols, rows):
    both, dice = pair(f"{cols}x{rows}"), random.Random(cols)
    both.play(["hello"])
    for _ in range(6):
        script = random_screen(dice, cols, rows)
        both.play(["screen_del s", "screen_add s", *script])
        both.compare_glass(script)


def test_keys_in_a_menu_bring_the_same_events(pair):
    both = pair()
    both.play(["hello", "client_set -name keys", *paragraphs("menu.txt")[0], 'menu_goto ""'])
    both.lcdd.next_frame()
    until(lambda: "keys" in both.bridge.daemon.lines())
    # The bridge has taken the arrow keys by the time that it draws again.
    both.ours.do('menu_set_item "" act -text Ready')
    until(lambda: "Ready" in both.bridge.daemon.lines())
    for key in """Enter Down Enter Right Left Down Enter Left Down Enter Up Left Left Enter
                  Down Enter Up Enter Down Enter Enter Down Enter""".split():
        both.lcdd.press(key)
        both.bridge.press(key)

    for client in (both.theirs, both.ours):
        until(lambda: client.ask() or "menuevent select quit" in client.news, lambda: client.news)
        client.ask()
    assert both.ours.news == both.theirs.news

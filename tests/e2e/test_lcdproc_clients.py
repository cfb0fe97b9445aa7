"""Debian's own LCDproc clients, unchanged."""
import re
import subprocess

from harness import until
from lcdproc import debian, serve_fixture  # noqa: F401

LCDEXEC_CONFIG = """[lcdexec]
Shell=/bin/sh
[MainMenu]
Entry=Values
Entry=Note
[Note]
Exec="echo taken >{}"
Feedback=yes
[Values]
Exec=true
Parameter=SLIDER
Parameter=BOX
Parameter=RING
Parameter=NUMBER
Parameter=WORD
Parameter=ADDRESS
[SLIDER]
Type=Slider
Value=5
MaxValue=10
[BOX]
Type=Checkbox
[RING]
Type=Ring
String=one
String=two
[NUMBER]
Type=Numeric
Value=7
MaxValue=10
[WORD]
Type=Alpha
AllowedChars=AB
Value=A
[ADDRESS]
Type=IP
Value=192.0.2.7
"""
PERL_SCRIPT = """use IO::LCDproc;
my $client = IO::LCDproc::Client->new(name => "perl", host => "127.0.0.1", port => $ARGV[0]);
my $screen = IO::LCDproc::Screen->new(name => "screen");
my $title = IO::LCDproc::Widget->new(name => "title", type => "title");
my $line = IO::LCDproc::Widget->new(name => "line", align => "center", xPos => 1, yPos => 2);
$client->add($screen);
$screen->add($title, $line);
$client->connect() or die;
$client->initialize();
$title->set(data => "Perl");
$line->set(data => "centre");
<STDIN>;
"""


def reads(bridge, pattern):
    until(lambda: re.search(pattern, bridge.daemon.lines()),
          lambda: bridge.daemon.lines() + bridge.log())


def step(bridge, key):
    before = bridge.daemon.lines()
    bridge.press(key)
    until(lambda: bridge.daemon.lines() != before, lambda: f"{key} on {before}")


def choose(bridge, entry):
    until(lambda: ">" + entry in bridge.daemon.lines() or step(bridge, "Down"), bridge.daemon.lines)
    step(bridge, "Enter")


def test_lcdproc_shows_its_screens_and_obeys_its_menu(serve):
    bridge = serve("--heartbeat", "off")
    config = bridge.daemon.folder / "lcdproc.conf"
    config.write_text("[lcdproc]\n")
    bridge.daemon.spawn(debian("usr/bin/lcdproc"), "-f", "-c", config, "-s", "127.0.0.1",
                        "-p", bridge.port, *"CPGLMSDITOUKNA")

    def pages():
        return {page["page"][-1]: page["page"] for page in bridge.daemon.call("ListPages")["pages"]}

    until(lambda: len(pages()) == 14, pages)
    bridge.daemon.call("ShowPage", page=pages()["C"])
    reads(bridge, r"██ CPU .*\nUsr +[\d.]+% Nice")
    bridge.daemon.call("ShowPage", page=pages()["M"])
    reads(bridge, r"MEM.*SWAP.*\n.*Totl")

    bridge.press("Escape")
    reads(bridge, ">LCDproc")
    bridge.press("Enter", "Enter")
    until(lambda: "C" not in pages())
    assert "refused" not in bridge.log()


def test_lcdexec_hears_values_of_every_type_and_runs_a_command(serve):
    """lcdexec 0.5.9 runs no command that has parameters, with LCDd either."""
    bridge = serve("--heartbeat", "off")
    config, note = bridge.daemon.folder / "lcdexec.conf", bridge.daemon.folder / "note"
    config.write_text(LCDEXEC_CONFIG.format(note))
    report = bridge.daemon.folder / "lcdexec.log"
    with open(report, "w") as stderr:
        bridge.daemon.spawn(debian("usr/bin/lcdexec"), "-f", "-r", 5, "-c", config,
                            "-a", "127.0.0.1", "-p", bridge.port, stderr=stderr)

    # Another client holds the top menu open, in which lcdexec's then appears.
    bridge.connect().do("client_set name other", "menu_add_item {} a action", "menu_goto {}")
    reads(bridge, "██ other")
    bridge.press("Escape")
    reads(bridge, "lcdexec")
    choose(bridge, "lcdexec")
    reads(bridge, "Note")
    choose(bridge, "Values")
    for entry, keys in [("SLIDER", "Up Enter"), ("BOX", ""), ("RING", ""),
                        ("NUMBER", "Up Right Enter"), ("WORD", "Up Enter"),
                        ("ADDRESS", "Right Down Enter")]:
        choose(bridge, entry)
        bridge.press(*keys.split())
        reads(bridge, ">" + entry)
    step(bridge, "Escape")
    choose(bridge, "Note")

    reads(bridge, "finished\nsuccessfully")
    assert note.read_text() == "taken\n"
    assert re.findall(r'menuevent (?:plus|update) \d (.*)"', report.read_text()) == [
        "6", "on", "1", "8", "B", "182.0.2.7"]
    assert "refused" not in bridge.log()


def test_the_perl_library_draws(serve):
    bridge = serve("--heartbeat", "off")
    library = debian("usr/share/perl5/IO/LCDproc.pm").parents[1]
    bridge.daemon.spawn("perl", "-I", library, "-e", PERL_SCRIPT, bridge.port,
                        stdin=subprocess.PIPE)
    bridge.shows("██ Perl ████████████\n       centre")

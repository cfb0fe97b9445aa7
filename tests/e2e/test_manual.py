"""The manual against the product."""
import re
import subprocess

import pytest

from harness import BIN, SOURCE

PAGES = [SOURCE / "README.md", SOURCE / "CONTRIBUTING.md", *sorted(SOURCE.glob("docs/**/*.md"))]
INTERFACE = (SOURCE / "protocol/org.lcdmux.Display.varlink").read_text()


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.DOTALL | re.MULTILINE)


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def test_every_link_leads_somewhere():
    broken = []
    for page in PAGES:
        for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text()):
            target = page.parent / path if path else page
            if not target.exists() or anchor and anchor not in anchors(target):
                broken.append(f"{page.name}: {path}#{anchor}")
    assert broken == []


def test_the_api_page_names_every_method_and_error():
    named = set(re.findall(r"`(\w+)`", (SOURCE / "docs/api.md").read_text()))
    assert set(re.findall(r"^(?:method|error) (\w+)", INTERFACE, re.MULTILINE)) - named == set()


@pytest.mark.parametrize("page, reads", [("api", "192.0.2.7"), ("layers", "12:00")])
def test_shell_examples_run(start, page, reads):
    lcd = start("hd44780:20x4", bus=True)
    env = {**lcd.env, "PATH": f"{BIN}:{lcd.env['PATH']}",
           "DBUS_SYSTEM_BUS_ADDRESS": lcd.env["DBUS_SESSION_BUS_ADDRESS"]}
    for example in blocks(SOURCE / f"docs/{page}.md", "sh"):
        done = lcd.run("sh", "-ec", example, env=env, stdin=subprocess.DEVNULL)
        assert "error" not in done.stdout
        assert reads in lcd.lines()

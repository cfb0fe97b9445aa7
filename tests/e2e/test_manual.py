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


def test_the_readme_lists_every_page_and_module():
    readme = (SOURCE / "README.md").read_text()
    assert [page for page in PAGES[1:] if f"({page.relative_to(SOURCE)})" not in readme] == []


@pytest.mark.parametrize("page, reads", [
    ("README.md", "Door open"), ("docs/quick-start.md", "Hello|Backup done"),
    ("docs/api.md", "192.0.2.7"), ("docs/layers.md", "12:00")])
def test_shell_examples_run(start, page, reads):
    lcd = start("hd44780:20x4", bus=True)
    env = {**lcd.env, "PATH": f"{BIN}:{lcd.env['PATH']}",
           "DBUS_SYSTEM_BUS_ADDRESS": lcd.env["DBUS_SESSION_BUS_ADDRESS"]}
    for example in blocks(SOURCE / page, "sh"):
        done = lcd.run("sh", "-ec", example, env=env, stdin=subprocess.DEVNULL)
        assert "error" not in done.stdout
        assert re.search(reads, lcd.lines())


def test_every_display_of_the_manual_passes_the_check(tmp_path):
    examples = [(page.name, example) for page in PAGES for example in blocks(page, "ini")
                if example.startswith("[display")]
    assert {name for name, _ in examples} >= {page.name for page in SOURCE.glob("docs/wiring/*")}
    for name, example in examples:
        (tmp_path / name).write_text(example)
        done = subprocess.run([BIN / "lcdmuxd", "--check", "--config", tmp_path / name],
                              capture_output=True, encoding="utf-8")
        assert (done.returncode, done.stderr) == (0, "")

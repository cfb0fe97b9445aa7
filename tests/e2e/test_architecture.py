"""The includes against the order of folders in docs/architecture.md."""
import posixpath
import re

from harness import SOURCE

FOR_CLIENTS = ("common/", "protocol/", "clients/liblcdmux/")


def parts():
    """The table's paths from the top down. In a row, the later ones lie beside the first."""
    table = (SOURCE / "docs/architecture.md").read_text().split("## Folders")[1].split("\n## ")[0]
    for cell in re.findall(r"^\| (`.*?) \|", table, re.MULTILINE):
        first, *others = re.findall(r"`(.*?)`", cell)
        yield first
        yield from (posixpath.join(posixpath.dirname(first.rstrip("/")), name) for name in others)


PARTS = [part.removesuffix("*") for part in parts()]


def rank(path):
    holders = [part for part in PARTS if path.startswith(part)]
    assert holders, f"docs/architecture.md has no place for {path}"
    return PARTS.index(max(holders, key=len))


def may_include(path, header):
    if path.startswith("clients/"):
        return header.startswith((*FOR_CLIENTS, "/".join(path.split("/")[:2]) + "/"))
    return rank(header) <= rank(path)


def test_the_rule_tells_up_from_down():
    assert may_include("daemon/scene/layer.c", "daemon/render/renderer.h")
    assert not may_include("daemon/render/lines.c", "daemon/scene/layer.h")
    assert not may_include("backends/buses/kms.c", "backends/sim/sim.h")
    assert not may_include("backends/panel.h", "backends/module.h")
    assert not may_include("clients/lcdctl/main.c", "backends/frame.h")
    assert not may_include("clients/liblcdmux/link.c", "clients/lcdctl/command.h")


def test_every_include_points_up_the_table():
    includes = [(str(file.relative_to(SOURCE)), header)
                for folder in {part.split("/")[0] for part in PARTS}
                for file in SOURCE.glob(f"{folder}/**/*.[ch]")
                for header in re.findall(r'^#include "(.*/.*)"', file.read_text(), re.MULTILINE)]
    assert ("daemon/main.c", "daemon/daemon.h") in includes
    assert [pair for pair in includes if not may_include(*pair)] == []

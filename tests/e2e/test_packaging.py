"""What debian/ must repeat of the rest of the project."""
import re
import subprocess

from harness import BIN, SOURCE


def test_build_depends_has_what_the_build_needs():
    source = (SOURCE / "debian/control").read_text().split("\n\n")[0]
    declared = set(re.findall(r"^ (\S+),$", source, re.MULTILINE))
    # build-essential and meson bring the first three; the font is needed only at run time.
    implied = {"gcc", "libc6-dev", "ninja-build", "fonts-dejavu-core"}
    assert set((SOURCE / "tools/packages/build").read_text().split()) - implied - declared == set()


def test_the_packages_have_the_programs_version():
    version = subprocess.check_output([BIN / "lcdmuxd", "--version"], text=True).split()[1]
    assert (SOURCE / "debian/changelog").read_text().startswith(f"lcdmux ({version})")

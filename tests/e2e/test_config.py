"""lcdmuxd --check, the sample config, and where module files are found."""
import os
import re
import shutil
import subprocess

import pytest

from harness import BIN, PATIENCE, SOURCE

CLEAN = """[display rack]
module = hd44780
size = 20x4
bus = gpio
rs = 25
enable = 24
data = 23 17 18 22
stop_text = 27°C
"""

MESSY = """; from a web page
\t[Display  Rack]  # the upper one
\tModule\t=\t"HD 44780"
\tSIZE = 20 × 4 \t
\tbus:GPIO ; not I2C
\trs\u00a0=\u00a0GPIO25
\tenable = BCM24
\tdata = 23, 17,18 , gpio22
\tstop-text = “27°C”"""


def check(*arguments, status=0, program=BIN / "lcdmuxd", **env):
    env = {**{k: v for k, v in os.environ.items() if not k.startswith("LCDMUX_")}, **env}
    done = subprocess.run([program, "--check", *arguments], capture_output=True, cwd="/", env=env,
                          encoding="utf-8", timeout=PATIENCE)
    assert done.returncode == status, done.stderr
    return done.stdout if status == 0 else done.stdout + done.stderr


def check_text(folder, text, encoding="utf-8", **how):
    (folder / "lcdmux.conf").write_bytes(text.encode(encoding))
    return check("--config", folder / "lcdmux.conf", **how)


@pytest.mark.parametrize("encoding, newline", [
    ("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("utf-16-be", "\n"),
    ("cp1252", "\r"),
])
def test_a_messy_file_means_what_a_clean_one_does(tmp_path, encoding, newline):
    clean = check_text(tmp_path, CLEAN)
    assert {"[display rack]", "size = 20x4", "data = 23 17 18 22"} <= set(clean.splitlines())
    assert check_text(tmp_path, MESSY.replace("\n", newline), encoding, LANG="C") == clean


def test_mistakes_name_file_and_line(tmp_path):
    text = CLEAN.replace("size", "sise").replace("= 24", "= 25")
    lines = check_text(tmp_path, text, status=1).splitlines()
    path = tmp_path / "lcdmux.conf"
    assert lines == [
        f"{path}:3: unknown key sise; did you mean size?",
        f"{path}:6: enable: GPIO25 is already taken by rs ({path}:5); give each its own",
    ]


def test_a_missing_file_is_named(tmp_path):
    said = check("--config", tmp_path / "none.conf", status=1)
    assert f"{tmp_path}/none.conf: cannot read the file: No such file" in said


def test_the_sample_runs_one_simulated_display(start):
    daemon = start(config=(SOURCE / "conf/lcdmux.conf").read_text())
    assert len(daemon.call("ListDisplays")["displays"]) == 1
    daemon.call("SetText", layer="a", text="Hello")
    assert daemon.rows() == ["Hello".ljust(20)] + [" " * 20] * 3


def test_what_the_sample_has_in_comments_is_right(tmp_path):
    sample = (SOURCE / "conf/lcdmux.conf").read_text()
    opened = re.sub(r"^; ?(\w+ = |\[)", r"\1", sample, flags=re.M)
    examples = re.findall(r"^\[display.*?(?=^\[|\Z)", opened, re.M | re.S)
    assert len(examples) == 5
    for example in examples:
        daemon_section = opened[:opened.index("[display")]
        assert example.splitlines()[0] in check_text(tmp_path, daemon_section + example)


def test_the_examples_of_the_manual_are_right(tmp_path):
    page = (SOURCE / "docs/config.md").read_text()
    display, stop_text, module = re.findall(r"```ini\n(.*?)```", page, re.S)
    assert 'stop_text = "  Back soon ; maybe"' in check_text(tmp_path, display + stop_text)
    (tmp_path / "modules").mkdir()
    (tmp_path / "modules/blue2004.conf").write_text(module, encoding="utf-16")
    assert "module = Blue2004\n" in check_text(tmp_path, display.replace("hd44780", "2004A"))


@pytest.mark.parametrize("text", ["[modul]\nname = hd44780\nsize = 20x4\n", "name = Blue\n"])
def test_a_module_file_without_its_heading_is_a_mistake(tmp_path, text):
    (tmp_path / "modules").mkdir()
    (tmp_path / "modules/mine.conf").write_text(text)
    (tmp_path / "lcdmux.conf").write_text("[display a]\nmodule = hd44780\nbus = sim\n")
    assert "modules/mine.conf:1: " in check("--config", tmp_path / "lcdmux.conf", status=1)


def test_a_folder_of_modules_that_cannot_be_read_is_the_only_mistake(tmp_path):
    (tmp_path / "modules").symlink_to("modules")
    (tmp_path / "lcdmux.conf").write_text("[display a]\nmodule = hd44780\nbus = sim\n")
    mistake, = check("--config", tmp_path / "lcdmux.conf", status=1).splitlines()
    assert "cannot read the module files" in mistake


def test_an_installed_program_uses_the_installed_modules_alone(tmp_path):
    (tmp_path / "bin").mkdir()
    program = shutil.copy(BIN / "lcdmuxd", tmp_path / "bin")
    modules = tmp_path / "share/lcdmux/modules"
    modules.mkdir(parents=True)
    shutil.copy(SOURCE / "conf/modules/hd44780.conf", modules)
    assert "[display sim]" in check("--simulate", "hd44780", program=program)
    assert "unknown module" in check("--simulate", "DEM240064B", program=program, status=1)


def test_installing_keeps_a_users_config(tmp_path):
    sample, installed = SOURCE / "conf/lcdmux.conf", tmp_path / "etc/lcdmux/lcdmux.conf"

    def install():
        subprocess.run([SOURCE / "conf/install-config.sh", sample, "/etc/lcdmux"], check=True,
                       env={**os.environ, "DESTDIR": str(tmp_path)})
        return installed.read_text()

    assert install() == sample.read_text()
    installed.write_text("mine")
    assert install() == "mine"

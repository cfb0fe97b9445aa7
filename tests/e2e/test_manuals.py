"""The man pages and the shells' completions, against what the programs take."""
import os
import pty
import re
import select
import subprocess

import pytest

from harness import BIN, PATIENCE, SOURCE

COMPLETIONS = SOURCE / "clients/lcdctl/completions"
VERBS = set(re.findall(r'^\t\{ "([\w-]+)", verb_',
                       (SOURCE / "clients/lcdctl/verbs/verbs.c").read_text(), re.MULTILINE))
GLOBAL_FLAGS = {"--app", "--display", "--help", "--json", "--socket", "--version", "--wait"}


def bold_words(page):
    return set(re.findall(r"\*([\w-]+)\*", (SOURCE / f"man/{page}.scd").read_text()))


def test_every_verb_and_global_flag_is_in_lcdctls_page():
    assert "text" in VERBS
    assert (VERBS | GLOBAL_FLAGS) - bold_words("lcdctl.1") == set()


@pytest.mark.parametrize("page", ["lcdmuxd.8", "lcdmux-panel.1", "lcdmux-lcdproc.8"])
def test_every_option_is_in_its_programs_page(page):
    usage = subprocess.check_output([BIN / page[:-2], "--help"], text=True)
    options = set(re.findall(r"(?:^  |, )(--[\w-]+)", usage, re.MULTILINE))
    assert options and options - bold_words(page) == set()


def test_the_documents_that_pages_name_exist():
    names = {name for page in SOURCE.glob("man/*.scd")
             for name in re.findall(r"@docs@/([\w./-]+)_", page.read_text())}
    assert names and [name for name in names if not (SOURCE / "docs" / name).exists()] == []


def bash(line, env):
    script = """source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
        _lcdctl "$1" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; echo "${COMPREPLY[*]}" """
    return subprocess.check_output(
        ["bash", "-c", script, COMPLETIONS / "lcdctl.bash", *line.split(" ")], env=env, text=True)


def zsh(line, env):
    """zsh completes only on a terminal. Ctrl-A puts all the matches into the line."""
    setup = (f"fpath=({COMPLETIONS} $fpath); autoload compinit; compinit -uD; "
             "zle -C all complete-word _generic; bindkey '^A' all; "
             "zstyle ':completion:all:*' completer _all_matches _complete; "
             "zstyle ':completion:all:*' insert true; "
             "tell() { print -r -- $'\\n'\"<<$BUFFER>>\"; }; zle -N tell; bindkey '^B' tell; "
             "PS1='rea''dy '\n")
    ours, theirs = pty.openpty()
    shell = subprocess.Popen(["zsh", "-f", "-i"], stdin=theirs, stdout=theirs, stderr=theirs,
                             env={**env, "TERM": "vt100"}, start_new_session=True)

    def answer(keys, pattern):
        os.write(ours, keys.encode())
        output = ""
        while not (found := re.search(pattern, output)):
            assert select.select([ours], [], [], PATIENCE)[0], output
            output += os.read(ours, 65536).decode()
        return found[1]
    try:
        answer(setup, "(ready )")
        return answer(line + "\x01\x02", "<<(.*)>>").removeprefix(line.rpartition(" ")[0])
    finally:
        shell.kill()
        shell.wait()
        os.close(ours)
        os.close(theirs)


@pytest.mark.parametrize("shell", [bash, zsh])
def test_a_shell_completes(start, shell):
    daemon = start("front=hd44780:16x2", "back=hd44780:16x2")
    env = {**daemon.env, "PATH": f"{BIN}:{os.environ['PATH']}"}

    def offers(line):
        return {word.rstrip("=") for word in shell(line, env).replace("\\", "").split()}
    assert offers("lcdctl ") == VERBS
    assert offers("lcdctl --display text screenshot --") >= {"--glass"}
    assert offers("lcdctl screenshot --") == GLOBAL_FLAGS | {"--glass"}
    assert offers("lcdctl text --") >= {"--follow", "--font_size", "--blink", "--no-blink"}
    assert offers("lcdctl text --overflow ") == {"clip", "wrap", "scroll", "ellipsis"}
    assert offers("lcdctl --display ") == {"front", "back"}

"""The installed, hardened service, with the methods of the end-to-end tests' Daemon."""
import subprocess
from pathlib import Path

from harness import PATIENCE, Daemon

RUN = Path("/run/lcdmux")
SET_TEXT = ("busctl", f"--timeout={PATIENCE}", "call", "org.lcdmux1",
            "/org/lcdmux1/display/default", "org.lcdmux1.Display", "SetText", "ssa{sv}")


def attempt(*command, user=None):
    become = ["setpriv", f"--reuid={user}", "--regid=nogroup", "--init-groups"] if user else []
    return subprocess.run([*become, *map(str, command)], capture_output=True, text=True,
                          timeout=3 * PATIENCE)


def run(*command, user=None):
    done = attempt(*command, user=user)
    assert done.returncode == 0, (command, done.stdout, done.stderr)
    return done.stdout


def unit(name, unit_name="lcdmux.service"):
    return run("systemctl", "show", "--value", "--property", name, unit_name).strip()


def journal(unit_name="lcdmux.service"):
    return run("journalctl", "--output=cat", "--lines=40", "--unit", unit_name)


class Service(Daemon):
    def __init__(self, folder, config):
        super().__init__(folder, [])
        self.config, self.socket = Path("/etc/lcdmux/lcdmux.conf"), RUN / "lcdmux.sock"
        self.config.write_text(config)
        del self.env["LCDMUX_SOCKET"]

    def __enter__(self):
        run("systemctl", "stop", "lcdmux.service")
        (RUN / "state.json").unlink(missing_ok=True)
        run("systemctl", "start", "lcdmux.service")
        return self

    def __exit__(self, *_):
        self.end_children()
        run("systemctl", "stop", "lcdmux.service")
        assert unit("Result") == "success", self.log()

    def log(self):
        return journal()

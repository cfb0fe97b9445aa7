"""What a frame of the simulated 480x480 costs."""
import fcntl
import os
import statistics
import subprocess
import time

import instructions
from harness import COLOR_480X480
from report import at_least, at_most, within
from rig import TOOLS, cpu_time, on_core, simulated, threads

SIDE = 480


def translucent(shade):
    return bytes([shade, 100, 200, 128]) * SIDE * SIDE


def set_veil(connection, z):
    """A full translucent layer. Returns its buffer."""
    file = open(os.memfd_create("veil", os.MFD_ALLOW_SEALING), "wb", buffering=0)
    file.write(translucent(30 * z))
    fcntl.fcntl(file, fcntl.F_ADD_SEALS, fcntl.F_SEAL_SHRINK)
    connection.call("SetBuffer", [file.fileno()], layer=f"veil{z}", fd=0,
                    options={"z": z, "source_width": SIDE, "source_height": SIDE})
    return file


def stack_layers(connection):
    for z in range(8):
        set_veil(connection, z).close()


def redraw_all(connection, step):
    """Swaps the two lowest layers."""
    connection.call("Configure", layer="veil1", options={"z": 1 if step % 2 else -1})
    connection.call("Sync")


def tick(connection, step):
    connection.text("clock", f"12:34:5{step % 10}", font_size=48, x=120, y=200, z=9)
    connection.call("Sync")


def cpu_per_step(tasks, work, steps):
    before = cpu_time(*tasks)
    for step in range(steps):
        work(step)
    time.sleep(0.005)
    return (cpu_time(*tasks) - before) / steps


def buffer_rate(lcd):
    """Frames a second that a client can draw into the top layer, and see shown."""
    connection, frames = lcd.connect(), [translucent(0), translucent(255)]
    with set_veil(connection, 7) as file:
        before, start = lcd.status()["frames"], time.monotonic()
        for step in range(300):
            os.pwrite(file.fileno(), frames[step % 2], 0)
            connection.call("UpdateBuffer", layer="veil7", rects=[])
            connection.call("Sync")
        return (lcd.status()["frames"] - before) / (time.monotonic() - start)


def composing(lcd):
    """The event loop's processor time for a frame, and that of pixman alone."""
    connection, ours, bare = lcd.connect(), [], []
    stack_layers(connection)
    for _ in range(9):
        ours.append(cpu_per_step(threads(lcd.process)[:1],
                                 lambda step: redraw_all(connection, step), 50))
        bare.append(int(subprocess.check_output([TOOLS / "bare_pixman", "50"])) / 1e6)
    return statistics.median(ours), statistics.median(bare)


def layers(report):
    """480x480, eight full translucent layers"""
    with on_core(min(os.sched_getaffinity(0))), simulated(COLOR_480X480) as lcd:
        ours, bare = composing(lcd)
        report.line("composing, on one core", ours, " ms", within(1.3), bare)
    with simulated(COLOR_480X480) as lcd:
        ours, bare = composing(lcd)
        report.line("composing, on all cores", ours, " ms", floor=bare)
        report.line("frames through a memfd", buffer_rate(lcd), "/s", at_least(60))


def digit(report):
    """480x480, a digit of a 48-pixel clock changes above those layers"""
    def prepare(lcd):
        connection = lcd.connect()
        stack_layers(connection)
        for step in range(10):
            tick(connection, step)
        return connection

    with instructions.under_callgrind(COLOR_480X480) as lcd:
        connection = prepare(lcd)
        whole = lcd.count(lambda step: redraw_all(connection, step), 4)
        part = lcd.count(lambda step: tick(connection, step), 20)
    report.line("instructions, full frame", round(whole), "")
    report.line("instructions, digit", round(part), "")
    report.line("share of the instructions", 100 * part / whole, "%", at_most(2))

    with simulated(COLOR_480X480) as lcd:
        connection, tasks = prepare(lcd), threads(lcd.process)
        whole = cpu_per_step(tasks, lambda step: redraw_all(connection, step), 200)
        part = cpu_per_step(tasks, lambda step: tick(connection, step), 200)
    report.line("processor time, full frame", whole, " ms")
    report.line("processor time, digit", part, " ms")

"""Whether ten times the load costs at most about ten times as much."""
import statistics
import time

from harness import COLOR_480X480, JAPANESE_40X4
from report import at_most
from rig import cpu_time, private_memory, simulated, threads

ABOUT_TENFOLD = 12


def many_layers(lcd, count):
    """Makes them, changes each, and removes them, with a frame after each round."""
    connection = lcd.connect()
    for text in ("made", "changed"):
        for n in range(count):
            connection.send("SetText", {"layer": f"n{n}", "text": text, "options": {
                "row": n % 4, "col": n % 37, "z": n * 7 % 100}}, oneway=True)
        connection.call("Sync")
    memory = private_memory(lcd.process)
    assert lcd.status()["layers"] == count
    connection.call("Clear")
    connection.call("Sync")
    return memory


def many_clients(lcd, count):
    """Each has an app and a layer of its own, and sets that ten times."""
    connections = [lcd.connect() for _ in range(count)]
    for step in range(10):
        for n, connection in enumerate(connections):
            connection.text("mine", f"{step}", app=f"app{n}", row=n % 4, col=n % 37)
    connections[0].call("Sync")
    return private_memory(lcd.process)


def much_text(lcd, size):
    """Sets it ten times each as wrapped and as scrolling text."""
    connection = lcd.connect()
    for step in range(10):
        for overflow in ("wrap", "scroll"):
            connection.text(overflow, (f"word{step} Ünï " * size)[:size * 10 // 12],
                            overflow=overflow)
            connection.call("Sync")
    return private_memory(lcd.process)


def cost(module, load, size):
    """The medians of processor time and of memory, in fresh daemons."""
    runs = []
    for _ in range(5):
        with simulated(module) as lcd:
            lcd.text("warm", "#", background="red", width=480, height=480)
            lcd.call("Sync")
            lcd.call("Clear")
            lcd.call("Sync")
            before = cpu_time(*threads(lcd.process))
            memory = load(lcd, size)
            time.sleep(0.005)
            runs.append((cpu_time(*threads(lcd.process)) - before, memory))
    return [statistics.median(column) for column in zip(*runs)]


def scaling(report):
    """processor time and memory at ten times the load"""
    for load, size, what in ((many_layers, 100, "layers"), (many_clients, 24, "clients"),
                             (much_text, 6500, "bytes")):
        for module, glass in ((JAPANESE_40X4, "40x4"), (COLOR_480X480, "480x480")):
            times, memory = zip(*[cost(module, load, size * halves // 2)
                                  for halves in (1, 2, 10, 20)])
            label = f"{10 * size:,} {what}, {glass}"
            report.line(f"{label}, time", times[3] / times[1], "x", at_most(ABOUT_TENFOLD))
            # What the second half adds: the first also fills gaps that the heap had already.
            report.line(f"{label}, memory", (memory[3] - memory[2]) / (memory[1] - memory[0]), "x",
                        at_most(ABOUT_TENFOLD))

"""Whether ten times the load costs at most about ten times as much."""
import statistics
import time

from harness import COLOR_480X480, JAPANESE_40X4
from report import at_most
from rig import EXACT_HEAP, DaemonOnPi, cpu_time, scratch, threads

ABOUT_TENFOLD = 12


def many_layers(lcd, count):
    """Makes them, changes each, and removes them, with one frame for each round."""
    connection = lcd.connect()
    for text in ("made", "changed"):
        connection.call("Batch", calls=[{"method": "SetText", "parameters": {
            "layer": f"n{n}", "text": text,
            "options": {"row": n % 4, "col": n % 37, "z": n * 7 % 100}}} for n in range(count)])
        connection.call("Sync")
    memory = lcd.heap()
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
    return lcd.heap()


def much_text(lcd, size):
    """Sets it ten times each as wrapped and as scrolling text."""
    connection = lcd.connect()
    for step in range(10):
        for overflow in ("wrap", "scroll"):
            connection.text(overflow, (f"word{step} Ünï " * size)[:size * 10 // 12],
                            overflow=overflow)
            connection.call("Sync")
    return lcd.heap()


def cost(module, load, size):
    """The processor time and the heap that the load takes in a fresh daemon."""
    config = f"[display only]\nmodule = {module}\nbus = sim\n"
    with scratch() as folder, DaemonOnPi(folder, "", config, env=EXACT_HEAP) as lcd:
        lcd.text("warm", "#", background="red", width=480, height=480)
        for method in ("Sync", "Clear", "Sync"):
            lcd.call(method)
        time_before, heap_before = cpu_time(*threads(lcd.process)), lcd.heap()
        heap = load(lcd, size)
        time.sleep(0.005)
        return cpu_time(*threads(lcd.process)) - time_before, heap - heap_before


def scaling(report):
    """processor time and memory at ten times the load"""
    for load, size, what in ((many_layers, 100, "layers"), (many_clients, 25, "clients"),
                             (much_text, 6500, "bytes")):
        for module, glass in ((JAPANESE_40X4, "40x4"), (COLOR_480X480, "480x480")):
            pairs = [(cost(module, load, size), cost(module, load, 10 * size)) for _ in range(7)]
            for index, measure in enumerate(("time", "memory")):
                ratio = statistics.median(large[index] / small[index] for small, large in pairs)
                report.line(f"{10 * size:,} {what}, {glass}, {measure}", ratio, "x",
                            at_most(ABOUT_TENFOLD))

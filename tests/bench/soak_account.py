"""Layers set at random, and the picture that they must make, worked out without the daemon."""
import base64
import dataclasses
import itertools
import string

from jeepney import DBusAddress, MessageType, new_method_call
from jeepney.io.blocking import open_dbus_connection

from harness import PATIENCE, CallError, Connection

# In cells, but for the graphic module's dots.
SIZES = {"backpack": (20, 4), "parallel": (40, 4), "graphic": (240, 64)}
APPS, NAMES = ["one", "two", "three"], ["a", "b", "c", "d"]


class BusConnection:
    """Calls as harness.Connection does, with the parameters in the method's order."""
    SIGNATURES = {str: "s", bytes: "ay", float: "d", bool: "b", int: "i"}

    def __init__(self, lcd):
        self.bus = open_dbus_connection(lcd.env["DBUS_SESSION_BUS_ADDRESS"])

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.bus.close()

    def call(self, method, display, options, **parameters):
        address = DBusAddress(f"/org/lcdmux1/display/{display}", "org.lcdmux1",
                              "org.lcdmux1.Display")
        signature = "".join(self.SIGNATURES[type(value)] for value in parameters.values())
        variants = {key: (self.SIGNATURES[type(value)], value) for key, value in options.items()}
        reply = self.bus.send_and_get_reply(
            new_method_call(address, method, signature + "a{sv}", (*parameters.values(), variants)),
            timeout=PATIENCE)
        if reply.header.message_type == MessageType.error:
            raise CallError({"error": "D-Bus", "parameters": {"message": reply.body}})


class SocketConnection(Connection):
    def __init__(self, lcd):
        super().__init__(lcd.socket)

    def call(self, method, **parameters):
        if "data" in parameters:
            parameters["data"] = base64.b64encode(parameters["data"]).decode()
        return super().call(method, **parameters)


def connect(lcd, rng):
    return rng.choice([SocketConnection, BusConnection])(lcd)


@dataclasses.dataclass
class Layer:
    z: int
    order: int
    x: int
    y: int
    rows: list  # of letters, or of dots that are true where dark
    visible: bool = True


class Account:
    def __init__(self, rng):
        self.rng, self.orders = rng, itertools.count()
        self.layers = {display: {} for display in SIZES}

    def change(self, lcd):
        """One call, on a connection of its own."""
        display = self.rng.choice(list(SIZES))
        app, name = key = self.rng.choice(APPS), self.rng.choice(NAMES)
        actions = [self.set] * 6 + [self.clear]
        if key in self.layers[display]:
            actions += [self.move] * 4 + [self.remove]
        method, parameters, options = self.rng.choice(actions)(display, key)
        with connect(lcd, self.rng) as connection:
            named = {} if method == "Clear" else {"layer": name}
            connection.call(method, display=display, options={"app": app, **options}, **named,
                            **parameters)

    def place(self, display, layer):
        width, height = SIZES[display]
        layer.x, layer.y = self.rng.randrange(width), self.rng.randrange(height)
        layer.z, layer.visible = self.rng.randrange(-1, 2), self.rng.random() < 0.9
        across, down = ("x", "y") if display == "graphic" else ("col", "row")
        return {across: layer.x, down: layer.y, "z": layer.z, "visible": layer.visible}

    def set(self, display, key):
        rng, old = self.rng, self.layers[display].get(key)
        layer = self.layers[display][key] = Layer(0, old.order if old else next(self.orders), 0, 0,
                                                  [])
        options = self.place(display, layer)
        if display != "graphic":
            width = rng.randint(1, 15)
            layer.rows = ["".join(rng.choices(string.ascii_letters + string.digits, k=width))
                          for _ in range(rng.randint(1, 3))]
            return "SetText", {"text": "\n".join(layer.rows)}, options

        width, height = rng.randint(1, 120), rng.randint(1, 40)
        layer.rows = [rng.choices([False, True], k=width) for _ in range(height)]
        data = bytes(0 if dark else 255 for row in layer.rows for dark in row)
        return "SetImage", {"data": data}, {**options, "format": "gray", "source_width": width,
                                            "source_height": height}

    def move(self, display, key):
        return "Configure", {}, self.place(display, self.layers[display][key])

    def remove(self, display, key):
        del self.layers[display][key]
        return "Remove", {}, {}

    def clear(self, display, key):
        for name in NAMES:
            self.layers[display].pop((key[0], name), None)
        return "Clear", {}, {}

    def picture(self, display, blank):
        width, height = SIZES[display]
        glass = [[blank] * width for _ in range(height)]
        for layer in sorted(self.layers[display].values(), key=lambda one: (one.z, one.order)):
            for line, row in zip(glass[layer.y:], layer.rows if layer.visible else []):
                line[layer.x:layer.x + len(row)] = row[:width - layer.x]
        return glass

    def wrong_glasses(self, pi):
        """What is wrong with each glass that does not show its picture."""
        look, wrong = pi.ask("look"), {}
        for display in ("backpack", "parallel"):
            rows = ["".join(row) for row in self.picture(display, " ")]
            if look[display]["rows"] != rows:
                wrong[display] = f"reads {look[display]['rows']}, not {rows}"

        dots = self.picture("graphic", False)
        pages = bytes(sum(dots[top + bit][x] << bit for bit in range(8))
                      for top in range(0, 64, 8) for x in range(240))
        if not pi.ask("shows", pages.hex()):
            wrong["graphic"] = "has other dots, or another voltage"
        return wrong

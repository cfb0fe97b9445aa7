"""
A random run of calls leaves the glass equal to a plain redraw. After each frame the daemon
compares the chip model's glass with that frame, and the harness fails on any difference.
"""
import random
import string

import pytest
from PIL import Image

from harness import COLOR_480X480, CYRILLIC_40X4, MONO_240X64, SMALL_16X2, CallError, png


class Model:
    """The interface's rules for layers: a dictionary in the order in which they were made."""

    def __init__(self):
        self.layers = {}

    def apply(self, method, parameters):
        """Returns whether the call is to succeed."""
        if method == "Batch":
            before = dict(self.layers)
            if all(self.apply(**call) for call in parameters["calls"]):
                return True
            self.layers = before
            return False
        options = parameters["options"]
        key = options["app"], parameters.get("layer")
        if method == "Clear":
            self.layers = {k: v for k, v in self.layers.items() if k[0] != key[0]}
        elif method.startswith("Set"):
            self.layers[key] = method, parameters
        elif key not in self.layers:
            return False
        elif method == "Remove":
            del self.layers[key]
        else:
            setter, old = self.layers[key]
            self.layers[key] = setter, {**old, "options": {**old["options"], **options}}
        return True

    def rows(self, cols, rows):
        glass = [[" "] * cols for _ in range(rows)]
        for _, layer in sorted(self.layers.values(), key=lambda v: v[1]["options"].get("z", 0)):
            options = layer["options"]
            width = options.get("cols", len(layer["text"]))
            cells = layer["text"][:width].ljust(width) if options.get("visible", True) else ""
            for col, character in enumerate(cells, options.get("col", 0)):
                if 0 <= options.get("row", 0) < rows and 0 <= col < cols:
                    glass[options.get("row", 0)][col] = character
        return ["".join(row) for row in glass]


def random_text(rng):
    letters = string.ascii_letters + string.digits + "ąćęłń"
    return "SetText", {"text": "".join(rng.choices(letters, k=rng.randint(1, 24)))}


def random_content(rng):
    size = rng.randint(1, 60), rng.randint(1, 60)
    image = Image.frombytes("RGBA", size, rng.randbytes(4 * size[0] * size[1]))
    return rng.choice([
        random_text(rng), ("SetImage", {"data": png(image)}), ("SetBar", {"value": rng.random()}),
        ("SetGraph", {"values": [rng.random() for _ in range(20)]}),
        ("SetDigits", {"text": str(rng.randrange(1000))}), ("SetIcon", {"icon": "bell"})])


def random_call(rng, status, content, batches=True):
    if batches and rng.random() < 0.2:
        calls = [random_call(rng, status, content, False) for _ in range(rng.randint(0, 5))]
        return {"method": "Batch", "parameters": {"calls": calls}}
    choices = {"row": rng.randint(-1, status["rows"]), "col": rng.randint(-5, status["cols"]),
               "cols": rng.randint(1, 30), "z": rng.randint(-1, 1), "visible": rng.random() < 0.8}
    if status["kind"] != "character":
        choices.update(opacity=rng.choice([0.5, 1]), background=rng.choice(["navy", "#ff000080"]))
    app = {"app": rng.choice("ab")}
    options = {**app, **{k: v for k, v in choices.items() if rng.random() < 0.6}}
    layer = {"layer": rng.choice("uvwxyz")}
    setter, what = content(rng)
    method, parameters = rng.choices([
        (setter, {**layer, **what, "options": options}),
        ("Configure", {**layer, "options": options}),
        ("Remove", {**layer, "options": app}),
        ("Clear", {"options": app})], [30, 12, 6, 1])[0]
    return {"method": method, "parameters": parameters}


def play(client, model, call):
    try:
        client.call(call["method"], **call["parameters"])
        succeeded = True
    except CallError as error:
        assert error.name == "NoSuchLayer"
        succeeded = False
    assert succeeded == model.apply(**call), call


@pytest.mark.parametrize("seed, module", enumerate([CYRILLIC_40X4, SMALL_16X2, "hd44780:20x4"]))
def test_character_glass(start, seed, module):
    lcd, rng, model = start(module), random.Random(seed), Model()
    client, status = lcd.connect(), lcd.status()
    for step in range(500):
        play(client, model, random_call(rng, status, random_text))
        if rng.random() < 0.4:
            client.call("Sync")
            shown = client.call("Screenshot")["picture"]["text"]
            assert shown == model.rows(status["cols"], status["rows"]), step


@pytest.mark.parametrize("seed, module", enumerate([MONO_240X64, COLOR_480X480]))
def test_pixel_glass(start, seed, module):
    lcd, rng, model = start(f"lived={module}", f"fresh={module}"), random.Random(seed), Model()
    client, status = lcd.connect(), lcd.status()
    for step in range(1, 201):
        play(client, model, random_call(rng, status, random_content))
        if rng.random() < 0.4:
            client.call("Sync")
        if step % 40 == 0:
            client.call("Clear", display="fresh", options={"all": True})
            for setter, parameters in model.layers.values():
                client.call(setter, display="fresh", **parameters)
            assert lcd.image("lived").tobytes() == lcd.image("fresh").tobytes(), step

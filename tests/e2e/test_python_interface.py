"""The Python package says what the interface files say."""
import inspect
import re
import types
import typing
import xml.etree.ElementTree as ET

import pytest
from PIL import Image

from harness import COLOR_480X480, SMALL_16X2, SOURCE, CallError
from python_rig import both_transports, lcdmux, serve
from lcdmux import _dbus, _errors, _journal, _options

TEXT = re.sub(r"#.*", "", (SOURCE / "protocol/org.lcdmux.Display.varlink").read_text())


def fields(text):
    return dict(re.findall(r"(\w+): (\??\([^)]*\)|[^,\s]+)", text))


TYPES = {name: fields(body) for name, body in re.findall(r"^type (\w+) \((.*?)^\)", TEXT,
                                                         re.M | re.S)}
METHODS = {name: fields(body) for name, body in re.findall(r"^method (\w+)\((.*?)\) ->", TEXT,
                                                           re.M | re.S)}


def function_of(method):
    return getattr(lcdmux.Display, re.sub("(?<=.)([A-Z])", r"_\1", method).lower())


def options_of(method):
    hint = typing.get_type_hints(function_of(method)).get("options")
    return typing.get_type_hints(typing.get_args(hint)[0] if hint else _options.AppOptions)


def spelled(hint):
    """A Python type as Varlink writes it."""
    origin, arguments = typing.get_origin(hint), typing.get_args(hint)
    if origin in (types.UnionType, typing.Union):
        return "?" * (type(None) in arguments) + spelled(arguments[0])
    if origin is typing.Literal:
        return f"({', '.join(arguments)})"
    if origin is list:
        return f"[]{spelled(arguments[0])}"
    return "Options" if origin is dict else {"str": "string"}.get(hint.__name__, hint.__name__)


def test_every_method_is_there_with_its_parameters():
    assert len(METHODS) == TEXT.count("\nmethod ")
    for method, parameters in METHODS.items():
        wanted = [{"data": "image"}.get(name, name) for name in parameters if name != "display"]
        given = list(inspect.signature(function_of(method)).parameters)[1:]
        assert given == ([] if method == "Batch" else wanted), method
    names = list(METHODS)
    assert _journal.BATCHABLE == set(names[:names.index("Batch")]) - {"SetBuffer", "UpdateBuffer"}


def test_every_option_is_there_with_its_type():
    assert {(name, "?" + spelled(hint)) for method in METHODS
            for name, hint in options_of(method).items()} == set(TYPES["Options"].items())


def test_each_method_has_the_options_that_the_daemon_takes_for_it(start):
    connection = start(SMALL_16X2).connect()
    samples = {"string": "x", "int": 0, "float": 0}
    for method, parameters in METHODS.items():
        if method in ("Watch", "SetBuffer"):
            continue
        arguments = {name: "" if name == "data" else samples.get(kind, [])
                     for name, kind in parameters.items() if kind[0] != "?"}
        taken = set()
        for option in TYPES["Options"]:
            # No option takes a list: one that is known is told what it must be.
            with pytest.raises(CallError) as refusal:
                connection.call(method, **arguments, options={option: []})
            if "must be" in refusal.value.parameters["message"]:
                taken.add(option)
        assert taken == set(options_of(method)), method


@pytest.mark.parametrize("record, name, extra", [
    (lcdmux.DisplayInfo, "Display", {}), (lcdmux.LayerInfo, "Layer", {}),
    (lcdmux.PageInfo, "Page", {}), (lcdmux.Screenshot, "Picture", {"png": "bytes"}),
    (lcdmux.Event, "Event", {"message": "?string", "failed": "?int"})])
def test_every_field_is_there_with_its_type(record, name, extra):
    hints = typing.get_type_hints(record)
    assert {field: spelled(hint) for field, hint in hints.items()} == TYPES[name] | extra


def test_every_error_has_a_class():
    assert {name: getattr(lcdmux, name) for name in re.findall(r"^error (\w+)", TEXT, re.M)
            } == _errors.NAMED


def test_the_signatures_are_those_of_the_xml():
    root = ET.parse(SOURCE / "protocol/org.lcdmux1.xml").getroot()
    manager, display = (interface.findall("method") for interface in root.findall("interface"))
    assert {method.get("name") for method in manager} == set(_dbus.MANAGER_METHODS)
    for method in display:
        name, arguments = method.get("name"), method.findall("arg[@direction='in']")[:-1]
        assert _dbus.ARGUMENTS.get(name, "").split() == [
            f"{argument.get('name')}:{argument.get('type')}" for argument in arguments]
        assert _dbus.RESULTS.get(name, "").split() == [
            result.get("name") for result in method.findall("arg[@direction='out']")]


@both_transports
def test_every_method_reaches_the_daemon(start, monkeypatch, transport):
    daemon = serve(start, monkeypatch, transport, COLOR_480X480, "wide=DEM240064B")
    with lcdmux.Display() as lcd, lcd.watch():
        made, call = {"Watch"}, lcd._session.call
        monkeypatch.setattr(lcd._session, "call", lambda *what: made.add(what[0]) or call(*what))
        with lcd.batch():
            lcd.set_page("p")
        lcd.set_page("q", priority=-1)
        lcd.set_text("text", "a"), lcd.set_image("image", Image.new("L", (1, 1)))
        lcd.buffer("buffer", (9, 1), "mono").update()
        lcd.set_cursor("cursor"), lcd.set_bar("bar", 1), lcd.set_graph("graph", [1, 2.5])
        lcd.feed_graph("graph", 3), lcd.set_digits("digits", "1"), lcd.set_icon("icon", "heart")
        lcd.set_button("button", "b"), lcd.set_qr("qr", "q"), lcd.configure("text", z=1)
        assert all(layer.layer == layer.kind for layer in lcd.list_layers())
        assert len(daemon.layers()) == 10
        lcd.set_glyph("a", b"\x1f"), lcd.remove_glyph("a"), lcd.claim_keys([])
        lcd.show_page("q")
        assert [page.page for page in lcd.list_pages() if page.shown] == ["q"]
        lcd.turn_page(), lcd.remove_page("q"), lcd.remove("qr"), lcd.dismiss(lcd.notify("n"))
        lcd.inject_touch("down", 1, 1), lcd.inject_key("A"), lcd.sync(), lcd.reset()
        lcd.set_backlight(0.5), lcd.call("SetContrast", display="wide", level=0.25)
        assert (lcd.info().backlight, daemon.status("wide")["contrast"]) == (0.5, 0.25)
        with pytest.raises(lcdmux.NotSupported):
            lcd.set_contrast(0.5)
        lcd.clear()
        assert lcd.screenshot().image().convert("RGB").getcolors() == [(480 * 480, (0, 0, 0))]
    assert made == set(METHODS)

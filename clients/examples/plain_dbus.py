#!/usr/bin/python3
"""Shows a greeting with python3-dbus alone."""
import os

import dbus

bus = dbus.SessionBus() if os.environ.get("LCDMUX_BUS") == "session" else dbus.SystemBus()
display = bus.get_object("org.lcdmux1", "/org/lcdmux1/display/default")
lcd = dbus.Interface(display, "org.lcdmux1.Display")

size = display.GetAll("org.lcdmux1.Display", dbus_interface=dbus.PROPERTIES_IFACE)
lcd.SetText("hello", f"Hello, {size['Cols']:d}x{size['Rows']:d}", {"row": 0, "app": "hello"})

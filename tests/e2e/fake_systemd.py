"""Answers on the session bus as systemd would about one running unit, my-web.service."""
from jeepney import HeaderFields, MessageType, new_method_return
from jeepney.bus_messages import message_bus
from jeepney.io.blocking import open_dbus_connection

RUNNING = {"LoadState": "loaded", "ActiveState": "active"}
UNKNOWN = {"LoadState": "not-found", "ActiveState": "inactive"}

with open_dbus_connection() as bus:
    bus.send(message_bus.RequestName("org.freedesktop.systemd1"))
    while call := bus.receive():
        if call.header.message_type == MessageType.method_call:
            path = call.header.fields[HeaderFields.path]
            known = path == "/org/freedesktop/systemd1/unit/my_2dweb_2eservice"
            state = (RUNNING if known else UNKNOWN)[call.body[1]]
            bus.send(new_method_return(call, "v", (("s", state),)))

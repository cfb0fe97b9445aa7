#include "daemon/api/dbus/vtable.h"

#include <string.h>

#include "build-config.h"
#include "daemon/api/dbus/convert.h"

/* The counters are left out: they would signal with every frame. */
const struct property display_properties[] = {
	{ "Name", "s", "name" },
	{ "Module", "s", "module" },
	{ "Bus", "s", "bus" },
	{ "Kind", "s", "kind" },
	{ "Cols", "i", "cols" },
	{ "Rows", "i", "rows" },
	{ "Width", "i", "width" },
	{ "Height", "i", "height" },
	{ "CellWidth", "i", "cell_width" },
	{ "CellHeight", "i", "cell_height" },
	{ "Online", "b", "online" },
	{ "Cause", "s", "cause" },
	{ "Backlight", "d", "backlight" },
	{ "BacklightColor", "s", "backlight_color" },
	{ "Contrast", "d", "contrast" },
	{ "Idle", "b", "idle" },
	{ "Touch", "b", "touch" },
	{ "Keys", "b", "keys" },
	{ "InputCause", "s", "input_cause" },
	{ "Page", "s", "page" },
	{ NULL },
};

/* The strings that a method's entry points at. */
struct spelling {
	char in[SIGNATURE_SIZE + sizeof(OPTIONS_SIGNATURE)], out[SIGNATURE_SIZE];
	char names[64]; /* of its arguments, each with a NUL, and then another NUL */
};

static char *add_names(char *end, const struct field *fields)
{
	for (; fields->name; fields++)
		end = stpcpy(end, fields->name) + 1;
	return end;
}

static sd_bus_vtable method_entry(const struct method *method, sd_bus_message_handler_t call,
				  struct spelling *spelling)
{
	char *names = stpcpy(add_names(spelling->names, method->in), "options") + 1;

	convert_signature(method->in, spelling->in);
	memcpy(strchr(spelling->in, '\0'), OPTIONS_SIGNATURE, sizeof(OPTIONS_SIGNATURE));
	/* On the bus, events are signals. */
	if (!(method->flags & METHOD_STREAMS)) {
		convert_signature(method->out, spelling->out);
		add_names(names, method->out);
	}

	sd_bus_vtable entry = SD_BUS_METHOD(method->name, spelling->in, spelling->out, call,
					    SD_BUS_VTABLE_UNPRIVILEGED);
	entry.x.method.names = spelling->names;
	return entry;
}

static int get_version(UNUSED sd_bus *bus, UNUSED const char *path, UNUSED const char *interface,
		       UNUSED const char *property, sd_bus_message *reply, UNUSED void *userdata,
		       UNUSED sd_bus_error *error)
{
	return sd_bus_message_append(reply, "s", LCDMUX_VERSION);
}

sd_bus_vtable *vtable_create(bool manager, sd_bus_message_handler_t call, sd_bus_property_get_t get)
{
	size_t method_count = 0;

	while (methods[method_count].name)
		method_count++;

	/* With the start and the signal; the end of the properties stands for the end. */
	size_t count = method_count + ARRAY_SIZE(display_properties) + 2;
	sd_bus_vtable *vtable =
		calloc(1, count * sizeof(*vtable) + method_count * sizeof(struct spelling));
	if (!vtable)
		return NULL;

	struct spelling *spelling = (struct spelling *)(vtable + count);
	sd_bus_vtable *entry = vtable;

	*entry++ = (sd_bus_vtable)SD_BUS_VTABLE_START(0);
	for (const struct method *method = methods; method->name; method++)
		if (!manager || method->flags & METHOD_ALL_DISPLAYS)
			*entry++ = method_entry(method, call, spelling++);

	if (manager) {
		*entry++ = (sd_bus_vtable)SD_BUS_PROPERTY("Version", "s", get_version, 0,
							  SD_BUS_VTABLE_PROPERTY_CONST);
	} else {
		for (const struct property *p = display_properties; p->name; p++)
			*entry++ = (sd_bus_vtable)SD_BUS_PROPERTY(
				p->name, p->type, get, 0, SD_BUS_VTABLE_PROPERTY_EMITS_CHANGE);
		*entry++ = (sd_bus_vtable)SD_BUS_SIGNAL_WITH_NAMES(
			"Event", "sa{sv}", SD_BUS_PARAM(type) SD_BUS_PARAM(event), 0);
	}
	*entry = (sd_bus_vtable)SD_BUS_VTABLE_END;
	return vtable;
}

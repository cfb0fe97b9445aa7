#pragma once

/* The D-Bus interfaces, made from the method table and from the fields of type Display. */

#include <stdbool.h>
#include <systemd/sd-bus.h>

struct property {
	const char *name, *type;
	const char *field; /* of the Display record; an absent one reads as empty or 0 */
};

/* Ends in a NULL name. */
extern const struct property display_properties[];

/*
 * The manager's interface, or a display's. One block for the caller to free; NULL without memory.
 * get is for the display's properties.
 */
sd_bus_vtable *vtable_create(bool manager, sd_bus_message_handler_t call,
			     sd_bus_property_get_t get);

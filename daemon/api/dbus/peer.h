#pragma once

/* One client of the bus. Its calls wait in a queue, so that they take effect in order. */

#include "daemon/api/call.h"
#include "daemon/api/dbus/convert.h"

#define DISPLAY_PATH BUS_PATH "/display"
#define DISPLAY_INTERFACE BUS_NAME ".Display"
#define MANAGER_INTERFACE BUS_NAME ".Manager"

struct peers {
	struct api *api;
	struct list all;
};

void peers_init(struct peers *peers, struct api *api);

/* No call may be waiting for the worker or a display. */
void peers_finish(struct peers *peers);

/* Sees to it that the message is answered. display is NULL for the manager's object. */
void peers_take_call(struct peers *peers, sd_bus_message *message, const struct method *method,
		     const char *display);

/* That unique name has left the bus; NULL means that all have. Its calls are still served. */
void peers_left(struct peers *peers, const char *name);

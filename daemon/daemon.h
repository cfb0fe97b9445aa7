#pragma once

/* Puts the daemon together, runs it, reloads it, and takes it apart in order. */

#include "daemon/api/dbus/service.h"

struct daemon_options {
	struct config_request config;
	const char *socket;
	enum bus_choice bus;
};

/* Returns when told to stop, or with a negative errno after logging why it cannot go on. */
int daemon_run(const struct daemon_options *options);

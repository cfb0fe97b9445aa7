#pragma once

/* Joins the port, the server's state and the daemon in one event loop. */

#include "clients/lcdproc/model/switches.h"
#include "clients/lcdproc/net/address.h"

struct bridge_options {
	struct address address;
	const char *display; /* NULL for the first */
	enum setting heartbeat, backlight;
};

/* Until SIGTERM or SIGINT. */
int bridge_run(const struct bridge_options *options, struct error *error);

#pragma once

/* The TCP port, and a connection for each client on it. */

#include <systemd/sd-event.h>

#include "clients/lcdproc/model/server.h"
#include "clients/lcdproc/net/address.h"

struct listener {
	struct server *server;
	/* Called before clients can change the server. */
	void (*stir)(struct listener *listener);

	sd_event_source *source;
	struct list connections;
	int count;
	bool full; /* the log has said so */
	char name[ADDRESS_TEXT_SIZE];
};

/* Clients can connect from now on, but wait until listener_serve(). */
int listener_open(struct listener *listener, sd_event *loop, const struct address *address,
		  struct error *error);
void listener_serve(struct listener *listener);

/* Fine on one that is all zero. */
void listener_close(struct listener *listener);

/* Sends what the clients have been told. */
void listener_flush(struct listener *listener);

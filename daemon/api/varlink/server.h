#pragma once

/* The socket front: accepts connections. */

#include "daemon/api/api.h"

struct varlink_server {
	struct api *api;
	sd_event_source *listener;
	struct timer accept_again;
	struct list connections;
};

/* Borrows the listening socket. */
int varlink_server_create(struct api *api, int fd, struct varlink_server **ret);

/* No call may be waiting for the worker or a display. */
void varlink_server_destroy(struct varlink_server *server);

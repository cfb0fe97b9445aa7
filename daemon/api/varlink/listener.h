#pragma once

/* The listening socket: the one that systemd passed, or else one of our own. */

#include "common/error.h"

struct listener {
	int fd;
	const char *path; /* to remove at the end, if the socket is our own */
};

/* Fails if another daemon serves the path. To be asked before any device is opened. */
int listener_check_free(const char *path, struct error *error);

/* Borrows path. Our own socket is open to our user, root, and the group if that exists. */
int listener_init(struct listener *listener, const char *path, const char *group,
		  struct error *error);

/* For later connections. Leaves systemd's socket as it is. */
void listener_set_group(const struct listener *listener, const char *group);

/* fd may be -1. */
void listener_finish(struct listener *listener);

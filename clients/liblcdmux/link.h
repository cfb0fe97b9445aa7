#pragma once

/* One Varlink connection to the daemon. Deadlines are in clock_usec(), or NEVER. */

#include <jansson.h>
#include <stdbool.h>
#include <stdint.h>

#include "common/buffer.h"
#include "common/error.h"

struct link {
	int fd; /* -1 while closed */
	struct buffer in;
	size_t scanned;
};

uint64_t link_deadline(int timeout_ms);

/* What is left, as poll() takes it. */
int link_timeout(uint64_t deadline);

int link_open(struct link *link, const char *path, uint64_t deadline, struct error *error);
void link_close(struct link *link);

/*
 * Makes a call, with fd unless that is -1, and gives the parameters of its first reply. Closes the
 * link if it broke. -EPIPE means that the daemon had gone before, so that nothing was done.
 */
int link_call(struct link *link, const char *method, json_t *parameters, int fd, uint64_t deadline,
	      json_t **ret, struct error *error);

/* Takes in what has arrived, without waiting. 0 if nothing has. */
int link_fill(struct link *link, struct error *error);

/* 1 and the parameters of the next reply that was taken in, 0 if there is none, or its error. */
int link_take(struct link *link, json_t **ret, struct error *error);

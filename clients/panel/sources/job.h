#pragma once

/* A child in a process group of its own, which the loop reaps. SIGCHLD must be blocked. */

#include <systemd/sd-event.h>

#include "common/buffer.h"
#include "common/error.h"

struct job;

struct job_request {
	/* Runs in the child, and returns its exit status. */
	int (*run)(void *data);
	/*
	 * Called once, with the start of the output; failure is NULL if all went well. Without it
	 * the job keeps our output, has no timeout and may outlive us; a failure is logged.
	 */
	void (*done)(void *data, const struct buffer *output, const struct error *failure);
	void *data;
	const char *name;
	uint64_t timeout;
	/* May be NULL. Holds the job until it has been reaped, which a stuck one may never be. */
	struct job **holder;
};

int job_start(sd_event *loop, const struct job_request *request, struct error *error);

/* Kills the group. Neither done nor the holder is used again. NULL is fine. */
void job_abandon(struct job *job);

/* For run: becomes the shell. Returns only if there is none. */
int job_become_shell(const char *command);

#pragma once

/* Runs slow work off the event loop, one job after another, on a thread made when first needed. */

#include <systemd/sd-event.h>

#include "common/list.h"

struct job {
	/* On the worker's thread. */
	void (*work)(struct job *job);
	/* On the event loop, afterwards. May free the job, or submit it again. */
	void (*done)(struct job *job);

	/* The worker's own. */
	struct list link; /* worker.waiting or worker.finished */
	const void *party;
};

struct worker;

int worker_create(sd_event *loop, struct worker **ret);

/* First sees every job through. */
void worker_destroy(struct worker *worker);

/*
 * Parties take turns, so that one with many jobs holds up no other. done is never called before
 * this returns. Without a thread to be had, the work is done here.
 */
void worker_submit(struct worker *worker, struct job *job, const void *party);

#pragma once

/*
 * A display's own thread, which does all its bus work: it sends the newest frame, repairs the
 * chip at intervals, and after an error tries again until the module is back.
 */

#include "backends/module.h"
#include "common/clock.h"
#include "daemon/display/driver.h"
#include "daemon/loop/bell.h"

struct output_status {
	bool tried; /* the first start is over */
	bool online;
	uint64_t done;	    /* the last post that was sent, or could not be */
	uint64_t frames;    /* sent */
	struct error cause; /* why it is offline, or else why its light fails; code 0 if neither */
};

struct output;

/*
 * Borrows name and module until it is destroyed. repair is in microseconds, or NEVER. The bell
 * rings when the status has changed.
 */
int output_create(const char *name, struct module *module, uint64_t repair, struct bell *bell,
		  struct output **ret);

/*
 * Sends what was posted, parts with the glass, and closes the devices. Returns false if
 * the thread is stuck in the kernel: it is then left behind, and must keep the module.
 */
bool output_destroy(struct output *output, enum parting parting);

/* Takes the frame's damage. With `reset` the module is started afresh. Returns the post's number.
 */
uint64_t output_post(struct output *output, struct frame *frame, bool reset);

void output_status(struct output *output, struct output_status *ret);

/* Blocks until the first start is over, or the time has come. */
void output_await_start(struct output *output, uint64_t until);

/* Since when the thread has been at one piece of work, or NEVER while it waits. */
uint64_t output_busy_since(struct output *output);

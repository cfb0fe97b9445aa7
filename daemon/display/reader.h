#pragma once

/*
 * A display's input thread. It is not the one that draws, so that a tap is not lost behind a
 * slow frame, and not the event loop, which never waits for a bus.
 */

#include <systemd/sd-event.h>

#include "backends/module.h"

/* Called on the event loop. */
struct reader_listener {
	void (*event)(struct reader_listener *listener, const struct input_event *event);
	void (*cause_changed)(struct reader_listener *listener);
};

struct reader;

/* Borrows the module's inputs, of which there must be some, and the listener. */
int reader_create(const char *name, struct module *module, sd_event *loop,
		  struct reader_listener *listener, struct reader **ret);

/* Returns false if the thread is stuck in the kernel, and must keep the module. */
bool reader_destroy(struct reader *reader);

/* Why an input does not work, or NULL. reader may be NULL. */
const char *reader_cause(const struct reader *reader);

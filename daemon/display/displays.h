#pragma once

/* The displays that the config names, in its order. */

#include "daemon/display/display.h"

struct displays {
	struct display_host host;
	struct list all;
	struct config *config;
};

void displays_init(struct displays *displays, sd_event *loop);
void displays_finish(struct displays *displays);

/*
 * Takes the config. A display that keeps its name keeps its layers, and if its settings are the
 * same its hardware is not touched. After a failure, which is one of resources, only finish.
 */
int displays_configure(struct displays *displays, struct config *config);

/* Waits a moment for each module's first start, so that its status is true from the first call. */
void displays_await_start(struct displays *displays);

/* NULL, "" and "default" give the first. NULL if there is none of that name. */
struct display *displays_find(const struct displays *displays, const char *name);

/* One whose thread has been at a single piece of work since before that time, or NULL. */
struct display *displays_find_stuck(const struct displays *displays, uint64_t before);

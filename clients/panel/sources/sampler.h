#pragma once

/*
 * Reads sources at whole multiples of their intervals by the wall clock. So a clock ticks on the
 * boundary, and sources that are due together share one wake-up.
 */

#include <systemd/sd-event.h>

#include "common/list.h"

struct sampler {
	sd_event *loop;
	int timer;
	sd_event_source *ticker;
	struct list *sources; /* struct source.link; NULL while it rests */
	void (*changed)(struct sampler *sampler);
};

int sampler_init(struct sampler *sampler, sd_event *loop, void (*changed)(struct sampler *sampler));
void sampler_finish(struct sampler *sampler);

/* Drops the sources that it had, and starts on these, which it borrows. NULL is none. */
void sampler_follow(struct sampler *sampler, struct list *sources);

#pragma once

/* A one-shot timer on the event loop, by clock_usec(). */

#include <stdbool.h>
#include <systemd/sd-event.h>

#include "common/clock.h"
#include "common/macros.h"

struct timer {
	sd_event_source *source;
	uint64_t due; /* NEVER while it is not set */
	void (*fire)(struct timer *timer);
};

/* fire may set the timer again, or finish it. */
int timer_init(struct timer *timer, sd_event *loop, void (*fire)(struct timer *timer));

/* Fine on a timer that is all zero. */
void timer_finish(struct timer *timer);

/* NEVER stops it. A time that has passed fires as soon as the loop runs. */
void timer_set(struct timer *timer, uint64_t due);

/* Brings it forward, but never puts it off. */
static inline void timer_advance(struct timer *timer, uint64_t due)
{
	timer_set(timer, MIN(due, timer->due));
}

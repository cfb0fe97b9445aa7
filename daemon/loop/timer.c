#include "daemon/loop/timer.h"

static int on_time(UNUSED sd_event_source *source, UNUSED uint64_t usec, void *userdata)
{
	struct timer *timer = userdata;

	timer->due = NEVER;
	timer->fire(timer);
	return 0;
}

int timer_init(struct timer *timer, sd_event *loop, void (*fire)(struct timer *timer))
{
	*timer = (struct timer){ .due = NEVER, .fire = fire };

	/* An accuracy of 0 would mean a quarter of a second. */
	int r = sd_event_add_time(loop, &timer->source, CLOCK_MONOTONIC, NEVER, 1, on_time, timer);
	if (r < 0)
		return r;

	/* Busy clients must not hold up frames and expiry. */
	return sd_event_source_set_priority(timer->source, SD_EVENT_PRIORITY_IMPORTANT);
}

void timer_finish(struct timer *timer)
{
	timer->source = sd_event_source_disable_unref(timer->source);
}

void timer_set(struct timer *timer, uint64_t due)
{
	if (due == timer->due)
		return;

	/* These fail only once the loop has ended. */
	timer->due = due;
	(void)sd_event_source_set_time(timer->source, due);
	(void)sd_event_source_set_enabled(timer->source,
					  due == NEVER ? SD_EVENT_OFF : SD_EVENT_ONESHOT);
}

#include "daemon/watchdog.h"

#include <systemd/sd-daemon.h>

#include "common/log.h"

static void on_time(struct timer *timer)
{
	struct watchdog *watchdog = CONTAINER_OF(timer, struct watchdog, timer);
	uint64_t now = clock_usec(), patience = MIN(watchdog->timeout / 2, now);
	const struct display *stuck = displays_find_stuck(watchdog->displays, now - patience);

	if (!stuck)
		(void)sd_notify(0, "WATCHDOG=1");
	else if (!watchdog->starving)
		log_error("%s: its bus does not answer; leaving it to the watchdog", stuck->name);
	watchdog->starving = stuck;
	timer_set(timer, now + watchdog->timeout / 3);
}

int watchdog_init(struct watchdog *watchdog, const struct displays *displays)
{
	*watchdog = (struct watchdog){ .displays = displays };
	if (sd_watchdog_enabled(0, &watchdog->timeout) <= 0)
		return 0;

	int r = timer_init(&watchdog->timer, displays->host.loop, on_time);
	if (r >= 0)
		timer_set(&watchdog->timer, 0);
	return r;
}

void watchdog_finish(struct watchdog *watchdog)
{
	timer_finish(&watchdog->timer);
}

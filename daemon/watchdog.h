#pragma once

/* Feeds systemd's watchdog, if there is one, for as long as the loop and every bus thread move. */

#include "daemon/display/displays.h"

struct watchdog {
	const struct displays *displays;
	uint64_t timeout;
	struct timer timer;
	bool starving;
};

int watchdog_init(struct watchdog *watchdog, const struct displays *displays);

/* Fine on a watchdog that is all zero. */
void watchdog_finish(struct watchdog *watchdog);

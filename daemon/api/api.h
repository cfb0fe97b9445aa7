#pragma once

/* What calls act on. Both fronts share one. */

#include "daemon/display/displays.h"
#include "daemon/loop/worker.h"
#include "daemon/users/turns.h"

struct api {
	sd_event *loop;
	struct displays displays;
	struct list users;
	struct turns turns;
	struct worker *worker; /* for what is too slow for the loop */
};

#pragma once

/* Whether a device works, and when to try it again. An outage gets one line in the log. */

#include "common/clock.h"
#include "common/error.h"

/* Zero is working. */
struct health {
	struct error cause; /* code 0 while it works */
	uint64_t wait;
	uint64_t retry_at; /* by clock_usec(); 0 while it works */
};

/* part is what the log calls the device: "display", "touch". */
void health_failed(struct health *health, const char *display, const char *part,
		   const struct error *cause);
void health_works(struct health *health, const char *display, const char *part);

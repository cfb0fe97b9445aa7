#pragma once

/* Decides what a display's thread does next: start the module, send a frame, or repair a step. */

#include "backends/module.h"
#include "daemon/display/health.h"

/* What becomes of the glass when its driver stops. */
enum parting {
	PARTING_BRIEF, /* another driver takes over */
	PARTING_LEAVE_PICTURE,
	PARTING_POWER_DOWN,
};

struct driver {
	char *name;
	struct module *module;
	struct health panel, light;

	bool started;
	bool wants_reset;
	struct names elsewhere; /* I2C addresses that answered when the module did not */
	struct frame frame;
	bool has_frame;
	bool frame_unsent, light_unsent;
	uint64_t frames; /* sent */

	uint64_t repair_interval, repair_at;
	unsigned repair_step;
};

/* Finish it even if this fails. */
int driver_init(struct driver *driver, const char *name, struct module *module, uint64_t repair);
void driver_finish(struct driver *driver);

/* Takes the newest frame. Touches no bus. */
void driver_take(struct driver *driver, struct frame *frame, bool reset);

/* Whether it has yet to send the frame, or to fail at it. */
bool driver_owes_frame(const struct driver *driver);

/* When there is work next, by clock_usec(), or NEVER. */
uint64_t driver_due(const struct driver *driver);

/* Does one short piece of the work that is due. */
void driver_work(struct driver *driver);

void driver_stop(struct driver *driver, enum parting parting);

#pragma once

/* A glass with one or two ST7565P on it. The first chip is the master. */

#include "backends/buses/dc_wiring.h"
#include "backends/sim/sim.h"
#include "backends/sim/st7565_chip.h"

/* How the glass is bonded to its chips. */
struct st7565_glass {
	int height;
	struct st7565_bond {
		int x, width;
		int first_segment;
	} bonds[DC_CHIPS_MAX];
	bool segments_leftward; /* SEG numbers rise from right to left */
	bool commons_upward;	/* COM numbers rise from bottom to top */
	int first_scan;		/* the line of the scan that the top row is on */
	bool bias_seventh;
	double least_volts, most_volts;
};

struct st7565_model;

/* The sim owns the model. ret may be NULL. */
int st7565_model_attach(struct sim *sim, const struct dc_wiring *wiring,
			const struct st7565_glass *glass, struct st7565_model **ret);

struct st7565_chip *st7565_model_chip(struct st7565_model *model, unsigned index);

/* How often /RES fell on a chip that was driving the glass, not in power save. */
unsigned st7565_model_abrupt_resets(const struct st7565_model *model);

/* The nanoseconds from the last rise of /RES until the master's power circuits came on. */
uint64_t st7565_model_power_delay(const struct st7565_model *model);

#pragma once

/* The rig with a shipped module file. The test attaches a model with the datasheet's figures. */

#include "backends/buses/dc_wiring.h"
#include "tests/unit/graphic/rig.h"

#define SPI_KEYS "device = /dev/spidev0.0\ndc = 24\n"

/* What SPI_KEYS say, or the defaults on I2C. */
static inline struct dc_wiring rig_wiring(enum dc_kind kind, int reset)
{
	return (struct dc_wiring){
		kind, 1, .dc = 24, .reset = reset, .devices = { "/dev/spidev0.0" }, .address = 0x3C,
	};
}

static inline int rig_create_module(struct rig *rig, const struct controller *controller,
				    const char *module, const char *bus, const char *keys)
{
	CLEANUP(buffer_finish) struct buffer path = { 0 };
	CLEANUP(ini_destroyp) struct ini *file = NULL;
	INI_TEXT(text, keys);

	assert_int_equal(buffer_printf(&path, MODULES_DIR "/%s.conf", module), 0);
	assert_int_equal(ini_load(buffer_data(&path), &file), 0);
	settings_inherit(text.settings, ini_section(file, 0));

	int r = rig_create_from(rig, controller, bus, false, &text);
	rig->frame.light = 0xFFFFFF;
	return r;
}

/* Returns the most nanoseconds that a step took. With a seed, frames come between the steps. */
static inline uint64_t rig_repair_all(struct rig *rig, uint64_t *seed, bool stays_shown)
{
	struct board *board = sim_board(rig->sim);
	uint64_t longest = 0;

	for (int step = 0, more = 1; more; step++) {
		uint64_t began = board_now(board);

		more = rig->panel->ops->repair(rig->panel, &rig->frame, step, &rig->error);
		assert_true(more == 0 || more == 1);
		longest = MAX(longest, board_now(board) - began);
		if (seed && step > 0 && random_below(seed, 8) == 0) {
			rig_scribble(rig, seed);
			rig_flush(rig);
		}
		if (stays_shown)
			rig_assert_shown(rig);
	}
	return longest;
}

static inline struct sim_traffic rig_cost_of_flush(struct rig *rig)
{
	(void)sim_take_traffic(rig->sim);
	rig_flush(rig);
	rig_assert_shown(rig);
	return sim_take_traffic(rig->sim);
}

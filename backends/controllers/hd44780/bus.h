#pragma once

/* The wires to one or two character controllers. A bus keeps their times and knows no commands. */

#include "backends/controllers/hd44780/glass.h"
#include "backends/controllers/hd44780/instructions.h"

enum { HD44780_BRIDGE_MAX = 3 };

struct hd44780_bus;

struct hd44780_bus_ops {
	/* Required. Ends with every E low, whatever the wires were doing. */
	int (*open)(struct hd44780_bus *bus, struct error *error);
	/* Optional. Does that again, for a bus with registers that noise can reach. */
	int (*restore)(struct hd44780_bus *bus, struct error *error);
	/*
	 * Required. Writes to the controllers whose bits are set in banks, once those are no
	 * longer busy. May hold the write back until the next commit.
	 */
	int (*write)(struct hd44780_bus *bus, unsigned banks, struct hd44780_write write,
		     struct error *error);
	/* Optional. */
	int (*commit)(struct hd44780_bus *bus, struct error *error);
	/* Required with has_light. Takes effect with the next commit. */
	int (*set_light)(struct hd44780_bus *bus, uint32_t rgb, struct error *error);
	/* Required. Fine on a bus that is not open. */
	void (*close)(struct hd44780_bus *bus);
	void (*destroy)(struct hd44780_bus *bus);
};

struct hd44780_bus {
	const struct hd44780_bus_ops *ops;
	bool four_bits;
	bool has_light, has_rgb;
	/* Once open: up to this many unchanged cells cost less than an address command. */
	int bridge;
};

/* Each reads its keys and, under `bus = sim`, attaches its model. */
int hd44780_gpio_create(const struct driver_context *context, const struct hd44780_glass *glass,
			struct hd44780_bus **ret);
int hd44780_expander_create(const struct driver_context *context, const struct hd44780_glass *glass,
			    enum lcd_expander kind, struct hd44780_bus **ret);
int hd44780_st7032i_create(const struct driver_context *context, const struct hd44780_glass *glass,
			   struct hd44780_bus **ret);

/* For buses, which keep the time at which each controller is ready. */

static inline uint64_t hd44780_ready_at(const uint64_t ready[CELL_BANKS_MAX], unsigned banks)
{
	return MAX(banks & 1 ? ready[0] : 0, banks & 2 ? ready[1] : 0);
}

static inline void hd44780_busy_until(uint64_t ready[CELL_BANKS_MAX], unsigned banks, uint64_t when)
{
	for (int i = 0; i < CELL_BANKS_MAX; i++)
		if (banks >> i & 1)
			ready[i] = when;
}

#pragma once

/* A write-only bus of commands and data to one or two chips. No chip stays selected. */

#include "backends/buses/dc_wiring.h"

enum dc_register { DC_COMMAND, DC_DATA };

struct dc_bus;

/* All are required. */
struct dc_bus_ops {
	/* The chips are held in reset from now on, if there is a pin for that. */
	int (*open)(struct dc_bus *bus, struct error *error);
	int (*hold_reset)(struct dc_bus *bus, bool held, struct error *error);
	int (*write)(struct dc_bus *bus, unsigned chip, enum dc_register reg, const uint8_t *bytes,
		     size_t count, struct error *error);
	/* Leaves reset as it is. Closing a bus that is closed, or half open, is fine. */
	void (*close)(struct dc_bus *bus);
};

/* Released with free(), once it is closed. */
struct dc_bus {
	const struct dc_bus_ops *ops;
};

/* These open nothing. board and timing must outlive the bus. */
int dc_spi_create(struct board *board, const struct dc_wiring *wiring,
		  const struct dc_timing *timing, struct dc_bus **ret);
int dc_parallel_create(struct board *board, const struct dc_wiring *wiring,
		       const struct dc_timing *timing, struct dc_bus **ret);
int dc_i2c_create(struct board *board, const struct dc_wiring *wiring, struct dc_bus **ret);

static inline int dc_bus_create(struct board *board, const struct dc_wiring *wiring,
				const struct dc_timing *timing, struct dc_bus **ret)
{
	if (wiring->kind == DC_I2C)
		return dc_i2c_create(board, wiring, ret);
	return wiring->kind == DC_SPI ? dc_spi_create(board, wiring, timing, ret)
				      : dc_parallel_create(board, wiring, timing, ret);
}

#pragma once

/* How chips that tell commands from data by a D/C pin are wired, and the keys that say so. */

#include <stdbool.h>

#include "backends/buses/device_path.h"
#include "backends/panel.h"

enum { DC_CHIPS_MAX = 2, DC_DATA_LINES = 8 };

enum dc_kind { DC_SPI, DC_8080, DC_6800, DC_I2C };

/* The values of the `bus` key that have a D/C pin, by enum dc_kind; ends in NULL. */
extern const char *const dc_kind_names[];

/* What a chip's datasheet asks of its bus. */
struct dc_timing {
	unsigned spi_mode, spi_hz_max, spi_hz_default;
	unsigned select_nsec; /* between a GPIO select's edge and the nearest SPI clock */
	unsigned strobe_nsec; /* for each half of a parallel cycle */
	unsigned i2c_address; /* the usual one */
};

struct dc_wiring {
	enum dc_kind kind;
	unsigned chips;
	unsigned dc;
	int reset; /* or -1 */

	/* Otherwise each chip has an SPI device of its own, which selects it. */
	bool gpio_selects;
	unsigned selects[DC_CHIPS_MAX];

	char devices[DC_CHIPS_MAX][DEVICE_PATH_SIZE]; /* SPI and I2C */
	unsigned hz;				      /* SPI */

	/* 8080 and 6800 only. */
	unsigned data[DC_DATA_LINES];
	unsigned strobe;

	unsigned address; /* on I2C */
};

/*
 * Reads and claims device, address, speed, select, dc, reset, data and strobe, and notes their
 * mistakes. A simulated module gets wires of its own, whatever the keys say.
 */
void dc_wiring_read(struct dc_wiring *wiring, const struct driver_context *context, unsigned chips,
		    const struct dc_timing *timing);

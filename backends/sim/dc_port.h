#pragma once

/* The bus pins of one modelled chip: turns edges and SPI clocks into bytes, and checks timing. */

#include "backends/buses/dc_wiring.h"
#include "backends/sim/sim.h"

/* A datasheet's least times, in nanoseconds. */
struct dc_port_limits {
	unsigned clock_period, select_setup, select_hold;	/* SPI */
	unsigned cycle, strobe_active, strobe_idle, data_setup; /* 8080 and 6800 */
	unsigned reset_pulse, reset_recovery;
};

struct dc_port {
	/* The chip's model fills these. */
	struct model *model;
	const struct dc_wiring *wiring;
	const struct dc_port_limits *limits;
	unsigned chip;
	void (*receive)(struct dc_port *port, uint64_t now, bool data, uint8_t byte);
	void (*reset)(struct dc_port *port); /* as the pin falls */

	uint64_t levels;
	/* When each last changed. */
	uint64_t reset_at, select_at, strobe_at, data_at;
	uint64_t cycle_at, clock_at;
	uint8_t shifter;
	unsigned bits; /* in the shifter */
};

void dc_port_pins(struct dc_port *port, uint64_t now, uint64_t levels);
void dc_port_spi(struct dc_port *port, uint64_t now, const struct spi_config *config,
		 const uint8_t *bytes, size_t count);

/* A byte that came over I2C. */
void dc_port_deliver(struct dc_port *port, uint64_t now, bool data, uint8_t byte);

/* Noise on the SPI clock, which only a selected chip hears. */
void dc_port_stray_clocks(struct dc_port *port, unsigned count);

#pragma once

/* The GPIO outputs of a command/data bus, as one request. */

#include "backends/buses/dc_bus.h"

struct dc_lines {
	struct gpio_out *out;
	uint32_t levels;
	/* Each signal's bit among the levels; 0 when it is not wired. Data is the lowest byte. */
	uint32_t dc, reset, strobe, selects[DC_CHIPS_MAX];
};

/* With no chip selected, the strobe idle, and reset held. */
int dc_lines_open(struct dc_lines *lines, struct board *board, const struct dc_wiring *wiring,
		  struct error *error);
void dc_lines_close(struct dc_lines *lines);

/* Gives the lines in mask their levels. Costs nothing if they have them. */
int dc_lines_set(struct dc_lines *lines, uint32_t mask, uint32_t levels, struct error *error);

int dc_lines_hold_reset(struct dc_lines *lines, bool held, struct error *error);
int dc_lines_select(struct dc_lines *lines, unsigned chip, enum dc_register reg,
		    struct error *error);
/* Also clears the chip's bit counter, so a stray SPI clock spoils one write at most. */
int dc_lines_deselect(struct dc_lines *lines, struct error *error);

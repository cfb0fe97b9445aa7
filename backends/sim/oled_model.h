#pragma once

/* An OLED glass with an SSD1306 or an SH1106 on it, on I2C or SPI. */

#include "backends/buses/dc_wiring.h"
#include "backends/sim/oled_chip.h"
#include "backends/sim/sim.h"

/* Bonded as the common modules are: SEG numbers rise leftward, and COM numbers upward. */
struct oled_glass {
	bool sh1106;
	int width, height;
	int spare_left; /* SEG outputs beyond the left edge */
	int row_offset; /* the display offset that puts line 0 at the top */
	bool com_alternative;
	bool lacks_reference; /* it has no resistor on IREF */
};

/* The sim owns the model. ret_chip may be NULL. */
int oled_model_attach(struct sim *sim, const struct dc_wiring *wiring,
		      const struct oled_glass *glass, struct oled_chip **ret_chip);

#pragma once

/* A TFT glass with a MIPI DBI controller on it, on SPI. */

#include "backends/buses/dc_wiring.h"
#include "backends/sim/dbi_chip.h"
#include "backends/sim/sim.h"

struct dbi_glass {
	struct dbi_ratings chip;
	struct rect area; /* the part of the memory that it shows */
	bool leftward;	  /* columns rise from right to left */
	bool sideways;	  /* it is looked at with its right edge on top */
	bool bgr, inverted;
};

/* The sim owns the model. ret_chip may be NULL. */
int dbi_model_attach(struct sim *sim, const struct dc_wiring *wiring, const struct dbi_glass *glass,
		     struct dbi_chip **ret_chip);

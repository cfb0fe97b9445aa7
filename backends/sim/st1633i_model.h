#pragma once

/* The ST1633i touch controller at I2C address 0x55. */

#include "backends/sim/sim.h"

enum { ST1633I_RESOLUTION_MAX = 2047 };

struct st1633i_model;

struct st1633i_wiring {
	int width, height; /* its resolution */
	int irq, reset;	   /* lines, or -1 */
};

/* The sim owns the model. */
int st1633i_model_attach(struct sim *sim, const struct st1633i_wiring *wiring,
			 struct st1633i_model **ret);

/*
 * Puts one of five fingers down, moves it or lifts it; any thread may. Unlike the chip, the model
 * holds each report until it has been read, because a program taps faster than a finger can.
 * -ENOBUFS when too many wait, though never for lifting.
 */
int st1633i_model_touch(struct st1633i_model *model, int finger, bool down, int x, int y);

#pragma once

/* An XPT2046 with a four-wire resistive sheet, on SPI. */

#include "backends/sim/sim.h"

enum { XPT2046_MODEL_STEPS = 4096 };

struct xpt2046_model;

/* The sim owns the model, which borrows device. irq is a line, or -1. */
int xpt2046_model_attach(struct sim *sim, const char *device, int irq, struct xpt2046_model **ret);

struct xpt2046_press {
	int ohms;  /* between the plates; 0 when nothing touches */
	int x, y;  /* in steps of the converter */
	int shake; /* each reading is off by up to so many steps */
};

/*
 * Any thread may. Unlike a sheet, the model holds each press until a message has measured it,
 * because a program taps faster than a finger can. -ENOBUFS when too many wait, though never for
 * lifting.
 */
int xpt2046_model_press(struct xpt2046_model *model, struct xpt2046_press press);

#pragma once

/*
 * Moves the picture by a pixel now and then, against burn-in. It works between the composed frame
 * and the panel, so neither layers nor screenshots know of it.
 */

#include "daemon/render/renderer.h"

struct shift_config {
	uint64_t interval; /* microseconds, or NEVER */
	int distance;	   /* the most, in pixels */
};

struct shifter {
	struct shift_config config;
	struct renderer *renderer;
	uint64_t since;
	int x, y;	    /* now, on the panel's axes */
	struct frame frame; /* has no pixels when it is off */
};

/* Borrows the renderer. Finish it even if this fails. */
int shifter_init(struct shifter *shifter, struct shift_config config, struct renderer *renderer,
		 const struct panel_info *panel, uint64_t now);
void shifter_finish(struct shifter *shifter);

/* Returns whether the picture has to move, and lowers *next to when it next does. */
bool shifter_advance(struct shifter *shifter, uint64_t now, uint64_t *next);

/* The frame for the panel, to which the damage moves: the same one when it is off. */
struct frame *shifter_apply(struct shifter *shifter, struct frame *frame);

/* Maps a point of the glass to the composed frame, or back. */
void shifter_map_point(const struct shifter *shifter, bool to_glass, int *x, int *y);

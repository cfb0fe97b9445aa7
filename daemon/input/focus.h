#pragma once

/* The button that Enter presses. Buttons are in reading order; covered ones are passed over. */

#include "daemon/scene/scene.h"

struct focus {
	struct scene *scene;
	struct layer *layer; /* may be NULL */
	bool eager;	     /* takes the first button without waiting for a key */
};

/* Moves to the next button, or back. Past the end it wraps, or else stays and returns false. */
bool focus_move(struct focus *focus, bool forward, bool wrap);

/* Catches up with the scene: leaves a button that has been covered, and if eager finds one. */
void focus_settle(struct focus *focus);

/* Leaves the layer, if it is there. */
void focus_leave(struct focus *focus, const struct layer *layer);

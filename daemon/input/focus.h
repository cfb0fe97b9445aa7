#pragma once

/* The button that Enter presses. Buttons are in reading order; covered ones are passed over. */

#include "daemon/scene/scene.h"

struct focus {
	struct scene *scene;
	struct layer *layer; /* may be NULL */
};

/* Moves to the next button, or back. Past the end it wraps, or else stays and returns false. */
bool focus_move(struct focus *focus, bool forward, bool wrap);

/* Leaves a button that has been covered, and if `always` takes the first when it has none. */
void focus_settle(struct focus *focus, bool always);

/* Leaves the layer, if it is there. */
void focus_leave(struct focus *focus, const struct layer *layer);

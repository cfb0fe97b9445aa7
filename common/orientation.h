#pragma once

/* How a picture lies on a panel: turned first, then mirrored on the panel's axes. */

#include "common/rect.h"

enum mirror { MIRROR_NO, MIRROR_X, MIRROR_Y };

/* By enum mirror; ends in NULL. */
extern const char *const mirror_names[];

struct orientation {
	int turns; /* quarter turns, clockwise */
	enum mirror mirror;
	int width, height; /* the panel's own */
};

static inline bool orientation_is_plain(const struct orientation *orientation)
{
	return orientation->turns == 0 && orientation->mirror == MIRROR_NO;
}

void orientation_to_panel(const struct orientation *orientation, int *x, int *y);
void orientation_from_panel(const struct orientation *orientation, int *x, int *y);
struct rect orientation_rect_to_panel(const struct orientation *orientation, struct rect rect);

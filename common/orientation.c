#include "common/orientation.h"

const char *const mirror_names[] = { "no", "x", "y", NULL };

/* A turn is a swap of the axes and flips along the panel's; a mirror is one more flip. */
static void flip(const struct orientation *orientation, int *x, int *y)
{
	int turns = orientation->turns;

	if ((turns == 1 || turns == 2) != (orientation->mirror == MIRROR_X))
		*x = orientation->width - 1 - *x;
	if ((turns >= 2) != (orientation->mirror == MIRROR_Y))
		*y = orientation->height - 1 - *y;
}

static void swap(const struct orientation *orientation, int *x, int *y)
{
	if (orientation->turns % 2) {
		int old_x = *x;

		*x = *y;
		*y = old_x;
	}
}

void orientation_to_panel(const struct orientation *orientation, int *x, int *y)
{
	swap(orientation, x, y);
	flip(orientation, x, y);
}

void orientation_from_panel(const struct orientation *orientation, int *x, int *y)
{
	flip(orientation, x, y);
	swap(orientation, x, y);
}

struct rect orientation_rect_to_panel(const struct orientation *orientation, struct rect rect)
{
	struct rect first = { rect.x, rect.y, 1, 1 };
	struct rect last = { rect.x + rect.width - 1, rect.y + rect.height - 1, 1, 1 };

	orientation_to_panel(orientation, &first.x, &first.y);
	orientation_to_panel(orientation, &last.x, &last.y);
	return rect_bound(first, last);
}

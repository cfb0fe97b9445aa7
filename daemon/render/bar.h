#pragma once

/* The shape of a bar, which is the same on every glass. */

#include <math.h>

#include "daemon/render/range.h"
#include "daemon/render/renderer.h"

static inline bool bar_is_upright(const struct style *style)
{
	return style->direction == DIRECTION_UP || style->direction == DIRECTION_DOWN;
}

/* The part of what a full bar would fill that the view's value does. */
static inline struct rect bar_filled_part(const struct view *view, struct rect full)
{
	const struct style *style = view->style;
	double fraction =
		range_fraction((struct range){ style->min, style->max }, view->content->value);
	struct rect part = full;
	int *length = bar_is_upright(style) ? &part.height : &part.width;
	int missing = *length - (int)lround(fraction * *length);

	*length -= missing;
	part.x += style->direction == DIRECTION_LEFT ? missing : 0;
	part.y += style->direction == DIRECTION_UP ? missing : 0;
	return part;
}

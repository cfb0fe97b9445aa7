#pragma once

/* The scale of a bar or a graph. */

#include "daemon/content/style.h"

struct range {
	double min, max;
};

/* Where value lies in the range, from 0 to 1. */
static inline double range_fraction(struct range range, double value)
{
	double span = range.max - range.min;
	double fraction = span == 0 ? value > range.max : (value - range.min) / span;

	return fraction > 0 ? MIN(fraction, 1) : 0;
}

/* A graph's range: that of the values and 0, but for the ends that the style gives. */
static inline struct range range_of_values(const double *values, size_t count,
					   const struct style *style)
{
	struct range range = { 0, 0 };

	for (size_t i = 0; i < count; i++)
		range = (struct range){ MIN(range.min, values[i]), MAX(range.max, values[i]) };
	if (style_gives(style, OPTION(MIN)))
		range.min = style->min;
	if (style_gives(style, OPTION(MAX)))
		range.max = style->max;
	/* One end that was given may lie past all the values. */
	if (!style_gives(style, OPTION(MAX)))
		range.max = MAX(range.max, range.min);
	if (!style_gives(style, OPTION(MIN)))
		range.min = MIN(range.min, range.max);
	return range;
}

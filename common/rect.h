#pragma once

#include <stdbool.h>

#include "common/macros.h"

struct rect {
	int x, y, width, height;
};

static inline bool rect_empty(struct rect r)
{
	return r.width <= 0 || r.height <= 0;
}

static inline bool rect_equal(struct rect a, struct rect b)
{
	return a.x == b.x && a.y == b.y && a.width == b.width && a.height == b.height;
}

static inline bool rect_holds(struct rect r, int x, int y)
{
	return x >= r.x && x < r.x + r.width && y >= r.y && y < r.y + r.height;
}

/* All zero when they do not meet. */
static inline struct rect rect_intersect(struct rect a, struct rect b)
{
	int x = MAX(a.x, b.x), y = MAX(a.y, b.y);
	struct rect both = { x, y, MIN(a.x + a.width, b.x + b.width) - x,
			     MIN(a.y + a.height, b.y + b.height) - y };

	return rect_empty(both) ? (struct rect){ 0 } : both;
}

/* The least rectangle that holds both. */
static inline struct rect rect_bound(struct rect a, struct rect b)
{
	if (rect_empty(a) || rect_empty(b))
		return rect_empty(a) ? b : a;

	int x = MIN(a.x, b.x), y = MIN(a.y, b.y);
	return (struct rect){ x, y, MAX(a.x + a.width, b.x + b.width) - x,
			      MAX(a.y + a.height, b.y + b.height) - y };
}

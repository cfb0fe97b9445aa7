#pragma once

#include "daemon/render/pixels/pixel_view.h"

/* Draws an area of the stack afresh, leaving out what opaque views hide. */
void compose_area(const struct stage *stage, struct view *const *stack, size_t count,
		  pixman_image_t *target, struct rect area);

#pragma once

/*
 * What the glass's part of the chip's memory holds, as it goes on the wire. Frames are turned and
 * mirrored on the way here and never by the chip, so the offsets are the same in every orientation.
 */

#include "backends/frame.h"
#include "common/orientation.h"

struct dbi_shadow {
	struct orientation orientation;
	uint16_t *pixels; /* RGB565, high byte first; orientation.width to a row */
};

int dbi_shadow_init(struct dbi_shadow *shadow, const struct orientation *orientation);
void dbi_shadow_finish(struct dbi_shadow *shadow);

/* Takes an area of the frame, and adds what really changed to the windows that must be sent. */
void dbi_shadow_take(struct dbi_shadow *shadow, const struct frame *frame, struct rect area,
		     struct damage *windows);

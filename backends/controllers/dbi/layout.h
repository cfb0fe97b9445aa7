#pragma once

/* Which part of the chip's memory the glass shows, and how; and the keys that say so. */

#include "common/orientation.h"
#include "common/settings/settings.h"

struct dbi_layout {
	int width, height; /* of frames */
	int ram_width, ram_height;
	struct rect area;		/* of the memory */
	struct orientation orientation; /* of a frame within that */
	bool bgr, inverted;
};

/*
 * Reads ram, size, glasses, column_offset, row_offset, mirror_x, color_order and invert, and notes
 * their mistakes.
 */
void dbi_layout_read(struct dbi_layout *layout, struct settings *settings);

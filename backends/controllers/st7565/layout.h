#pragma once

/* Which part of the glass each ST7565P drives, and the keys that say so. */

#include "backends/buses/dc_wiring.h"

struct st7565_layout {
	int width, height;
	unsigned chips;
	struct st7565_part {
		int x, width;
		int offset; /* the column_offset key */
		int column; /* the column address of the part's left edge */
	} parts[DC_CHIPS_MAX];
	bool mirror_x, mirror_y;
	int start_line;
};

/* Reads size, split, swap, mirror_x, mirror_y, column_offset and start_line; notes mistakes. */
void st7565_layout_read(struct st7565_layout *layout, struct settings *settings);

#pragma once

/* How an OLED glass is bonded to its chip, and the keys that say so. */

#include "common/settings/settings.h"

struct oled_layout {
	int width, height;
	int column_offset, row_offset;
	bool com_alternative, internal_reference;
	double contrast;
};

/*
 * Reads size, column_offset, row_offset, com_pins, internal_reference and contrast, with defaults
 * that suit the size, and notes their mistakes. The chip has so many columns.
 */
void oled_layout_read(struct oled_layout *layout, struct settings *settings, int columns,
		      bool has_reference);

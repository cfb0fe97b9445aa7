#pragma once

/* Each icon as a picture of one character cell, 5 dots by 8. */

#include "backends/frame.h"
#include "protocol/icons.h"

/* Rows from the top; bit 4 is the leftmost dot. */
void icon_dots(enum icon icon, uint8_t rows[CELL_HEIGHT]);

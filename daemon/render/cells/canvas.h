#pragma once

/* What the stack of layers wants each cell to show, before slots are given out. */

#include "daemon/render/cells/cell_view.h"

struct canvas_cell {
	struct look look;
	struct cell_view *view; /* NULL where nothing covers */
	/* What a blinking layer will show here again, or blank. It keeps its slot meanwhile. */
	struct look resting;
};

struct canvas {
	struct canvas_cell cells[CELL_ROWS_MAX][CELL_COLS_MAX];
	const struct cell_view *cursor; /* may be NULL */
};

/* The stack is from the bottom up. */
void canvas_paint(struct canvas *canvas, struct view *const *stack, size_t count);

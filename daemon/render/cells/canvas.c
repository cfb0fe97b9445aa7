#include "daemon/render/cells/canvas.h"

static void paint_cell(struct canvas_cell *cell, struct cell_view *view, int col, int row)
{
	bool taken = cell->resting.code != ' ';
	struct look look;

	if (view->base.dark && taken && cell_view_is_transparent(view))
		return;
	if (!view->ops->look(view, col, row, &look))
		return;
	if (view->base.dark) {
		if (!taken)
			cell->resting = look;
		look = LOOK_BLANK;
	}
	if (look.code == ' ' && cell_view_is_transparent(view))
		return;
	cell->look = look;
	cell->view = view;
}

static void paint_view(struct canvas *canvas, struct cell_view *view)
{
	struct rect area = cell_view_visible(view);

	for (int y = area.y; y < area.y + area.height; y++) {
		for (int x = area.x; x < area.x + area.width; x++) {
			struct canvas_cell *cell = &canvas->cells[y][x];

			if (cell->view)
				continue;
			if (view->ops->look)
				paint_cell(cell, view, x - view->cells.x, y - view->cells.y);
			else if (!canvas->cursor && !view->base.dark)
				canvas->cursor = view;
		}
	}
}

void canvas_paint(struct canvas *canvas, struct view *const *stack, size_t count)
{
	for (int y = 0; y < CELL_ROWS_MAX; y++)
		for (int x = 0; x < CELL_COLS_MAX; x++)
			canvas->cells[y][x] = (struct canvas_cell){ LOOK_BLANK, NULL, LOOK_BLANK };
	canvas->cursor = NULL;

	/* From the top, so that what is covered is never looked up. */
	while (count-- > 0)
		paint_view(canvas, cell_view_of(stack[count]));
}

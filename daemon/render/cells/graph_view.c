/*
 * A value to a dot column needs a slot for every cell, so only a small graph is that fine. A
 * value to a cell needs at most seven slots at any size, and can do with fewer.
 */

#include <math.h>

#include "daemon/render/cells/cell_view.h"
#include "daemon/render/range.h"

struct graph_view {
	struct cell_view view;
	int values_per_cell;
	struct range range;
};

static int graph_view_init(struct cell_view *view)
{
	struct graph_view *graph = CONTAINER_OF(view, struct graph_view, view);
	const struct graph *data = &view->base.content->graph;
	const struct panel_info *panel = view->panel;
	struct rect box = cell_view_room(view);

	if (!style_gives(view->base.style, OPTIONS_HIGH))
		box.height = 1;
	cell_view_place(view, box);

	bool fine = box.width * MIN(box.height, panel->height / panel->banks) <= panel->slots &&
		    data->count > (size_t)box.width;
	graph->values_per_cell = fine ? CELL_WIDTH : 1;

	size_t shown = MIN(data->count, (size_t)box.width * graph->values_per_cell);
	if (shown > 0)
		graph->range = range_of_values(data->values + data->count - shown, shown,
					       view->base.style);
	return 0;
}

/* How much of a cell in this row is filled by the value at a place, counted from the left. */
static int level_at(const struct graph_view *graph, int place, int row)
{
	const struct graph *data = &graph->view.base.content->graph;
	struct rect cells = graph->view.cells;
	int index = (int)data->count - cells.width * graph->values_per_cell + place;

	if (index < 0)
		return 0;

	double fraction = range_fraction(graph->range, data->values[index]);
	int height = (int)lround(fraction * cells.height * CELL_HEIGHT);
	/* A little is told from nothing. */
	int level = MAX(height, fraction > 0) - (cells.height - 1 - row) * CELL_HEIGHT;
	return CLAMP(level, 0, CELL_HEIGHT);
}

static bool graph_view_look(const struct cell_view *view, int col, int row, struct look *ret)
{
	const struct graph_view *graph = CONTAINER_OF(view, const struct graph_view, view);
	uint64_t dots = 0;

	if (graph->values_per_cell == 1) {
		*ret = look_of_level(view->panel, level_at(graph, col, row));
		return true;
	}
	for (int x = 0; x < CELL_WIDTH; x++) {
		int level = level_at(graph, col * CELL_WIDTH + x, row);

		dots |= dots_of_rect((struct rect){ x, CELL_HEIGHT - level, 1, level });
	}
	*ret = look_of_dots(view->panel, LOOK_LEVEL, dots, SHADED_BLOCK, '_');
	return true;
}

const struct cell_view_ops graph_view_ops = {
	.size = sizeof(struct graph_view),
	.init = graph_view_init,
	.look = graph_view_look,
};

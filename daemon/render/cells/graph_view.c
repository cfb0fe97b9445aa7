/*
 * A value to a dot column needs a slot for every cell, so only a small graph is that fine. A
 * value to a cell needs at most seven slots at any size, and can do with fewer.
 */

#include <math.h>

#include "daemon/render/cells/cell_view.h"

struct graph_view {
	struct cell_view view;
	int values_per_cell;
	double min, max;
};

static void find_range(struct graph_view *graph)
{
	const struct graph *data = &graph->view.base.content->graph;
	const struct style *style = graph->view.base.style;
	size_t shown = MIN(data->count, (size_t)graph->view.cells.width * graph->values_per_cell);

	for (size_t i = data->count - shown; i < data->count; i++) {
		graph->min = MIN(graph->min, data->values[i]);
		graph->max = MAX(graph->max, data->values[i]);
	}
	if (style_gives(style, OPTION(MIN)))
		graph->min = style->min;
	if (style_gives(style, OPTION(MAX)))
		graph->max = style->max;

	/* One end that was given may lie past all the values. */
	if (!style_gives(style, OPTION(MAX)))
		graph->max = MAX(graph->max, graph->min);
	if (!style_gives(style, OPTION(MIN)))
		graph->min = MIN(graph->min, graph->max);
}

static int graph_view_init(struct cell_view *view)
{
	struct graph_view *graph = CONTAINER_OF(view, struct graph_view, view);
	const struct panel_info *panel = view->panel;
	struct rect box = cell_view_room(view);

	if (!style_gives(view->base.style, OPTIONS_HIGH))
		box.height = 1;
	cell_view_place(view, box);

	bool fine = box.width * MIN(box.height, panel->height / panel->banks) <= panel->slots &&
		    view->base.content->graph.count > (size_t)box.width;
	graph->values_per_cell = fine ? CELL_WIDTH : 1;
	find_range(graph);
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

	double fraction = cell_view_fraction(data->values[index], graph->min, graph->max);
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

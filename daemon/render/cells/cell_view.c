#include "daemon/render/cells/cell_view.h"

static int cursor_init(struct cell_view *view)
{
	struct rect room = cell_view_room(view);

	cell_view_place(view, (struct rect){ room.x, room.y, 1, 1 });
	return 0;
}

static const struct cell_view_ops cursor_view_ops = { sizeof(struct cell_view), cursor_init };

static const struct cell_view_ops *const ops_by_kind[CONTENT_KIND_COUNT] = {
	[CONTENT_TEXT] = &text_view_ops,     [CONTENT_IMAGE] = &image_view_ops,
	[CONTENT_CURSOR] = &cursor_view_ops, [CONTENT_BAR] = &bar_view_ops,
	[CONTENT_GRAPH] = &graph_view_ops,   [CONTENT_DIGITS] = &digits_view_ops,
	[CONTENT_ICON] = &icon_view_ops,     [CONTENT_BUTTON] = &button_view_ops,
	[CONTENT_QR] = &text_view_ops,	     [CONTENT_NOTICE] = &text_view_ops,
};

struct cell_view *cell_view_create(const struct panel_info *panel, const struct content *content,
				   const struct style *style, const struct glyphs *glyphs)
{
	const struct cell_view_ops *ops = ops_by_kind[content->kind];
	CLEANUP(freep) struct cell_view *view = calloc(1, ops->size);

	if (!view)
		return NULL;
	*view = (struct cell_view){ { content, style, glyphs }, ops, panel };
	return ops->init(view) < 0 ? NULL : STEAL(view);
}

void cell_view_destroy(struct cell_view *view)
{
	if (view && view->ops->finish)
		view->ops->finish(view);
	free(view);
}

static int floor_divide(int value, int step)
{
	return value >= 0 ? value / step : -DIV_ROUND_UP(-value, step);
}

struct rect cell_view_cells_under(struct rect dots)
{
	int x = floor_divide(dots.x, CELL_WIDTH), y = floor_divide(dots.y, CELL_HEIGHT);

	return (struct rect){ x, y, floor_divide(dots.x + dots.width - 1, CELL_WIDTH) + 1 - x,
			      floor_divide(dots.y + dots.height - 1, CELL_HEIGHT) + 1 - y };
}

struct rect cell_view_room(const struct cell_view *view)
{
	struct rect asked = style_box(view->base.style, CELL_WIDTH, CELL_HEIGHT);
	int x = floor_divide(asked.x, CELL_WIDTH), y = floor_divide(asked.y, CELL_HEIGHT);

	return (struct rect){
		x,
		y,
		DIV_ROUND_UP(asked.width, CELL_WIDTH) ?: MAX(view->panel->width - x, 1),
		DIV_ROUND_UP(asked.height, CELL_HEIGHT) ?: MAX(view->panel->height - y, 1),
	};
}

void cell_view_place(struct cell_view *view, struct rect cells)
{
	view->cells = cells;
	view->base.box = (struct rect){ cells.x * CELL_WIDTH, cells.y * CELL_HEIGHT,
					cells.width * CELL_WIDTH, cells.height * CELL_HEIGHT };
}

void cell_view_fit(struct cell_view *view, int cols, int rows)
{
	struct rect box = cell_view_room(view);

	if (!style_gives(view->base.style, OPTIONS_WIDE | OPTION(ALIGN)))
		box.width = cols;
	if (!style_gives(view->base.style, OPTIONS_HIGH | OPTION(VALIGN)))
		box.height = rows;
	cell_view_place(view, box);
}

struct rect cell_view_visible(const struct cell_view *view)
{
	struct rect glass = { 0, 0, view->panel->width, view->panel->height };

	return view->base.style->opacity < 0.5 ? (struct rect){ 0 }
					       : rect_intersect(view->cells, glass);
}

bool cell_view_is_transparent(const struct cell_view *view)
{
	const struct style *style = view->base.style;

	return style_gives(style, OPTION(BACKGROUND)) && style->background >> 24 < 0x80;
}

struct glass cell_view_glass(const struct panel_info *panel)
{
	return (struct glass){
		.kind = GLASS_CHARACTER,
		.width = panel->width * CELL_WIDTH,
		.height = panel->height * CELL_HEIGHT,
		.cols = panel->width,
		.rows = panel->height,
		.cell_width = CELL_WIDTH,
		.cell_height = CELL_HEIGHT,
	};
}

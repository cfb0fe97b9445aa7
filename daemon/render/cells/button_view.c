/* `[ OK ]`, with the focus `> OK <`, and pressed `█ OK █`. */

#include "daemon/render/cells/cell_view.h"

enum { EDGES = 2, PADDING = 2 };

static int button_view_init(struct cell_view *view)
{
	const struct style *style = view->base.style;
	struct rect box = cell_view_room(view);

	/* Without a size, alignment moves the whole button. */
	if (!style_gives(style, OPTIONS_WIDE)) {
		int cols = (int)view->base.content->text.length + EDGES;

		cols += cols + PADDING <= box.width ? PADDING : 0;
		cols = MIN(cols, view->panel->width);
		box.x += align_offset(style->align, cols, box.width);
		box.width = cols;
	}
	if (!style_gives(style, OPTIONS_HIGH)) {
		box.y += align_offset(style->valign, 1, box.height);
		box.height = 1;
	}
	cell_view_place(view, box);
	return 0;
}

static uint32_t edge(const struct view *view, bool right)
{
	if (view->pressed)
		return FULL_BLOCK;
	return (view->focused ? U"><" : U"[]")[right];
}

static uint32_t label_character(const struct cell_view *view, int col, int row)
{
	const struct style *style = view->base.style;
	const struct text *label = &view->base.content->text;
	enum align align = style_gives(style, OPTION(ALIGN)) ? style->align : ALIGN_CENTER;
	enum align valign = style_gives(style, OPTION(VALIGN)) ? style->valign : ALIGN_CENTER;
	int length = (int)label->length, room = view->cells.width - EDGES;
	int padding = length + PADDING <= room ? PADDING : 0;
	int at = col - (EDGES + padding) / 2 - align_offset(align, length, room - padding);

	if (row != align_offset(valign, 1, view->cells.height) || at < 0 || at >= length)
		return ' ';
	if (length > room && at == room - 1 && at > 0)
		return ELLIPSIS;
	return label->characters[at] == '\n' ? ' ' : label->characters[at];
}

static bool button_view_look(const struct cell_view *view, int col, int row, struct look *ret)
{
	if (col == 0 || col == view->cells.width - 1)
		*ret = look_of_character(view->panel, NULL, edge(&view->base, col > 0));
	else
		*ret = look_of_character(view->panel, view->base.glyphs,
					 label_character(view, col, row));
	return true;
}

const struct cell_view_ops button_view_ops = {
	.size = sizeof(struct cell_view),
	.init = button_view_init,
	.look = button_view_look,
};

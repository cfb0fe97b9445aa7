/* Full cells and at most one that is partly filled, so a bar takes one slot. */

#include <math.h>

#include "daemon/render/cells/cell_view.h"
#include "daemon/render/range.h"

static bool is_upright(const struct style *style)
{
	return style->direction == DIRECTION_UP || style->direction == DIRECTION_DOWN;
}

static int bar_view_init(struct cell_view *view)
{
	const struct style *style = view->base.style;
	struct rect box = cell_view_room(view);

	if (is_upright(style) && !style_gives(style, OPTIONS_WIDE))
		box.width = 1;
	if (!is_upright(style) && !style_gives(style, OPTIONS_HIGH))
		box.height = 1;
	cell_view_place(view, box);
	return 0;
}

/* In dots from the box's corner. */
static struct rect filled_part(const struct view *view)
{
	const struct style *style = view->style;
	double fraction =
		range_fraction((struct range){ style->min, style->max }, view->content->value);
	struct rect part = { 0, 0, view->box.width, view->box.height };

	if (is_upright(style))
		part.height = (int)lround(fraction * part.height);
	else
		part.width = (int)lround(fraction * part.width);
	if (style->direction == DIRECTION_LEFT)
		part.x = view->box.width - part.width;
	if (style->direction == DIRECTION_UP)
		part.y = view->box.height - part.height;
	return part;
}

static bool bar_view_look(const struct cell_view *view, int col, int row, struct look *ret)
{
	struct rect part = filled_part(&view->base);

	part.x -= col * CELL_WIDTH;
	part.y -= row * CELL_HEIGHT;

	uint64_t dots = dots_of_rect(part);
	if (view->base.style->direction == DIRECTION_UP)
		*ret = look_of_level(view->panel, dots_ink(dots) / CELL_WIDTH);
	else
		*ret = look_of_dots(view->panel, LOOK_BAR, dots, SHADED_BLOCK,
				    2 * dots_ink(dots) >= DOTS_COUNT ? FULL_BLOCK : ' ');
	return true;
}

const struct cell_view_ops bar_view_ops = {
	.size = sizeof(struct cell_view),
	.init = bar_view_init,
	.look = bar_view_look,
};

/* Full cells and at most one that is partly filled, so a bar takes one slot. */

#include "daemon/render/bar.h"
#include "daemon/render/cells/cell_view.h"

static int bar_view_init(struct cell_view *view)
{
	const struct style *style = view->base.style;
	struct rect box = cell_view_room(view);

	if (bar_is_upright(style) && !style_gives(style, OPTIONS_WIDE))
		box.width = 1;
	if (!bar_is_upright(style) && !style_gives(style, OPTIONS_HIGH))
		box.height = 1;
	cell_view_place(view, box);
	return 0;
}

static bool bar_view_look(const struct cell_view *view, int col, int row, struct look *ret)
{
	struct rect box = view->base.box;
	struct rect part =
		bar_filled_part(&view->base, (struct rect){ 0, 0, box.width, box.height });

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

#include "daemon/render/pixels/pixel_view.h"

static int layout(struct pixel_view *view, UNUSED struct error *error)
{
	struct rect *box = &view->base.box;

	box->width = box->width ?: view->stage->cell_width;
	box->height = box->height ?: view->stage->cell_height;
	view->single_coat = view->paper >> 24 == 0;
	return 0;
}

/* A block lets the character beneath it be read. */
static void paint(const struct pixel_view *view, const struct surface *surface)
{
	struct rect box = view->base.box;
	int line = MAX(view->stage->cell_height / 10, 1);

	if (view->base.content->shape == SHAPE_UNDERLINE)
		surface_fill(surface,
			     (struct rect){ box.x, box.y + box.height - line, box.width, line },
			     view->ink);
	else if (view->stage->mono)
		surface_invert(surface, box);
	else
		surface_fill(surface, box, color_faded(view->ink, 0x90));
}

const struct painter cursor_painter = {
	.size = sizeof(struct pixel_view),
	.layout = layout,
	.paint = paint,
};

#include <math.h>

#include "common/clock.h"
#include "daemon/render/pixels/pixel_view.h"

/* The most steps a second. A mono LCD is too slow to show more, and smears them. */
enum { MARQUEE_RATE_MONO = 20, MARQUEE_RATE_COLOR = 40 };

/* Every step is the same whole number of pixels, or the text would judder. */
static void set_pace(struct pixel_view *view)
{
	double pixels_a_second = view->base.style->speed * view->block.font.cell;
	int rate = view->stage->mono ? MARQUEE_RATE_MONO : MARQUEE_RATE_COLOR;

	view->block.step = ceil(pixels_a_second / rate);
	view->block.interval = USEC_PER_SEC * view->block.step / pixels_a_second;
}

static int layout(struct pixel_view *view, struct error *error)
{
	const struct style *style = view->base.style;
	struct rect *box = &view->base.box, room = pixel_view_room(view);
	struct block *block = &view->block;

	int r = pixel_view_take_text(view, error);
	if (r < 0)
		return r;

	if (!box->width && (style_gives(style, OPTION(ALIGN)) || style->overflow != OVERFLOW_CLIP))
		box->width = room.width;
	if (!box->height && style_gives(style, OPTION(VALIGN)))
		box->height = room.height;

	r = block_break(block, style->overflow, box->width, box->height);
	if (r < 0)
		return r;

	box->width = box->width ?: block->lines.width;
	box->height = box->height ?: block_height(block);
	block_place(block, *box, style->align, style->valign, view->stage->glass);
	if (style->overflow == OVERFLOW_SCROLL)
		set_pace(view);

	view->single_coat = view->paper >> 24 == 0 || block->text->length == 0;
	return 0;
}

const struct painter text_painter = {
	.size = sizeof(struct pixel_view),
	.layout = layout,
	.paint = pixel_view_paint_block,
	.compare = pixel_view_compare_blocks,
};

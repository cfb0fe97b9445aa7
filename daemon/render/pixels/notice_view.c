/* A card with wrapped text. Its view covers the whole glass, so that it takes every touch. */

#include "daemon/render/pixels/pixel_view.h"

#define COLOR_DARK_CARD UINT32_C(0xFF242C36)
#define COLOR_LIGHT_CARD UINT32_C(0xFFF0F2F5)
#define COLOR_SHADE UINT32_C(0xA0000000)

struct notice_view {
	struct pixel_view view;
	struct rect card;
};

static uint32_t default_card(const struct pixel_view *view)
{
	if (view->stage->mono)
		return view->stage->paper;
	return color_luma(view->ink) < 0x50 ? COLOR_LIGHT_CARD : COLOR_DARK_CARD;
}

/* Larger than other text, unless that would not fit or the size was given. */
static int set_text(struct pixel_view *view, struct rect space, struct error *error)
{
	const struct style *style = view->base.style;
	const struct stage *stage = view->stage;
	struct block *block = &view->block;
	enum font_name name = style->font[0] || stage->mono ? block->font.name : FONT_SANS;
	int usual = block->font.height;
	int large = stage->mono ? usual + 5 : usual * 3 / 2;
	int sizes[] = { style_gives(style, OPTION(FONT_SIZE)) ? usual : large, usual };

	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++) {
		int r = font_init(&block->font, block->font.fonts, name, sizes[i], error);
		if (r >= 0)
			r = block_break(block, OVERFLOW_WRAP, MAX(space.width, 1), 0);
		if (r < 0 || block_height(block) <= space.height)
			return r;
	}

	size_t fitting = MAX(space.height / block->font.height, 1);
	if (fitting < block->lines.count)
		block_cut(block, fitting, space.width);
	return 0;
}

static int layout(struct pixel_view *view, struct error *error)
{
	struct notice_view *self = CONTAINER_OF(view, struct notice_view, view);
	const struct style *style = view->base.style;
	const struct stage *stage = view->stage;
	struct rect card = view->base.box, glass = stage->glass;
	struct block *block = &view->block;
	int margin = stage->mono ? 2 : MIN(glass.width, glass.height) / 20;
	int padding = stage->mono ? 5 : margin;
	struct rect most = { 0, 0, card.width ?: glass.width - card.x - 2 * margin,
			     card.height ?: glass.height - card.y - 2 * margin };

	if (view->paper == COLOR_TRANSPARENT &&
	    (stage->mono || !style_gives(style, OPTION(BACKGROUND))))
		view->paper = default_card(view);

	int r = pixel_view_take_text(view, error);
	if (r >= 0)
		r = set_text(view, rect_inset(most, padding, padding), error);
	if (r < 0)
		return r;

	if (!card.width)
		card.width = MIN(MAX(block->lines.width + 4 * padding, most.width / 2), most.width);
	if (!card.height)
		card.height = MIN(block_height(block) + 2 * padding, glass.height);
	if (!style_gives(style, OPTION(X) | OPTION(COL)))
		card.x = (glass.width - card.width) / 2;
	if (!style_gives(style, OPTION(Y) | OPTION(ROW)))
		card.y = (glass.height - card.height) / 2;

	self->card = card;
	view->base.box = glass;
	block_place(block,
		    rect_inset(card, padding,
			       CLAMP((card.height - block_height(block)) / 2, 0, padding)),
		    style_gives(style, OPTION(ALIGN)) ? style->align : ALIGN_CENTER,
		    style_gives(style, OPTION(VALIGN)) ? style->valign : ALIGN_CENTER, glass);
	return 0;
}

static void paint(const struct pixel_view *view, const struct surface *surface)
{
	struct rect card = CONTAINER_OF(view, struct notice_view, view)->card;
	const struct stage *stage = view->stage;
	int radius = stage->mono ? 4 : MIN(stage->glass.width, stage->glass.height) / 30;

	if (stage->mono) {
		/* A blank border parts the card from what it covers. */
		surface_rounded(surface, rect_inset(card, -2, -2), radius + 2, stage->paper);
		surface_rounded(surface, card, radius, view->paper);
		if (card.height >= view->block.font.height + 4)
			surface_rim(surface, card, radius, 1, stage->ink);
	} else {
		surface_fill(surface, stage->glass, COLOR_SHADE);
		surface_rounded(surface, card, radius, view->paper);
		surface_rim(surface, card, radius, 1, color_faded(view->ink, 0x40));
	}
	if (!view->base.dark)
		block_draw(&view->block, surface, view->ink);
}

const struct painter notice_painter = {
	.size = sizeof(struct notice_view),
	.own_paper = true,
	.layout = layout,
	.paint = paint,
};

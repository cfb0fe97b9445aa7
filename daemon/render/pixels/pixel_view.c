#include "daemon/render/pixels/pixel_view.h"

#include <math.h>

static const struct painter *const painters[CONTENT_KIND_COUNT] = {
	[CONTENT_TEXT] = &text_painter,	    [CONTENT_IMAGE] = &image_painter,
	[CONTENT_CURSOR] = &cursor_painter, [CONTENT_BAR] = &bar_painter,
	[CONTENT_GRAPH] = &graph_painter,   [CONTENT_DIGITS] = &digits_painter,
	[CONTENT_ICON] = &icon_painter,	    [CONTENT_BUTTON] = &button_painter,
	[CONTENT_QR] = &qr_painter,	    [CONTENT_NOTICE] = &notice_painter,
};

/* Keeps a layer legible rather than true: two colours never become the same one. */
static void reduce_to_mono(struct pixel_view *view)
{
	const struct style *style = view->base.style;
	unsigned ink = color_luma(view->ink), paper = color_luma(view->paper);
	bool unseen = view->ink >> 24 == 0 || view->ink == view->paper;

	if (view->paper >> 24 < 0x80) {
		view->paper = COLOR_TRANSPARENT;
		view->ink = view->stage->ink;
	} else {
		bool dark = ink == paper || unseen ? paper < 0x80 : paper < ink;

		view->paper = dark ? COLOR_BLACK : COLOR_WHITE;
		view->ink = color_against(view->paper);
	}
	if (unseen)
		view->ink = COLOR_TRANSPARENT;
	if (!style->dither)
		view->alpha = view->alpha < 0x80 ? 0 : 0xFF;
}

static void pick_colors(struct pixel_view *view)
{
	const struct style *style = view->base.style;

	view->alpha = lround(style->opacity * 0xFF);
	view->paper = style_gives(style, OPTION(BACKGROUND)) ? style->background : 0;
	if (style_gives(style, OPTION(COLOR)))
		view->ink = style->color;
	else
		view->ink =
			view->paper >> 24 < 0x80 ? view->stage->ink : color_against(view->paper);

	if (view->stage->mono)
		reduce_to_mono(view);
}

/* On the grid a layer covers as on character glass, or two scripts' letters would mingle. */
static struct rect area_to_wipe(const struct pixel_view *view)
{
	const struct style *style = view->base.style;
	enum content_kind kind = view->base.content->kind;

	if (!style_is_on_grid(style) || style_gives(style, OPTION(BACKGROUND)) ||
	    view->alpha < 0xFF || kind == CONTENT_IMAGE || kind == CONTENT_CURSOR ||
	    kind == CONTENT_NOTICE)
		return (struct rect){ 0 };
	if (view->block.text && style_has_spare_room(style) && !view->painter->own_paper)
		return rect_intersect(block_bounds(&view->block), pixel_view_seen(view));
	return pixel_view_seen(view);
}

int pixel_view_create(struct stage *stage, const struct view *base, struct pixel_view **ret,
		      struct error *error)
{
	const struct painter *painter = painters[base->content->kind];

	CLEANUP(pixel_view_destroyp) struct pixel_view *view = calloc(1, painter->size);
	if (!view)
		return error_no_memory(error);

	*view = (struct pixel_view){ .base = *base, .painter = painter, .stage = stage };
	view->base.box = style_box(base->style, stage->cell_width, stage->cell_height);
	pick_colors(view);

	int r = painter->layout(view, error);
	if (r < 0)
		return r == -ENOMEM ? error_no_memory(error) : r;

	view->wipes = area_to_wipe(view);
	*ret = STEAL(view);
	return 0;
}

void pixel_view_destroy(struct pixel_view *view)
{
	if (!view)
		return;
	if (view->painter->finish)
		view->painter->finish(view);
	block_finish(&view->block);
	free(view);
}

struct rect pixel_view_seen(const struct pixel_view *view)
{
	return rect_intersect(view->base.box, view->stage->glass);
}

struct rect pixel_view_room(const struct pixel_view *view)
{
	struct rect box = view->base.box, glass = view->stage->glass;

	return (struct rect){ box.x, box.y, MAX(glass.width - box.x, 1),
			      MAX(glass.height - box.y, 1) };
}

int pixel_view_take_text(struct pixel_view *view, struct error *error)
{
	const struct style *style = view->base.style;
	struct stage *stage = view->stage;
	enum font_name name = stage->font.name;
	int size = style_gives(style, OPTION(FONT_SIZE)) ? style->font_size : stage->font.height;

	view->block.text = &view->base.content->text;
	view->block.glyphs = view->base.glyphs;

	int r = style->font[0] ? font_find(style->font, &name, error) : 0;
	return r < 0 ? r : font_init(&view->block.font, &stage->fonts, name, size, error);
}

void pixel_view_prefer_accent(struct pixel_view *view)
{
	if (!view->stage->mono && !style_gives(view->base.style, OPTION(COLOR)) &&
	    (view->paper >> 24 < 0x80 || color_luma(view->paper) < 0x50))
		view->ink = COLOR_ACCENT;
}

static bool alike(const struct pixel_view *a, const struct pixel_view *b)
{
	return a != b && a->painter == b->painter && rect_equal(a->base.box, b->base.box) &&
	       rect_equal(a->wipes, b->wipes) && a->ink == b->ink && a->paper == b->paper &&
	       a->alpha == b->alpha && a->single_coat == b->single_coat &&
	       a->threshold == b->threshold && a->base.dark == b->base.dark &&
	       a->base.pressed == b->base.pressed && a->base.focused == b->base.focused;
}

void pixel_view_damage(const struct pixel_view *before, const struct pixel_view *after,
		       struct damage *damage)
{
	if (before && after && alike(before, after) && after->painter->compare &&
	    after->painter->compare(before, after, damage))
		return;
	if (before)
		damage_add(damage, pixel_view_seen(before));
	if (after)
		damage_add(damage, pixel_view_seen(after));
}

void pixel_view_paint_block(const struct pixel_view *view, const struct surface *surface)
{
	block_draw(&view->block, surface, view->ink);
}

bool pixel_view_compare_blocks(const struct pixel_view *before, const struct pixel_view *after,
			       struct damage *damage)
{
	return block_damage(&before->block, &after->block, pixel_view_seen(after), damage);
}

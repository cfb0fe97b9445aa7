#include "daemon/render/pixels/pixel_view.h"

#define COLOR_DARK_FACE UINT32_C(0xFF2C3642)
#define COLOR_LIGHT_FACE UINT32_C(0xFFD8DEE6)

/* Too low for a rim above and below its label. */
static bool is_low(const struct pixel_view *view)
{
	return view->base.box.height < view->block.font.height + 3;
}

static uint32_t default_face(const struct pixel_view *view)
{
	if (view->stage->mono)
		return view->stage->paper;
	return color_luma(view->ink) < 0x50 ? COLOR_LIGHT_FACE : COLOR_DARK_FACE;
}

static int layout(struct pixel_view *view, struct error *error)
{
	const struct style *style = view->base.style;
	struct rect *box = &view->base.box;
	struct block *block = &view->block;

	if (!style_gives(style, OPTION(BACKGROUND)))
		view->paper = default_face(view);

	int r = pixel_view_take_text(view, error);
	if (r >= 0)
		r = block_break(block, OVERFLOW_CLIP, 0, 0);
	if (r < 0)
		return r;

	/* A narrow button gives up its padding before its label. */
	int cell = block->font.cell;
	box->width = box->width ?: block->lines.width + 2 * cell;
	int padding = CLAMP((box->width - block->lines.width) / 2, cell / 3, cell);

	r = block_break(block, style->overflow == OVERFLOW_WRAP ? OVERFLOW_WRAP : OVERFLOW_ELLIPSIS,
			MAX(box->width - 2 * padding, 1), box->height);
	if (r < 0)
		return r;
	if (!box->height)
		box->height = block_height(block) +
			      (style_gives(style, OPTION(FONT_SIZE)) ? block->font.height / 2 : 0);

	/* Letters sit high on a line of eight dots, so an odd pixel goes above them. */
	struct rect area = rect_inset(*box, padding, 0);
	if (view->stage->mono && !is_low(view))
		area = (struct rect){ area.x, area.y + 1, area.width, area.height - 1 };
	block_place(block, area, style_gives(style, OPTION(ALIGN)) ? style->align : ALIGN_CENTER,
		    style_gives(style, OPTION(VALIGN)) ? style->valign : ALIGN_CENTER,
		    view->stage->glass);
	return 0;
}

/* Returns the label's colour. Focus is a heavier rim, and a press swaps dark and light. */
static uint32_t paint_mono_face(const struct pixel_view *view, const struct surface *surface)
{
	struct rect box = view->base.box;
	uint32_t paper = view->paper ?: view->stage->paper, ink = color_against(paper);
	int radius = is_low(view) ? 2 : 4, rim = view->base.focused ? 2 : 1;

	if (view->base.pressed) {
		surface_rounded(surface, box, radius, ink);
		surface_rim(surface, box, radius, 1, view->stage->ink);
		return paper;
	}

	surface_rounded(surface, box, radius, view->paper);
	if (is_low(view)) {
		/* Only the ends, as brackets. */
		for (int side = 0; side < 2; side++) {
			struct rect end = { box.x + side * (box.width - 3), box.y, 3, box.height };
			struct surface part = surface_within(surface, end);

			if (view->base.focused)
				surface_rounded(&part,
						rect_inset(box, 0, paper != view->stage->paper),
						radius, ink);
			else if (paper == view->stage->paper)
				surface_rim(&part, box, radius, 1, ink);
		}
	} else if (paper == view->stage->paper) {
		surface_rim(surface, box, radius, rim, ink);
	} else if (view->base.focused) {
		surface_rim(surface, rect_inset(box, 1, 1), radius - 1, 1, ink);
	}
	return view->ink;
}

static void paint_color_face(const struct pixel_view *view, const struct surface *surface)
{
	struct rect box = view->base.box;
	int radius = CLAMP(MIN(box.width, box.height) / 4, 2, 14);
	uint32_t contrast = color_against(color_premultiply(view->paper));
	bool own_face = style_gives(view->base.style, OPTION(BACKGROUND));

	surface_rounded(surface, box, radius, view->paper);
	if (view->base.pressed)
		surface_rounded(surface, box, radius, color_faded(contrast, 0x50));
	if (view->base.focused)
		surface_rim(surface, box, radius, radius < 10 ? 2 : 3,
			    own_face && color_luma(view->paper) < 0xD0 ? COLOR_WHITE
								       : COLOR_ACCENT);
	else
		surface_rim(surface, box, radius, 1, color_faded(contrast, 0x28));
}

static void paint(const struct pixel_view *view, const struct surface *surface)
{
	uint32_t ink = view->ink;

	if (view->stage->mono)
		ink = paint_mono_face(view, surface);
	else
		paint_color_face(view, surface);
	if (!view->base.dark)
		block_draw(&view->block, surface, ink);
}

static bool compare(const struct pixel_view *before, const struct pixel_view *after,
		    struct damage *damage)
{
	return before->base.style->given == after->base.style->given &&
	       pixel_view_compare_blocks(before, after, damage);
}

const struct painter button_painter = {
	.size = sizeof(struct pixel_view),
	.own_paper = true,
	.layout = layout,
	.paint = paint,
	.compare = compare,
};

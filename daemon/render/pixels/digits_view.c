#include <string.h>

#include "daemon/render/pixels/pixel_view.h"

enum {
	DEFAULT_ROWS = 3,
	/* A digit's height as a share of the line's, in DejaVu with its overshoot. */
	DIGIT_PERCENT = 63,
	/* Keeps a digit's picture within the letter cache. */
	SIZE_MAX_PIXELS = 1200,
	SIZE_MIN_PIXELS = 8,
};

struct digits_view {
	struct pixel_view view;
	struct text text; /* with spaces of steady widths */
};

/* Leading spaces are as wide as digits, to pad a number; others as a colon, to blink one. */
static int steady_spaces(struct digits_view *self)
{
	const struct text *text = &self->view.base.content->text;
	bool leading = true;

	self->text.characters = calloc(text->length + 1, sizeof(*text->characters));
	if (!self->text.characters)
		return -ENOMEM;

	for (; self->text.length < text->length; self->text.length++) {
		uint32_t character = text->characters[self->text.length];

		leading = leading && character == ' ';
		if (character == ' ' || character == '\n')
			character = leading ? FIGURE_SPACE : PUNCTUATION_SPACE;
		self->text.characters[self->text.length] = character;
	}
	self->view.block.text = &self->text;
	return 0;
}

/* The rows of a round digit that have ink. Not those of the text, which would make it jump. */
static struct rect digit_rows(const struct font *font)
{
	const struct letter *letter = font_letter(font, '0');
	struct rect area = letter ? letter->mask.area : (struct rect){ 0 }, ink = { 0 };

	for (int y = area.y; y < area.y + area.height; y++)
		if (memchr(mask_at(&letter->mask, area.x, y), 0xFF, area.width))
			ink = rect_bound(ink, (struct rect){ 0, y, 1, 1 });
	return rect_empty(ink) || (!font->fonts->crisp && !font_is_bitmap(font)) ? area : ink;
}

/* The largest size at which the number is whole: it is better read small than cut. */
static int fit_font(struct block *block, enum font_name name, int size, struct rect space,
		    struct error *error)
{
	for (;;) {
		int r = font_init(&block->font, block->font.fonts, name,
				  CLAMP(size, SIZE_MIN_PIXELS, SIZE_MAX_PIXELS), error);
		if (r >= 0)
			r = block_break(block, OVERFLOW_CLIP, 0, 0);
		if (r < 0 || size <= SIZE_MIN_PIXELS)
			return r;

		int64_t tried = block->font.height;
		int width = block->lines.width;
		int height = width > space.width ? 0 : digit_rows(&block->font).height;
		if (width <= space.width && height <= space.height)
			return 0;
		size = height ? tried * space.height / height : tried * space.width / width;
	}
}

static int layout(struct pixel_view *view, struct error *error)
{
	struct digits_view *self = CONTAINER_OF(view, struct digits_view, view);
	const struct style *style = view->base.style;
	const struct stage *stage = view->stage;
	struct rect *box = &view->base.box, room = pixel_view_room(view);
	struct block *block = &view->block;
	bool sized = style_gives(style, OPTION(FONT_SIZE));

	int r = pixel_view_take_text(view, error);
	if (r >= 0)
		r = steady_spaces(self);
	if (r < 0)
		return r;

	if (!box->height)
		box->height = sized ? block->font.height
				    : MIN(DEFAULT_ROWS * stage->cell_height, room.height);
	/* Digits on the grid keep clear of the rows above and below, as letters do. */
	int margin = style_gives(style, OPTION(HEIGHT))
			     ? 0
			     : MIN(stage->cell_height / 4, box->height / 8);
	struct rect space = { 0, 0, box->width ?: room.width, MAX(box->height - margin, 1) };
	r = fit_font(block, style->font[0] ? block->font.name : FONT_SANS_BOLD,
		     sized ? block->font.height : space.height * 100 / DIGIT_PERCENT + 1, space,
		     error);
	if (r < 0)
		return r;

	if (!box->width)
		box->width = style_gives(style, OPTION(ALIGN)) ? room.width : block->lines.width;

	struct rect ink = digit_rows(&block->font);
	enum align valign = style_gives(style, OPTION(VALIGN)) ? style->valign : ALIGN_CENTER;
	struct rect line = { box->x, box->y + align_offset(valign, ink.height, box->height) - ink.y,
			     box->width, block->font.height };
	block_place(block, line, style->align, ALIGN_START, stage->glass);
	return 0;
}

static void finish(struct pixel_view *view)
{
	text_finish(&CONTAINER_OF(view, struct digits_view, view)->text);
}

const struct painter digits_painter = {
	.size = sizeof(struct digits_view),
	.layout = layout,
	.paint = pixel_view_paint_block,
	.compare = pixel_view_compare_blocks,
	.finish = finish,
};

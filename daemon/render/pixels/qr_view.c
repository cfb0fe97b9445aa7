#include <qrencode.h>
#include <string.h>

#include "daemon/render/pixels/pixel_view.h"
#include "protocol/errors.h"

enum {
	/* In modules. ISO/IEC 18004 asks for four; readers manage with two. */
	QUIET_ZONE = 4,
	QUIET_ZONE_TIGHT = 2,
	/* In pixels to a module. */
	SCALE_SMALL = 2,
	SCALE_DEFAULT_MAX = 6,
	/* In luma, between dark and light modules. */
	CONTRAST_MIN = 0x70,
};

struct qr_view {
	struct pixel_view view;
	QRcode *code;
	int scale;
	struct rect field; /* the code and its quiet zone */
};

static const struct qr_view *qr_view_of(const struct pixel_view *view)
{
	return CONTAINER_OF(view, struct qr_view, view);
}

/* Tiny modules are harder to read than a narrow quiet zone. 0 if it does not fit. */
static int scale_in(const QRcode *code, int side)
{
	int scale = side / (code->width + 2 * QUIET_ZONE);

	return scale > SCALE_SMALL ? scale : side / (code->width + 2 * QUIET_ZONE_TIGHT);
}

/* With medium error correction, unless the low one gets larger modules where they are tiny. */
static int encode(struct qr_view *self, const char *text, int side, struct error *error)
{
	if (!text[0])
		return error_about(error, ERROR_INVALID_PARAMETER, "text",
				   "a QR code needs a text to hold");

	self->code = QRcode_encodeString(text, 0, QR_ECLEVEL_L, QR_MODE_8, true);
	if (!self->code && errno == ENOMEM)
		return -ENOMEM;
	if (!self->code)
		return error_about(error, ERROR_INVALID_PARAMETER, "text",
				   "%zu bytes are too many for a QR code; shorten the text",
				   strlen(text));

	int scale = scale_in(self->code, side);
	if (scale == 0)
		return error_about(error, ERROR_INVALID_PARAMETER, "text",
				   "this QR code needs a square of %d pixels and has %d; "
				   "shorten the text or give it more room",
				   self->code->width + 2 * QUIET_ZONE_TIGHT, side);

	QRcode *sturdy = QRcode_encodeString(text, 0, QR_ECLEVEL_M, QR_MODE_8, true);
	if (sturdy && scale_in(sturdy, side) >= MIN(scale, SCALE_SMALL + 1)) {
		QRcode_free(self->code);
		self->code = STEAL(sturdy);
	}
	QRcode_free(sturdy);
	self->scale = scale_in(self->code, side);
	return 0;
}

/* Many readers take only dark on light, so the layer's colours count only if they allow that. */
static void pick_colors(struct pixel_view *view)
{
	const struct style *style = view->base.style;
	uint32_t ink = style_gives(style, OPTION(COLOR)) ? view->ink : COLOR_BLACK;
	uint32_t paper = view->paper ?: COLOR_WHITE;
	bool readable =
		(ink & paper) >> 24 == 0xFF && color_luma(ink) + CONTRAST_MIN <= color_luma(paper);

	view->ink = readable ? ink : COLOR_BLACK;
	view->paper = readable ? paper : COLOR_WHITE;
}

static int layout(struct pixel_view *view, struct error *error)
{
	struct qr_view *self = CONTAINER_OF(view, struct qr_view, view);
	const struct style *style = view->base.style;
	struct rect *box = &view->base.box, room = pixel_view_room(view);
	bool sized = box->width || box->height;
	int side = sized ? MIN(box->width ?: box->height, box->height ?: box->width)
			 : MIN(room.width, room.height);

	int r = encode(self, view->base.content->text.source, side, error);
	if (r < 0)
		return r;

	if (!sized) {
		self->scale = MIN(self->scale, SCALE_DEFAULT_MAX);
		side = MIN(side, (self->code->width + 2 * QUIET_ZONE) * self->scale);
	}
	if (!box->width)
		box->width = style_gives(style, OPTION(ALIGN)) ? MAX(room.width, side) : side;
	if (!box->height)
		box->height = style_gives(style, OPTION(VALIGN)) ? MAX(room.height, side) : side;

	self->field = (struct rect){ box->x + align_offset(style->align, side, box->width),
				     box->y + align_offset(style->valign, side, box->height), side,
				     side };
	view->solid = self->field;
	pick_colors(view);
	return 0;
}

static void paint(const struct pixel_view *view, const struct surface *surface)
{
	const struct qr_view *self = qr_view_of(view);
	int side = self->code->width * self->scale, quiet = (self->field.width - side) / 2;
	struct rect area = { self->field.x + quiet, self->field.y + quiet, side, side };
	CLEANUP(mask_finish) struct mask mask = { 0 };

	surface_fill(surface, self->field, view->paper);
	if (view->base.dark || !mask_init(&mask, rect_intersect(area, surface->clip)))
		return;

	for (int y = mask.area.y; y < mask.area.y + mask.area.height; y++) {
		const uint8_t *row =
			self->code->data + (y - area.y) / self->scale * self->code->width;

		for (int x = mask.area.x; x < mask.area.x + mask.area.width; x++)
			*mask_at(&mask, x, y) = row[(x - area.x) / self->scale] & 1 ? 0xFF : 0;
	}
	surface_mask(surface, &mask, 0, 0, view->ink);
}

static bool compare(const struct pixel_view *before, const struct pixel_view *after,
		    UNUSED struct damage *damage)
{
	const struct qr_view *a = qr_view_of(before), *b = qr_view_of(after);

	return rect_equal(a->field, b->field) && a->scale == b->scale &&
	       a->code->width == b->code->width &&
	       memcmp(a->code->data, b->code->data, a->code->width * a->code->width) == 0;
}

static void finish(struct pixel_view *view)
{
	QRcode_free(qr_view_of(view)->code);
}

const struct painter qr_painter = {
	.size = sizeof(struct qr_view),
	.own_paper = true,
	.layout = layout,
	.paint = paint,
	.compare = compare,
	.finish = finish,
};

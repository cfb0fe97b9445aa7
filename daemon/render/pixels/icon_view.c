#include "daemon/render/icon_dots.h"
#include "daemon/render/pixels/drawing.h"
#include "daemon/render/pixels/pixel_view.h"

/* In a smaller square the 5x8 dots read better than a drawing. */
enum { DRAWN_SIDE_MONO = 15, DRAWN_SIDE_COLOR = 11 };

#define RING "A0 0 7 0 360C"
#define CHECKBOX "R-6 -6 6 6C"
#define BATTERY "R-7 -4 5 4C 7 -1 7 1S"
#define HEART "A-3 -2 4 140 318 A3 -2 4 222 400 0 6"

/* As drawing.h has them. */
static const char *const drawings[ICON_COUNT] = {
	[ICON_ARROW_UP] = "0 6 0 -6S -5 -1 0 -6 5 -1S",
	[ICON_ARROW_DOWN] = "0 -6 0 6S -5 1 0 6 5 1S",
	[ICON_ARROW_LEFT] = "6 0 -6 0S -1 -5 -6 0 -1 5S",
	[ICON_ARROW_RIGHT] = "-6 0 6 0S 1 -5 6 0 1 5S",
	[ICON_BATTERY] = BATTERY "R-5 -2 3 2F",
	[ICON_BATTERY_EMPTY] = BATTERY,
	[ICON_BELL] = "-6 4 -4 1 A0 -2 4 180 360 4 1 6 4C -1 7 1 7S 0 -7 0 -6S",
	[ICON_BLOCK] = "R-7 -7 7 7F",
	[ICON_CHECK] = "-6 1 -2 5 6 -4S",
	[ICON_CHECKBOX_OFF] = CHECKBOX,
	[ICON_CHECKBOX_ON] = CHECKBOX "-3 0 -1 2 3 -2S",
	[ICON_CHECKBOX_GRAY] = CHECKBOX "R-2 -2 2 2F",
	[ICON_CLOCK] = RING "0 -4 0 0 3 2S",
	[ICON_CPU] = "R-5 -5 5 5C R-2 -2 2 2C -2 -7 -2 -5S 2 -7 2 -5S -2 5 -2 7S 2 5 2 7S"
		     "-7 -2 -5 -2S -7 2 -5 2S 5 -2 7 -2S 5 2 7 2S",
	[ICON_CROSS] = "-5 -5 5 5S 5 -5 -5 5S",
	[ICON_DISK] = "-7 1 -4 -5 4 -5 7 1 7 5 -7 5C -7 1 7 1S 4 3S 2 3S",
	[ICON_ELLIPSIS] = "A-5 0 1 0 360F A0 0 1 0 360F A5 0 1 0 360F",
	[ICON_ERROR] = "A0 0 7 0 360F -3 -3 3 3E 3 -3 -3 3E",
	[ICON_ETHERNET] =
		"-7 -6 7 -6 7 3 3 3 3 6 -3 6 -3 3 -7 3C -3 -6 -3 -2S 0 -6 0 -2S 3 -6 3 -2S",
	[ICON_FAST_FORWARD] = "-6 -5 -1 0 -6 5F 1 -5 6 0 1 5F",
	[ICON_HEART] = HEART "F",
	[ICON_HEART_OPEN] = HEART "C",
	[ICON_HOME] = "-7 0 0 -7 7 0S -5 -2 -5 6 -2 6 -2 1 2 1 2 6 5 6 5 -2S",
	[ICON_INFO] = RING "0 -1 0 4S 0 -4S",
	[ICON_LOCK] = "R-5 -1 5 7F -3 -1 A0 -4 3 180 360 3 -1S 0 2 0 4E",
	[ICON_MEMORY] = "R-7 -4 7 3C -4 -2 -4 1S 0 -2 0 1S 4 -2 4 1S"
			"-5 3 -5 5S -2 3 -2 5S 2 3 2 5S 5 3 5 5S",
	[ICON_MUSIC] = "-2 5 -2 -5 6 -7 6 3S A-4 5 2 0 360F A4 3 2 0 360F",
	[ICON_NEXT] = "-5 -5 2 0 -5 5F 5 -5 5 5S",
	[ICON_PAUSE] = "R-4 -6 -2 6F R2 -6 4 6F",
	[ICON_PLAY] = "-4 -6 6 0 -4 6F",
	[ICON_PLAY_REVERSE] = "4 -6 -6 0 4 6F",
	[ICON_POWER] = "A0 1 6 -50 230S 0 -7 0 0S",
	[ICON_PREVIOUS] = "5 -5 -2 0 5 5F -5 -5 -5 5S",
	[ICON_RECORD] = "A0 0 5 0 360F",
	[ICON_REWIND] = "6 -5 1 0 6 5F -1 -5 -6 0 -1 5F",
	[ICON_SELECTOR_LEFT] = "3 -6 -3 0 3 6S",
	[ICON_SELECTOR_RIGHT] = "-3 -6 3 0 -3 6S",
	[ICON_SPEAKER] = "-7 -2 -4 -2 -1 -5 -1 5 -4 2 -7 2F A0 0 3 -45 45S A0 0 7 -45 45S",
	[ICON_STOP] = "R-5 -5 5 5F",
	[ICON_THERMOMETER] = "A0 -5 2 180 360 A0 4 3 -48 228C A0 4 1 0 360F 0 -2 0 3S",
	[ICON_WARNING] = "0 -7 7 6 -7 6F 0 -2 0 1E 0 4E",
	[ICON_WIFI] = "A0 5 10 -134 -46S A0 5 7 -134 -46S A0 5 4 -134 -46S 0 5S",
};

struct icon_view {
	struct pixel_view view;
	bool drawn;
	struct rect area;
};

static const struct icon_view *icon_view_of(const struct pixel_view *view)
{
	return CONTAINER_OF(view, struct icon_view, view);
}

static int layout(struct pixel_view *view, UNUSED struct error *error)
{
	struct icon_view *self = CONTAINER_OF(view, struct icon_view, view);
	const struct style *style = view->base.style;
	const struct stage *stage = view->stage;
	struct rect *box = &view->base.box, room = pixel_view_room(view);
	int least = stage->mono ? DRAWN_SIDE_MONO : DRAWN_SIDE_COLOR;
	int side = style_gives(style, OPTION(FONT_SIZE)) ? style->font_size
		   : box->height			 ? box->height
		   : style_gives(style, OPTION(WIDTH))	 ? box->width
							 : stage->cell_height;

	if (!box->height)
		box->height = style_gives(style, OPTION(VALIGN)) ? room.height : side;
	if (!box->width && style_gives(style, OPTION(ALIGN)))
		box->width = room.width;
	box->width = box->width ?: side < least ? CELL_WIDTH + 1 : side;

	side = MIN(side, MIN(box->width, box->height));
	self->drawn = side >= least;
	self->area = (struct rect){ 0, 0, side, side };
	if (!self->drawn) {
		int scale = MAX(MIN(box->width / CELL_WIDTH, box->height / CELL_HEIGHT), 1);

		self->area = (struct rect){ 0, 0, CELL_WIDTH * scale, CELL_HEIGHT * scale };
	}

	enum align align = style_gives(style, OPTION(ALIGN)) ? style->align : ALIGN_CENTER;
	enum align valign = style_gives(style, OPTION(VALIGN)) ? style->valign : ALIGN_CENTER;
	self->area.x = box->x + align_offset(align, self->area.width, box->width);
	self->area.y = box->y + align_offset(valign, self->area.height, box->height);
	return 0;
}

static void paint(const struct pixel_view *view, const struct surface *surface)
{
	const struct icon_view *self = icon_view_of(view);
	enum icon icon = view->base.content->icon;
	uint8_t rows[CELL_HEIGHT];

	if (self->drawn) {
		drawing_paint(drawings[icon], font_files_library(&view->stage->fonts.files),
			      surface, self->area, view->ink);
	} else {
		icon_dots(icon, rows);
		surface_dots(surface, rows, self->area, view->ink);
	}
}

static bool compare(const struct pixel_view *before, const struct pixel_view *after,
		    UNUSED struct damage *damage)
{
	return before->base.content->icon == after->base.content->icon &&
	       rect_equal(icon_view_of(before)->area, icon_view_of(after)->area);
}

const struct painter icon_painter = {
	.size = sizeof(struct icon_view),
	.layout = layout,
	.paint = paint,
	.compare = compare,
};

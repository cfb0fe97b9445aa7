#include "clients/lcdctl/view/portrait.h"

#include <math.h>

#include "common/color.h"

enum { WIDE_PIXELS = 1500, LEAST_PITCH = 3, MOST_PITCH = 10, LCD_PADS = 16, OLED_PADS = 4 };

struct box {
	float x, y, width, height, radius;
};

static struct box grow(struct box box, float across, float down, float radius)
{
	return (struct box){ box.x - across, box.y - down, box.width + 2 * across,
			     box.height + 2 * down, radius };
}

static struct box shift(struct box box, float across, float down)
{
	box.x += across;
	box.y += down;
	return box;
}

static struct box circle(float x, float y, float radius)
{
	return (struct box){ x - radius, y - radius, 2 * radius, 2 * radius, radius };
}

static uint32_t faded(uint32_t color, unsigned alpha)
{
	return (color & 0xFFFFFF) | alpha << 24;
}

/* From the middle of a pixel to the box's outline; negative inside. */
static float distance(struct box box, int x, int y)
{
	float across = fabsf((float)x + 0.5F - box.x - box.width / 2) - box.width / 2 + box.radius;
	float down = fabsf((float)y + 0.5F - box.y - box.height / 2) - box.height / 2 + box.radius;

	if (across > 0 && down > 0)
		return sqrtf(across * across + down * down) - box.radius;
	return MAX(across, down) - box.radius;
}

/* 1 inside, 0 outside, and smooth over `blur` pixels around the outline. */
static float coverage(struct box box, int x, int y, float blur)
{
	float share = 0.5F - distance(box, x, y) / blur;

	share = CLAMP(share, 0, 1);
	return share * share * (3 - 2 * share);
}

static void blend(struct bitmap *bitmap, int x, int y, uint32_t color, float cover)
{
	uint32_t under = bitmap_get(bitmap, x, y);
	float alpha = cover * (float)(color >> 24) / 0xFF;
	float both = alpha + (1 - alpha) * (float)(under >> 24) / 0xFF;

	if (alpha > 0)
		bitmap_put(bitmap, x, y,
			   faded(color_between(under, color, alpha / both),
				 (unsigned)(both * 0xFF + 0.5F)));
}

#define FOR_EACH_PIXEL(bitmap, box, reach, column, line)                                          \
	for (int(line) = MAX((int)((box).y - (reach)), 0);                                        \
	     (line) < MIN((int)((box).y + (box).height + (reach)) + 1, (bitmap)->height);         \
	     (line)++)                                                                            \
		for (int(column) = MAX((int)((box).x - (reach)), 0);                              \
		     (column) < MIN((int)((box).x + (box).width + (reach)) + 1, (bitmap)->width); \
		     (column)++)

static void fill(struct bitmap *bitmap, struct box box, uint32_t top, uint32_t bottom, float blur)
{
	FOR_EACH_PIXEL(bitmap, box, blur / 2, x, y)
	{
		float down = ((float)y - box.y) / box.height;

		blend(bitmap, x, y, color_between(top, bottom, CLAMP(down, 0, 1)),
		      coverage(box, x, y, blur));
	}
}

static void flat(struct bitmap *bitmap, struct box box, uint32_t color)
{
	fill(bitmap, box, color, color, 1);
}

static void soft(struct bitmap *bitmap, struct box box, uint32_t color, float blur)
{
	fill(bitmap, box, color, color, blur);
}

/* A gilded ring around a hole that goes right through. */
static void drill(struct bitmap *bitmap, float x, float y, float ring, float radius)
{
	struct box hole = circle(x, y, radius);

	fill(bitmap, circle(x, y, ring), 0xFFF0D78C, 0xFFB8933E, 1);
	FOR_EACH_PIXEL(bitmap, hole, 1, u, v)
	bitmap_put(bitmap, u, v,
		   color_between(bitmap_get(bitmap, u, v), 0xB0141008, coverage(hole, u, v, 1)));
}

/* A circuit board's lacquer, from top to bottom. */
struct lacquer {
	uint32_t edge[2], face[2];
};

static const struct lacquer green = { { 0xFF3C9468, 0xFF0B3D26 }, { 0xFF17704A, 0xFF10593A } };
static const struct lacquer blue = { { 0xFF4479C4, 0xFF0B2550 }, { 0xFF1A4F9C, 0xFF133C7A } };

static void paint_board(struct bitmap *bitmap, struct box board, const struct lacquer *lacquer,
			float unit)
{
	float inset = 3.4F * unit;

	soft(bitmap, shift(board, 0, 1.2F * unit), 0x66000000, 5 * unit);
	fill(bitmap, board, lacquer->edge[0], lacquer->edge[1], 1);
	fill(bitmap, grow(board, -1.5F, -1.5F, board.radius - 1.5F), lacquer->face[0],
	     lacquer->face[1], 1);
	for (int corner = 0; corner < 4; corner++)
		drill(bitmap, corner & 1 ? board.x + board.width - inset : board.x + inset,
		      corner & 2 ? board.y + board.height - inset : board.y + inset, 2.3F * unit,
		      1.4F * unit);
}

/* A row along the top edge, around `middle`, of as many as there is room for. */
static void paint_pads(struct bitmap *bitmap, struct box board, float middle, int count, float unit)
{
	for (int pad = 0; pad < count; pad++) {
		float x = middle + 3.4F * ((float)pad - (float)(count - 1) / 2) * unit;

		if (x < board.x + board.width - 9 * unit)
			drill(bitmap, x, board.y + 2.9F * unit, 1.2F * unit, 0.55F * unit);
	}
}

static void paint_bezel(struct bitmap *bitmap, struct box bezel, struct box window, float unit)
{
	soft(bitmap, shift(bezel, 0, 0.7F * unit), 0x99000000, 2.2F * unit);
	fill(bitmap, bezel, 0xFF5A5E66, 0xFF08090A, 1);
	fill(bitmap, grow(bezel, -1.5F, -1.5F, bezel.radius - 1.5F), 0xFF2A2C31, 0xFF141518, 1);

	/* The ribs that are pressed into the steel, above and below the window. */
	for (int side = 0; side < 2; side++) {
		float y = side ? (window.y + window.height + bezel.y + bezel.height) / 2
			       : (window.y + bezel.y) / 2;
		struct box rib = { window.x + 2 * unit, y - 0.4F * unit, window.width - 4 * unit,
				   0.8F * unit, 0.4F * unit };

		fill(bitmap, rib, 0xCC050506, 0x99484B52, 1);
	}
	fill(bitmap, grow(window, 2, 2, window.radius + 2), 0xFF050506, 0xFF4A4D54, 1);
}

/* An LCD is held to its board by a steel bezel. */
static void mount_lcd(struct bitmap *bitmap, struct box board, struct box bezel, struct box window,
		      float unit)
{
	paint_board(bitmap, board, &green, unit);
	paint_pads(bitmap, board, board.x + 35.5F * unit, LCD_PADS, unit);
	paint_bezel(bitmap, bezel, window, unit);
}

/* An OLED is a bare pane, whose ribbon folds round the bottom edge. */
static void mount_oled(struct bitmap *bitmap, struct box board, struct box pane, float unit)
{
	float middle = board.x + board.width / 2, foot = pane.y + pane.height;
	struct box ribbon = { middle - pane.width / 5, foot - unit, 2 * pane.width / 5,
			      board.y + board.height - foot + 1.3F * unit, 0.4F * unit };

	paint_board(bitmap, board, &blue, unit);
	paint_pads(bitmap, board, middle, OLED_PADS, unit);
	fill(bitmap, ribbon, 0xFFC98A2E, 0xFF7A4A12, 1);
	soft(bitmap, shift(pane, 0, 0.5F * unit), 0x99000000, 1.6F * unit);
	fill(bitmap, pane, 0xFF5A5E66, 0xFF1C1E22, 1);
	fill(bitmap, grow(pane, -1.5F, -1.5F, pane.radius), 0xFF111216, 0xFF08090A, 1);
}

/* The light is brightest in the middle, and the bezel shades the rim. */
static void paint_glass(struct bitmap *bitmap, const struct look *look, struct box window)
{
	uint32_t bright = color_between(look->glass, look->light, look->glows ? 0.03F : 0.10F);
	uint32_t dim = color_between(look->glass, COLOR_BLACK, 0.10F);

	FOR_EACH_PIXEL(bitmap, window, 1, x, y)
	{
		float across = 2 * ((float)x - window.x) / window.width - 1;
		float down = 2 * ((float)y - window.y) / window.height - 1;
		float off = 0.6F * across * across + 0.4F * down * down;

		blend(bitmap, x, y, color_between(bright, dim, MIN(off, 1)),
		      coverage(window, x, y, 1));
	}
}

static void paint_rim_and_glare(struct bitmap *bitmap, struct box window, float unit, float glare)
{
	struct box lit = shift(window, 0, 0.45F * unit);

	FOR_EACH_PIXEL(bitmap, window, 1, x, y)
	{
		float cover = coverage(window, x, y, 1);
		float along = ((float)x - window.x + 0.7F * ((float)y - window.y)) /
			      (window.width + 0.7F * window.height);
		float edge = (0.36F - along) * 40;

		blend(bitmap, x, y, 0x8C000000, cover * (1 - coverage(lit, x, y, 2.6F * unit)));
		blend(bitmap, x, y, COLOR_WHITE,
		      cover * glare * (0.4F + along) * CLAMP(edge, 0, 1));
	}
}

/* On character glass, cells stand one dot apart. */
static int spread(const struct look *look, int dot, int cell)
{
	return look->kind == LOOK_CHARACTER ? dot + dot / cell : dot;
}

static void paint_dots(struct bitmap *bitmap, const struct look *look, struct box area, float pitch)
{
	enum { UNLIT, HALO, LIT };
	uint32_t unlit = look->glows ? 0x29000000 : faded(look->dot, 0x16);

	for (int pass = UNLIT; pass <= LIT; pass++) {
		for (int i = 0; i < look->width * look->height; i++) {
			int x = i % look->width, y = i / look->width;
			struct box dot = {
				area.x + (float)spread(look, x, look->cell_width) * pitch,
				area.y + (float)spread(look, y, look->cell_height) * pitch,
				pitch - 1, pitch - 1, 0
			};

			if (look_dot(look, x, y) == (pass == UNLIT))
				continue;
			if (pass != HALO)
				flat(bitmap, dot, pass == LIT ? look->dot : unlit);
			else if (look->glows)
				soft(bitmap, dot, faded(look->dot, 0x30), 2.2F * pitch);
			else /* Dark dots throw a shadow on the reflector behind them. */
				soft(bitmap, shift(dot, 0.3F * pitch, 0.45F * pitch),
				     faded(look->dot, 0x3C), 0.8F * pitch);
		}
	}
}

static int start(struct bitmap *bitmap, struct box outline, int margin)
{
	return bitmap_init(bitmap, (int)(outline.x + outline.width) + margin,
			   (int)(outline.y + outline.height) + margin);
}

static int paint_matrix(const struct look *look, struct bitmap *bitmap)
{
	int across = spread(look, look->width - 1, look->cell_width) + 1;
	int down = spread(look, look->height - 1, look->cell_height) + 1;
	int pitch = CLAMP(WIDE_PIXELS / across, LEAST_PITCH, MOST_PITCH);
	/* The frame does not shrink with the dots. */
	int step = MAX(pitch, 8);
	float unit = (float)step;

	struct box area = { 17 * unit, 18 * unit, (float)(across * pitch - 1),
			    (float)(down * pitch - 1), 0 };
	struct box window = grow(area, 3 * unit, 3 * unit, 1.2F * unit);
	struct box bezel = grow(window, 4 * unit, 5 * unit, 1.4F * unit);
	struct box board = grow(bezel, 6 * unit, 6 * unit, 1.6F * unit);
	struct box pane = grow(window, 7 * unit, 4 * unit, 0.4F * unit);

	if (start(bitmap, board, 4 * step) < 0)
		return -ENOMEM;
	if (look->white_is_dot)
		mount_oled(bitmap, board, pane, unit);
	else
		mount_lcd(bitmap, board, bezel, window, unit);
	paint_glass(bitmap, look, window);
	paint_dots(bitmap, look, area, (float)pitch);
	paint_rim_and_glare(bitmap, window, unit, 0.09F);
	return 0;
}

/* Black cover glass, with the pixels dot for dot behind it. */
static int paint_screen(const struct look *look, struct bitmap *bitmap)
{
	enum { BORDER = 36, MARGIN = 28, CORNER = BORDER + MARGIN };
	struct box area = { CORNER, CORNER, (float)look->width, (float)look->height, 0 };
	struct box cover = grow(area, BORDER, BORDER, 26);

	if (start(bitmap, cover, MARGIN) < 0)
		return -ENOMEM;
	soft(bitmap, shift(cover, 0, 8), 0x73000000, 36);
	fill(bitmap, cover, 0xFF8A8F99, 0xFF2A2C31, 1);
	fill(bitmap, grow(cover, -2, -2, 24), 0xFF17181C, 0xFF0B0C0E, 1);
	flat(bitmap, grow(area, 2, 2, 2), 0xFF26282D);
	flat(bitmap, grow(area, 1, 1, 1), COLOR_BLACK);
	for (int y = 0; y < look->height; y++)
		for (int x = 0; x < look->width; x++)
			bitmap_put(bitmap, CORNER + x, CORNER + y, look_pixel(look, x, y));
	paint_rim_and_glare(bitmap, grow(cover, -2, -2, 24), 1, 0.07F);
	return 0;
}

int portrait_paint(const struct look *look, struct bitmap *ret)
{
	return look->kind == LOOK_COLOR ? paint_screen(look, ret) : paint_matrix(look, ret);
}

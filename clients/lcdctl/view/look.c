#include "clients/lcdctl/view/look.h"

#include "clients/lcdctl/picture/formats.h"
#include "common/color.h"
#include "protocol/protocol.h"

/* How much of the glass shows by the room's light alone. */
#define REFLECTED UINT32_C(0xFF8C8C8C)
#define TRANSMITTED UINT32_C(0xFF383838)
#define UNLIT_COLOR_GLASS UINT32_C(0xFF0C0C0C)

static uint32_t multiply(uint32_t a, uint32_t b)
{
	uint32_t product = COLOR_BLACK;

	for (int shift = 0; shift < 24; shift += 8)
		product |= (a >> shift & 0xFF) * (b >> shift & 0xFF) / 0xFF << shift;
	return product;
}

static uint32_t color_of(const struct lcdmux_value *display, const char *field, uint32_t fallback)
{
	uint32_t color;

	return color_parse(lcdmux_get_string(display, field) ?: "", &color) < 0 ? fallback : color;
}

static void choose_colors(struct look *look)
{
	uint32_t dot = color_of(look->display, "dot_color", COLOR_BLACK);
	uint32_t glass = color_of(look->display, "glass_color", COLOR_WHITE);
	uint32_t tint = color_of(look->display, "backlight_color", COLOR_WHITE);
	float level = (float)CLAMP(lcdmux_get_double(look->display, "backlight", 1), 0, 1);

	if (!lcdmux_get_bool(look->display, "backlight_rgb")) {
		level *= (float)color_peak(tint) / 0xFF;
		tint = COLOR_WHITE;
	}
	if (lcdmux_get_bool(look->display, "idle"))
		level = 0;
	look->glows = color_luma(dot) > color_luma(glass);
	look->white_is_dot = lcdmux_get_bool(look->display, "emissive");

	uint32_t dark = look->kind == LOOK_COLOR ? UNLIT_COLOR_GLASS
			: look->glows		 ? TRANSMITTED
						 : REFLECTED;
	/* The eye sees the first of the light as the most of it. */
	look->light =
		color_between(dark, color_between(tint, COLOR_WHITE, 0.15F), level * (2 - level));
	look->dot = multiply(dot, look->light);
	look->glass = multiply(glass, look->light);
	look->unlit = look->glows ? color_between(look->glass, COLOR_BLACK, 0.16F)
				  : color_between(look->glass, look->dot, 0.085F);
}

static int size_of(const struct lcdmux_value *display, const char *field)
{
	int64_t size = lcdmux_get_int(display, field, 1);

	return (int)CLAMP(size, 1, LIMIT_COORDINATE);
}

int look_describe(struct look *look, struct command *command)
{
	struct lcdmux_value *displays;
	const struct lcdmux_value *display;

	int r = command_display(command, &displays, &display);
	if (r < 0)
		return r;
	lcdmux_value_free(look->displays);
	look->displays = displays;
	look->display = display;
	look->kind = lcdmux_is(display, "kind", "character") ? LOOK_CHARACTER
		     : lcdmux_is(display, "kind", "mono")    ? LOOK_MONO
							     : LOOK_COLOR;
	look->width = size_of(display, "width");
	look->height = size_of(display, "height");
	look->cols = size_of(display, "cols");
	look->rows = size_of(display, "rows");
	look->cell_width = size_of(display, "cell_width");
	look->cell_height = size_of(display, "cell_height");
	choose_colors(look);
	return 0;
}

int look_capture(struct look *look, struct command *command)
{
	struct lcdmux_value *screenshot;

	int r = command_check(command, lcdmux_screenshot(command->lcd, &screenshot, NULL));
	if (r < 0)
		return r;
	lcdmux_value_free(look->screenshot);
	look->screenshot = screenshot;
	look->cursor_row = (int)lcdmux_get_int(lcdmux_get(screenshot, "picture"), "cursor_row", -1);
	look->cursor_col = (int)lcdmux_get_int(lcdmux_get(screenshot, "picture"), "cursor_col", -1);
	look->block_cursor = lcdmux_is(lcdmux_get(screenshot, "picture"), "cursor_shape", "block");
	return 0;
}

int look_develop(struct look *look, struct error *error)
{
	CLEANUP(freep) void *png = NULL;
	struct bitmap picture;
	size_t size;

	int r = lcdmux_get_bytes(look->screenshot, "png", &png, &size);
	if (r < 0)
		return error_set(error, r, "cannot read the screenshot: %m");
	r = png_file_decode(png, size, &picture, error);
	if (r < 0)
		return r;
	bitmap_finish(&look->picture);
	look->picture = picture;
	return 0;
}

void look_finish(struct look *look)
{
	lcdmux_value_free(look->displays);
	lcdmux_value_free(look->screenshot);
	bitmap_finish(&look->picture);
}

const char *look_row(const struct look *look, int row)
{
	const struct lcdmux_value *rows =
		lcdmux_get(lcdmux_get(look->screenshot, "picture"), "text");

	return lcdmux_get_string(lcdmux_at(rows, row), NULL) ?: "";
}

static bool on_glass(const struct look *look, int x, int y)
{
	return x >= 0 && y >= 0 && x < look->width && y < look->height && look->picture.rgba;
}

/* The picture of a display as large as a monitor has been scaled down. */
static uint32_t sample(const struct look *look, int x, int y)
{
	return bitmap_get(&look->picture, x * look->picture.width / look->width,
			  y * look->picture.height / look->height);
}

bool look_dot(const struct look *look, int x, int y)
{
	if (!on_glass(look, x, y))
		return false;
	if (x / look->cell_width == look->cursor_col && y / look->cell_height == look->cursor_row &&
	    (look->block_cursor || (y + 1) % look->cell_height == 0))
		return true;
	return (color_luma(sample(look, x, y)) >= 0x80) == look->white_is_dot;
}

uint32_t look_pixel(const struct look *look, int x, int y)
{
	if (!on_glass(look, x, y))
		return look->kind == LOOK_COLOR ? COLOR_BLACK : look->glass;
	if (look->kind == LOOK_COLOR)
		return multiply(sample(look, x, y), look->light);
	return look_dot(look, x, y) ? look->dot : look->unlit;
}

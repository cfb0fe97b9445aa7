#include "clients/lcdctl/view/print.h"

#include <stdio.h>
#include <string.h>

#include "clients/lcdctl/output.h"
#include "common/color.h"
#include "common/printable.h"

enum { SHADED_COLS = 80 };

static bool has_true_color(void)
{
	const char *says = getenv("COLORTERM") ?: "", *term = getenv("TERM") ?: "";

	return strcmp(says, "truecolor") == 0 || strcmp(says, "24bit") == 0 ||
	       strstr(term, "direct");
}

/* Of xterm's 256: 16 to 231 are a cube of six levels, and the rest greys. */
static int nearest_of_256(const int rgb[3])
{
	int grey = CLAMP((rgb[0] + rgb[1] + rgb[2] - 9) / 30, 0, 23);
	int cube = 0, cube_miss = 0, grey_miss = 0;

	for (int i = 0; i < 3; i++) {
		int step = rgb[i] < 48 ? 0 : MAX((rgb[i] - 35) / 40, 1);
		int level = step ? 55 + 40 * step : 0;

		cube = 6 * cube + step;
		cube_miss += (rgb[i] - level) * (rgb[i] - level);
		grey_miss += (rgb[i] - 8 - 10 * grey) * (rgb[i] - 8 - 10 * grey);
	}
	return grey_miss < cube_miss ? 232 + grey : 16 + cube;
}

/* layer is 3 for the ink and 4 for the paper. */
static int append_color(struct buffer *out, int layer, uint32_t color, bool true_color)
{
	const int rgb[3] = { color >> 16 & 0xFF, color >> 8 & 0xFF, color & 0xFF };

	if (color == COLOR_TRANSPARENT)
		return buffer_printf(out, "\033[%d9m", layer);
	if (true_color)
		return buffer_printf(out, "\033[%d8;2;%d;%d;%dm", layer, rgb[0], rgb[1], rgb[2]);
	return buffer_printf(out, "\033[%d8;5;%dm", layer, nearest_of_256(rgb));
}

int print_art_row(const struct art *art, int row, int cols, struct buffer *out)
{
	struct art_cell pen = { 0 };
	bool true_color = has_true_color(), failed = false;

	for (int col = 0; col < MIN(cols, art->cols); col++) {
		struct art_cell cell = art->cells[row * art->cols + col];
		char bytes[4];

		/* Some fonts' blocks leave seams; paper has none. */
		if (cell.ink == cell.paper)
			cell = (struct art_cell){ ' ', pen.ink, cell.paper };
		if (cell.ink != pen.ink)
			failed |= append_color(out, 3, cell.ink, true_color) < 0;
		if (cell.paper != pen.paper)
			failed |= append_color(out, 4, cell.paper, true_color) < 0;
		if (cell.underlined != pen.underlined)
			failed |= buffer_printf(out, "\033[%dm", cell.underlined ? 4 : 24) < 0;
		failed |= buffer_append(out, bytes, utf8_encode(cell.character, bytes)) < 0;
		pen = cell;
	}
	return buffer_printf(out, "\033[m") < 0 || failed ? -ENOMEM : 0;
}

static void print_dots(const struct look *look)
{
	static const char *const halves[] = { " ", "▀", "▄", "█" };

	for (int y = 0; y < look->height; y += 2) {
		for (int x = 0; x < look->width; x++)
			(void)fputs(halves[look_dot(look, x, y) + 2 * look_dot(look, x, y + 1)],
				    stdout);
		putchar('\n');
	}
}

static void print_shades(const struct look *look)
{
	static const char *const shades[] = { " ", "░", "▒", "▓", "█" };
	int cols = MIN(look->width, SHADED_COLS);
	int rows = MAX(cols * look->height / look->width / 2, 1);
	struct look lit = *look;

	lit.light = COLOR_WHITE;
	for (int row = 0; row < rows; row++) {
		for (int col = 0; col < cols; col++) {
			unsigned luma = color_luma(art_average(&lit, col, row, cols, rows));

			(void)fputs(shades[(luma + 40) / 64], stdout);
		}
		putchar('\n');
	}
}

int print_plain(struct look *look, struct error *error)
{
	if (look->kind == LOOK_CHARACTER) {
		for (int row = 0; row < look->rows; row++) {
			output_text("%s", look_row(look, row));
			putchar('\n');
		}
		return 0;
	}

	int r = look_develop(look, error);
	if (r >= 0)
		(look->kind == LOOK_MONO ? print_dots : print_shades)(look);
	return r;
}

int print_json(const struct look *look, struct command *command)
{
	json_t *line = json_pack("{s:s?,s:s?}", "display", lcdmux_get_string(look->display, "name"),
				 "png", lcdmux_get_string(look->screenshot, "png"));

	(void)json_object_update(line, output_unwrap(lcdmux_get(look->screenshot, "picture")));
	return output_json(command, line);
}

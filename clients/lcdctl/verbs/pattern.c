/* A test card. A wrong offset cuts an edge off; a mirror or swapped halves move the labels. */

#include <stdio.h>
#include <string.h>

#include "clients/lcdctl/picture/bitmap.h"
#include "clients/lcdctl/verbs/verbs.h"
#include "clients/lcdctl/view/look.h"
#include "common/color.h"

/* An app of its own, so that Clear takes the pattern and nothing else. */
#define PATTERN_APP "lcdctl-pattern"

enum { DEFAULT_SECONDS = 30, TICK_STEP = 8, INSET = 5 };

static void write_at(char *row, int cols, int col, const char *text)
{
	for (; *text && col >= 0 && col < cols; text++)
		row[col++] = *text;
}

/* The top and bottom rows count columns, and the others give their own number. */
static void fill_row(char *text, int row, int rows, int cols)
{
	bool top = row == 0, bottom = row == rows - 1;
	char label[24];

	for (int col = 0; col < cols; col++)
		text[col] = top ? '0' + col % 10 : bottom ? 'a' + col % 26 : '.';
	if (!top && !bottom) {
		(void)snprintf(label, sizeof(label), " row %d ", row);
		write_at(text, cols, (cols - (int)strlen(label)) / 2, label);
	}
	write_at(text, cols, 0, top ? "TL" : bottom ? "BL" : "[.");
	write_at(text, cols, cols - 2, top ? "TR" : bottom ? "BR" : ".]");
	text[cols] = bottom ? '\0' : '\n';
}

static int draw_characters(struct command *command, const struct look *look, const char *options)
{
	CLEANUP(freep) char *text = calloc(look->rows, look->cols + 1);

	if (!text)
		return error_no_memory(&command->error);
	for (int row = 0; row < look->rows; row++)
		fill_row(text + row * (look->cols + 1), row, look->rows, look->cols);
	(void)lcdmux_set_text(command->lcd, "pattern", text, "%s", options);
	return 0;
}

static uint32_t card_pixel(const struct look *look, int x, int y, uint32_t ink)
{
	static const uint32_t primaries[] = { 0xFFFF0000, 0xFF00FF00, 0xFF0000FF };
	int width = look->width, height = look->height;
	int across = MIN(x, width - 1 - x), down = MIN(y, height - 1 - y);
	bool edge = across == 0 || down == 0;
	bool tick = (down < 3 && x % TICK_STEP == 0) || (across < 3 && y % TICK_STEP == 0);
	/* One diagonal only, so that no mirror image is the same. */
	bool diagonal = y == (int)((long long)x * height / width) && across > width / 8;
	int band = 6 * x / width - 1, stripe = 12 * y / height;

	if (edge || tick || diagonal)
		return ink;
	if (look->kind == LOOK_COLOR && stripe == 9 && band >= 0 && band < 3)
		return primaries[band];
	return ink ^ 0xFFFFFF;
}

static int draw_pixels(struct command *command, const struct look *look, const char *options)
{
	static const char *const labels[][3] = {
		{ "TL", "left", "top" },
		{ "TR", "right", "top" },
		{ "BL", "left", "bottom" },
		{ "BR", "right", "bottom" },
	};
	CLEANUP(bitmap_finish) struct bitmap card = { 0 };
	uint32_t ink = look->kind == LOOK_COLOR || look->white_is_dot ? COLOR_WHITE : COLOR_BLACK;
	const char *color = ink == COLOR_WHITE ? "white" : "black";
	int width = look->width, height = look->height;

	if (bitmap_init(&card, width, height) < 0)
		return error_no_memory(&command->error);
	for (int y = 0; y < height; y++)
		for (int x = 0; x < width; x++)
			bitmap_put(&card, x, y, card_pixel(look, x, y, ink));
	(void)lcdmux_set_image(command->lcd, "pattern", card.rgba, bitmap_size(&card),
			       "%s format=rgba source_width=%d source_height=%d", options, width,
			       height);
	for (size_t i = 0; i < ARRAY_SIZE(labels); i++)
		(void)lcdmux_set_text(command->lcd, labels[i][0], labels[i][0],
				      "%s x=%d y=%d width=%d height=%d align=%s valign=%s color=%s",
				      options, INSET, INSET, MAX(width - 2 * INSET, 1),
				      MAX(height - 2 * INSET, 1), labels[i][1], labels[i][2],
				      color);
	for (int i = 0; i < 3 && look->kind == LOOK_COLOR; i++) {
		const char *name = (const char *[]){ "red", "green", "blue" }[i];

		(void)lcdmux_set_text(command->lcd, name, name,
				      "%s x=%d y=%d width=%d align=center", options,
				      (i + 1) * width / 6, 10 * height / 12, width / 6);
	}
	return 0;
}

int verb_pattern(struct command *command)
{
	json_t *ttl = command_option(command, OPTION_TTL);
	const char *lifetime = json_string_value(command_option(command, OPTION_LIFETIME));
	CLEANUP(look_finish) struct look look = { 0 };
	char options[96];

	if (command->count && !command_says(command, 0, "off"))
		return command_misuse(command, "pattern takes the word off, or none");

	int r = command_check(command, lcdmux_use_app(command->lcd, PATTERN_APP));
	if (r >= 0 && command->count)
		return command_check(command, lcdmux_clear(command->lcd, NULL));
	if (r >= 0)
		r = look_describe(&look, command);
	if (r >= 0)
		r = command_check(command, lcdmux_begin(command->lcd));
	if (r < 0)
		return r;

	(void)snprintf(options, sizeof(options), "z=%d ttl=%g lifetime=%s", INT32_MAX,
		       ttl	  ? json_number_value(ttl)
		       : lifetime ? 0
				  : DEFAULT_SECONDS,
		       lifetime ?: "keep");
	r = look.kind == LOOK_CHARACTER ? draw_characters(command, &look, options)
					: draw_pixels(command, &look, options);
	return r < 0 ? r : command_check(command, lcdmux_commit(command->lcd));
}

#pragma once

/* How a display looks just now: its size, its colours under the present light, and its dots. */

#include "clients/lcdctl/command.h"
#include "clients/lcdctl/picture/bitmap.h"

enum look_kind { LOOK_CHARACTER, LOOK_MONO, LOOK_COLOR };

struct look {
	enum look_kind kind;
	int width, height, cols, rows, cell_width, cell_height;
	bool white_is_dot; /* in a screenshot: an OLED */
	bool glows;	   /* dots are brighter than the glass */
	bool block_cursor;
	uint32_t dot, unlit, glass;
	uint32_t light; /* what colour glass is multiplied by */

	struct lcdmux_value *displays, *screenshot;
	const struct lcdmux_value *display;
	struct bitmap picture;
	int cursor_row, cursor_col; /* -1 without one */
};

/* A look starts as zero. These can be called again; a failure leaves it fit to draw as before. */
int look_describe(struct look *look, struct command *command);
int look_capture(struct look *look, struct command *command);

/* Decodes what look_capture() fetched. The functions below need it, but for look_row(). */
int look_develop(struct look *look, struct error *error);
void look_finish(struct look *look);

/* Character glass: a row as it reads. Not yet safe to print. */
const char *look_row(const struct look *look, int row);

/* Mono and character glass, with the cursor. False off the glass. */
bool look_dot(const struct look *look, int x, int y);

/* The colour that a pixel or dot has to the eye. */
uint32_t look_pixel(const struct look *look, int x, int y);

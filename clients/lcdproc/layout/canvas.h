#pragma once

/* The cells of one screen at one frame. Places count from 0, and all drawing is clipped. */

#include "clients/lcdproc/model/screen.h"
#include "common/rect.h"

enum cell_kind { CELL_TEXT, CELL_HBAR, CELL_VBAR, CELL_ICON, CELL_DIGIT };

enum { DIGIT_COLON = 10 };

struct cell {
	enum cell_kind kind;
	uint32_t value; /* a character, the pixels of a bar that are here, or a digit */
	int figure;	/* the same in the cells of one bar or digit */
	int left;	/* a digit's first column */
	const char *icon;
};

struct canvas {
	int cols, rows;
	struct cell *cells;
	uint64_t frame;
	int last_figure;
	bool moves; /* a later frame may look different */
	enum cursor cursor;
	int cursor_col, cursor_row;
};

int canvas_init(struct canvas *canvas, int cols, int rows, uint64_t frame);
void canvas_finish(struct canvas *canvas);

/* NULL off the canvas. */
struct cell *canvas_at(const struct canvas *canvas, int col, int row);

void canvas_put(struct canvas *canvas, int col, int row, uint32_t character);

/* Up to `most` characters, from the one at `from`. */
void canvas_text(struct canvas *canvas, int col, int row, const struct text *text, int from,
		 int most);
void canvas_ascii(struct canvas *canvas, int col, int row, const char *ascii);
void canvas_icon(struct canvas *canvas, int col, int row, const char *icon);

/* A bar covers the cells that its pixels reach, and at least `cells`. */
void canvas_hbar(struct canvas *canvas, int col, int row, int pixels, int cells);
void canvas_vbar(struct canvas *canvas, int col, int row, int pixels);

void canvas_digit(struct canvas *canvas, int col, int digit);

/* The cells of a digit that starts in a column. They may reach off the canvas. */
struct rect canvas_digit_box(const struct canvas *canvas, int col, int digit);

/* Text between blocks. It bounces if it is too long. */
void canvas_title(struct canvas *canvas, int col, int row, int width, const struct text *text);

/* How many steps something of that speed has made by now. Notes that the canvas moves. */
uint64_t canvas_steps(struct canvas *canvas, int speed);

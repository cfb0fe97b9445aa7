#pragma once

/* The options that decide how a layer looks. */

#include "common/rect.h"
#include "protocol/options.h"

enum { FONT_NAME_SIZE = 64 };

/* What was not given holds its default. */
struct style {
	uint64_t given; /* a set of OPTION() */
	int row, col, rows, cols;
	int x, y, width, height;
	double opacity;
	uint32_t color, background; /* mean nothing unless given */
	char font[FONT_NAME_SIZE];
	int font_size;
	enum align align, valign;
	bool blink;
	enum overflow overflow;
	double speed; /* cells a second */
	enum fit fit;
	bool dither;
	enum direction direction;
	double min, max;
};

#define STYLE_DEFAULTS ((struct style){ .opacity = 1, .speed = 3, .dither = true, .max = 1 })

#define OPTIONS_WIDE (OPTION(COLS) | OPTION(WIDTH))
#define OPTIONS_HIGH (OPTION(ROWS) | OPTION(HEIGHT))

static inline bool style_gives(const struct style *style, uint64_t options)
{
	return style->given & options;
}

/* Placed by cell, or not at all. */
static inline bool style_is_on_grid(const struct style *style)
{
	return !style_gives(style, OPTION(X) | OPTION(Y));
}

/*
 * Whether the box was stretched only to give the content its place. That spare room covers
 * nothing, so a title on the left and a clock on the right can share a row.
 */
static inline bool style_has_spare_room(const struct style *style)
{
	return !style_gives(style, OPTIONS_WIDE | OPTIONS_HIGH | OPTION(BACKGROUND)) &&
	       (style_gives(style, OPTION(ALIGN) | OPTION(VALIGN)) ||
		style->overflow != OVERFLOW_CLIP);
}

/* The place and size that were asked for, in pixels. A size that was not is 0. */
static inline struct rect style_box(const struct style *style, int cell_width, int cell_height)
{
	return (struct rect){
		style_gives(style, OPTION(X)) ? style->x : style->col * cell_width,
		style_gives(style, OPTION(Y)) ? style->y : style->row * cell_height,
		style_gives(style, OPTION(WIDTH)) ? style->width : style->cols * cell_width,
		style_gives(style, OPTION(HEIGHT)) ? style->height : style->rows * cell_height,
	};
}

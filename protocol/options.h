#pragma once

/* The options of the API. The daemon checks calls by this table; lcdctl makes its flags of it. */

#include <stdbool.h>
#include <stdint.h>

enum option_id {
	OPTION_APP,
	OPTION_ROW,
	OPTION_COL,
	OPTION_ROWS,
	OPTION_COLS,
	OPTION_X,
	OPTION_Y,
	OPTION_WIDTH,
	OPTION_HEIGHT,
	OPTION_Z,
	OPTION_PAGE,
	OPTION_TTL,
	OPTION_LIFETIME,
	OPTION_VISIBLE,
	OPTION_OPACITY,
	OPTION_COLOR,
	OPTION_BACKGROUND,
	OPTION_FONT,
	OPTION_FONT_SIZE,
	OPTION_ALIGN,
	OPTION_VALIGN,
	OPTION_BLINK,
	OPTION_OVERFLOW,
	OPTION_SPEED,
	OPTION_TOUCH,
	OPTION_FIT,
	OPTION_DITHER,
	OPTION_DIRECTION,
	OPTION_MIN,
	OPTION_MAX,
	OPTION_FORMAT,
	OPTION_SOURCE_WIDTH,
	OPTION_SOURCE_HEIGHT,
	OPTION_SHAPE,
	OPTION_FALLBACK,
	OPTION_PRIORITY,
	OPTION_DURATION,
	OPTION_USER,
	OPTION_ALL,
	OPTION_FRAMES,
	OPTION_CONTACT,
	OPTION_RAW,
	OPTION_ACTION,
	OPTION_COUNT,
};

/* Sets of options. */
#define OPTION(name) (UINT64_C(1) << OPTION_##name)
#define OPTIONS_FROM(first, last) (2 * OPTION(last) - OPTION(first))
#define OPTIONS_LAYER OPTIONS_FROM(ROW, MAX)
#define OPTIONS_SOURCE OPTIONS_FROM(FORMAT, SOURCE_HEIGHT)

/* The values of each choice, in the order of its names. */
enum lifetime { LIFETIME_KEEP, LIFETIME_CONNECTION };
enum align { ALIGN_START, ALIGN_CENTER, ALIGN_END };
enum overflow { OVERFLOW_CLIP, OVERFLOW_WRAP, OVERFLOW_SCROLL, OVERFLOW_ELLIPSIS };
enum touch { TOUCH_RECEIVE, TOUCH_BLOCK, TOUCH_PASS };
enum fit { FIT_SHRINK, FIT_CONTAIN, FIT_COVER, FIT_STRETCH, FIT_NONE };
enum direction { DIRECTION_RIGHT, DIRECTION_LEFT, DIRECTION_UP, DIRECTION_DOWN };
enum format {
	FORMAT_PNG,
	FORMAT_RGBA,
	FORMAT_RGB,
	FORMAT_GRAY,
	FORMAT_MONO,
	FORMAT_BGRA,
	FORMAT_BGRX
};
enum shape { SHAPE_UNDERLINE, SHAPE_BLOCK };
enum action { ACTION_PRESS, ACTION_DOWN, ACTION_UP };

enum option_type {
	OPTION_TYPE_BOOL,
	OPTION_TYPE_INT,
	OPTION_TYPE_FLOAT,
	OPTION_TYPE_NAME,
	OPTION_TYPE_COLOR,
	OPTION_TYPE_CHOICE,
};

struct option_spec {
	const char *name;
	enum option_type type;
	double least, most;
	const char *const *choices; /* ends in NULL */
};

extern const struct option_spec option_specs[OPTION_COUNT];

/* Its enum option_id, or -1. */
int option_find(const char *name);

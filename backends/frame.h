#pragma once

/* All that a module is to show at one moment, in the module's own orientation and terms. */

#include <stdbool.h>
#include <stdint.h>

#include "common/rect.h"

enum glass_kind {
	GLASS_CHARACTER,
	GLASS_MONO,
	GLASS_COLOR,
};

enum {
	CELL_WIDTH = 5,
	CELL_HEIGHT = 8,
	CELL_COLS_MAX = 40,
	CELL_ROWS_MAX = 4,
	CELL_BANKS_MAX = 2, /* a bank is one controller: its rows, and its own glyph slots */
	CELL_SLOTS_MAX = 8,
	DAMAGE_MAX = 8,
};

enum cursor_style { CURSOR_NONE, CURSOR_UNDERLINE, CURSOR_BLOCK };

struct cells {
	/* A code below the panel's slot count shows that slot of the row's bank. */
	uint8_t codes[CELL_ROWS_MAX][CELL_COLS_MAX];
	/* Bit 4 is the leftmost dot. A slot that no cell shows has no meaning. */
	uint8_t slots[CELL_BANKS_MAX][CELL_SLOTS_MAX][CELL_HEIGHT];
	enum cursor_style cursor; /* the block blinks */
	int cursor_row, cursor_col;
};

/* Where pixels may differ from the frame before. The rectangles can overlap. */
struct damage {
	struct rect rects[DAMAGE_MAX];
	unsigned count;
};

struct frame {
	enum glass_kind kind;
	int width, height; /* in cells on character glass, else in pixels */

	struct cells cells; /* GLASS_CHARACTER */
	/*
	 * GLASS_MONO: pages of 8 rows, `width` bytes each, bit 0 on top. A set bit is a driven
	 * dot: dark on an LCD, lit on an OLED.
	 */
	uint8_t *pages;
	uint32_t *pixels; /* GLASS_COLOR: XRGB8888, `width` to a row */
	struct damage damage;

	uint32_t light;	 /* 0xRRGGBB with its level applied; 0 is off */
	double contrast; /* 0 to 1 of the module's safe range */
	bool asleep;	 /* the picture is off, and comes back without being sent again */
};

/* A blank frame, wholly damaged, with the light off. */
int frame_init(struct frame *frame, enum glass_kind kind, int width, int height);
void frame_finish(struct frame *frame);

/* Brings to up to date with from, and moves the damage there. Both have one kind and size. */
void frame_take(struct frame *to, struct frame *from);

void frame_damage_all(struct frame *frame);

/* When the list is full, rect joins the neighbour with which it wastes least. */
void damage_add(struct damage *damage, struct rect rect);

/* The same, and it also joins one with which it wastes no more than slack pixels. */
void damage_add_near(struct damage *damage, struct rect rect, long slack);

static inline bool frame_dot(const struct frame *frame, int x, int y)
{
	return frame->pages[y / 8 * frame->width + x] >> y % 8 & 1;
}

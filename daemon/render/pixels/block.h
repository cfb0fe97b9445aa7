#pragma once

/* Text that is set in lines: of a text layer, digits, a button or a notice. */

#include "backends/frame.h"
#include "daemon/content/glyphs.h"
#include "daemon/render/lines.h"
#include "daemon/render/pixels/font.h"

struct block {
	/* The caller sets these. */
	struct font font;
	const struct text *text;
	const struct glyphs *glyphs; /* may be NULL */

	/* From block_break(). */
	struct lines lines;
	uint64_t glyphs_hash; /* of those that the text uses, which may change behind our back */

	/* From block_place(). */
	struct rect area; /* nothing is drawn outside it */
	int top;	  /* of the first line that is kept */
	enum align align;

	/* The marquee. It stands still unless the caller sets a step. */
	int step;	   /* pixels */
	uint64_t interval; /* microseconds from step to step */
	uint64_t tick;	   /* intervals since the text came */
};

void block_finish(struct block *block);

/* Breaks the text for a space of that size. A height of 0 has no limit. */
int block_break(struct block *block, enum overflow overflow, int width, int height);

/* Keeps the first lines, at least one, and ends them in an ellipsis within the width. */
void block_cut(struct block *block, size_t count, int width);

static inline int block_height(const struct block *block)
{
	return block->lines.count * block->font.height;
}

/* Puts the lines in an area, and forgets those that lie outside the glass. */
void block_place(struct block *block, struct rect area, enum align align, enum align valign,
		 struct rect glass);

/* The part of its area that the lines take. */
struct rect block_bounds(const struct block *block);

void block_draw(const struct block *block, const struct surface *surface, uint32_t color);

/* Damages the letters that differ within clip. False if the two cannot be compared so. */
bool block_damage(const struct block *before, const struct block *after, struct rect clip,
		  struct damage *damage);

/* As the renderer's animate(). */
uint64_t block_animate(struct block *block, uint64_t age, struct rect clip, struct damage *damage);

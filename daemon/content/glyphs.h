#pragma once

/* The characters that one owner has drawn for itself. */

#include <stddef.h>
#include <stdint.h>

#include "backends/frame.h"

struct glyph {
	uint32_t character;
	uint32_t fallback;	   /* shown when no slot is free */
	uint8_t rows[CELL_HEIGHT]; /* bit 4 is the leftmost dot */
};

/* Zero is empty. */
struct glyphs {
	struct glyph *items; /* by character */
	size_t count, capacity;
};

void glyphs_finish(struct glyphs *glyphs);

/* glyphs may be NULL. The result is valid until the set changes. */
const struct glyph *glyphs_find(const struct glyphs *glyphs, uint32_t character);

/* Putting back what was just removed or replaced cannot fail. */
int glyphs_put(struct glyphs *glyphs, const struct glyph *glyph);
void glyphs_remove(struct glyphs *glyphs, uint32_t character);

#pragma once

/* Fonts by name and size, and the letters that they give. */

#include "common/error.h"
#include "daemon/render/pixels/font_files.h"
#include "daemon/render/pixels/letter_cache.h"
#include "protocol/fonts.h"

/* Blanks that every font has, as wide as a digit and as a colon. */
enum { FIGURE_SPACE = 0x2007, PUNCTUATION_SPACE = 0x2008 };

/* All that one display's fonts share. */
struct fonts {
	bool crisp; /* letters are not smoothed */
	struct font_files files;
	struct letter_cache cache;
};

void fonts_init(struct fonts *fonts, bool crisp);
void fonts_finish(struct fonts *fonts);

/* Owns nothing, so it may be copied. */
struct font {
	struct fonts *fonts;
	enum font_name name;
	enum font_file file; /* where letters are looked for first */
	int height;	     /* of a line */
	int baseline;	     /* from the line's top */
	int cell;	     /* the width of a digit */
	bool monospaced;     /* every character takes one cell, or two */
	bool bold;
};

/* The error for an unknown name lists them all. */
int font_find(const char *name, enum font_name *ret, struct error *error);

/* size is the height of a line. Fails if the font's package is not installed. */
int font_init(struct font *font, struct fonts *fonts, enum font_name name, int size,
	      struct error *error);

static inline bool font_equal(const struct font *a, const struct font *b)
{
	return a->name == b->name && a->height == b->height;
}

static inline bool font_is_bitmap(const struct font *font)
{
	return font_file_infos[font->file].height > 0;
}

int font_advance(const struct font *font, uint32_t character);

/*
 * A character's picture, placed from the top left of its space on the line; `?` if no font has
 * it. It lasts until the next call of any font's. NULL without memory.
 */
const struct letter *font_letter(const struct font *font, uint32_t character);

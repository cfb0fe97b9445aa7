#pragma once

/* What one cell is to show, and what will do if that needs a slot and none is free. */

#include "daemon/content/glyphs.h"
#include "daemon/render/cells/dots.h"
#include "daemon/render/cells/rom.h"

enum { FULL_BLOCK = 0x2588, SHADED_BLOCK = 0x2592 };

/* In the order in which free slots are given out: first to what suffers most without one. */
enum look_kind {
	LOOK_BLOCK,
	LOOK_PIECE, /* of a large digit, which shows whole or not at all */
	LOOK_CHARACTER,
	LOOK_BAR,
	LOOK_LEVEL, /* without a slot, the nearest level that has one */
	LOOK_IMAGE,
	LOOK_KIND_COUNT,
};

struct look {
	enum look_kind kind;
	int code;	    /* in the ROM; NO_CODE asks for a slot with the dots */
	uint64_t dots;	    /* only with NO_CODE */
	uint32_t character; /* how it reads */
	uint32_t fallback;
};

#define LOOK_BLANK ((struct look){ LOOK_CHARACTER, ' ', 0, ' ', ' ' })

/* The owner's glyph, a ROM code, a glyph of the font, or a stand-in. glyphs may be NULL. */
struct look look_of_character(const struct panel_info *panel, const struct glyphs *glyphs,
			      uint32_t character);

/* Always a ROM code: the character's own, a look-alike's, its base letter's, or that of '?'. */
struct look look_of_stand_in(const struct panel_info *panel, uint32_t character);

/* Blank and full cells become those characters, and so mostly need no slot. */
struct look look_of_dots(const struct panel_info *panel, enum look_kind kind, uint64_t dots,
			 uint32_t character, uint32_t fallback);

/* A cell filled to a height from the bottom. */
struct look look_of_level(const struct panel_info *panel, int level);

/* The dots that the font has for a character or for its twin; 0 if none. */
uint64_t look_font_dots(uint32_t character);

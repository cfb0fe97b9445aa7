#pragma once

/* Breaks text into lines, for either renderer. Widths are in whatever unit advance() gives. */

#include "daemon/content/style.h"
#include "daemon/content/text.h"

/* Text that scrolls rests at its start, and comes round again after a gap. */
enum { MARQUEE_PAUSE_USEC = 1500000, MARQUEE_GAP_CELLS = 4 };

struct line {
	size_t start, length; /* among the text's characters */
	int width;	      /* with its ellipsis; stops growing at 1 << 28 */
	bool ellipsis;	      /* one follows the characters */
};

struct lines {
	struct line *items; /* at least one, even for no text */
	size_t count;
	int width; /* of the widest */
};

struct line_rules {
	int (*advance)(void *context, uint32_t character);
	void *context;
	enum overflow overflow;
	int width; /* what wrap and ellipsis keep to */
	/* Later lines are dropped; under ellipsis the last that stays says so. 0 keeps all. */
	size_t most_lines;
	int ellipsis_width;
};

/* Wraps at spaces, and inside a word only if it is wider than a line. */
int lines_init(struct lines *lines, const struct text *text, const struct line_rules *rules);
void lines_finish(struct lines *lines);

/* Where something starts in a space. What is too large starts at 0, so its beginning shows. */
static inline int align_offset(enum align align, int size, int space)
{
	int spare = MAX(space - size, 0);

	return align == ALIGN_END ? spare : align == ALIGN_CENTER ? spare / 2 : 0;
}

#pragma once

/* The module drawn in a terminal's cells, in the finest form that fits. */

#include "clients/lcdctl/view/look.h"
#include "common/rect.h"

struct art_cell {
	uint32_t character;
	uint32_t ink, paper; /* transparent is the terminal's own */
	bool underlined;
};

struct art {
	int cols, rows;
	struct art_cell *cells;
	struct rect picture; /* the cells that show the display's pixels */
	bool coarse;	     /* a larger terminal would show more */
};

/* Takes at most cols by rows, unless not even the coarsest form fits. */
int art_draw(const struct look *look, int cols, int rows, struct art *ret);
void art_finish(struct art *art);

/* The mean colour of one of `across` by `down` equal parts of the glass. */
uint32_t art_average(const struct look *look, int x, int y, int across, int down);

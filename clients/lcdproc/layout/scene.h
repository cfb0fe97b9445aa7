#pragma once

/* What a screen shows, in the daemon's terms: one text, and figures where the text is blank. */

#include "clients/lcdproc/model/screen.h"
#include "common/rect.h"

enum figure_kind { FIGURE_HBAR, FIGURE_VBAR, FIGURE_ICON, FIGURE_DIGIT, FIGURE_CURSOR };

struct figure {
	enum figure_kind kind;
	struct rect box;  /* in cells, from 0 */
	int pixels;	  /* of a bar */
	const char *name; /* an icon's, a digit, or a cursor's shape; never freed, and never NULL */
};

struct scene {
	struct buffer text; /* printable UTF-8, with \n between rows */
	struct figure *figures;
	int count;  /* up to MOST_FIGURES; any more are ASCII in the text */
	bool moves; /* a later frame may look different */
};

/* Draws a screen as it is at the server's frame. */
int scene_draw(const struct screen *screen, struct scene *ret);
void scene_finish(struct scene *scene);

bool figure_equal(const struct figure *a, const struct figure *b);

#include "clients/lcdproc/mirror/layers.h"

#include <stdio.h>
#include <string.h>

#include "protocol/protocol.h"

/* Below 0, so that other programs' layers lie over a screen. A digit may be partly covered. */
enum { Z_DIGIT = -4, Z_FIGURE, Z_TEXT, Z_CURSOR };

#define ON_PAGE "page=%s z=%d lifetime=connection touch=pass "
#define IN_BOX "col=%d row=%d cols=%d rows=%d "
#define BOX(box) (box).x, (box).y, (box).width, (box).height

int layers_count(const struct scene *scene)
{
	return scene->count + (buffer_data(&scene->text) != NULL);
}

static void set_figure(struct lcdmux *lcd, const char *page, const char *layer,
		       const struct figure *figure)
{
	struct rect box = figure->box;
	bool upright = figure->kind == FIGURE_VBAR;

	switch (figure->kind) {
	case FIGURE_ICON:
		(void)lcdmux_set_icon(lcd, layer, figure->name, ON_PAGE IN_BOX, page, Z_FIGURE,
				      BOX(box));
		break;
	case FIGURE_DIGIT:
		(void)lcdmux_set_digits(lcd, layer, figure->name, ON_PAGE IN_BOX "align=center",
					page, Z_DIGIT, BOX(box));
		break;
	case FIGURE_CURSOR:
		(void)lcdmux_set_cursor(lcd, layer, ON_PAGE "col=%d row=%d shape=%s", page,
					Z_CURSOR, box.x, box.y, figure->name);
		break;
	default:
		(void)lcdmux_set_bar(lcd, layer, figure->pixels,
				     ON_PAGE IN_BOX "direction=%s max=%d", page, Z_FIGURE, BOX(box),
				     upright ? "up" : "right",
				     upright ? box.height * CELL_HEIGHT : box.width * CELL_WIDTH);
	}
}

static void change_text(struct lcdmux *lcd, const char *page, const char *before, const char *after)
{
	if (after && (!before || strcmp(before, after) != 0))
		(void)lcdmux_set_text(lcd, page, after, ON_PAGE "background=transparent", page,
				      Z_TEXT);
	else if (before && !after)
		(void)lcdmux_remove(lcd, page, NULL);
}

void layers_change(struct lcdmux *lcd, const char *page, const struct scene *before,
		   const struct scene *after)
{
	change_text(lcd, page, buffer_data(&before->text), buffer_data(&after->text));
	for (int i = 0; i < MAX(before->count, after->count); i++) {
		char layer[LIMIT_NAME_BYTES];

		(void)snprintf(layer, sizeof(layer), "%s.%d", page, i);
		if (i >= after->count)
			(void)lcdmux_remove(lcd, layer, NULL);
		else if (i >= before->count ||
			 !figure_equal(&before->figures[i], &after->figures[i]))
			set_figure(lcd, page, layer, &after->figures[i]);
	}
}

#pragma once

/* Turns an item into the layers that show it on one glass, as its sources read now. */

#include "clients/panel/file/panel.h"

enum glass_kind { GLASS_CHARACTER, GLASS_MONO, GLASS_COLOR };

struct glass {
	enum glass_kind kind;
	int cols, rows, width, height;
	int dark_ink; /* 1 on an LCD, where black is a driven dot */
};

enum { PAGE_NAME_SIZE = NAME_LENGTH_MAX + 16 };

struct layer {
	bool wanted;
	enum item_kind kind; /* never a line or a box, which are text */
	struct buffer text, options;
	const double *values; /* a bar's one, or a graph's */
	size_t count;
};

struct layout {
	char page[PAGE_NAME_SIZE]; /* empty in the status bar */
	struct layer layers[PART_COUNT];
};

void layout_init(struct layout *layout, const struct panel *panel, const struct item *item,
		 const struct glass *glass);
void layout_finish(struct layout *layout);

/* A page of nothing but lines is cut into as many sheets as the glass needs. */
int layout_sheets(const struct panel *panel, const struct page *page, const struct glass *glass);

/* The daemon's name for one of them: "main", "main/2" and so on. */
const char *layout_sheet_name(const struct page *page, int sheet, char out[PAGE_NAME_SIZE]);

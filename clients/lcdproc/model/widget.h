#pragma once

#include "clients/lcdproc/model/screen.h"

enum widget_type {
	WIDGET_STRING,
	WIDGET_TITLE,
	WIDGET_HBAR,
	WIDGET_VBAR,
	WIDGET_PBAR,
	WIDGET_ICON,
	WIDGET_NUM,
	WIDGET_SCROLLER,
	WIDGET_FRAME,
};

/* Places count from 1, as on the wire. All is zero until it is set, which draws nothing. */
struct widget {
	struct screen *screen;
	struct list link;    /* screen.widgets, or its frame's */
	struct list widgets; /* a frame's */
	enum widget_type type;
	int depth;

	int x, y, right, bottom;
	int width, height; /* of a frame's area; a pbar has a width */
	int amount;	   /* pixels, per mille, or a digit */
	int speed;
	char direction;
	const char *icon; /* the daemon's name for it */
	struct text text, right_label;

	char id[];
};

/* frame may be NULL. Refuses by itself when it returns NULL. */
struct widget *widget_create(struct screen *screen, struct widget *frame, enum widget_type type,
			     const char *id);
void widget_destroy(struct widget *widget);

/* The first with that id, in frames too. */
struct widget *widget_find(const struct list *widgets, const char *id);

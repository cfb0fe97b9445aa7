#pragma once

/* A panel file, read and checked. Its strings live in its ini. */

#include "clients/panel/sources/source.h"
#include "common/buffer.h"
#include "common/settings/ini.h"

struct page {
	struct list link; /* panel.pages */
	const char *name;
	int priority;
	uint64_t duration;
};

struct alert {
	struct list link; /* panel.alerts */
	const char *name;
	struct source *source;
	/* Any one of these raises it. NAN or NULL where not given. */
	double above, below;
	const char *is, *is_not;
	bool missing;
	double hysteresis;

	const char *color; /* these three may be NULL */
	const char *backlight_color;
	const char *notice;
	bool blink;
	double backlight; /* negative if it leaves the level alone */
	uint64_t ttl;

	bool raised, told;
	int64_t notice_id; /* 0 if there is none to take back */
};

/* What a button or a key does. */
struct reaction {
	const char *run;  /* may be NULL */
	const char *show; /* a page; may be NULL */
	int turn;
};

struct key {
	struct list link; /* panel.keys */
	const char *name;
	const char *on; /* an `action` of the API's key event */
	const struct page *page;
	struct reaction action;
};

/* A source that has a value, or an alert that is raised. Both may be NULL. */
struct condition {
	const struct source *source;
	const struct alert *alert;
};

enum item_kind {
	ITEM_TEXT,
	ITEM_LINE,
	ITEM_BAR,
	ITEM_GRAPH,
	ITEM_DIGITS,
	ITEM_ICON,
	ITEM_BUTTON,
	ITEM_QR,
	ITEM_BOX,
};

enum { PART_LEFT, PART_MIDDLE, PART_RIGHT, PART_COUNT };

/* The options from row to height, in the API's order, and then font_size. */
enum { AT_ROW, AT_COL, AT_ROWS, AT_COLS, AT_X, AT_Y, AT_WIDTH, AT_HEIGHT, AT_FONT_SIZE, AT_COUNT };
enum { NOT_GIVEN = INT32_MIN };

struct item {
	struct list link; /* panel.items */
	enum item_kind kind;
	char name[2 * NAME_LENGTH_MAX];
	const struct page *page; /* NULL in the status bar */
	struct condition when, unless;
	int place[AT_COUNT];
	struct buffer options; /* its other layer options, as liblcdmux takes them */

	/* Templates. Only a line has more than the first, and any of them may be NULL. */
	char *parts[PART_COUNT];
	/* A bar's or a graph's, also of one in the middle of a line. */
	struct source *source;
	enum item_kind gauge;
	double min, max; /* NAN: the source's */
	int samples;	 /* 0: what suits the glass */
	struct reaction action;

	struct buffer sent[PART_COUNT]; /* what each of its layers was last set to */
	bool refused;
};

struct panel {
	struct ini *ini;
	int width, height; /* the glass that it was drawn for; 0 if it is not to be scaled */
	struct list sources, pages, alerts, items, keys;
};

/* A panel with mistakes is still returned: see ini_mistake(). Fails only without memory. */
int panel_read(struct ini *ini, struct panel **ret); /* takes the ini */

/* Prints the mistakes and returns -EINVAL, if there are any. */
int panel_load(const char *path, FILE *mistakes, struct panel **ret);

void panel_destroy(struct panel *panel);
DEFINE_CLEANUP(struct panel *, panel_destroy)

/* NULL if the panel does not use it. */
struct source *panel_find_source(const struct panel *panel, const char *name);

#pragma once

#include "clients/lcdproc/model/client.h"

enum item_type {
	ITEM_MENU,
	ITEM_ACTION,
	ITEM_CHECKBOX,
	ITEM_RING,
	ITEM_SLIDER,
	ITEM_NUMERIC,
	ITEM_ALPHA,
	ITEM_IP,
};

/* Where a key leads. */
struct way {
	enum { WAY_USUAL, WAY_STAY, WAY_CLOSE, WAY_QUIT, WAY_ITEM } kind;
	struct item *item;
};

struct item {
	struct client *client; /* NULL for the root, which holds each client's own */
	struct item *parent;
	struct list link; /* parent.items */
	enum item_type type;
	struct text text;
	bool hidden;
	struct way previous, next;

	struct list items; /* a menu's */
	int selected, top; /* among those that are not hidden */

	int value, min, max, step; /* an alpha's min and max are lengths */
	struct text string;	   /* a ring's, between tabs; the value of an alpha or an ip */
	struct text min_text, max_text, mask, extra;
	bool allow_gray, allow_caps, allow_noncaps, allow_numbers, v6;

	char id[];
};

/* Refuses by itself when it returns NULL. */
struct item *item_create(struct item *parent, struct client *client, enum item_type type,
			 const char *id);

/* With all below it. Ways that led there lead the usual way again. */
void item_destroy(struct item *item);

/* The item itself or one below it. NULL has none. */
struct item *item_find(struct item *item, const char *id);

/* Whether inner, which may be NULL, is the item or lies below it. */
bool item_holds(const struct item *item, const struct item *inner);

/* Whether it is worked in its menu's list, and has no screen of its own. */
bool item_is_inline(const struct item *item);

/* A menu's entries: its items that are not hidden. */
int item_entry_count(const struct item *menu);
struct item *item_entry(const struct item *menu, int index);

/* How many values a checkbox or a ring has. */
int item_choice_count(const struct item *item);

/* The string that a ring is at. It borrows from the item. */
struct text item_ring_string(const struct item *item);

/* Sends `menuevent EVENT ID`, and the value unless that is NULL. */
void item_tell(const struct item *item, const char *event, const char *value);
void item_tell_value(const struct item *item, const char *event);

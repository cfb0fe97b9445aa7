#pragma once

/* Where the user is in the menus, and what keys do there. */

#include "clients/lcdproc/menu/editor.h"

enum menu_key {
	MENU_ESCAPE,
	MENU_ENTER,
	MENU_UP,
	MENU_DOWN,
	MENU_LEFT,
	MENU_RIGHT,
	MENU_KEY_COUNT,
};

extern const char *const menu_key_names[MENU_KEY_COUNT];

/* -1 if the menus have no use for it. */
int menu_key_find(const char *name);

struct navigator {
	struct screen *screen;
	struct item *root;
	struct item *main;    /* what Escape opens; NULL for the root */
	struct item *current; /* NULL while the menus are closed */
	struct editor editor;
	bool has_right_key; /* it has been pressed, so Enter need not do its job */
};

int navigator_init(struct navigator *navigator, struct server *server);
void navigator_finish(struct navigator *navigator);

bool navigator_has_menus(const struct navigator *navigator);

/* The menu whose list is on the screen; NULL if a value is being changed there, or nothing. */
struct item *navigator_list(const struct navigator *navigator);

/* Opens an item, or with NULL closes the menus. */
void navigator_go(struct navigator *navigator, struct item *item);

void navigator_press(struct navigator *navigator, enum menu_key key);

/* Its client has changed this item. */
void navigator_refresh(struct navigator *navigator, struct item *item);

/* Leaves an item if need be, and destroys it. NULL is fine. */
void navigator_remove(struct navigator *navigator, struct item *item);

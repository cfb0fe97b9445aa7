#pragma once

#include "clients/lcdproc/model/client.h"

/* The numbers are those of the daemon's pages, so that `info` takes turns with a plain one. */
enum priority {
	PRIORITY_HIDDEN = -2,
	PRIORITY_BACKGROUND,
	PRIORITY_INFO,
	PRIORITY_FOREGROUND,
	PRIORITY_ALERT,
	PRIORITY_INPUT,
	PRIORITY_MENU,
};

enum cursor { CURSOR_OFF, CURSOR_ON, CURSOR_UNDER, CURSOR_BLOCK };

struct screen {
	struct server *server;
	struct client *client; /* NULL for the menu's */
	struct list link;      /* server.screens */
	struct list widgets;   /* those in no frame */
	uint64_t serial;       /* never used twice */

	enum priority priority;
	int width, height;     /* 0 for the display's */
	int duration, timeout; /* in frames; a timeout of 0 is none */
	enum setting heartbeat;
	struct light_wish light;
	enum cursor cursor;
	int cursor_x, cursor_y;

	/* For whoever shows it, who also clears `changed`. */
	bool changed;
	struct page *page;

	char id[];
};

/* Refuses by itself when it returns NULL. */
struct screen *screen_create(struct client *client, const char *id);

/* The one that shows the menu. NULL without memory. */
struct screen *screen_create_menu(struct server *server);
void screen_destroy(struct screen *screen);

struct screen *screen_find(const struct client *client, const char *id);

/* Frames until an equal screen has its turn; 0 if it stays. */
int screen_turn(const struct screen *screen);

#pragma once

/* Keeps a page in the daemon for each screen that is not hidden, and sends only what differs. */

#include <lcdmux.h>

#include "clients/lcdproc/model/server.h"

struct pages {
	struct lcdmux *lcd;
	struct list all;
	int spare_layers; /* for screens that are not on show */
	bool moves;	  /* the one on show needs the next frame */
	bool refused;	  /* by the daemon; worth another try later */
};

void pages_init(struct pages *pages, struct lcdmux *lcd);
void pages_finish(struct pages *pages);

/* Fails only when the daemon is away. */
int pages_update(struct pages *pages, struct server *server);

/* For when the daemon may not have what it was sent. The next update sends everything. */
void pages_start_afresh(struct pages *pages, struct server *server);

/* The name of a screen's page, or NULL if it has none. */
const char *pages_name(const struct screen *screen);

/* The serial of the screen that a page of that name stands for. */
uint64_t pages_serial(const char *name);

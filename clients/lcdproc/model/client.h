#pragma once

/* One LCDproc client: what it holds, and what waits to be sent to it. */

#include "clients/lcdproc/bounds.h"
#include "clients/lcdproc/model/switches.h"
#include "clients/lcdproc/model/text.h"
#include "common/buffer.h"
#include "common/list.h"

struct key {
	char *name;
	bool exclusive;
};

struct client {
	struct server *server;
	struct list link; /* server.clients */
	char peer[64];
	char *name; /* NULL until it gives one */
	bool greeted;
	bool gone; /* it said bye, or its input ended; only output is left */

	struct buffer line, output;
	bool skipping; /* the rest of a line that is too long */
	bool deaf;     /* output has been dropped */

	int screen_count, widget_count, item_count, character_count, key_count;
	struct key keys[MOST_KEYS];
	struct light_wish light;
	struct item *menu;

	const char *command; /* the one being run, for the log */
	char last_error[160];
	unsigned long error_count;
	uint64_t quiet_until; /* a frame */
};

/* peer is for the log. NULL without memory. */
struct client *client_create(struct server *server, const char *peer);
void client_destroy(struct client *client);

/* Gives up its screens, keys and menu. */
void client_leave(struct client *client);

/* Queues a line. */
void client_send(struct client *client, const char *format, ...) PRINTF_LIKE(2, 3);

/* Queues a `huh?` line, and notes it for the log. */
void client_refuse(struct client *client, const char *format, ...) PRINTF_LIKE(2, 3);

/* These refuse by themselves when they return false or NULL. */

/* Whether it may have one more of something, of which it has count, under that id. */
bool client_may_add(struct client *client, const char *things, int count, int most, const char *id);

/* Zeroed memory with a copy of id behind it, for a struct that ends in `char id[]` at offset. */
void *client_allocate(struct client *client, size_t size, size_t offset, const char *id);

/* Replaces a text, which counts against the client until client_drop_text(). */
bool client_set_text(struct client *client, struct text *text, const char *bytes);
void client_drop_text(struct client *client, struct text *text);

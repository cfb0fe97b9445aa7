#pragma once

/* Who gets which key. Names match in any case, as the daemon's do. */

#include "clients/lcdproc/model/client.h"

enum { MOST_LISTED_KEYS = MOST_CLIENTS * MOST_KEYS + 1 };

struct key_list {
	int count;
	const char *names[MOST_LISTED_KEYS + 1]; /* end in NULL */
};

/* Refuses by itself if it cannot. */
void keys_reserve(struct client *client, const char *name, bool exclusive);
void keys_release(struct client *client, const char *name);
void keys_release_all(struct client *client);

/* A key went down, or has been held for long enough to repeat. */
void keys_press(struct server *server, const char *name, bool repeat);

/* The keys that are wanted whatever is on show. The names last until a client's next command. */
void keys_list_constant(const struct server *server, struct key_list *ret);

/* Those that are wanted only for the screen on show. */
void keys_list_shown(const struct server *server, struct key_list *ret);

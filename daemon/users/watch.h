#pragma once

/* A subscription to events, which are JSON objects of the interface's type Event. */

#include <jansson.h>

#include "daemon/users/user.h"

struct watch {
	struct list link;  /* the list given to watch_create() */
	struct user *user; /* NULL for the daemon's own, which hears only what is for everyone */
	char *app;
	char *display; /* NULL for all */
	bool frames;

	/* Borrows the event. Must neither end a watch nor change a scene. */
	void (*deliver)(void *listener, json_t *event);
	void *listener;
};

/* Copies what it needs of wish. A listener that wishes the same again keeps the watch it has. */
int watch_create(struct list *watches, const struct watch *wish, struct error *error);

/* Ends all the listener's watches. */
void watches_end(struct list *watches, const void *listener);

/* To one owner's watches, each listener once. Takes the event, which may be NULL. */
void watches_tell_owner(struct list *watches, const char *display, const struct user *user,
			const char *app, json_t *event);

/* To everyone who wants events of this type. */
void watches_tell_all(struct list *watches, const char *display, const char *type);

#pragma once

/* What the library's files share. */

#include "clients/liblcdmux/journal.h"
#include "clients/liblcdmux/lcdmux.h"
#include "clients/liblcdmux/link.h"

struct watch {
	struct list list; /* in lcdmux.watches */
	struct link link;
	json_t *parameters;
};

struct lcdmux {
	char *socket, *display, *app;
	int timeout_ms;
	struct error error;

	struct link link;
	struct journal journal;
	struct list watches;

	/* Set from losing the daemon, or failing to reach it, until all is put back. */
	bool away;
	uint64_t retry_at, retry_usec;

	json_t *batch; /* the collected calls; NULL outside a batch */
	struct error batch_error;

	/* The caller's descriptor is an epoll of the links, a timer and a bell; -1 until needed. */
	int epoll, timer, bell;
	json_t *events, *current_event;
};

/* handle.c */

/* Makes or collects a call. ret may be NULL. */
int handle_call(struct lcdmux *lcd, const char *method, json_t *parameters, int fd, json_t **ret);

/* Gives a call the handle's display and app, unless it has its own. */
int handle_complete(struct lcdmux *lcd, json_t *parameters);

/* Makes the open batch, if it would hold the method, fail with the last error. Returns that. */
int handle_spoil(struct lcdmux *lcd, const char *method);

/* session.c: being connected, and becoming so again. */

int session_connect(struct lcdmux *lcd, struct error *error);
void session_drop(struct lcdmux *lcd, const struct error *why);
int session_call(struct lcdmux *lcd, const char *method, json_t *parameters, int fd, json_t **ret);

/* Forgets the layer or page of a `removed` event, unless it has been set again since. */
void session_check_removal(struct lcdmux *lcd, const json_t *event);

/* watch.c */

int watch_add(struct lcdmux *lcd, json_t *parameters);
void watch_remove(struct lcdmux *lcd, const json_t *parameters);
int watch_start(struct lcdmux *lcd, struct watch *watch, struct error *error);
void watch_stop(struct lcdmux *lcd, struct watch *watch);
void watch_destroy(struct lcdmux *lcd, struct watch *watch);

/* Queues the events that have arrived. */
int watch_read(struct lcdmux *lcd, struct watch *watch, struct error *error);

/* events.c */

/* Takes the reference. */
void events_push(struct lcdmux *lcd, json_t *event);

/* Makes the caller's descriptor follow a link, or close the link and stop doing so. */
int events_follow(struct lcdmux *lcd, struct link *link, struct error *error);
void events_close(struct lcdmux *lcd, struct link *link);

/* Makes the caller's descriptor readable at lcd->retry_at, while the daemon is away. */
void events_arm(struct lcdmux *lcd);

#pragma once

/*
 * Shares the event loop among the connections of both fronts. One that has just spoken is served
 * at once. Those with a backlog take turns: by user, then by process, then by connection, so that
 * holding many connections buys no more time.
 */

#include "daemon/loop/bell.h"
#include "daemon/users/client.h"

/* A connection's claim to be served. */
struct turn {
	struct list link; /* turns.waiting */
	const struct client *client;
	/* Does some of its work, and asks again if more is left. May be the client's end. */
	void (*serve)(struct turn *turn);
};

struct turns {
	struct list waiting;
	struct bell bell;
	struct timer rest; /* while it is set, those who wait are not served */
	uint64_t began;	   /* the turn in hand, by clock_usec() */
};

/* Finish them even if this fails. */
int turns_init(struct turns *turns, sd_event *loop);
void turns_finish(struct turns *turns);

void turn_init(struct turn *turn, const struct client *client, void (*serve)(struct turn *turn));
void turn_cancel(struct turn *turn);

/* Has it served later. Asking twice is asking once. The client must have its user. */
void turns_ask(struct turns *turns, struct turn *turn);

/* Whether one who has just spoken must ask, since its user has been taking long turns. */
bool turns_must_ask(const struct turns *turns, const struct turn *turn);

/* Serves it now. */
void turns_give(struct turns *turns, struct turn *turn);

/* For serve(): whether it may begin another call, after so many. */
bool turns_has_time(const struct turns *turns, int calls);

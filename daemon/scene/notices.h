#pragma once

/* Messages that are shown above everything, one after another. */

#include "daemon/scene/owner.h"
#include "daemon/scene/picture.h"

struct notice {
	struct list link; /* notices.queue */
	int id;
	struct owner *owner;
	struct picture *picture;
};

struct notices {
	struct list queue; /* the first is being shown */
	uint64_t shown_at;
	struct timer timer;
	int last_id;
};

int notices_init(struct notices *notices, sd_event *loop);
void notices_finish(struct notices *notices);

/* Returns the new notice's number, which is above 0. */
int notices_add(struct notices *notices, struct owner *owner, struct content *content,
		const struct options *options, struct error *error);

/* 0 finds the one being shown. NULL if there is none. */
struct notice *notices_find(const struct notices *notices, int id);

/* Tells its owner the reason, and shows the next. */
void notices_remove(struct notices *notices, struct notice *notice, const char *reason);

#pragma once

/* A Unix user, and how much of each limit it uses. */

#include <stdint.h>
#include <sys/types.h>

#include "common/error.h"
#include "common/list.h"

enum quota {
	QUOTA_LAYERS,
	QUOTA_PIXELS, /* in bytes */
	QUOTA_TEXT,   /* the same */
	QUOTA_BUFFERS,
	QUOTA_PAGES,
	QUOTA_GLYPHS,
	QUOTA_NOTICES,
	QUOTA_KEYS,
	QUOTA_WATCHES,
	QUOTA_CONNECTIONS,
	QUOTA_BUFFERED, /* in bytes */
	QUOTA_COUNT,
};

struct user {
	struct list link; /* the list given to user_get() */
	uid_t uid;
	long used[QUOTA_COUNT];
	uint64_t timed_until, demanding_until; /* after long turns: see turns.c */
};

/* Finds or adds the user. It stays until users_finish(). NULL without memory. */
struct user *user_get(struct list *users, uid_t uid);
void users_finish(struct list *users);

/* LimitExceeded, with the limit's name, unless that much more fits. Less always does. */
int user_check(const struct user *user, enum quota quota, long more, struct error *error);

/* Checks, and counts it as used. */
int user_charge(struct user *user, enum quota quota, long more, struct error *error);

static inline bool user_is_root(const struct user *user)
{
	return user->uid == 0;
}

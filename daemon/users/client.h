#pragma once

/* One connection, on either transport, and the things that last only as long as it does. */

#include "daemon/loop/timer.h"
#include "daemon/users/user.h"

struct client {
	struct user *user; /* NULL until client_init() succeeds */
	pid_t process;	   /* 0 if the front does not know */
	struct list leases;
	long buffered;
};

int client_init(struct client *client, struct list *users, uid_t uid, struct error *error);

/* Ends its leases. Fine on a client that is all zero. */
void client_finish(struct client *client);

/* Says how many bytes of messages are held for it now. */
void client_set_buffered(struct client *client, size_t bytes);

/* LimitExceeded if holding that many more would be too much for its user. */
int client_check_buffered(const struct client *client, size_t more, struct error *error);

/* How long something stays. */
struct terms {
	struct client *client; /* until this one goes; may be NULL */
	uint64_t deadline;     /* by clock_usec(), or NEVER */
};

#define TERMS_KEEP ((struct terms){ NULL, NEVER })

/* Calls `end` when its terms run out. */
struct lease {
	struct list link; /* client.leases */
	struct timer timer;
	void (*end)(struct lease *lease);
};

/* It starts with TERMS_KEEP. Finish it even if this fails. */
int lease_init(struct lease *lease, sd_event *loop, void (*end)(struct lease *lease));
void lease_finish(struct lease *lease);
void lease_set(struct lease *lease, struct terms terms);

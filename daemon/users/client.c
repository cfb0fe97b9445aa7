#include "daemon/users/client.h"

/* So much always passes, or one program that hoards would silence the others of its user. */
enum { BUFFERED_FOR_ALL = 32 << 10 };

int client_init(struct client *client, struct list *users, uid_t uid, struct error *error)
{
	struct user *user = user_get(users, uid);
	if (!user)
		return error_no_memory(error);

	int r = user_charge(user, QUOTA_CONNECTIONS, 1, error);
	if (r < 0)
		return r;

	*client = (struct client){ .user = user };
	list_init(&client->leases);
	return 0;
}

static void lease_end(struct lease *lease)
{
	lease_set(lease, TERMS_KEEP);
	lease->end(lease);
}

void client_finish(struct client *client)
{
	if (!client->user)
		return;

	/* The end of one, such as a page's, can take others with it. */
	while (!list_empty(&client->leases))
		lease_end(LIST_FIRST(&client->leases, struct lease, link));
	client_set_buffered(client, 0);
	client->user->used[QUOTA_CONNECTIONS]--;
	client->user = NULL;
}

void client_set_buffered(struct client *client, size_t bytes)
{
	client->user->used[QUOTA_BUFFERED] += (long)bytes - client->buffered;
	client->buffered = (long)bytes;
}

int client_check_buffered(const struct client *client, size_t more, struct error *error)
{
	if (client->buffered + more <= BUFFERED_FOR_ALL)
		return 0;
	return user_check(client->user, QUOTA_BUFFERED, (long)more, error);
}

static void on_deadline(struct timer *timer)
{
	lease_end(CONTAINER_OF(timer, struct lease, timer));
}

int lease_init(struct lease *lease, sd_event *loop, void (*end)(struct lease *lease))
{
	list_init(&lease->link);
	lease->end = end;
	return timer_init(&lease->timer, loop, on_deadline);
}

void lease_finish(struct lease *lease)
{
	list_remove(&lease->link);
	timer_finish(&lease->timer);
}

void lease_set(struct lease *lease, struct terms terms)
{
	list_remove(&lease->link);
	if (terms.client)
		list_append(&terms.client->leases, &lease->link);
	timer_set(&lease->timer, terms.deadline);
}

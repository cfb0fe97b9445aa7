#include "daemon/users/turns.h"

enum {
	CALLS_TO_A_TURN = 8,
	/* In microseconds. After this, those who have just spoken go before the next turn. */
	ROUND_TIME = 200,
	TURN_TIME = 2000,
	/* Of the processor, so that a busy machine blames nobody. */
	LONG_TURN_TIME = 5000,
	/* A long turn is followed by a rest of this part of it, in which others' calls come in. */
	REST_PART = 8,
};

void turn_init(struct turn *turn, const struct client *client, void (*serve)(struct turn *turn))
{
	*turn = (struct turn){ .client = client, .serve = serve };
	list_init(&turn->link);
}

void turn_cancel(struct turn *turn)
{
	list_remove(&turn->link);
}

void turns_ask(struct turns *turns, struct turn *turn)
{
	if (!list_empty(&turn->link))
		return;
	if (list_empty(&turns->waiting))
		bell_ring(&turns->bell);
	list_append(&turns->waiting, &turn->link);
}

bool turns_must_ask(const struct turns *turns, const struct turn *turn)
{
	bool busy = !list_empty(&turns->waiting) || turns->rest.due != NEVER;

	return busy && clock_usec() < turn->client->user->demanding_until;
}

bool turns_has_time(const struct turns *turns, int calls)
{
	return calls == 0 || (calls < CALLS_TO_A_TURN && clock_usec() < turns->began + TURN_TIME);
}

/* Asking for the processor's time costs a tenth of a short call, so it waits for a suspicion. */
void turns_give(struct turns *turns, struct turn *turn)
{
	struct user *user = turn->client->user;

	turn_cancel(turn);
	turns->began = clock_usec();

	bool timed = turns->began < user->timed_until;
	uint64_t used = timed ? clock_thread_usec() : 0;
	turn->serve(turn);

	uint64_t now = clock_usec();
	if (now - turns->began < LONG_TURN_TIME)
		return;
	user->timed_until = now + USEC_PER_SEC;

	uint64_t worked = timed ? clock_thread_usec() - used : 0;
	if (worked < LONG_TURN_TIME)
		return;
	user->demanding_until = now + worked;
	timer_advance(&turns->rest, now + worked / REST_PART);
}

/* The user's turns go behind all others, and among them the process's go last. */
static void send_to_back(struct turns *turns, const struct user *user, pid_t process)
{
	struct list of_user, of_process;

	list_init(&of_user);
	list_init(&of_process);
	LIST_FOR_EACH(struct turn, turn, &turns->waiting, link) {
		if (turn->client->user != user)
			continue;
		list_remove(&turn->link);
		list_append(turn->client->process == process ? &of_process : &of_user, &turn->link);
	}
	list_append_all(&turns->waiting, &of_user);
	list_append_all(&turns->waiting, &of_process);
}

static void on_bell(struct bell *bell)
{
	struct turns *turns = CONTAINER_OF(bell, struct turns, bell);
	uint64_t end = clock_usec() + ROUND_TIME;

	while (!list_empty(&turns->waiting) && turns->rest.due == NEVER) {
		struct turn *next = LIST_FIRST(&turns->waiting, struct turn, link);
		const struct user *user = next->client->user;
		pid_t process = next->client->process;

		turns_give(turns, next);
		send_to_back(turns, user, process);
		if (!list_empty(&turns->waiting) && clock_usec() >= end) {
			bell_ring(bell);
			return;
		}
	}
}

/* At once, or others' long turns could each begin a new rest before the bell is heard. */
static void on_rested(struct timer *timer)
{
	on_bell(&CONTAINER_OF(timer, struct turns, rest)->bell);
}

int turns_init(struct turns *turns, sd_event *loop)
{
	list_init(&turns->waiting);

	int r = bell_init(&turns->bell, loop, on_bell);
	return r < 0 ? r : timer_init(&turns->rest, loop, on_rested);
}

void turns_finish(struct turns *turns)
{
	timer_finish(&turns->rest);
	bell_finish(&turns->bell);
}

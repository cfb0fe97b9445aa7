/* The order in which connections with a backlog are served. */

#include "daemon/users/turns.h"
#include "tests/support/testing.h"

struct fake_connection {
	struct turn turn;
	struct client client;
	char name;
};

static sd_event *loop;
static struct turns turns;
static struct user users[2];
static char order[32];

static int set_up(UNUSED void **state)
{
	memset(order, 0, sizeof(order));
	memset(users, 0, sizeof(users));
	return sd_event_new(&loop) < 0 || turns_init(&turns, loop) < 0;
}

static int tear_down(UNUSED void **state)
{
	turns_finish(&turns);
	sd_event_unref(loop);
	return 0;
}

static void note(struct turn *turn)
{
	order[strlen(order)] = CONTAINER_OF(turn, struct fake_connection, turn)->name;
}

static void work_for_long(struct turn *turn)
{
	for (uint64_t end = clock_thread_usec() + 20 * USEC_PER_MSEC; clock_thread_usec() < end;)
		;
	note(turn);
}

/* The name's letter is its process, and its case the user. */
static void connect_as(struct fake_connection *connection, char name,
		       void (*serve)(struct turn *turn))
{
	connection->client = (struct client){ .user = &users[name >= 'a'], .process = name };
	connection->name = name;
	turn_init(&connection->turn, &connection->client, serve);
}

static const char *order_of(const char *asking)
{
	struct fake_connection connections[sizeof(order)];

	for (size_t i = 0; asking[i]; i++) {
		connect_as(&connections[i], asking[i], note);
		turns_ask(&turns, &connections[i].turn);
		turns_ask(&turns, &connections[i].turn);
	}
	while (!list_empty(&turns.waiting))
		assert_true(sd_event_run(loop, UINT64_MAX) >= 0);
	return order;
}

TEST(many_connections_buy_a_process_no_more_turns)
{
	assert_string_equal(order_of("aaaaabb"), "ababaaa");
}

TEST(many_processes_buy_a_user_no_more_turns)
{
	assert_string_equal(order_of("abcdeAB"), "aAbBcde");
}

TEST(long_turns_mark_their_user_alone_and_are_followed_by_a_rest)
{
	struct fake_connection slow, same_user, other_user;

	connect_as(&slow, 'a', work_for_long);
	connect_as(&same_user, 'b', note);
	connect_as(&other_user, 'A', note);
	assert_false(turns_must_ask(&turns, &same_user.turn));

	turns_give(&turns, &slow.turn);
	assert_true(users[1].timed_until > 0);
	users[1].timed_until = NEVER;

	uint64_t before = clock_usec();
	turns_give(&turns, &slow.turn);
	assert_true(users[1].demanding_until >= before + 40 * USEC_PER_MSEC);
	users[1].demanding_until = NEVER;
	assert_true(turns_must_ask(&turns, &same_user.turn));
	assert_false(turns_must_ask(&turns, &other_user.turn));

	assert_string_equal(order_of("b"), "aab");
	assert_false(turns_must_ask(&turns, &same_user.turn));
}

TEST(the_long_turns_of_others_do_not_put_off_those_who_wait)
{
	struct fake_connection slow, waiting;

	connect_as(&slow, 'a', work_for_long);
	connect_as(&waiting, 'A', note);
	users[1].timed_until = NEVER;
	turns_ask(&turns, &waiting.turn);
	turns_give(&turns, &slow.turn);
	users[1].timed_until = NEVER;

	uint64_t rested = turns.rest.due;
	turns_give(&turns, &slow.turn);
	assert_int_equal(turns.rest.due, rested);
	while (!list_empty(&turns.waiting))
		assert_true(sd_event_run(loop, UINT64_MAX) >= 0);
	assert_string_equal(order, "aaA");
}

#define WITH_TURNS(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void)
{
	const struct CMUnitTest tests[] = {
		WITH_TURNS(many_connections_buy_a_process_no_more_turns),
		WITH_TURNS(many_processes_buy_a_user_no_more_turns),
		WITH_TURNS(long_turns_mark_their_user_alone_and_are_followed_by_a_rest),
		WITH_TURNS(the_long_turns_of_others_do_not_put_off_those_who_wait),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

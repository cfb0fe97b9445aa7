/* The order in which the worker takes jobs that wait behind one which it is held in. */

#include <semaphore.h>

#include "daemon/loop/worker.h"
#include "tests/support/testing.h"

struct named_job {
	struct job job;
	char name;
};

static sem_t working, may_go_on;
static char order[32];

static void hold(UNUSED struct job *job)
{
	sem_post(&working);
	sem_wait(&may_go_on);
}

static void do_nothing(UNUSED struct job *job)
{
}

static void note(struct job *job)
{
	order[strlen(order)] = CONTAINER_OF(job, struct named_job, job)->name;
}

/* Each letter is a job, and the same letter the same party. */
static const char *order_of(const char *submitted)
{
	static const char parties[128];
	CLEANUP(sd_event_unrefp) sd_event *loop = NULL;
	struct job first = { hold, do_nothing };
	struct named_job jobs[sizeof(order)];
	struct worker *worker;

	memset(order, 0, sizeof(order));
	sem_init(&working, 0, 0);
	sem_init(&may_go_on, 0, 0);
	assert_true(sd_event_new(&loop) >= 0);
	assert_int_equal(worker_create(loop, &worker), 0);
	worker_submit(worker, &first, NULL);
	sem_wait(&working);

	for (size_t i = 0; submitted[i]; i++) {
		jobs[i] = (struct named_job){ { do_nothing, note }, submitted[i] };
		worker_submit(worker, &jobs[i].job, &parties[(int)submitted[i]]);
	}
	sem_post(&may_go_on);
	worker_destroy(worker);
	return order;
}

TEST(one_job_does_not_wait_behind_all_those_of_another_party)
{
	assert_string_equal(order_of("aaaaaaaab"), "abaaaaaaa");
}

TEST(parties_take_turns)
{
	assert_string_equal(order_of("aaabbbcc"), "abcabcab");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(one_job_does_not_wait_behind_all_those_of_another_party),
		cmocka_unit_test(parties_take_turns),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

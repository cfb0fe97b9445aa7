/* The mailbox and its thread, with a panel whose every flush waits to be let through. */

#include <semaphore.h>

#include "daemon/display/output.h"
#include "tests/support/testing.h"

static sem_t flushing, may_go_on;
static char calls[32]; /* the panel's operations; a flush is its frame's first cell */

static void note(char call)
{
	calls[strlen(calls)] = call;
}

static int gate_start(UNUSED struct panel *panel, UNUSED struct error *error)
{
	note('[');
	return 0;
}

static int gate_flush(UNUSED struct panel *panel, const struct frame *frame,
		      UNUSED struct error *error)
{
	note((char)frame->cells.codes[0][0]);
	sem_post(&flushing);
	sem_wait(&may_go_on);
	return 0;
}

static void gate_power_down(UNUSED struct panel *panel)
{
	note('_');
}

static void gate_stop(UNUSED struct panel *panel)
{
	note(']');
}

static const struct panel_ops gate_ops = {
	.start = gate_start,
	.flush = gate_flush,
	.power_down = gate_power_down,
	.stop = gate_stop,
};
static struct panel gate = { &gate_ops, { GLASS_CHARACTER, 8, 1 } };
static struct module module = { .panel = &gate };

static uint64_t post(struct output *output, char cell, bool reset)
{
	struct frame frame = { .cells.codes = { { cell } } };

	return output_post(output, &frame, reset);
}

/* An output whose thread is within the flush of frame 'a'. */
static struct output *blocked_output(void)
{
	struct output *output;

	memset(calls, 0, sizeof(calls));
	sem_init(&flushing, 0, 0);
	sem_init(&may_go_on, 0, 0);
	assert_int_equal(output_create("test", &module, NEVER, NULL, &output), 0);
	post(output, 'a', false);
	sem_wait(&flushing);
	return output;
}

static void finish(struct output *output, bool power_down)
{
	for (size_t i = 0; i < sizeof(calls); i++)
		sem_post(&may_go_on);
	assert_true(output_destroy(output, power_down ? PARTING_POWER_DOWN : PARTING_BRIEF));
}

TEST(only_the_newest_frame_is_sent_after_a_slow_one)
{
	struct output *output = blocked_output();

	post(output, 'b', false);
	post(output, 'c', false);
	post(output, 'd', false);
	finish(output, false);
	assert_string_equal(calls, "[ad]");
}

TEST(a_post_is_done_only_once_it_was_sent)
{
	struct output *output = blocked_output();
	uint64_t second = post(output, 'b', false);
	struct output_status status;

	output_status(output, &status);
	assert_int_equal(status.done, 0);

	sem_post(&may_go_on);
	sem_wait(&flushing);
	output_status(output, &status);
	assert_int_equal(status.done, second - 1);
	finish(output, false);
}

TEST(the_last_frame_comes_before_power_down_and_close)
{
	struct output *output = blocked_output();

	post(output, 'z', false);
	finish(output, true);
	assert_string_equal(calls, "[az_]");
}

TEST(a_reset_outlasts_the_posts_after_it)
{
	struct output *output = blocked_output();

	post(output, 'b', true);
	post(output, 'c', false);
	finish(output, false);
	assert_string_equal(calls, "[a][c]");
}

TEST(a_stuck_thread_shows_as_busy)
{
	uint64_t before = clock_usec();
	struct output *output = blocked_output();

	assert_in_range(output_busy_since(output), before, clock_usec());
	finish(output, false);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(only_the_newest_frame_is_sent_after_a_slow_one),
		cmocka_unit_test(a_post_is_done_only_once_it_was_sent),
		cmocka_unit_test(the_last_frame_comes_before_power_down_and_close),
		cmocka_unit_test(a_reset_outlasts_the_posts_after_it),
		cmocka_unit_test(a_stuck_thread_shows_as_busy),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

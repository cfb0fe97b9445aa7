#include <errno.h>

#include "backends/controllers/page_diff.h"
#include "common/buffer.h"
#include "tests/support/testing.h"

struct bench {
	struct frame frame;
	struct page_diff diff;
	struct buffer sent;
	int failing_page;
};

/* The chip has columns 10 to 29 of the glass, and bridges two bytes. */
static struct bench bench_make(void)
{
	struct bench bench = { .failing_page = -1 };

	assert_int_equal(frame_init(&bench.frame, GLASS_MONO, 40, 12), 0);
	assert_int_equal(page_diff_init(&bench.diff, 10, 20, 12, 2), 0);
	return bench;
}

static void bench_finish(struct bench *bench)
{
	frame_finish(&bench->frame);
	page_diff_finish(&bench->diff);
	buffer_finish(&bench->sent);
}

static int record(void *context, const struct page_run *run)
{
	struct bench *bench = context;

	if (run->page == bench->failing_page)
		return -EIO;
	return buffer_printf(&bench->sent, "%d:%d+%zu ", run->page, run->column, run->count);
}

static void assert_sends(struct bench *bench, int result, const char *runs)
{
	buffer_finish(&bench->sent);
	assert_int_equal(page_diff_send(&bench->diff, &bench->frame, record, bench), result);
	assert_string_equal(buffer_data(&bench->sent) ?: "", runs);
}

TEST(short_gaps_are_bridged_and_long_ones_are_not)
{
	CLEANUP(bench_finish) struct bench bench = bench_make();

	bench.frame.pages[10] = bench.frame.pages[13] = bench.frame.pages[17] = 1;
	assert_sends(&bench, 0, "0:0+4 0:7+1 ");
	assert_sends(&bench, 0, "");
}

TEST(runs_stay_within_the_chips_part_and_page)
{
	CLEANUP(bench_finish) struct bench bench = bench_make();

	memset(bench.frame.pages, 0xFF, 2 * 40);
	assert_sends(&bench, 0, "0:0+20 1:0+20 ");
}

TEST(a_run_that_failed_is_sent_again)
{
	CLEANUP(bench_finish) struct bench bench = bench_make();

	bench.frame.pages[15] = bench.frame.pages[40 + 29] = 1;
	bench.failing_page = 1;
	assert_sends(&bench, -EIO, "0:5+1 ");
	bench.failing_page = -1;
	assert_sends(&bench, 0, "1:19+1 ");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(short_gaps_are_bridged_and_long_ones_are_not),
		cmocka_unit_test(runs_stay_within_the_chips_part_and_page),
		cmocka_unit_test(a_run_that_failed_is_sent_again),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

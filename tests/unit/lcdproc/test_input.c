#include "clients/lcdproc/model/words.h"
#include "tests/unit/lcdproc/rig.h"

static void assert_words(const char *line, const char *joined)
{
	CLEANUP(buffer_finish) struct buffer found = { 0 };
	CLEANUP(freep) char *room = malloc(2 * strlen(line) + 1);
	struct words words;

	assert_true(words_split(line, room, &words));
	for (int i = 0; i < words.count; i++)
		assert_int_equal(buffer_printf(&found, "<%s>", words.at[i]), 0);
	assert_string_equal(buffer_data(&found), joined);
}

TEST(both_kinds_of_quote_hold_the_other)
{
	assert_words(" a\t \"b {c\" {d \"e} ", "<a><b {c><d \"e>");
	assert_words("\"\" {} }", "<><><}>");
}

TEST(a_quote_may_open_within_a_word_and_ends_it)
{
	assert_words("a\"b c\"d", "<ab c><d>");
}

TEST(a_backslash_works_in_and_out_of_quotes)
{
	assert_words("a\\ b {\\}\\n\\t\\r\\q}", "<a b><}\n\t\rq>");
}

TEST(what_is_left_open_is_refused)
{
	assert_reply("noop \"a", "huh? Could not parse command");
	assert_reply("noop {a", "huh? Could not parse command");
	assert_reply("noop a\\", "huh? Could not parse command");
}

TEST(a_line_is_whole_wherever_it_is_split)
{
	static const char bytes[] = "noop\r\n\nscreen_set s -name {a b}\0noop\r";

	for (size_t cut = 0; cut < sizeof(bytes); cut++) {
		input_feed(client, bytes, cut);
		input_feed(client, bytes + cut, sizeof(bytes) - 1 - cut);
		assert_string_equal(heard(client), "noop complete\nsuccess\nnoop complete\n");
	}
}

TEST(the_last_line_needs_no_end)
{
	input_feed(client, "noop", 4);
	input_end(client);
	assert_string_equal(heard(client), "noop complete\n");
	assert_null(server.shown);
}

TEST(nothing_runs_after_bye)
{
	assert_string_equal(say(client, "bye\nscreen_add t"), "");
	assert_int_equal(client->screen_count, 0);
}

TEST(an_endless_line_is_refused_once_and_not_kept)
{
	assert_string_equal(say(client, "noop%8188s", ""), "noop complete\n");
	for (int i = 0; i < 10000; i++)
		input_feed(client, "0123456789", 10);
	assert_true(client->line.capacity < 2 * MOST_LINE_BYTES);
	assert_reply("\nnoop", "huh? Line too long; the limit is 8192 bytes\nnoop complete");
}

TEST(a_client_that_never_reads_is_still_obeyed)
{
	for (int i = 0; i < 30000; i++)
		input_feed(client, "noop\n", 5);
	assert_in_range(strlen(say(client, "widget_add s a title\nwidget_set s a still")),
			MOST_UNREAD_BYTES - 20, MOST_UNREAD_BYTES);
	assert_contains(glass(), "still");
}

TEST(an_echoed_line_break_makes_no_second_reply)
{
	assert_reply("a\\nsuccess", "huh? Invalid command \"a success\"");
}

TEST(a_web_page_cannot_draw)
{
	struct client *browser = client_create(&server, "a browser");

	assert_string_equal(say(browser, "POST / HTTP/1.1\r\n\r\nhello\nscreen_add s"),
			    "huh? This is an LCDproc server, not a web server\n");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		RIG_TEST(both_kinds_of_quote_hold_the_other),
		RIG_TEST(a_quote_may_open_within_a_word_and_ends_it),
		RIG_TEST(a_backslash_works_in_and_out_of_quotes),
		RIG_TEST(what_is_left_open_is_refused),
		RIG_TEST(a_line_is_whole_wherever_it_is_split),
		RIG_TEST(the_last_line_needs_no_end),
		RIG_TEST(nothing_runs_after_bye),
		RIG_TEST(an_endless_line_is_refused_once_and_not_kept),
		RIG_TEST(a_client_that_never_reads_is_still_obeyed),
		RIG_TEST(an_echoed_line_break_makes_no_second_reply),
		RIG_TEST(a_web_page_cannot_draw),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

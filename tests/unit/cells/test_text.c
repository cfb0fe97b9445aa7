#include "common/buffer.h"
#include "common/printable.h"
#include "daemon/content/text.h"
#include "tests/support/testing.h"

static void expect(const char *given, const char *shown)
{
	CLEANUP(text_finish) struct text text = { 0 };
	char out[256], *end = out;

	assert_int_equal(text_init(&text, given, strlen(given), NULL), 0);
	assert_string_equal(text.source, given);
	for (size_t i = 0; i < text.length; i++)
		end += utf8_encode(text.characters[i], end);
	*end = '\0';
	assert_string_equal(out, shown);
}

TEST(accents_are_composed)
{
	expect("e\u0301 и\u0306 カ\u3099 \u1112\u1161\u11AB", "é й ガ 한");
	expect("e\u0302\u0323", "ệ");
	expect("\u2126", "\u03A9");
}

TEST(a_grapheme_takes_one_column)
{
	expect("q\u0301!", "q!");
	expect("👍🏽!", "👍!");
	expect("👨\u200D👩\u200D👧!", "👨!");
	expect("❤\uFE0F1\uFE0F\u20E3!", "❤1!");
	expect("🇵🇱🇩🇪!", "🇵🇩!");
}

TEST(half_width_voicing_marks_keep_their_column)
{
	expect("ｶﾞﾊﾟ", "ｶﾞﾊﾟ");
}

TEST(invisible_characters_take_no_column)
{
	expect("\uFEFFa\u200Bb\u00ADc\u2060d", "abcd");
	/* A right-to-left override and an isolate, each with its end. */
	expect("a\xE2\x80\xAE"
	       "b\xE2\x80\xAC\xE2\x81\xA6"
	       "c\xE2\x81\xA9",
	       "abc");
	expect("\u0301a\n\u0301b", "a\nb");
}

TEST(lines_end_in_a_newline_and_a_last_one_is_dropped)
{
	expect("a\r\nb\nc\u2028d\r\n", "a\nb\nc\nd");
	expect("a\n\n", "a\n");
	expect("\n", "");
}

TEST(tabs_reach_the_next_eighth_column)
{
	expect("\ta", "        a");
	expect("e\u0301\tb\n1234567\tc", "é       b\n1234567 c");
	expect("\033[1m12345678\033[m\tx", "12345678        x");
}

TEST(terminal_escapes_vanish)
{
	expect("\033[1;38;5;196mred\033[0m\033[?25l\033[K", "red");
	expect("\033]0;title\aa\033]8;;http://example.org\033\\b\033]8;;\033\\", "ab");
	expect("\033(Ba\0337b", "ab");
}

TEST(an_unfinished_escape_takes_at_most_its_line)
{
	expect("a\033", "a");
	expect("a\033[3", "a");
	expect("a\033]0;title\nb", "a\nb");
	expect("\033é", "é");
}

TEST(other_control_characters_are_spaces)
{
	CLEANUP(text_finish) struct text text = { 0 };

	expect("a\rb\ac\177d\302\233e", "a b c d e");
	assert_int_equal(text_init(&text, "a\0b", 3, NULL), 0);
	assert_string_equal(text.source, "a b");
	assert_int_equal(text.length, 3);
}

TEST(what_is_not_utf8_is_refused)
{
	const char *const wrong[] = { "caf\xE9", "\xC0\x80", "\xED\xA0\x80", "\xE2\x82" };

	for (size_t i = 0; i < ARRAY_SIZE(wrong); i++) {
		struct error error;
		struct text text;

		assert_int_equal(text_init(&text, wrong[i], strlen(wrong[i]), &error), -EINVAL);
		assert_string_equal(error.subject, "text");
	}
}

TEST(a_whole_text_of_marks_is_one_character)
{
	CLEANUP(buffer_finish) struct buffer given = { 0 };

	assert_int_equal(buffer_append(&given, "e", 1), 0);
	/* Out of order, which is the worst for sorting them. */
	while (buffer_size(&given) < 65000)
		assert_int_equal(buffer_append(&given, "\u0301\u0316", 4), 0);
	expect(buffer_data(&given), "é");
}

TEST(no_text_leaves_a_control_character)
{
	const char *const parts[] = { "\033", "[",	"]",	  "m", "\t",	   "\r",
				      "\n",   "\u0301", "\u200D", "👩", "\302\205", "\u0600" };

	for (uint64_t seed = 1; seed <= 2000; seed++) {
		CLEANUP(text_finish) struct text text = { 0 };
		char given[128], *end = given;
		uint64_t random = seed;

		for (int i = 0; i < 12; i++)
			end = stpcpy(end, parts[random_below(&random, ARRAY_SIZE(parts))]);
		assert_int_equal(text_init(&text, given, end - given, NULL), 0);
		for (size_t i = 0; i < text.length; i++)
			assert_true(text.characters[i] == '\n' ||
				    printable_character(text.characters[i]));
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(accents_are_composed),
		cmocka_unit_test(a_grapheme_takes_one_column),
		cmocka_unit_test(half_width_voicing_marks_keep_their_column),
		cmocka_unit_test(invisible_characters_take_no_column),
		cmocka_unit_test(lines_end_in_a_newline_and_a_last_one_is_dropped),
		cmocka_unit_test(tabs_reach_the_next_eighth_column),
		cmocka_unit_test(terminal_escapes_vanish),
		cmocka_unit_test(an_unfinished_escape_takes_at_most_its_line),
		cmocka_unit_test(other_control_characters_are_spaces),
		cmocka_unit_test(what_is_not_utf8_is_refused),
		cmocka_unit_test(a_whole_text_of_marks_is_one_character),
		cmocka_unit_test(no_text_leaves_a_control_character),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

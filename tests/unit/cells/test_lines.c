#include "daemon/render/lines.h"
#include "tests/support/testing.h"

/* W is three units wide, all else one. */
static int advance(UNUSED void *context, uint32_t character)
{
	return character == 'W' ? 3 : 1;
}

/* Each line ends in '|', after a '~' for its ellipsis. */
static const char *broken(const char *given, enum overflow overflow, int width, size_t most_lines)
{
	static char out[256];
	struct line_rules rules = { advance, NULL, overflow, width, most_lines, 1 };
	CLEANUP(text_finish) struct text text = { 0 };
	CLEANUP(lines_finish) struct lines lines = { 0 };
	char *end = out;
	int widest = 0;

	assert_int_equal(text_init(&text, given, strlen(given), NULL), 0);
	assert_int_equal(lines_init(&lines, &text, &rules), 0);
	for (const struct line *line = lines.items; line < lines.items + lines.count; line++) {
		int sum = line->ellipsis;

		for (size_t i = line->start; i < line->start + line->length; i++) {
			*end++ = (char)text.characters[i];
			sum += advance(NULL, text.characters[i]);
		}
		assert_int_equal(line->width, sum);
		widest = MAX(widest, sum);
		end = stpcpy(end, line->ellipsis ? "~|" : "|");
	}
	assert_int_equal(lines.width, widest);
	return out;
}

TEST(no_text_is_one_line)
{
	for (enum overflow overflow = 0; overflow <= OVERFLOW_ELLIPSIS; overflow++)
		assert_string_equal(broken("", overflow, 5, 0), "|");
}

TEST(clip_and_scroll_keep_lines_whole)
{
	assert_string_equal(broken("one two\n\nW", OVERFLOW_CLIP, 2, 0), "one two||W|");
	assert_string_equal(broken("one two\nW", OVERFLOW_SCROLL, 2, 1), "one two|");
}

TEST(wrap_breaks_at_spaces_and_drops_them)
{
	assert_string_equal(broken("one two three", OVERFLOW_WRAP, 7, 0), "one two|three|");
	assert_string_equal(broken("one    two", OVERFLOW_WRAP, 5, 0), "one|two|");
	assert_string_equal(broken("one   \n two\n\nx", OVERFLOW_WRAP, 4, 0), "one| two||x|");
}

TEST(wrap_breaks_only_a_word_that_is_wider_than_a_line)
{
	assert_string_equal(broken("a bcdefgh i", OVERFLOW_WRAP, 5, 0), "a|bcdef|gh i|");
	assert_string_equal(broken("WaW", OVERFLOW_WRAP, 2, 0), "W|a|W|");
	assert_string_equal(broken("ab", OVERFLOW_WRAP, 0, 0), "a|b|");
}

TEST(an_ellipsis_ends_only_what_was_cut)
{
	assert_string_equal(broken("12345\n123456\naaaW", OVERFLOW_ELLIPSIS, 5, 0),
			    "12345|1234~|aaa~|");
	assert_string_equal(broken("a\nb\nc", OVERFLOW_ELLIPSIS, 5, 2), "a|b~|");
	assert_string_equal(broken("a\nb", OVERFLOW_ELLIPSIS, 5, 2), "a|b|");
}

TEST(wrap_loses_no_letter_and_keeps_to_the_width)
{
	for (uint64_t seed = 1; seed <= 2000; seed++) {
		uint64_t random = seed;
		int width = 1 + (int)random_below(&random, 8), column = 0;
		char given[41] = { 0 };
		const char *next = given;

		for (int i = 0; i < 40; i++)
			given[i] = "abcdef  \n"[random_below(&random, 9)];
		for (const char *at = broken(given, OVERFLOW_WRAP, width, 0); *at; at++) {
			column = *at == '|' ? 0 : column + 1;
			assert_in_range(column, 0, width);
			next += strspn(next, " \n");
			if (*at != '|' && *at != ' ')
				assert_int_equal(*at, *next++);
		}
		assert_int_equal(*next, '\0');
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(no_text_is_one_line),
		cmocka_unit_test(clip_and_scroll_keep_lines_whole),
		cmocka_unit_test(wrap_breaks_at_spaces_and_drops_them),
		cmocka_unit_test(wrap_breaks_only_a_word_that_is_wider_than_a_line),
		cmocka_unit_test(an_ellipsis_ends_only_what_was_cut),
		cmocka_unit_test(wrap_loses_no_letter_and_keeps_to_the_width),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

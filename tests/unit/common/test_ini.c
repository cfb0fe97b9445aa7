/* The syntax of a file. */

#include "tests/support/ini_text.h"

static void assert_text(const char *line, const char *expected)
{
	INI_TEXT(text, line);

	assert_string_equal(settings_text(text.settings, "my_key", "(absent)"), expected);
	assert_string_equal(ini_text_mistakes(&text), "");
}

static void assert_mistakes(const char *file, const char *expected)
{
	INI_TEXT(text, file);

	assert_string_equal(ini_text_mistakes(&text), expected);
}

TEST(a_key_may_be_written_loosely)
{
	static const char *const lines[] = { "my_key=v",
					     "\tMY_KEY\t=\tv\t\r\n",
					     "a = 1\n    my-key = v\n",
					     "My Key: v",
					     "\u00a0my\u2011key\u00a0=\u200b v\u00a0",
					     "my_key = v\n\x1a" };

	for (size_t i = 0; i < ARRAY_SIZE(lines); i++)
		assert_text(lines[i], "v");
}

TEST(a_comment_may_follow_a_value)
{
	assert_text("my_key = v ; why", "v");
	assert_text("my_key = v\t#why", "v");
	assert_text("my_key = it's on ; isn't it", "it's on");
	assert_text("my_key = \"v\"; \"why\"", "v");
	assert_text("my_key = # nothing", "");
}

TEST(colours_and_numbers_are_no_comments)
{
	assert_text("my_key = #ff8000 # orange", "#ff8000");
	assert_text("my_key = #f00 #0f0, #00f", "#f00 #0f0, #00f");
	assert_text("my_key = Room #5", "Room #5");
}

TEST(quotes_protect_what_they_hold)
{
	assert_text("my_key = \"  a ; b # c \"", "  a ; b # c ");
	assert_text("my_key = 'say \"hi\"'", "say \"hi\"");
	assert_text("my_key = \"say \\\"hi\\\" \"\"twice\"\"\"", "say \"hi\" \"twice\"");
	assert_text("my_key = “a ; b” ; c", "a ; b");
	assert_text("my_key = \"\"", "");
}

TEST(a_shell_command_keeps_its_own_quotes)
{
	assert_text("my_key = date; awk '{ a ; b } # c' ; why", "date; awk '{ a ; b } # c'");
	assert_text("my_key = \"$A\" | grep \"b ; c\"", "\"$A\" | grep \"b ; c\"");
}

TEST(any_text_reads_back_as_it_was_printed)
{
	static const char *const pieces[] = { " ",   "\"", "'", "\\", ";", "#",
					      "f00", "=",  "“", "”",  "[" };
	uint64_t seed = 1;

	for (int round = 0; round < 3000; round++) {
		CLEANUP(buffer_finish) struct buffer value = { 0 };
		INI_TEXT(text, "");

		for (unsigned count = 1 + random_below(&seed, 6); count > 0; count--)
			(void)buffer_printf(&value, "%s",
					    pieces[random_below(&seed, ARRAY_SIZE(pieces))]);
		(void)settings_text(text.settings, "my_key", buffer_data(&value));
		assert_text(ini_text_printed(&text), buffer_data(&value));
	}
}

TEST(western_text_needs_no_utf8_but_other_code_pages_do)
{
	assert_text("my_key = Gr\xfc\xdf"
		    "e, 27\xb0"
		    "C ; \xcf\xf0\xe8\xe2\xe5\xf2",
		    "Grüße, 27°C");
	assert_mistakes(
		"k = \xcf\xf0\xe8\xe2\xe5\xf2",
		"test:2: the value of k is in an unknown code page; save the file as UTF-8\n");
}

TEST(a_joiner_is_dropped_only_from_ascii)
{
	assert_text("my\u200d_key = 👨\u200d🔬", "👨\u200d🔬");
}

TEST(a_long_line_is_read_whole)
{
	CLEANUP(buffer_finish) struct buffer line = { 0 };

	assert_int_equal(buffer_printf(&line, "my_key = %0*d", 100000, 7), 0);
	assert_text(buffer_data(&line), buffer_data(&line) + strlen("my_key = "));
}

TEST(headings_give_kind_and_name_even_without_keys)
{
	INI_TEXT(text, "[ Daemon ] ; why\n\n  [DISPLAY \t\"Front\"]\n");

	assert_string_equal(settings_kind(text.settings), "daemon");
	assert_string_equal(settings_name(text.settings), "");
	assert_string_equal(settings_kind(ini_section(text.ini, 1)), "display");
	assert_string_equal(settings_name(ini_section(text.ini, 1)), "Front");
	assert_null(ini_section(text.ini, 2));
	assert_string_equal(ini_text_mistakes(&text), "");
}

TEST(what_is_given_twice_names_the_first_place)
{
	assert_mistakes("rs = 1\n\nRS = 1",
			"test:4: rs is already set on line 2; remove one of the two\n");
	assert_mistakes("[a]\nx = 1\n[A]\nx = 2",
			"test:3: [a] is already on line 1; join the two\n");
}

TEST(every_bad_line_is_reported)
{
	INI_TEXT(text, "[a]\nrs 25\n= 1\nk = \"open\nk = \x1b[2J\n[b] c\n[d\nlast");
	const char *mistakes = ini_text_mistakes(&text);

	assert_contains(mistakes, "test:2: cannot read \"rs 25\"");
	assert_contains(mistakes, "test:3: cannot read \"= 1\"");
	assert_contains(mistakes, "test:4: the value of k lacks its closing quote");
	assert_contains(mistakes, "test:5: the line holds a control character");
	assert_contains(mistakes, "test:6: text follows the heading");
	assert_contains(mistakes, "test:7: the heading lacks its closing ]");
	assert_contains(mistakes, "test:8: cannot read \"last\"");
}

TEST(a_key_needs_a_section_and_a_nul_hides_nothing)
{
	static const char file[] = "rs = 1\n[a]\nrs = 2\0005\n";
	CLEANUP(ini_destroyp) struct ini *ini = NULL;

	assert_int_equal(ini_from_text("f", file, sizeof(file) - 1, &ini), 0);
	assert_contains(ini_mistake(ini, 0), "f:1: rs stands before any heading");
	assert_contains(ini_mistake(ini, 1), "f:3: the line holds a control character");
}

TEST(a_file_that_cannot_be_read_is_a_mistake)
{
	static const char *const cases[][2] = {
		{ "/dev/null/x", "/dev/null/x: cannot read the file: Not a directory" },
		{ "/", "/: cannot read the file: Is a directory" },
		{ "/dev/zero", "/dev/zero: the file is larger than 1 MiB" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		CLEANUP(ini_destroyp) struct ini *ini = NULL;

		assert_int_equal(ini_load(cases[i][0], &ini), 0);
		assert_contains(ini_mistake(ini, 0), cases[i][1]);
	}
}

TEST(a_flood_of_mistakes_is_cut_short)
{
	CLEANUP(buffer_finish) struct buffer file = { 0 };

	for (int i = 0; i < 500; i++)
		assert_int_equal(buffer_printf(&file, "key%d = 1\n", i), 0);

	INI_TEXT(text, buffer_data(&file));
	assert_contains(ini_mistake(text.ini, 0), "test:258: a section can have at most 256 keys");
	assert_contains(ini_mistake(text.ini, 100), "there are more mistakes");
	assert_null(ini_mistake(text.ini, 101));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_key_may_be_written_loosely),
		cmocka_unit_test(a_comment_may_follow_a_value),
		cmocka_unit_test(colours_and_numbers_are_no_comments),
		cmocka_unit_test(quotes_protect_what_they_hold),
		cmocka_unit_test(a_shell_command_keeps_its_own_quotes),
		cmocka_unit_test(any_text_reads_back_as_it_was_printed),
		cmocka_unit_test(western_text_needs_no_utf8_but_other_code_pages_do),
		cmocka_unit_test(a_joiner_is_dropped_only_from_ascii),
		cmocka_unit_test(a_long_line_is_read_whole),
		cmocka_unit_test(headings_give_kind_and_name_even_without_keys),
		cmocka_unit_test(what_is_given_twice_names_the_first_place),
		cmocka_unit_test(every_bad_line_is_reported),
		cmocka_unit_test(a_key_needs_a_section_and_a_nul_hides_nothing),
		cmocka_unit_test(a_file_that_cannot_be_read_is_a_mistake),
		cmocka_unit_test(a_flood_of_mistakes_is_cut_short),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

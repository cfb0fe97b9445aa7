/* The meaning of values, and of keys together. */

#include "common/clock.h"
#include "tests/support/ini_text.h"

enum kind {
	ADDRESS,
	BOOL,
	CHOICE,
	COLOR,
	DURATION,
	FREQUENCY,
	INT,
	INTS,
	LINE,
	LINES,
	PERCENT,
	REAL,
	REALS,
	SIZE,
	STRING,
	WORDS
};

/* Reads the key k, and returns what a program would get, as a number. Lists give their sum. */
static double ask(struct settings *settings, enum kind kind)
{
	static const char *const choices[] = { "pcf8574", "mcp23008", "90", NULL };
	const char *words[3];
	unsigned lines[3] = { 0 };
	long ints[2] = { 0 };
	double reals[2] = { 0 };
	int width = 0, height = 0;

	switch (kind) {
	case ADDRESS:
		return settings_address(settings, "k", 0x27);
	case BOOL:
		return settings_bool(settings, "k", false);
	case CHOICE:
		return settings_choice(settings, "k", choices, -1);
	case COLOR:
		return settings_color(settings, "k", 0);
	case DURATION:
		return (double)settings_duration(settings, "k", 10, NEVER, 0);
	case FREQUENCY:
		return settings_frequency(settings, "k", 1000, 20000000, 0);
	case INT:
		return (double)settings_int(settings, "k", -10, 100, -99);
	case INTS:
		return settings_ints(settings, "k", -9, 99, ints, 2) ? (double)(ints[0] + ints[1])
								     : 0;
	case LINE:
		return settings_line(settings, "k");
	case LINES:
		return settings_lines(settings, "k", lines, 3) ? lines[0] + lines[1] + lines[2] : 0;
	case PERCENT:
		return settings_percent(settings, "k", -1);
	case REAL:
		return settings_real(settings, "k", 0, 2000, -1);
	case REALS:
		return settings_reals(settings, "k", reals, 2) ? reals[0] + reals[1] : 0;
	case SIZE:
		return settings_size(settings, "k", 40, &width, &height) ? width * 100 + height : 0;
	case STRING:
		return (double)strlen(settings_string(settings, "k", ""));
	case WORDS:
		return (double)settings_words(settings, "k", words, 3);
	}
	return 0;
}

static void assert_means(enum kind kind, const char *value, double meaning, const char *printed)
{
	char line[128], expected[128];

	(void)snprintf(line, sizeof(line), "k = %s", value);
	(void)snprintf(expected, sizeof(expected), "[display test]\nk = %s\n", printed);
	for (int round = 0; round < 2; round++) {
		INI_TEXT(text, round == 0 ? line : expected);
		double got = ask(text.settings, kind);

		assert_string_equal(ini_text_mistakes(&text), "");
		assert_string_equal(ini_text_printed(&text), expected);
		if (got != meaning)
			fail_msg("%s gave %g, not %g", value, got, meaning);
	}
}

static void assert_refused(enum kind kind, const char *value, const char *advice)
{
	char line[128];

	(void)snprintf(line, sizeof(line), "k = %s", value);
	INI_TEXT(text, line);
	INI_TEXT(absent, "");
	assert_true(ask(text.settings, kind) == ask(absent.settings, kind));
	assert_true(settings_failed(text.settings));
	assert_contains(ini_text_mistakes(&text), "test:2: k");
	assert_contains(ini_text_mistakes(&text), advice);
}

TEST(numbers_are_decimal_unless_marked)
{
	assert_means(INT, "010", 10, "10");
	assert_means(INT, "0X1f", 31, "31");
	assert_means(INT, "−5;why", -5, "-5");
	assert_means(REAL, "2,5", 2.5, "2.5");
	assert_refused(INT, "101", "from -10 to 100");
	assert_refused(INT, "99999999999999999999", "from -10 to 100");
	assert_refused(INT, "1.5", "whole number");
	assert_refused(INT, "", "has no value");
	assert_refused(REAL, "1,000", "write a number");
	assert_refused(REAL, "nan", "write a number");
}

TEST(units_are_read_and_never_guessed)
{
	assert_means(DURATION, "70 µs", 70, "70us");
	assert_means(DURATION, "1.5 Min", 90e6, "90s");
	assert_means(DURATION, "Never", (double)NEVER, "off");
	assert_means(FREQUENCY, "400000", 400e3, "400kHz");
	assert_means(FREQUENCY, "2.5 mhz", 2.5e6, "2500kHz");
	assert_means(PERCENT, "60 %", 0.6, "60%");
	assert_refused(DURATION, "10", "with its unit");
	assert_refused(DURATION, "9us", "from 10us");
	assert_refused(DURATION, "-1s", "from 10us");
	assert_refused(DURATION, "1e300h", "with its unit");
	assert_refused(FREQUENCY, "400", "from 1kHz to 20MHz");
	assert_refused(PERCENT, "0.6", "with its sign");
	assert_refused(PERCENT, "101%", "0% to 100%");
}

TEST(an_address_must_be_plain)
{
	assert_means(ADDRESS, "0X3F", 0x3F, "0x3f");
	assert_means(ADDRESS, "3F", 0x3F, "0x3f");
	assert_means(ADDRESS, "20h", 0x20, "0x20");
	assert_refused(ADDRESS, "27", "write 0x27 if i2cdetect shows 27, or 0x1b if it is decimal");
	assert_refused(ADDRESS, "0x4E", "8-bit form, with the read/write bit; write 0x27");
	assert_refused(ADDRESS, "0x7E", "write 0x3f");
	assert_refused(ADDRESS, "0xAA", "write 0x55");
	assert_refused(ADDRESS, "0x3", "from 0x08 to 0x77");
}

TEST(a_chip_that_is_no_expander_may_have_a_high_address)
{
	INI_TEXT(text, "k = 0x70");

	assert_int_equal(settings_address(text.settings, "k", 0x55), 0x70);
}

TEST(a_size_takes_any_sign_for_times)
{
	assert_means(SIZE, "20X4", 2004, "20x4");
	assert_means(SIZE, "20 x 4", 2004, "20x4");
	assert_means(SIZE, "'20×4'", 2004, "20x4");
	assert_refused(SIZE, "2004", "such as 20x4");
	assert_refused(SIZE, "20x", "such as 20x4");
	assert_refused(SIZE, "20x0", "from 1 to 40");
	assert_refused(SIZE, "20x4x1", "such as 20x4");
}

TEST(words_have_no_letter_case)
{
	assert_means(BOOL, "ON", 1, "yes");
	assert_means(CHOICE, "MCP-23008", 1, "mcp23008");
	assert_means(COLOR, "Red", 0xFFFF0000, "#ff0000");
	assert_means(STRING, "/dev/i2c–1; why", 10, "/dev/i2c-1");
	assert_refused(BOOL, "maybe", "yes or no");
	assert_refused(CHOICE, "pfc8574", "did you mean pcf8574?");
	assert_refused(CHOICE, "-90", "the choices are pcf8574, mcp23008, 90");
	assert_refused(COLOR, "#12", "#rrggbb");
}

TEST(lists_take_commas_or_spaces)
{
	assert_means(LINES, "GPIO17,bcm4 , GPIO 22,", 43, "17 4 22");
	assert_means(LINES, "[1, 2]", 3, "1 2");
	assert_means(LINE, "BCM 17#why", 17, "17");
	assert_means(INTS, "-1, 0x10", 15, "-1 16");
	assert_means(REALS, "0.5 -2", -1.5, "0.5 -2");
	assert_means(WORDS, "Up: 5, Down:6", 2, "Up:5 Down:6");
	assert_means(WORDS, "a \"b c\"", 2, "'a \"b c\"'");
	assert_refused(LINES, "1 2 3 4", "at most 3 values");
	assert_refused(LINES, "1;2;3", "spaces or commas");
	assert_refused(LINE, "-1", "BCM number");
	assert_refused(LINE, "GPIO", "BCM number");
	assert_refused(LINE, "58", "0 to 57");
	assert_refused(INTS, "1 x", "x is not a whole number");
}

TEST(a_fallback_is_printed_only_if_it_could_be_written)
{
	INI_TEXT(text, "");

	assert_int_equal(settings_int(text.settings, "a", 0, 9, 5), 5);
	assert_int_equal(settings_frequency(text.settings, "b", 1000, 9000, 0), 0);
	assert_string_equal(ini_text_printed(&text), "[display test]\na = 5\n");
}

TEST(a_key_that_nobody_asked_for_is_refused)
{
	INI_TEXT(text, "adress = 0x27\nbanana = 1\ndevice = x");

	(void)settings_address(text.settings, "address", 0x27);
	settings_allow(text.settings, "device");
	settings_refuse_misspelt(text.settings);
	assert_string_equal(ini_text_mistakes(&text),
			    "test:2: unknown key adress; did you mean address?\n");
	settings_refuse_unknown(text.settings);
	assert_contains(ini_mistake(text.ini, 1), "test:3: banana means nothing here");
	assert_null(ini_mistake(text.ini, 2));
}

TEST(one_pin_serves_one_signal)
{
	INI_TEXT(text, "enable = 24 24\ndata = 5 GPIO25\nrs = 25");
	unsigned lines[2];

	(void)settings_line(text.settings, "rs");
	(void)settings_lines(text.settings, "data", lines, 2);
	(void)settings_lines(text.settings, "enable", lines, 2);
	assert_contains(ini_mistake(text.ini, 0), "test:2: enable names GPIO24 twice");
	assert_contains(ini_mistake(text.ini, 1),
			"test:4: rs: GPIO25 is already taken by data (test:3)");
}

TEST(displays_clash_unless_on_another_chip_or_simulated)
{
	INI_TEXT(text, "[display a]\nrs = 5\n[display b]\nrs = 5\ngpiochip = /dev/gpiochip2\n"
		       "[display c]\nrs = 5\n[display d]\ndc = 5\n");

	settings_claim_apart(ini_section(text.ini, 2));
	for (size_t i = 0; i < 4; i++)
		assert_int_equal(settings_line(ini_section(text.ini, i), i < 3 ? "rs" : "dc"), 5);
	assert_contains(ini_mistake(text.ini, 0),
			"test:9: dc: GPIO5 is already taken by rs of [display a] (test:2)");
	assert_null(ini_mistake(text.ini, 1));
}

TEST(the_user_comes_before_a_file_of_defaults_and_that_before_a_choice)
{
	static const char file[] = "[module]\na = 2\nb = 2\n\nd = x";
	CLEANUP(ini_destroyp) struct ini *defaults = NULL;
	INI_TEXT(text, "a = 1");

	assert_int_equal(ini_from_text("below", file, strlen(file), &defaults), 0);
	settings_inherit(text.settings, ini_section(defaults, 0));
	for (char key[] = "a"; key[0] <= 'd'; key[0]++) {
		settings_default(text.settings, key, "3");
		assert_int_equal(settings_int(text.settings, key, 0, 4, 4), key[0] - 'a' + 1);
	}
	assert_string_equal(ini_text_mistakes(&text),
			    "below:5: d = x: write a whole number from 0 to 4\n");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(numbers_are_decimal_unless_marked),
		cmocka_unit_test(units_are_read_and_never_guessed),
		cmocka_unit_test(an_address_must_be_plain),
		cmocka_unit_test(a_chip_that_is_no_expander_may_have_a_high_address),
		cmocka_unit_test(a_size_takes_any_sign_for_times),
		cmocka_unit_test(words_have_no_letter_case),
		cmocka_unit_test(lists_take_commas_or_spaces),
		cmocka_unit_test(a_fallback_is_printed_only_if_it_could_be_written),
		cmocka_unit_test(a_key_that_nobody_asked_for_is_refused),
		cmocka_unit_test(one_pin_serves_one_signal),
		cmocka_unit_test(displays_clash_unless_on_another_chip_or_simulated),
		cmocka_unit_test(the_user_comes_before_a_file_of_defaults_and_that_before_a_choice),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "tests/support/testing.h"

#include "clients/liblcdmux/option_text.h"

static struct error error;

/* The options as JSON, or NULL if they are refused. */
static PRINTF_LIKE(1, 2) const char *parse(const char *words, ...)
{
	static char text[256];
	json_auto_t *options = json_object();
	va_list arguments;

	va_start(arguments, words);
	int r = option_text_parse(options, words, arguments, &error);
	va_end(arguments);
	text[json_dumpb(options, text, sizeof(text) - 1, JSON_COMPACT)] = '\0';
	assert_true(r == 0 || r == -EINVAL);
	return r < 0 ? NULL : text;
}

TEST(each_option_gets_its_type)
{
	assert_string_equal(parse(" row=-1 page=7 blink visible=no align=Center min=0,5 "),
			    "{\"row\":-1,\"page\":\"7\",\"blink\":true,\"visible\":false,"
			    "\"align\":\"center\",\"min\":0.5}");
}

TEST(times_and_shares_take_units)
{
	assert_string_equal(parse("ttl=2min duration=500ms opacity=%s", "25%"),
			    "{\"ttl\":120.0,\"duration\":0.5,\"opacity\":0.25}");
}

TEST(an_argument_cannot_add_options)
{
	assert_string_equal(
		parse("page=%s z=%d font=%s max=%g", "a z=9 %n", 2, getenv("=none"), 1.5),
		"{\"page\":\"a z=9 %n\",\"z\":2,\"max\":1.5}");
}

TEST(words_can_be_made_at_run_time)
{
	assert_string_equal(parse("%s z=%zu", "page=\"a \\\"b\" font=%s", (size_t)3),
			    "{\"page\":\"a \\\"b\",\"font\":\"%s\",\"z\":3}");
}

TEST(a_bad_value_is_refused_by_name)
{
	static const char *const cases[][2] = {
		{ "row=1.5", "whole" },	    { "row=", "a number" },
		{ "row=0x10", "a number" }, { "z=99999999999999999999", "runs from" },
		{ "ttl=1e999", "a time" },  { "ttl=nan", "a time" },
		{ "ttl=-1", "runs from" },  { "align=up", "left, center or right" },
		{ "color=#12", "#rrggbb" }, { "blink=2", "true or false" },
		{ "page=\xFF", "UTF-8" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		assert_null(parse("%s", cases[i][0]));
		assert_contains(error.text, cases[i][1]);
		assert_int_equal(strlen(error.subject), strcspn(cases[i][0], "="));
	}
	assert_null(parse("page=\"open"));
	assert_null(parse("page=p%d", 1));
	assert_null(parse("z=%x", 1U));
	assert_null(parse("min=%f", __builtin_nan("")));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(each_option_gets_its_type),
		cmocka_unit_test(times_and_shares_take_units),
		cmocka_unit_test(an_argument_cannot_add_options),
		cmocka_unit_test(words_can_be_made_at_run_time),
		cmocka_unit_test(a_bad_value_is_refused_by_name),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "tests/support/testing.h"

#include <stdio.h>

#include "clients/lcdctl/command.h"

static struct command command;

/* Words are separated by |. */
static int parse(const char *line)
{
	static char copy[256], *argv[32];
	char *rest = copy;
	int argc = 0;

	snprintf(copy, sizeof(copy), "lcdctl|%s", line);
	while ((argv[argc] = strsep(&rest, "|")))
		argc++;
	command_finish(&command);
	command = (struct command){ .options = json_object() };
	return flags_parse(&command, argc, argv);
}

static void assert_options(const char *line, const char *expected)
{
	assert_int_equal(parse(line), 0);

	CLEANUP(freep) char *text = json_dumps(command.options, JSON_COMPACT);
	assert_string_equal(text, expected);
}

TEST(flags_stand_anywhere_and_have_two_spellings)
{
	assert_options("--font_size|9|text|hi|--z|-1", "{\"font_size\":9,\"z\":-1}");
	assert_options("text|--font-size=9|--ttl|5s|hi", "{\"font_size\":9,\"ttl\":5.0}");
	assert_int_equal(command.count, 1);
	assert_string_equal(command.words[0], "hi");
}

TEST(booleans_take_every_usual_form)
{
	assert_options("text|--blink|hi", "{\"blink\":true}");
	assert_options("text|--blink=false|hi", "{\"blink\":false}");
	assert_options("text|--no-blink|hi", "{\"blink\":false}");
	assert_options("text|--blink|false|hi", "{\"blink\":false}");
	assert_options("text|--blink|false", "{\"blink\":true}");
	assert_string_equal(command.words[0], "false");
}

TEST(text_may_start_with_dashes)
{
	static const char *const lines[] = { "text|-5°C",    "text|-x",	 "text|-->",
					     "text|---",     "text|--5", "text|--a b--",
					     "text|--|--row" };

	for (size_t i = 0; i < ARRAY_SIZE(lines); i++) {
		assert_options(lines[i], "{}");
		assert_int_equal(command.count, 1);
		assert_string_equal(command.words[0], strrchr(lines[i], '|') + 1);
	}
}

TEST(a_mistake_is_named_with_its_mend)
{
	static const char *const cases[][2] = {
		{ "txet", "did you mean text?" },
		{ "text|--colour|red", "did you mean --color?" },
		{ "text|--folow", "did you mean --follow?" },
		{ "text|--hello", "put -- before it" },
		{ "text|--row", "--row needs a value" },
		{ "text|--row|x", "--row takes a number" },
		{ "text|--no-row", "no flag --no-row" },
		{ "text|--wait=1", "takes no value" },
		{ "status|--row|1", "status does not take --row" },
		{ "status|--follow", "status does not take --follow" },
		{ "status|now", "\"now\" is one word too many" },
		{ "tap|1", "tap needs X Y" },
		{ "watch|--count|0", "from 1 up" },
		{ "\033[2J", "\"?[2J\"" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		assert_int_equal(parse(cases[i][0]), WRONG_USAGE);
		assert_contains(command.error.text, cases[i][1]);
	}
}

TEST(a_layer_is_named_after_its_place)
{
	static const char *const cases[][2] = {
		{ "text", "row0" },
		{ "text|--row|0|--col|0|--align|right", "row0" },
		{ "text|--row|1|--col|8", "row1-col8" },
		{ "text|--x|3", "x3-y0" },
		{ "text|--row|1|--x|3", "row1-x3" },
		{ "text|--page|net|--z|2", "net/row0-z2" },
		{ "text|--row|1|--layer|mine", "mine" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		assert_int_equal(parse(cases[i][0]), 0);

		json_auto_t *name = command_layer(&command, false);
		assert_string_equal(json_string_value(name), cases[i][1]);
	}
}

TEST(every_option_is_a_flag_of_some_verb)
{
	uint64_t taken = OPTION(APP);

	for (const struct verb *verb = verbs; verb->name; verb++)
		taken |= verb->options;
	assert_int_equal(taken, (UINT64_C(1) << OPTION_COUNT) - 1);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(flags_stand_anywhere_and_have_two_spellings),
		cmocka_unit_test(booleans_take_every_usual_form),
		cmocka_unit_test(text_may_start_with_dashes),
		cmocka_unit_test(a_mistake_is_named_with_its_mend),
		cmocka_unit_test(a_layer_is_named_after_its_place),
		cmocka_unit_test(every_option_is_a_flag_of_some_verb),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

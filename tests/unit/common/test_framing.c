#include "protocol/errors.h"
#include "protocol/framing.h"
#include "protocol/protocol.h"
#include "tests/support/testing.h"

static int parse(const char *text, struct error *error)
{
	json_auto_t *message = NULL;

	return framing_parse(text, strlen(text), &message, error);
}

/* An object that holds count of each of two pieces, round a middle. */
static int parse_repeated(const char *start, const char *first, const char *middle,
			  const char *second, int count, struct error *error)
{
	CLEANUP(buffer_finish) struct buffer text = { 0 };

	assert_int_equal(buffer_printf(&text, "{\"a\":%s", start), 0);
	for (int i = 0; i < count; i++)
		assert_int_equal(buffer_append(&text, first, strlen(first)), 0);
	assert_int_equal(buffer_append(&text, middle, strlen(middle)), 0);
	for (int i = 0; i < count; i++)
		assert_int_equal(buffer_append(&text, second, strlen(second)), 0);
	assert_int_equal(buffer_append(&text, "}", 1), 0);
	return parse(buffer_data(&text), error);
}

TEST(a_message_ends_in_nul_and_has_no_raw_del)
{
	static const char expected[] = "{\"t\":\"a\\u007fb\"}";
	CLEANUP(buffer_finish) struct buffer out = { 0 };
	json_auto_t *message = json_pack("{ss}", "t", "a\177b");

	assert_int_equal(framing_append(&out, message), 0);
	assert_int_equal(buffer_size(&out), sizeof(expected));
	assert_memory_equal(buffer_data(&out), expected, sizeof(expected));
}

TEST(a_message_is_found_once_it_is_whole)
{
	CLEANUP(buffer_finish) struct buffer in = { 0 };
	size_t scanned = 0;

	assert_int_equal(framing_next(&in, &scanned), -1);
	assert_int_equal(buffer_append(&in, "{\"a\"", 4), 0);
	assert_int_equal(framing_next(&in, &scanned), -1);
	assert_int_equal(buffer_append(&in, ":1}\0{}\0", 7), 0);
	assert_int_equal(framing_next(&in, &scanned), 7);
	buffer_consume(&in, 8);
	assert_int_equal(framing_next(&in, &scanned), 2);
}

TEST(nesting_ends_at_32_levels)
{
	struct error error;

	assert_int_equal(parse_repeated("", "[", "1", "]", 31, &error), 0);
	assert_int_equal(parse_repeated("", "[", "1", "]", 32, &error), ERROR_LIMIT_EXCEEDED);
	assert_string_equal(error.subject, "nesting");
}

TEST(brackets_in_a_string_do_not_nest)
{
	assert_int_equal(parse_repeated("\"\\\"", "[", "\"", "", 100, NULL), 0);
}

TEST(the_number_of_values_is_limited)
{
	struct error error;

	assert_int_equal(parse_repeated("[", "0,", "0]", "", LIMIT_MESSAGE_VALUES, &error),
			 ERROR_LIMIT_EXCEEDED);
	assert_string_equal(error.subject, "values");
}

TEST(only_one_object_with_distinct_keys_is_a_message)
{
	static const char *const wrong[] = {
		"", "[]", "{", "{}{}", "{\"a\":1,\"a\":2}", "{\"a\":\"\xff\"}"
	};

	for (size_t i = 0; i < ARRAY_SIZE(wrong); i++)
		assert_int_equal(parse(wrong[i], NULL), ERROR_INVALID_PARAMETER);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_message_ends_in_nul_and_has_no_raw_del),
		cmocka_unit_test(a_message_is_found_once_it_is_whole),
		cmocka_unit_test(nesting_ends_at_32_levels),
		cmocka_unit_test(brackets_in_a_string_do_not_nest),
		cmocka_unit_test(the_number_of_values_is_limited),
		cmocka_unit_test(only_one_object_with_distinct_keys_is_a_message),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

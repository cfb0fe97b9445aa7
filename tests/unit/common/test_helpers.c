#include <fcntl.h>

#include "common/buffer.h"
#include "common/color.h"
#include "common/error.h"
#include "common/number.h"
#include "common/printable.h"
#include "tests/support/testing.h"

/* The ends of each length, from the table in RFC 3629. */
TEST(utf8_holds_at_the_ends_of_each_length)
{
	static const struct {
		uint32_t character;
		const char *bytes;
	} ends[] = {
		{ 0x7F, "\x7f" },
		{ 0x80, "\xc2\x80" },
		{ 0x7FF, "\xdf\xbf" },
		{ 0x800, "\xe0\xa0\x80" },
		{ 0xFFFF, "\xef\xbf\xbf" },
		{ 0x10000, "\xf0\x90\x80\x80" },
		{ 0x10FFFF, "\xf4\x8f\xbf\xbf" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(ends); i++) {
		size_t length = strlen(ends[i].bytes);
		uint32_t character;
		char bytes[4];

		assert_int_equal(utf8_encode(ends[i].character, bytes), length);
		assert_memory_equal(bytes, ends[i].bytes, length);
		assert_int_equal(utf8_decode(bytes, length, &character), length);
		assert_int_equal(character, ends[i].character);
	}
}

TEST(overlong_cut_and_surrogate_forms_are_not_utf8)
{
	static const char *const wrong[] = { "\xc0\xaf",     "\xe0\x9f\xbf", "\xf0\x8f\xbf\xbf",
					     "\xed\xa0\x80", "\xed\xbf\xbf", "\xf4\x90\x80\x80",
					     "\x80",	     "\xe2\x82",     "\xc3(",
					     "\xff" };

	for (size_t i = 0; i < ARRAY_SIZE(wrong); i++)
		assert_false(utf8_valid(wrong[i], strlen(wrong[i])));
}

TEST(control_characters_are_made_harmless)
{
	char text[] = "é\x1b[2J\n\x7f\xc2\x9b\xff€";

	assert_false(printable(text));
	printable_make(text);
	assert_string_equal(text, "é?[2J?????€");
	assert_true(printable(text));
}

TEST(colours_read_as_in_css)
{
	static const struct {
		const char *text;
		uint32_t color;
		const char *formatted;
	} colors[] = {
		{ "#f80", 0xFFFF8800, "#ff8800" },    { "#F808", 0x88FF8800, "#ff880088" },
		{ "#012345", 0xFF012345, "#012345" }, { "#01234567", 0x67012345, "#01234567" },
		{ "Orange", 0xFFFFA500, "#ffa500" },  { "transparent", 0, "#00000000" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(colors); i++) {
		char text[COLOR_TEXT_SIZE];
		uint32_t color;

		assert_int_equal(color_parse(colors[i].text, &color), 0);
		assert_int_equal(color, colors[i].color);
		assert_string_equal(color_format(color, text), colors[i].formatted);
	}
}

TEST(other_words_are_no_colours)
{
	static const char *const wrong[] = { "", "#", "#12", "#12345", "#0x1", "#-12", "reddish" };
	uint32_t color;

	for (size_t i = 0; i < ARRAY_SIZE(wrong); i++)
		assert_int_equal(color_parse(wrong[i], &color), -EINVAL);
}

TEST(a_buffer_is_a_queue)
{
	CLEANUP(buffer_finish) struct buffer buffer = { 0 };
	uint64_t seed = 1;
	uint8_t next_in = 0, next_out = 0;

	for (int round = 0; round < 500; round++) {
		for (unsigned count = random_below(&seed, 600); count > 0; count--, next_in++)
			assert_int_equal(buffer_append(&buffer, &next_in, 1), 0);

		size_t size = random_below(&seed, buffer_size(&buffer) + 1);
		for (size_t i = 0; i < size; i++)
			assert_int_equal((uint8_t)buffer_data(&buffer)[i], next_out++);
		buffer_consume(&buffer, size);
	}
}

TEST(reading_an_endless_file_stops_at_the_limit)
{
	CLEANUP(buffer_finish) struct buffer buffer = { 0 };
	CLEANUP(closep) int fd = open("/dev/zero", O_RDONLY | O_CLOEXEC);

	assert_int_equal(buffer_read_all(&buffer, fd, 100000), -EFBIG);
}

TEST(an_error_can_quote_itself)
{
	struct error error;

	assert_int_equal(error_set(&error, -ENOENT, "a\nb"), -ENOENT);
	assert_int_equal(error_set(&error, -EIO, "front: %s", error.text), -EIO);
	assert_string_equal(error.text, "front: a?b");
}

TEST(a_comma_is_decimal_unless_it_may_group_thousands)
{
	static const struct {
		const char *text;
		double number;
	} clear[] = { { "0,125", 0.125 },
		      { "1,5", 1.5 },
		      { "-2,25", -2.25 },
		      { "1234,500", 1234.5 },
		      { "1.000", 1 } };
	double number;

	for (size_t i = 0; i < ARRAY_SIZE(clear); i++) {
		assert_string_equal(number_scan(clear[i].text, &number), "");
		assert_true(number == clear[i].number);
	}
	assert_null(number_scan("1,000", &number));
	assert_null(number_scan("-12,345 MB", &number));
	assert_null(number_scan("1,234,567", &number));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(utf8_holds_at_the_ends_of_each_length),
		cmocka_unit_test(overlong_cut_and_surrogate_forms_are_not_utf8),
		cmocka_unit_test(control_characters_are_made_harmless),
		cmocka_unit_test(colours_read_as_in_css),
		cmocka_unit_test(other_words_are_no_colours),
		cmocka_unit_test(a_buffer_is_a_queue),
		cmocka_unit_test(reading_an_endless_file_stops_at_the_limit),
		cmocka_unit_test(an_error_can_quote_itself),
		cmocka_unit_test(a_comma_is_decimal_unless_it_may_group_thousands),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

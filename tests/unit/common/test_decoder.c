#include "common/decoder.h"
#include "common/pasted.h"
#include "tests/support/testing.h"

#define assert_decodes(bytes, expected) check(bytes, sizeof(bytes) - 1, expected, false)
#define assert_decodes_bytewise_too(bytes, expected) check(bytes, sizeof(bytes) - 1, expected, true)

static void check(const char *bytes, size_t size, const char *expected, bool bytewise)
{
	CLEANUP(buffer_finish) struct buffer in = { 0 }, whole = { 0 }, pieces = { 0 };
	struct decoder decoder = { 0 };

	assert_int_equal(decode_text(bytes, size, &whole), 0);
	assert_string_equal(buffer_data(&whole), expected);
	assert_int_equal(buffer_size(&whole), strlen(expected));
	if (!bytewise)
		return;

	for (size_t i = 0; i < size; i++) {
		assert_int_equal(buffer_append(&in, bytes + i, 1), 0);
		assert_int_equal(decoder_run(&decoder, &in, i + 1 == size, &pieces), 0);
	}
	assert_string_equal(buffer_data(&pieces), expected);
}

TEST(utf8_stays_and_loses_its_mark)
{
	assert_decodes("", "");
	assert_decodes_bytewise_too("\xef\xbb\xbf"
				    "27°C ж€😀",
				    "27°C ж€😀");
}

TEST(every_line_ending_becomes_one_newline)
{
	assert_decodes_bytewise_too("a\r\nb\rc\n\r\n\r\rd", "a\nb\nc\n\n\n\nd");
}

TEST(utf16_is_known_by_its_mark)
{
	assert_decodes_bytewise_too("\xff\xfe\x36\x04\r\0\n\0\x3d\xd8\x00\xde", "ж\n😀");
	assert_decodes_bytewise_too("\xfe\xff\x04\x36\0\r\0\n\xd8\x3d\xde\x00", "ж\n😀");
}

TEST(utf16_is_known_without_a_mark)
{
	assert_decodes("h\0i\0\x36\x04\n\0", "hiж\n");
	assert_decodes("\0h\0i\x04\x36\0\n", "hiж\n");
}

TEST(broken_utf16_leaves_a_replacement_character)
{
	assert_decodes_bytewise_too("\xff\xfe\x3d\xd8x\0\x00\xdey", "\uFFFDx\uFFFD\uFFFD");
}

TEST(a_stray_nul_is_no_sign_of_utf16)
{
	CLEANUP(buffer_finish) struct buffer out = { 0 };

	assert_int_equal(decode_text("a\0bc", 4, &out), 0);
	assert_int_equal(buffer_size(&out), 4);
	assert_memory_equal(buffer_data(&out), "a\0bc", 4);
}

TEST(other_bytes_are_windows_1252)
{
	assert_decodes_bytewise_too("27\xb0"
				    "C \x80 \x93x\x94 caf\xe9",
				    "27°C € “x” café");
}

TEST(latin1_that_happens_to_be_utf8_stays_latin1_within_its_line)
{
	assert_decodes_bytewise_too("\xbbGru\xdf\xab \xab"
				    "CAF\xc9\xbb",
				    "»Gruß« «CAFÉ»");
	assert_decodes_bytewise_too("\xfc\xdf\xb0\n5kΩ", "üß°\n5kΩ");
	assert_decodes_bytewise_too("\xb0жук grün", "°жук grün");
}

TEST(pasted_spaces_become_plain)
{
	char text[] = "a\tb\u00a0c\u202fd\u200be\u00adf\u3000é";

	pasted_mend_spaces(text);
	assert_string_equal(text, "a b c def é");
}

TEST(pasted_signs_become_ascii)
{
	char text[] = "i2c–1 −5 20×4 70µs “a” ‘b’ ２５ é";

	pasted_mend_signs(text);
	assert_string_equal(text, "i2c-1 -5 20x4 70us \"a\" 'b' 25 é");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(utf8_stays_and_loses_its_mark),
		cmocka_unit_test(every_line_ending_becomes_one_newline),
		cmocka_unit_test(utf16_is_known_by_its_mark),
		cmocka_unit_test(utf16_is_known_without_a_mark),
		cmocka_unit_test(broken_utf16_leaves_a_replacement_character),
		cmocka_unit_test(a_stray_nul_is_no_sign_of_utf16),
		cmocka_unit_test(other_bytes_are_windows_1252),
		cmocka_unit_test(latin1_that_happens_to_be_utf8_stays_latin1_within_its_line),
		cmocka_unit_test(pasted_spaces_become_plain),
		cmocka_unit_test(pasted_signs_become_ascii),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

#include <errno.h>

#include "protocol/base64.h"
#include "tests/support/testing.h"

/* RFC 4648, section 10; then the alphabet's last two letters. */
static const char *const vectors[][2] = {
	{ "", "" },
	{ "f", "Zg==" },
	{ "fo", "Zm8=" },
	{ "foo", "Zm9v" },
	{ "foob", "Zm9vYg==" },
	{ "fooba", "Zm9vYmE=" },
	{ "foobar", "Zm9vYmFy" },
	{ "\xfb\xef\xff", "++//" },
};

static void assert_decodes(const char *text, const char *expected)
{
	CLEANUP(freep) uint8_t *bytes = NULL;
	size_t size;

	assert_int_equal(base64_decode(text, strlen(text), &bytes, &size), 0);
	assert_int_equal(size, strlen(expected));
	assert_memory_equal(bytes, expected, size);
}

TEST(the_vectors_of_the_rfc_hold_both_ways)
{
	for (size_t i = 0; i < ARRAY_SIZE(vectors); i++) {
		CLEANUP(freep) char *text = base64_encode(vectors[i][0], strlen(vectors[i][0]));

		assert_string_equal(text, vectors[i][1]);
		assert_decodes(vectors[i][1], vectors[i][0]);
	}
}

TEST(line_breaks_and_missing_padding_are_taken)
{
	assert_decodes("Zm9v\r\nYmE\n", "fooba");
}

TEST(what_is_not_base64_is_refused)
{
	static const char *const wrong[] = { "Zm9v!", "Z", "Zm9vY", "Zg==Zg==", "Zm\xc3\xa9" };

	for (size_t i = 0; i < ARRAY_SIZE(wrong); i++) {
		uint8_t *bytes;
		size_t size;

		assert_int_equal(base64_decode(wrong[i], strlen(wrong[i]), &bytes, &size), -EINVAL);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_vectors_of_the_rfc_hold_both_ways),
		cmocka_unit_test(line_breaks_and_missing_padding_are_taken),
		cmocka_unit_test(what_is_not_base64_is_refused),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

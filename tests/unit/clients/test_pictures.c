#include "tests/support/testing.h"

#include "clients/lcdctl/picture/formats.h"
#include "clients/lcdctl/picture/shrinker.h"

#define BYTES(text) (const uint8_t *)(text), sizeof(text) - 1

static void assert_pnm(const uint8_t *data, size_t size, uint32_t left, uint32_t right)
{
	CLEANUP(bitmap_finish) struct bitmap bitmap = { 0 };

	assert_true(pnm_file_is(data, size));
	assert_int_equal(pnm_file_decode(data, size, &bitmap, NULL), 0);
	assert_int_equal(bitmap.width, 2);
	assert_int_equal(bitmap_get(&bitmap, 0, bitmap.height - 1), left);
	assert_int_equal(bitmap_get(&bitmap, 1, bitmap.height - 1), right);

	/* No file that is cut short passes for a whole one. */
	for (size_t cut = 3; cut < size; cut++) {
		CLEANUP(freep) uint8_t *part = malloc(cut);

		memcpy(part, data, cut);
		assert_int_equal(pnm_file_decode(part, cut, &bitmap, NULL), -EINVAL);
	}
}

TEST(all_six_kinds_of_pnm_are_read)
{
	assert_pnm(BYTES("P1 # a comment\r\n2 1\n10"), 0xFF000000, 0xFFFFFFFF);
	assert_pnm(BYTES("P2\n2 1\n5\n1 5"), 0xFF333333, 0xFFFFFFFF);
	assert_pnm(BYTES("P3 2 1 1 1 0 0  0 0 1"), 0xFFFF0000, 0xFF0000FF);
	assert_pnm(BYTES("P4 2 2\n\xBF\x40"), 0xFFFFFFFF, 0xFF000000);
	assert_pnm(BYTES("P5 2 1 65535\n\x80\x80\0\1"), 0xFF808080, 0xFF000000);
	assert_pnm(BYTES("P6 2 1 255\n\n #abc"), 0xFF0A2023, 0xFF616263);
}

TEST(a_pnm_that_claims_too_much_is_refused)
{
	struct bitmap bitmap;

	assert_int_equal(pnm_file_decode(BYTES("P5 60000 60000 255\n"), &bitmap, NULL), -E2BIG);
	assert_int_equal(pnm_file_decode(BYTES("P5 99999999999999999999 1 1\n"), &bitmap, NULL),
			 -E2BIG);
	assert_int_equal(pnm_file_decode(BYTES("P2 1 1 5 6"), &bitmap, NULL), -EINVAL);
	assert_int_equal(pnm_file_decode(BYTES("P2 1 1 0 0"), &bitmap, NULL), -EINVAL);
	assert_int_equal(pnm_file_decode(BYTES("P2 0 1 1 0"), &bitmap, NULL), -EINVAL);
}

TEST(orientation_follows_the_exif_table)
{
	/* Where the stored picture "12/34/56" has its digits once it is upright. */
	static const char *const upright[] = { "123456", "214365", "654321", "563412",
					       "135246", "531642", "642531", "246135" };

	for (int orientation = 1; orientation <= 8; orientation++) {
		CLEANUP(bitmap_finish) struct bitmap bitmap;

		assert_int_equal(bitmap_init(&bitmap, 2, 3), 0);
		for (int i = 0; i < 6; i++)
			bitmap_put(&bitmap, i % 2, i / 2, '1' + i);
		assert_int_equal(bitmap_orient(&bitmap, orientation), 0);
		assert_int_equal(bitmap.width, orientation < 5 ? 2 : 3);
		for (int i = 0; i < 6; i++)
			assert_int_equal(bitmap_get(&bitmap, i % bitmap.width, i / bitmap.width),
					 upright[orientation - 1][i]);
	}
}

TEST(only_what_passes_a_limit_is_scaled)
{
	static const int cases[][4] = {
		{ 1920, 1080, 1920, 1080 },
		{ 8192, 100, 4096, 50 },
		{ 1, 65536, 1, 4096 },
		{ 8000, 4000, 2048, 1024 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		int width = cases[i][0], height = cases[i][1];

		shrinker_fit(&width, &height);
		assert_int_equal(width, cases[i][2]);
		assert_int_equal(height, cases[i][3]);
	}
}

TEST(a_transparent_pixel_lends_no_colour)
{
	CLEANUP(shrinker_finish) struct shrinker shrinker;

	assert_int_equal(shrinker_init(&shrinker, 2, 2, 1, 1), 0);
	memcpy(shrinker.row, (uint8_t[]){ 255, 0, 0, 255, 0, 255, 0, 0 }, 8);
	shrinker_take_row(&shrinker);
	shrinker_take_row(&shrinker);
	assert_int_equal(bitmap_get(&shrinker.result, 0, 0), 0x80FF0000);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(all_six_kinds_of_pnm_are_read),
		cmocka_unit_test(a_pnm_that_claims_too_much_is_refused),
		cmocka_unit_test(orientation_follows_the_exif_table),
		cmocka_unit_test(only_what_passes_a_limit_is_scaled),
		cmocka_unit_test(a_transparent_pixel_lends_no_colour),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

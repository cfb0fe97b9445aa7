/* Raw pixels, in a message and in a memfd. */

#include <fcntl.h>
#include <stdio.h>
#include <sys/mman.h>

#include "daemon/content/image.h"
#include "protocol/errors.h"
#include "tests/support/testing.h"

static int memfd_of(const void *data, size_t size, int seals)
{
	int fd = memfd_create("test", MFD_ALLOW_SEALING);

	assert_int_equal(write(fd, data, size), size);
	assert_int_equal(fcntl(fd, F_ADD_SEALS, seals), 0);
	return fd;
}

TEST(each_format_has_the_byte_order_of_its_name)
{
	static const struct {
		enum format format;
		const char *bytes;
		size_t size;
		uint32_t pixels[2];
	} cases[] = {
		{ FORMAT_RGBA, "\1\2\3\xFF\xFF\x66\0\x80", 8, { 0xFF010203, 0x80803300 } },
		{ FORMAT_BGRA, "\1\2\3\xFF\xFF\x66\0\x80", 8, { 0xFF030201, 0x80003380 } },
		{ FORMAT_BGRX, "\1\2\3\0\4\5\6\7", 8, { 0xFF030201, 0xFF060504 } },
		{ FORMAT_RGB, "\1\2\3\4\5\6", 6, { 0xFF010203, 0xFF040506 } },
		{ FORMAT_GRAY, "\1\xFE", 2, { 0xFF010101, 0xFFFEFEFE } },
		{ FORMAT_MONO, "\x80\x7F", 2, { 0xFFFFFFFF, 0xFF000000 } },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct image_source source = { cases[i].format, 1, 2 };
		CLEANUP(image_destroyp) struct image *sent = NULL;
		CLEANUP(image_destroyp) struct image *shared = NULL;
		CLEANUP(closep) int fd = memfd_of(cases[i].bytes, cases[i].size, F_SEAL_SHRINK);

		assert_int_equal(image_decode(&source, (const uint8_t *)cases[i].bytes,
					      cases[i].size, &sent, NULL),
				 0);
		assert_int_equal(image_from_memfd(&source, fd, &shared, NULL), 0);
		assert_memory_equal(sent->pixels, cases[i].pixels, 8);
		assert_memory_equal(shared->pixels, cases[i].pixels, 8);
	}
}

TEST(raw_pixels_need_a_size_that_matches_their_bytes)
{
	const uint8_t bytes[12] = { 0 };
	struct error error;
	int width, height;

	assert_int_equal(image_measure(&(struct image_source){ FORMAT_RGB, 2, 0 }, bytes, 12,
				       &width, &height, &error),
			 ERROR_INVALID_PARAMETER);
	assert_string_equal(error.subject, "source_height");
	assert_int_equal(image_measure(&(struct image_source){ FORMAT_RGB, 2, 2 }, bytes, 11,
				       &width, &height, &error),
			 ERROR_INVALID_PARAMETER);
	assert_contains(error.text, "12 bytes, not 11");
	assert_int_equal(image_measure(&(struct image_source){ FORMAT_RGBA, 65536, 65536 }, bytes,
				       0, &width, &height, &error),
			 ERROR_LIMIT_EXCEEDED);
}

static void assert_refused(int fd, const char *cause)
{
	struct image_source source = { FORMAT_GRAY, 2, 2 };
	struct image *image;
	struct error error;

	assert_int_equal(image_from_memfd(&source, fd, &image, &error), ERROR_INVALID_PARAMETER);
	assert_contains(error.text, cause);
	close(fd);
}

TEST(only_a_readable_sealed_memfd_that_is_large_enough_is_taken)
{
	CLEANUP(closep) int good = memfd_of("abcd", 4, F_SEAL_SHRINK);
	char path[32];
	int ends[2];

	assert_refused(memfd_of("abcd", 4, 0), "F_SEAL_SHRINK");
	assert_refused(memfd_of("abcd", 4, F_SEAL_GROW | F_SEAL_WRITE), "F_SEAL_SHRINK");
	assert_refused(memfd_of("abc", 3, F_SEAL_SHRINK), "has 3");
	assert_refused(open("/dev/zero", O_RDONLY), "not a sealed memfd");

	assert_int_equal(pipe(ends), 0);
	assert_refused(ends[0], "not a sealed memfd");
	close(ends[1]);

	snprintf(path, sizeof(path), "/proc/self/fd/%d", good);
	assert_refused(open(path, O_WRONLY), "cannot be read");
}

TEST(a_hole_punched_in_a_buffer_reads_as_black_after_its_owner_has_gone)
{
	static uint8_t white[128 * 128];
	struct image_source source = { FORMAT_GRAY, 128, 128 };
	CLEANUP(image_destroyp) struct image *image = NULL;

	memset(white, 0xFF, sizeof(white));
	int fd = memfd_of(white, sizeof(white), F_SEAL_SHRINK);
	assert_int_equal(image_from_memfd(&source, fd, &image, NULL), 0);
	assert_int_equal(fallocate(fd, FALLOC_FL_PUNCH_HOLE | FALLOC_FL_KEEP_SIZE, 0, 8192), 0);
	close(fd);

	assert_int_equal(image_refresh(image, (struct rect){ 0, 0, 128, 128 }, NULL), 0);
	assert_int_equal(image->pixels[8191], 0xFF000000);
	assert_int_equal(image->pixels[8192], 0xFFFFFFFF);
}

TEST(a_refresh_reads_its_area_and_no_more)
{
	enum { WIDTH = 1000, HEIGHT = 40 };
	static uint8_t bytes[WIDTH * HEIGHT * 3];
	/* The first is read a row at a time, and the second in bands. */
	static const struct rect areas[] = { { 901, 3, 7, 5 }, { 1, 1, 998, 38 } };

	for (size_t i = 0; i < ARRAY_SIZE(areas); i++) {
		struct image_source source = { FORMAT_RGB, WIDTH, HEIGHT };
		CLEANUP(image_destroyp) struct image *image = NULL;

		memset(bytes, 0, sizeof(bytes));
		CLEANUP(closep) int fd = memfd_of(bytes, sizeof(bytes), F_SEAL_SHRINK);
		assert_int_equal(image_from_memfd(&source, fd, &image, NULL), 0);

		for (size_t at = 0; at < sizeof(bytes); at++)
			bytes[at] = at / 3 >> (16 - at % 3 * 8);
		assert_int_equal(pwrite(fd, bytes, sizeof(bytes), 0), sizeof(bytes));
		assert_int_equal(image_refresh(image, areas[i], NULL), 0);

		for (int at = 0; at < WIDTH * HEIGHT; at++)
			assert_int_equal(image->pixels[at] & 0xFFFFFF,
					 rect_holds(areas[i], at % WIDTH, at / WIDTH) ? at : 0);
	}
}

TEST(a_mono_refresh_may_start_inside_a_byte)
{
	struct image_source source = { FORMAT_MONO, 20, 2 };
	CLEANUP(closep) int fd = memfd_of("\0\0\0\0\0\0", 6, F_SEAL_SHRINK);
	CLEANUP(image_destroyp) struct image *image = NULL;

	assert_int_equal(image_from_memfd(&source, fd, &image, NULL), 0);
	assert_int_equal(pwrite(fd, "\x10\x10", 2, 4), 2);
	assert_int_equal(image_refresh(image, (struct rect){ 11, 1, 9, 1 }, NULL), 0);
	for (int at = 0; at < 40; at++)
		assert_int_equal(image->pixels[at] & 1, at == 31 || at == 39);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(each_format_has_the_byte_order_of_its_name),
		cmocka_unit_test(raw_pixels_need_a_size_that_matches_their_bytes),
		cmocka_unit_test(only_a_readable_sealed_memfd_that_is_large_enough_is_taken),
		cmocka_unit_test(
			a_hole_punched_in_a_buffer_reads_as_black_after_its_owner_has_gone),
		cmocka_unit_test(a_refresh_reads_its_area_and_no_more),
		cmocka_unit_test(a_mono_refresh_may_start_inside_a_byte),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

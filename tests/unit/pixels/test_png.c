/* The files are put together here from the PNG specification, without libpng. */

#include <zlib.h>

#include "daemon/content/image.h"
#include "protocol/errors.h"
#include "tests/support/testing.h"

enum { GRAY = 0, RGB = 2, PALETTE = 3, GRAY_ALPHA = 4, RGBA = 6 };
enum { WIDTH = 13, HEIGHT = 11 };

static const struct image_source as_png = { FORMAT_PNG };

static void put_be32(uint8_t *out, uint32_t value)
{
	for (int i = 0; i < 4; i++)
		out[i] = value >> (24 - 8 * i);
}

static void add_chunk(struct buffer *file, const char *name, const void *data, size_t size)
{
	uint8_t word[4];

	put_be32(word, size);
	buffer_append(file, word, 4);
	buffer_append(file, name, 4);
	buffer_append(file, data, size);
	put_be32(word,
		 crc32(0, (uint8_t *)buffer_data(file) + buffer_size(file) - size - 4, size + 4));
	buffer_append(file, word, 4);
}

static struct buffer start_file(uint32_t width, uint32_t height, int depth, int type, bool laced)
{
	struct buffer file = { 0 };
	uint8_t header[13] = { [8] = depth, [9] = type, [12] = laced };

	put_be32(header, width);
	put_be32(header + 4, height);
	buffer_append(&file, "\x89PNG\r\n\x1A\n", 8);
	add_chunk(&file, "IHDR", header, sizeof(header));
	return file;
}

static void end_file(struct buffer *file, const void *rows, size_t size)
{
	uLongf packed_size = compressBound(size);
	CLEANUP(freep) uint8_t *packed = malloc(packed_size);

	assert_int_equal(compress2(packed, &packed_size, rows, size, 1), Z_OK);
	add_chunk(file, "IDAT", packed, packed_size);
	add_chunk(file, "IEND", "", 0);
}

static int decode(const struct buffer *file, struct image **ret, struct error *error)
{
	return image_decode(&as_png, (uint8_t *)buffer_data(file), buffer_size(file), ret, error);
}

struct kind {
	int type, depth;
	bool laced, keyed;
	unsigned samples[HEIGHT][WIDTH][4];
	uint8_t palette[256][3], alphas[256];
};

static int channels_of(int type)
{
	return type == RGBA ? 4 : type == RGB ? 3 : type == GRAY_ALPHA ? 2 : 1;
}

static void add_row(struct buffer *rows, const struct kind *kind, int y, int left, int step)
{
	uint8_t row[1 + WIDTH * 8] = { 0 };
	int bit = 8;

	for (int x = left; x < WIDTH; x += step)
		for (int channel = 0; channel < channels_of(kind->type); channel++)
			for (int i = kind->depth - 1; i >= 0; i--, bit++)
				row[bit / 8] |= (kind->samples[y][x][channel] >> i & 1)
						<< (7 - bit % 8);
	buffer_append(rows, row, DIV_ROUND_UP(bit, 8));
}

static struct buffer write_kind(const struct kind *kind)
{
	/* Adam7: left, top, and the steps across and down. The last is a file without it. */
	static const int passes[8][4] = { { 0, 0, 8, 8 }, { 4, 0, 8, 8 }, { 0, 4, 4, 8 },
					  { 2, 0, 4, 4 }, { 0, 2, 2, 4 }, { 1, 0, 2, 2 },
					  { 0, 1, 1, 2 }, { 0, 0, 1, 1 } };
	struct buffer file = start_file(WIDTH, HEIGHT, kind->depth, kind->type, kind->laced);
	CLEANUP(buffer_finish) struct buffer rows = { 0 };
	uint8_t key[6];

	for (int i = 0; i < 6; i++)
		key[i] = kind->samples[0][0][i / 2] >> (i % 2 ? 0 : 8);
	if (kind->type == PALETTE)
		add_chunk(&file, "PLTE", kind->palette, 3 << kind->depth);
	if (kind->keyed && kind->type == PALETTE)
		add_chunk(&file, "tRNS", kind->alphas, 1 << kind->depth);
	else if (kind->keyed)
		add_chunk(&file, "tRNS", key, 2 * channels_of(kind->type));

	for (int pass = kind->laced ? 0 : 7; pass < (kind->laced ? 7 : 8); pass++)
		for (int y = passes[pass][1]; y < HEIGHT; y += passes[pass][3])
			add_row(&rows, kind, y, passes[pass][0], passes[pass][2]);
	end_file(&file, buffer_data(&rows), buffer_size(&rows));
	return file;
}

static uint32_t expected_pixel(const struct kind *kind, int x, int y)
{
	const unsigned *samples = kind->samples[y][x];
	unsigned most = (1 << kind->depth) - 1, levels[4], alpha = 255;
	int channels = channels_of(kind->type);

	for (int i = 0; i < 4; i++)
		levels[i] = (samples[i] * 255 + most / 2) / most;
	if (kind->type == PALETTE && kind->keyed)
		alpha = kind->alphas[samples[0]];
	else if (kind->type == GRAY_ALPHA || kind->type == RGBA)
		alpha = levels[channels - 1];
	else if (kind->keyed && !memcmp(samples, kind->samples[0][0], channels * sizeof(*samples)))
		alpha = 0;

	uint32_t pixel = alpha;
	for (int i = 0; i < 3; i++) {
		unsigned level = kind->type == PALETTE ? kind->palette[samples[0]][i]
						       : levels[channels < 3 ? 0 : i];

		pixel = pixel << 8 | (level * alpha + 127) / 255;
	}
	return pixel;
}

static void check_kind(int type, int depth, bool laced, bool keyed, uint64_t seed)
{
	struct kind kind = { type, depth, laced, keyed };
	CLEANUP(image_destroyp) struct image *image = NULL;

	for (int i = 0; i < HEIGHT * WIDTH * 4; i++)
		kind.samples[i / 4 / WIDTH][i / 4 % WIDTH][i % 4] = random_below(&seed, 1 << depth);
	for (int i = 0; i < 256 * 3; i++)
		kind.alphas[i / 3] = kind.palette[i / 3][i % 3] = random_below(&seed, 256);

	CLEANUP(buffer_finish) struct buffer file = write_kind(&kind);
	assert_int_equal(decode(&file, &image, NULL), 0);
	assert_int_equal(image->width, WIDTH);
	assert_int_equal(image->height, HEIGHT);
	for (int i = 0; i < WIDTH * HEIGHT; i++)
		if (image->pixels[i] != expected_pixel(&kind, i % WIDTH, i / WIDTH))
			fail_msg("type %d, depth %d, laced %d, tRNS %d: pixel %d", type, depth,
				 laced, keyed, i);
}

TEST(every_colour_type_depth_and_interlace_decodes_exactly)
{
	/* The depths that the specification allows, as sets. */
	static const int depths[] = {
		[GRAY] = 31, [RGB] = 24, [PALETTE] = 15, [GRAY_ALPHA] = 24, [RGBA] = 24
	};

	for (int type = GRAY; type <= RGBA; type++)
		for (int depth = 1; depth <= 16; depth *= 2)
			for (int way = 0; depths[type] & depth && way < (type <= PALETTE ? 4 : 2);
			     way++)
				check_kind(type, depth, way & 1, way & 2, type * 100 + depth + way);
}

TEST(a_small_file_that_claims_a_huge_size_is_refused_by_its_header)
{
	static const uint32_t sizes[][2] = { { 4097, 1 }, { 1, 4097 }, { UINT32_MAX, UINT32_MAX } };

	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++) {
		CLEANUP(buffer_finish)
		struct buffer file = start_file(sizes[i][0], sizes[i][1], 8, RGBA, false);
		struct image *image;
		struct error error;

		assert_int_equal(decode(&file, &image, &error), ERROR_LIMIT_EXCEEDED);
		assert_contains(error.text, "4096x4096");
	}
}

TEST(pixel_data_far_past_the_last_row_is_refused)
{
	enum { SIZE = 12 << 20 };
	CLEANUP(freep) void *zeros = calloc(SIZE, 1);

	for (int way = 0; way < 4; way++) {
		CLEANUP(buffer_finish)
		struct buffer file = start_file(1, 1 + way / 2 * 2, 8, GRAY, way % 2);
		struct image *image;
		struct error error;

		end_file(&file, zeros, SIZE);
		assert_int_equal(decode(&file, &image, &error), ERROR_INVALID_PARAMETER);
		assert_contains(error.text, "more pixels than its size");
	}
}

TEST(text_and_profiles_do_not_matter_even_when_they_are_nonsense)
{
	CLEANUP(buffer_finish) struct buffer file = start_file(1, 1, 8, GRAY, false);
	CLEANUP(image_destroyp) struct image *image = NULL;

	add_chunk(&file, "iCCP", "name\0\0nonsense", 14);
	add_chunk(&file, "gAMA", "\0\0\0\1", 4);
	for (int i = 0; i < 2000; i++)
		add_chunk(&file, "zTXt", "name\0\0nonsense", 14);
	end_file(&file, "\0\x40", 2);
	assert_int_equal(decode(&file, &image, NULL), 0);
	assert_int_equal(image->pixels[0], 0xFF404040);
}

TEST(a_file_cut_before_the_end_of_its_pixels_is_refused)
{
	struct kind kind = { PALETTE, 2, true, true };
	CLEANUP(buffer_finish) struct buffer file = write_kind(&kind);

	/* IEND takes twelve bytes. */
	for (size_t size = 0; size < buffer_size(&file) - 12; size++) {
		CLEANUP(freep) uint8_t *part = malloc(size + 1);
		struct image *image;

		memcpy(part, buffer_data(&file), size);
		assert_int_equal(image_decode(&as_png, part, size, &image, NULL),
				 ERROR_INVALID_PARAMETER);
	}
}

static void check_round_trip(const struct image *image, int depth, int type)
{
	CLEANUP(buffer_finish) struct buffer file = { 0 };
	CLEANUP(image_destroyp) struct image *again = NULL;

	assert_int_equal(image_encode(image, &file), 0);
	assert_int_equal(buffer_data(&file)[24], depth);
	assert_int_equal(buffer_data(&file)[25], type);
	assert_int_equal(decode(&file, &again, NULL), 0);
	assert_memory_equal(again->pixels, image->pixels, image->width * image->height * 4);
}

TEST(encoding_is_exact_in_the_least_type_that_holds_the_picture)
{
	CLEANUP(image_destroyp) struct image *image = image_create(257, 256);
	uint64_t seed = 1;

	for (int i = 0; i < 257 * 256; i++)
		image->pixels[i] = random_below(&seed, 2) ? 0xFFFFFFFF : 0xFF000000;
	check_round_trip(image, 1, GRAY);

	image->pixels[999] = 0xFF123456;
	check_round_trip(image, 8, RGB);

	/* Every level under every alpha. */
	for (uint32_t i = 0; i < 257 * 256; i++)
		image->pixels[i] = i / 257 << 24 | MIN(i % 257, i / 257) << 8;
	check_round_trip(image, 8, RGBA);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(every_colour_type_depth_and_interlace_decodes_exactly),
		cmocka_unit_test(a_small_file_that_claims_a_huge_size_is_refused_by_its_header),
		cmocka_unit_test(pixel_data_far_past_the_last_row_is_refused),
		cmocka_unit_test(text_and_profiles_do_not_matter_even_when_they_are_nonsense),
		cmocka_unit_test(a_file_cut_before_the_end_of_its_pixels_is_refused),
		cmocka_unit_test(encoding_is_exact_in_the_least_type_that_holds_the_picture),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

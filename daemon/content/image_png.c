/* PNG in and out, through libpng. */

#include <png.h>
#include <string.h>

#include "common/color.h"
#include "daemon/content/image_formats.h"
#include "protocol/errors.h"

/* Room for a stream to end after its last row. More could inflate to gigabytes, all unused. */
enum { TRAILER_BYTES = 16 << 10 };

struct reader {
	const uint8_t *data;
	size_t left;
	size_t allowed; /* until the next row is asked for */
};

static void on_error(png_structp png, const char *message)
{
	error_fill(png_get_error_ptr(png), ERROR_INVALID_PARAMETER, "data",
		   "the PNG is damaged (%s); save it again", message);
	png_longjmp(png, 1);
}

static void on_warning(UNUSED png_structp png, UNUSED const char *message)
{
}

int image_png_measure(const uint8_t *data, size_t size, uint32_t *ret_width, uint32_t *ret_height,
		      struct error *error)
{
	/* The signature, IHDR's length and name, the width, the height. */
	if (size < 24 || png_sig_cmp(data, 0, 8) != 0 || memcmp(data + 12, "IHDR", 4) != 0)
		return error_about(error, ERROR_INVALID_PARAMETER, "data",
				   "the data is not a PNG; convert it, or give format, "
				   "source_width and source_height for raw pixels");

	uint32_t width = png_get_uint_32(data + 16), height = png_get_uint_32(data + 20);
	if (width == 0 || height == 0)
		return error_about(error, ERROR_INVALID_PARAMETER, "data",
				   "the PNG has no pixels; save it again");

	*ret_width = width;
	*ret_height = height;
	return 0;
}

static void on_read(png_structp png, png_bytep out, size_t size)
{
	struct reader *reader = png_get_io_ptr(png);

	if (size > reader->left)
		png_error(png, "it ends too soon");
	if (size > reader->allowed)
		png_error(png, "it holds more pixels than its size says");
	memcpy(out, reader->data, size);
	reader->data += size;
	reader->left -= size;
	reader->allowed -= size;
}

/* Comes between inflating a row and, if that was the last, inflating whatever follows it. */
static void on_row(png_structp png, UNUSED png_row_infop info, UNUSED png_bytep row)
{
	struct reader *reader = png_get_io_ptr(png);

	reader->allowed = TRAILER_BYTES;
}

static bool pass_has_row(int pass, int y, int width)
{
	return PNG_ROW_IN_INTERLACE_PASS(y, pass) && PNG_PASS_START_COL(pass) < width;
}

static void read_rgba(png_structp png, png_infop info, struct reader *reader, struct image *image)
{
	png_set_read_fn(png, reader, on_read);
	/* Skips text and colour profiles without inflating them. tRNS is still read. */
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
	png_read_info(png, info);

	png_set_expand(png);
	png_set_scale_16(png);
	png_set_gray_to_rgb(png);
	png_set_add_alpha(png, 0xFF, PNG_FILLER_AFTER);
	png_set_read_user_transform_fn(png, on_row);
	int passes = png_set_interlace_handling(png);
	png_read_update_info(png, info);

	for (int pass = 0; pass < passes; pass++) {
		for (int y = 0; y < image->height; y++) {
			if (passes == 1 || pass_has_row(pass, y, image->width))
				reader->allowed = SIZE_MAX;
			png_read_row(png, (png_bytep)(image->pixels + y * image->width), NULL);
		}
	}
}

int image_png_decode(struct image *image, const uint8_t *data, size_t size, struct error *error)
{
	struct reader reader = { data, size, SIZE_MAX };
	png_structp png =
		png_create_read_struct(PNG_LIBPNG_VER_STRING, error, on_error, on_warning);
	png_infop info = png_create_info_struct(png);

	if (!info) {
		png_destroy_read_struct(&png, NULL, NULL);
		return error_no_memory(error);
	}
	if (setjmp(png_jmpbuf(png))) {
		png_destroy_read_struct(&png, &info, NULL);
		return ERROR_INVALID_PARAMETER;
	}
	read_rgba(png, info, &reader, image);
	png_destroy_read_struct(&png, &info, NULL);

	image_raw_convert(FORMAT_RGBA, (uint8_t *)image->pixels, image->pixels,
			  image->width * image->height);
	return 0;
}

static void on_write(png_structp png, png_bytep data, size_t size)
{
	if (buffer_append(png_get_io_ptr(png), data, size) < 0)
		png_error(png, "out of memory");
}

static void on_flush(UNUSED png_structp png)
{
}

/* The least that holds the picture exactly. Grey stands for black and white. */
static int pick_color_type(const struct image *image)
{
	int type = PNG_COLOR_TYPE_GRAY;

	for (int i = 0; i < image->width * image->height; i++) {
		uint32_t pixel = image->pixels[i];

		if (pixel >> 24 != 0xFF)
			return PNG_COLOR_TYPE_RGBA;
		if (pixel != COLOR_BLACK && pixel != COLOR_WHITE)
			type = PNG_COLOR_TYPE_RGB;
	}
	return type;
}

static void fill_row(int type, const uint32_t *pixels, int count, uint8_t *out)
{
	for (int x = 0; x < count; x++) {
		unsigned alpha = pixels[x] >> 24;

		if (type == PNG_COLOR_TYPE_GRAY) {
			*out++ = pixels[x] & 1;
			continue;
		}
		for (int shift = 16; shift >= 0; shift -= 8) {
			unsigned level = pixels[x] >> shift & 0xFF;

			*out++ = alpha % 0xFF ? (level * 0xFF + alpha / 2) / alpha : level;
		}
		if (type == PNG_COLOR_TYPE_RGBA)
			*out++ = alpha;
	}
}

static void write_rows(png_structp png, png_infop info, const struct image *image, uint8_t *row)
{
	int type = pick_color_type(image);
	bool one_bit = type == PNG_COLOR_TYPE_GRAY;

	png_set_IHDR(png, info, image->width, image->height, one_bit ? 1 : 8, type,
		     PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
	/* Someone is waiting for it, so speed counts for more than size. */
	png_set_compression_level(png, 1);
	png_set_filter(png, PNG_FILTER_TYPE_BASE, one_bit ? PNG_FILTER_NONE : PNG_FILTER_UP);
	png_write_info(png, info);
	png_set_packing(png);

	for (int y = 0; y < image->height; y++) {
		fill_row(type, image->pixels + y * image->width, image->width, row);
		png_write_row(png, row);
	}
	png_write_end(png, NULL);
}

int image_encode(const struct image *image, struct buffer *out)
{
	CLEANUP(freep) uint8_t *row = calloc(image->width, 4);
	png_structp png =
		png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, on_error, on_warning);
	png_infop info = png_create_info_struct(png);

	if (!row || !info) {
		png_destroy_write_struct(&png, &info);
		return -ENOMEM;
	}
	if (setjmp(png_jmpbuf(png))) {
		png_destroy_write_struct(&png, &info);
		return -ENOMEM;
	}
	png_set_write_fn(png, out, on_write, on_flush);
	write_rows(png, info, image, row);
	png_destroy_write_struct(&png, &info);
	return 0;
}

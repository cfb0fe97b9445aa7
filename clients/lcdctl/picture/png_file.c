#include <png.h>
#include <string.h>

#include "clients/lcdctl/picture/formats.h"
#include "clients/lcdctl/picture/library.h"
#include "clients/lcdctl/picture/shrinker.h"
#include "protocol/protocol.h"

/* clang-format off */
#define FUNCTIONS(X, L) \
	X(L, png_create_read_struct) X(L, png_create_info_struct) X(L, png_destroy_read_struct) \
	X(L, png_get_error_ptr) X(L, png_get_io_ptr) X(L, png_set_read_fn) X(L, png_error) \
	X(L, png_read_info) X(L, png_read_update_info) X(L, png_read_row) X(L, png_set_expand) \
	X(L, png_set_scale_16) X(L, png_set_gray_to_rgb) X(L, png_set_add_alpha) \
	X(L, png_set_interlace_handling) X(L, png_get_image_width) X(L, png_get_image_height) \
	X(L, png_image_write_to_memory)
/* clang-format on */
DEFINE_LIBRARY(libpng, "libpng16.so.16", FUNCTIONS)

/* Three bytes take four as base64, and the call has its other parts. */
enum { MOST_SENT_BYTES = LIMIT_MESSAGE_BYTES / 4 * 3 - (64 << 10) };

struct reader {
	const uint8_t *data;
	size_t left;
	png_structp png;
	png_infop info;
	struct shrinker shrinker;
	struct error *error;
	jmp_buf escape;
};

bool png_file_is(const uint8_t *data, size_t size)
{
	return size >= 8 && memcmp(data, "\x89PNG\r\n\x1A\n", 8) == 0;
}

static uint32_t big_endian(const uint8_t *bytes)
{
	return (uint32_t)bytes[0] << 24 | bytes[1] << 16 | bytes[2] << 8 | bytes[3];
}

bool png_file_is_sendable(const uint8_t *data, size_t size)
{
	/* IHDR comes first, and starts with the width and the height. */
	return png_file_is(data, size) && size >= 24 && size <= MOST_SENT_BYTES &&
	       big_endian(data + 16) <= LIMIT_IMAGE_SIDE &&
	       big_endian(data + 20) <= LIMIT_IMAGE_SIDE;
}

static void on_error(png_structp png, const char *message)
{
	struct reader *reader = libpng.png_get_error_ptr(png);

	error_fill(reader->error, -EINVAL, "", "the PNG is damaged: %s", message);
	longjmp(reader->escape, 1);
}

static void on_warning(UNUSED png_structp png, UNUSED const char *message)
{
}

static void on_read(png_structp png, png_bytep out, size_t size)
{
	struct reader *reader = libpng.png_get_io_ptr(png);

	if (size > reader->left)
		libpng.png_error(png, "it ends too soon");
	memcpy(out, reader->data, size);
	reader->data += size;
	reader->left -= size;
}

/*
 * An interlaced picture is whole only at its end. But its last pass has all of every odd row,
 * which is plenty for a picture that is being scaled down.
 */
static void read_rows(struct reader *reader, int passes)
{
	struct shrinker *shrinker = &reader->shrinker;

	for (int pass = 1; pass <= passes; pass++) {
		for (int y = 0; y < shrinker->height; y++) {
			libpng.png_read_row(reader->png, shrinker->row, NULL);
			if (pass == passes && (passes == 1 || y % 2 || y == shrinker->height - 1))
				while (shrinker->rows_taken <= y)
					shrinker_take_row(shrinker);
		}
	}
}

static int read_picture(struct reader *reader)
{
	if (setjmp(reader->escape))
		return -EINVAL;

	png_structp png = reader->png =
		libpng.png_create_read_struct(PNG_LIBPNG_VER_STRING, reader, on_error, on_warning);
	png_infop info = reader->info = png ? libpng.png_create_info_struct(png) : NULL;
	if (!info)
		return error_no_memory(reader->error);
	libpng.png_set_read_fn(png, reader, on_read);
	libpng.png_read_info(png, info);

	int r = shrinker_init_fitting(&reader->shrinker, libpng.png_get_image_width(png, info),
				      libpng.png_get_image_height(png, info), reader->error);
	if (r < 0)
		return r;

	libpng.png_set_expand(png);
	libpng.png_set_scale_16(png);
	libpng.png_set_gray_to_rgb(png);
	libpng.png_set_add_alpha(png, 0xFF, PNG_FILLER_AFTER);
	int passes = libpng.png_set_interlace_handling(png);
	libpng.png_read_update_info(png, info);
	read_rows(reader, passes);
	return 0;
}

int png_file_decode(const uint8_t *data, size_t size, struct bitmap *ret, struct error *error)
{
	struct reader reader = { .data = data, .left = size, .error = error };

	int r = libpng_load(error);
	if (r < 0)
		return r;

	r = read_picture(&reader);
	if (r >= 0)
		*ret = shrinker_steal(&reader.shrinker);
	libpng.png_destroy_read_struct(&reader.png, &reader.info, NULL);
	shrinker_finish(&reader.shrinker);
	return r;
}

int png_file_encode(const struct bitmap *bitmap, struct buffer *out, struct error *error)
{
	png_image image = { .version = PNG_IMAGE_VERSION,
			    .width = bitmap->width,
			    .height = bitmap->height,
			    .format = PNG_FORMAT_RGBA };
	png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);

	int r = libpng_load(error);
	if (r < 0)
		return r;

	char *room = buffer_reserve(out, size);
	if (!room)
		return error_no_memory(error);
	if (!libpng.png_image_write_to_memory(&image, room, &size, 0, bitmap->rgba, 0, NULL))
		return error_set(error, -EIO, "cannot make a PNG: %s", image.message);
	buffer_commit(out, size);
	return 0;
}

#include "daemon/content/image.h"

#include <fcntl.h>
#include <inttypes.h>
#include <sys/stat.h>

#include "daemon/content/image_formats.h"
#include "protocol/errors.h"
#include "protocol/protocol.h"

/* Halving this many pixels is quick enough for the event loop. */
enum { FEW_PIXELS = 512 * 512 };

struct image *image_create(int width, int height)
{
	CLEANUP(image_destroyp) struct image *image = malloc(sizeof(*image));
	if (!image)
		return NULL;

	*image = (struct image){ .width = width, .height = height, .fd = -1 };
	image->pixels = calloc((size_t)width * height, sizeof(*image->pixels));
	return image->pixels ? STEAL(image) : NULL;
}

void image_destroy(struct image *image)
{
	while (image) {
		struct image *half = image->half;

		closep(&image->fd);
		free(image->pixels);
		free(image);
		image = half;
	}
}

static uint32_t mean_of_four(uint32_t a, uint32_t b, uint32_t c, uint32_t d)
{
	const uint32_t even = 0x00FF00FF, rounding = 0x00020002;
	uint32_t low = (a & even) + (b & even) + (c & even) + (d & even);
	uint32_t high = (a >> 8 & even) + (b >> 8 & even) + (c >> 8 & even) + (d >> 8 & even);

	return ((low + rounding) >> 2 & even) | ((high + rounding) >> 2 & even) << 8;
}

/* Brings the half up to date with an area, and returns what that is in the half. */
static struct rect halve(struct image *image, struct rect area)
{
	int left = area.x / 2, right = DIV_ROUND_UP(area.x + area.width, 2);
	int top = area.y / 2, bottom = DIV_ROUND_UP(area.y + area.height, 2);

	for (int y = top; y < bottom; y++) {
		const uint32_t *upper = image->pixels + 2 * y * image->width;
		const uint32_t *lower = 2 * y + 1 < image->height ? upper + image->width : upper;
		uint32_t *out = image->half->pixels + y * image->half->width;

		for (int x = left; x < right; x++) {
			int a = 2 * x, b = MIN(a + 1, image->width - 1);

			out[x] = mean_of_four(upper[a], upper[b], lower[a], lower[b]);
		}
	}
	return (struct rect){ left, top, right - left, bottom - top };
}

struct image *image_half(struct image *image)
{
	if (image->half)
		return image->half;

	image->half = image_create(DIV_ROUND_UP(image->width, 2), DIV_ROUND_UP(image->height, 2));
	if (image->half) {
		image->half->opaque = image->opaque;
		halve(image, (struct rect){ 0, 0, image->width, image->height });
	}
	return image->half;
}

static int check_size(uint32_t width, uint32_t height, struct error *error)
{
	if (width <= LIMIT_IMAGE_SIDE && height <= LIMIT_IMAGE_SIDE)
		return 0;
	return error_about(error, ERROR_LIMIT_EXCEEDED, "image",
			   "the image is %" PRIu32 "x%" PRIu32
			   " and the limit is %dx%d; scale it down first",
			   width, height, LIMIT_IMAGE_SIDE, LIMIT_IMAGE_SIDE);
}

static int measure_raw(const struct image_source *source, size_t *ret, struct error *error)
{
	if (source->width <= 0 || source->height <= 0)
		return error_about(error, ERROR_INVALID_PARAMETER,
				   source->width <= 0 ? "source_width" : "source_height",
				   "raw pixels have no size of their own; "
				   "give source_width and source_height");

	int r = check_size(source->width, source->height, error);
	if (r < 0)
		return r;

	*ret = image_raw_size(source->format, source->width) * source->height;
	return 0;
}

static const char *format_name(enum format format)
{
	return option_specs[OPTION_FORMAT].choices[format];
}

int image_measure(const struct image_source *source, const uint8_t *data, size_t size,
		  int *ret_width, int *ret_height, struct error *error)
{
	uint32_t width = source->width, height = source->height;
	size_t needed = size;

	int r = source->format == FORMAT_PNG ? image_png_measure(data, size, &width, &height, error)
					     : measure_raw(source, &needed, error);
	if (r >= 0)
		r = check_size(width, height, error);
	if (r < 0)
		return r;
	if (size != needed)
		return error_about(error, ERROR_INVALID_PARAMETER, "data",
				   "%dx%d pixels of %s take %zu bytes, not %zu; "
				   "check format, source_width and source_height",
				   source->width, source->height, format_name(source->format),
				   needed, size);

	*ret_width = width;
	*ret_height = height;
	return 0;
}

static bool all_opaque(const struct image *image)
{
	uint32_t all = UINT32_MAX;

	for (int i = 0; i < image->width * image->height; i++)
		all &= image->pixels[i];
	return all >> 24 == 0xFF;
}

int image_decode(const struct image_source *source, const uint8_t *data, size_t size,
		 struct image **ret, struct error *error)
{
	int width, height;

	int r = image_measure(source, data, size, &width, &height, error);
	if (r < 0)
		return r;

	CLEANUP(image_destroyp) struct image *image = image_create(width, height);
	if (!image)
		return error_no_memory(error);

	image->format = source->format;
	if (source->format == FORMAT_PNG) {
		r = image_png_decode(image, data, size, error);
		if (r < 0)
			return r;
	} else {
		for (int y = 0; y < height; y++)
			image_raw_convert(source->format, data + size / height * y,
					  image->pixels + y * width, width);
	}
	image->opaque = all_opaque(image);

	for (struct image *at = image; at->width * at->height > FEW_PIXELS; at = at->half)
		if (!image_half(at))
			return error_no_memory(error);

	*ret = STEAL(image);
	return 0;
}

static int check_memfd(const struct image_source *source, int fd, struct error *error)
{
	struct stat status;
	size_t needed;

	if (source->format == FORMAT_PNG)
		return error_about(error, ERROR_INVALID_PARAMETER, "format",
				   "a buffer holds raw pixels; send a PNG with SetImage");

	int r = measure_raw(source, &needed, error);
	if (r < 0)
		return r;

	/* Only files in memory have seals, so reading one never waits for a disk or a peer. */
	int seals = fcntl(fd, F_GET_SEALS);
	if (seals < 0 || !(seals & F_SEAL_SHRINK) || fstat(fd, &status) < 0)
		return error_about(error, ERROR_INVALID_PARAMETER, "fd",
				   "the buffer is not a sealed memfd; "
				   "create it with MFD_ALLOW_SEALING and add F_SEAL_SHRINK");
	if (status.st_size < (off_t)needed)
		return error_about(error, ERROR_INVALID_PARAMETER, "fd",
				   "%dx%d pixels of %s take %zu bytes, but the buffer has %jd",
				   source->width, source->height, format_name(source->format),
				   needed, (intmax_t)status.st_size);
	return 0;
}

int image_from_memfd(const struct image_source *source, int fd, struct image **ret,
		     struct error *error)
{
	int r = check_memfd(source, fd, error);
	if (r < 0)
		return r;

	CLEANUP(image_destroyp) struct image *image = image_create(source->width, source->height);
	if (!image)
		return error_no_memory(error);

	image->format = source->format;
	image->opaque = source->format != FORMAT_RGBA && source->format != FORMAT_BGRA;
	image->fd = fcntl(fd, F_DUPFD_CLOEXEC, 3);
	if (image->fd < 0)
		return error_set(error, -errno, "cannot keep the buffer open: %m");

	r = image_refresh(image, (struct rect){ 0, 0, image->width, image->height }, error);
	if (r < 0)
		return r;

	*ret = STEAL(image);
	return 0;
}

int image_refresh(struct image *image, struct rect area, struct error *error)
{
	if (rect_empty(area))
		return 0;

	int r = image_raw_read(image, area, error);
	for (; image->half; image = image->half)
		area = halve(image, area);
	return r;
}

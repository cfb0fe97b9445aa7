/* Pixels without a container, from a message or a memfd. */

#include <endian.h>
#include <string.h>

#include "common/color.h"
#include "daemon/content/image_formats.h"
#include "protocol/errors.h"

enum {
	BAND_BYTES = 64 << 10,
	/* Copying this much costs about what another system call does. */
	GAP_BYTES = 2048,
};

size_t image_raw_size(enum format format, int pixels)
{
	switch (format) {
	case FORMAT_MONO:
		return DIV_ROUND_UP(pixels, 8);
	case FORMAT_GRAY:
		return pixels;
	case FORMAT_RGB:
		return pixels * 3;
	default:
		return pixels * 4;
	}
}

static uint32_t load_bgra(const uint8_t *in)
{
	uint32_t pixel;

	memcpy(&pixel, in, sizeof(pixel));
	return le32toh(pixel);
}

static uint32_t load_rgb(const uint8_t *in)
{
	return in[0] << 16 | in[1] << 8 | in[2];
}

void image_raw_convert(enum format format, const uint8_t *in, uint32_t *out, int count)
{
	switch (format) {
	case FORMAT_MONO:
		for (int x = 0; x < count; x++)
			out[x] = in[x / 8] & 0x80 >> x % 8 ? COLOR_WHITE : COLOR_BLACK;
		break;
	case FORMAT_GRAY:
		for (int x = 0; x < count; x++)
			out[x] = COLOR_BLACK | in[x] * 0x010101;
		break;
	case FORMAT_RGB:
		for (int x = 0; x < count; x++)
			out[x] = COLOR_BLACK | load_rgb(in + 3 * x);
		break;
	case FORMAT_BGRX:
		for (int x = 0; x < count; x++)
			out[x] = COLOR_BLACK | load_bgra(in + 4 * x);
		break;
	case FORMAT_BGRA:
		for (int x = 0; x < count; x++)
			out[x] = color_premultiply(load_bgra(in + 4 * x));
		break;
	default:
		for (int x = 0; x < count; x++, in += 4)
			out[x] = color_premultiply((uint32_t)in[3] << 24 | load_rgb(in));
	}
}

/* The file is read and never mapped, so nothing that its owner does can raise SIGBUS here. */
int image_raw_read(struct image *image, struct rect area, struct error *error)
{
	int left = image->format == FORMAT_MONO ? area.x / 8 * 8 : area.x;
	int count = area.x + area.width - left, bottom = area.y + area.height;
	size_t stride = image_raw_size(image->format, image->width);
	size_t skipped = image_raw_size(image->format, left);
	size_t wanted = image_raw_size(image->format, count);
	int band_rows = stride - wanted > GAP_BYTES ? 1 : BAND_BYTES / stride;
	uint8_t band[BAND_BYTES];

	for (int y = area.y; y < bottom; y += band_rows) {
		int rows = MIN(band_rows, bottom - y);
		size_t size = (rows - 1) * stride + wanted;

		if (pread(image->fd, band, size, y * stride + skipped) != (ssize_t)size)
			return error_about(error, ERROR_INVALID_PARAMETER, "fd",
					   "the buffer cannot be read; "
					   "pass a descriptor that is open for reading");
		for (int row = 0; row < rows; row++)
			image_raw_convert(image->format, band + row * stride,
					  image->pixels + (y + row) * image->width + left, count);
	}
	return 0;
}

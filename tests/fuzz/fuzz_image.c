/* The daemon's images: a PNG, or raw pixels after bytes for their format and size. */

#include "daemon/content/image.h"
#include "tests/fuzz/checksums.h"

/* Larger ones only take longer. */
enum { PIXELS_MAX = 600 * 600 };

static void decode(const struct image_source *source, const uint8_t *data, size_t size)
{
	CLEANUP(image_destroyp) struct image *image = NULL, *again = NULL;
	CLEANUP(buffer_finish) struct buffer png = { 0 };
	int width, height;

	if (image_measure(source, data, size, &width, &height, NULL) < 0 ||
	    width * height > PIXELS_MAX || image_decode(source, data, size, &image, NULL) < 0)
		return;
	require(image->width == width && image->height == height && image_half(image));

	/* As the state does. */
	require(image_encode(image, &png) == 0);
	require(image_decode(&(struct image_source){ FORMAT_PNG }, (uint8_t *)buffer_data(&png),
			     buffer_size(&png), &again, NULL) == 0);
	require(memcmp(image->pixels, again->pixels, sizeof(uint32_t) * width * height) == 0);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	CLEANUP(freep) uint8_t *png = png_with_checksums(data, size);
	struct dice dice = { data, size };
	struct image_source raw = { 0 };

	decode(&(struct image_source){ FORMAT_PNG }, png, size);

	raw.format = dice_roll(&dice, FORMAT_BGRX + 1);
	raw.width = (int)dice_roll(&dice, 32);
	raw.height = (int)dice_roll(&dice, 8);
	decode(&raw, dice.data, dice.left);
	return 0;
}

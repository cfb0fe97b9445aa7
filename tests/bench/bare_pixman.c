/*
 * bare_pixman FRAMES: the least that eight translucent 480x480 layers take, a fill and eight
 * blends. Prints the processor time of a frame, in nanoseconds.
 */

#include <err.h>
#include <pixman.h>
#include <stdio.h>

#include "common/clock.h"
#include "common/macros.h"

enum { SIDE = 480, LAYERS = 8 };

/* No pixel is clear or opaque, for which pixman has short cuts. */
static pixman_image_t *make_layer(void)
{
	pixman_image_t *image = pixman_image_create_bits(PIXMAN_a8r8g8b8, SIDE, SIDE, NULL, 0);

	if (!image)
		errx(1, "out of memory");
	for (unsigned i = 0; i < SIDE * SIDE; i++)
		pixman_image_get_data(image)[i] = 0x80000000 | (i & 0x7F7F7F);
	return image;
}

int main(int argc, char **argv)
{
	long frames = argc == 2 ? strtol(argv[1], NULL, 10) : 0;
	pixman_image_t *target = make_layer(), *layers[LAYERS];

	if (frames < 1)
		errx(2, "usage: bare_pixman FRAMES");
	for (int i = 0; i < LAYERS; i++)
		layers[i] = make_layer();

	clock_t start = clock();
	for (long frame = 0; frame < frames; frame++) {
		pixman_fill(pixman_image_get_data(target), SIDE, 32, 0, 0, SIDE, SIDE, 0xFF000000);
		for (int i = 0; i < LAYERS; i++)
			pixman_image_composite32(PIXMAN_OP_OVER, layers[i], NULL, target, 0, 0, 0,
						 0, 0, 0, SIDE, SIDE);
	}
	return printf("%.0f\n",
		      (double)(clock() - start) / CLOCKS_PER_SEC * NSEC_PER_SEC / frames) < 0;
}

#pragma once

/* What image.c needs of each kind of source. */

#include "daemon/content/image.h"

/* The size in the header, whatever it is. */
int image_png_measure(const uint8_t *data, size_t size, uint32_t *ret_width, uint32_t *ret_height,
		      struct error *error);
/* image has that size. */
int image_png_decode(struct image *image, const uint8_t *data, size_t size, struct error *error);

/* The bytes that a row of so many pixels takes. */
size_t image_raw_size(enum format format, int pixels);

/* A mono row starts with bit 7 of its first byte. in may be out if a pixel takes four bytes. */
void image_raw_convert(enum format format, const uint8_t *in, uint32_t *out, int count);

/* Reads an area from the image's file. */
int image_raw_read(struct image *image, struct rect area, struct error *error);

#pragma once

#include <stddef.h>
#include <stdint.h>

/* Rows of R, G, B and A without padding, not premultiplied. Colours are 0xAARRGGBB. */
struct bitmap {
	int width, height;
	uint8_t *rgba;
};

/* All transparent. */
int bitmap_init(struct bitmap *bitmap, int width, int height);
void bitmap_finish(struct bitmap *bitmap);

/* Turns a picture that was stored with this EXIF orientation, 1 to 8, the right way up. */
int bitmap_orient(struct bitmap *bitmap, int orientation);

static inline size_t bitmap_size(const struct bitmap *bitmap)
{
	return (size_t)bitmap->width * bitmap->height * 4;
}

static inline uint32_t bitmap_get(const struct bitmap *bitmap, int x, int y)
{
	const uint8_t *at = bitmap->rgba + ((size_t)y * bitmap->width + x) * 4;

	return (uint32_t)at[3] << 24 | at[0] << 16 | at[1] << 8 | at[2];
}

static inline void bitmap_put(struct bitmap *bitmap, int x, int y, uint32_t color)
{
	uint8_t *at = bitmap->rgba + ((size_t)y * bitmap->width + x) * 4;

	at[0] = color >> 16;
	at[1] = color >> 8;
	at[2] = color;
	at[3] = color >> 24;
}

/* From a at 0 to b at 1, alpha too. */
static inline uint32_t color_between(uint32_t a, uint32_t b, float share)
{
	uint32_t mixed = 0, weight = (uint32_t)(256 * share);

	for (int shift = 0; shift < 32; shift += 8)
		mixed |= ((a >> shift & 0xFF) * (256 - weight) + (b >> shift & 0xFF) * weight) >>
			 8 << shift;
	return mixed;
}

#pragma once

/*
 * Drawing within a clip. What a pixel becomes never depends on the clip, so an area can be drawn
 * again without a seam. Places are the glass's, and colours are as common/color.h has them.
 */

#include <pixman.h>

#include "backends/frame.h"
#include "common/color.h"
#include "common/rect.h"

DEFINE_CLEANUP(pixman_image_t *, pixman_image_unref)

struct surface {
	pixman_image_t *image;
	int x, y; /* where the image's first pixel is */
	struct rect clip;
	uint8_t alpha; /* scales all that is drawn */
	bool crisp;    /* edges are not smoothed */
};

/* How much of each pixel of an area is covered, from 0 to 255. */
struct mask {
	pixman_image_t *image;
	struct rect area;
	uint8_t *levels;
	int stride;
};

/* Clear. False for an empty area and without memory; finishing it is fine even then. */
bool mask_init(struct mask *mask, struct rect area);
void mask_finish(struct mask *mask);

static inline uint8_t *mask_at(const struct mask *mask, int x, int y)
{
	return mask->levels + (y - mask->area.y) * mask->stride + (x - mask->area.x);
}

/* The level for a share of a pixel, which may lie outside 0 to 1. */
static inline uint8_t mask_level(float share, bool crisp)
{
	if (crisp)
		return share >= 0.5f ? 0xFF : 0;
	return share >= 1 ? 0xFF : share > 0 ? (int)(share * 0x100) : 0;
}

static inline uint32_t color_faded(uint32_t color, unsigned alpha)
{
	return ((color >> 24) * alpha + 0x7F) / 0xFF << 24 | (color & 0xFFFFFF);
}

static inline struct rect rect_inset(struct rect r, int x, int y)
{
	return (struct rect){ r.x + x, r.y + y, r.width - 2 * x, r.height - 2 * y };
}

static inline struct rect rect_moved(struct rect r, int x, int y)
{
	return (struct rect){ r.x + x, r.y + y, r.width, r.height };
}

/* The same surface, with its clip narrowed to an area. */
struct surface surface_within(const struct surface *surface, struct rect area);

void surface_fill(const struct surface *surface, struct rect area, uint32_t color);
void surface_invert(const struct surface *surface, struct rect area);

/* Draws color through the mask, moved by x and y. */
void surface_mask(const struct surface *surface, const struct mask *mask, int x, int y,
		  uint32_t color);

/* Draws source over an area, with its origin at the area's corner. */
void surface_image(const struct surface *surface, pixman_image_t *source, struct rect area);

/* A rectangle with round corners: filled, or only a rim inside its edge. */
void surface_rounded(const struct surface *surface, struct rect area, int radius, uint32_t color);
void surface_rim(const struct surface *surface, struct rect area, int radius, int thickness,
		 uint32_t color);

/* Stretches a 5x8 glyph over an area. */
void surface_dots(const struct surface *surface, const uint8_t rows[CELL_HEIGHT], struct rect area,
		  uint32_t color);

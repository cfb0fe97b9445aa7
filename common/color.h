#pragma once

/* Colours are 0xAARRGGBB, not premultiplied. */

#include <stdint.h>

#include "common/macros.h"

#define COLOR_BLACK UINT32_C(0xFF000000)
#define COLOR_WHITE UINT32_C(0xFFFFFFFF)
#define COLOR_TRANSPARENT UINT32_C(0)

/* For error messages. */
#define COLOR_HINT "#rgb, #rrggbb, #rrggbbaa or a name such as red"

enum { COLOR_TEXT_SIZE = sizeof("#rrggbbaa") };

/* Takes #rgb, #rgba, #rrggbb, #rrggbbaa and the common CSS names, in any case; else -EINVAL. */
int color_parse(const char *text, uint32_t *ret);

/* Writes #rrggbb, or #rrggbbaa if it is not opaque, and returns out. */
const char *color_format(uint32_t color, char out[COLOR_TEXT_SIZE]);

/* 0 to 255, by the weights of ITU-R BT.601. A grey gives its own level. */
static inline unsigned color_luma(uint32_t color)
{
	return (77 * (color >> 16 & 0xFF) + 150 * (color >> 8 & 0xFF) + 29 * (color & 0xFF)) >> 8;
}

/* The strongest of the three channels, 0 to 255. */
static inline unsigned color_peak(uint32_t color)
{
	return MAX(MAX(color >> 16 & 0xFF, color >> 8 & 0xFF), color & 0xFF);
}

/* Scales the three channels by the alpha, as pixman and struct image want them. */
static inline uint32_t color_premultiply(uint32_t color)
{
	uint32_t alpha = color >> 24;

	if (alpha == 0xFF)
		return color;

	uint32_t red_blue = (color & 0xFF00FF) * alpha + 0x800080;
	uint32_t green = (color >> 8 & 0xFF) * alpha + 0x80;
	red_blue = (red_blue + (red_blue >> 8 & 0xFF00FF)) >> 8 & 0xFF00FF;
	return alpha << 24 | red_blue | ((green + (green >> 8)) & 0xFF00);
}

#pragma once

/*
 * Line drawings that are sharp at any size, through FreeType's stroker and rasteriser.
 *
 * A drawing is text, on a grid from -7 to 7 with y downwards. It adds points to a path:
 *
 *	x y			a point
 *	A x y radius from to	an arc round x y; degrees go clockwise from the right
 *	R left top right bottom	the corners of a rectangle
 *
 * and then uses the path up: S strokes it, C closes and strokes it, F fills it too, and E
 * erases along it.
 */

#include "daemon/render/pixels/font_files.h"
#include "daemon/render/pixels/surface.h"

void drawing_paint(const char *drawing, FT_Library library, const struct surface *surface,
		   struct rect square, uint32_t color);

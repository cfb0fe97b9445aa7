#include "clients/lcdctl/picture/bitmap.h"

#include <errno.h>
#include <stdbool.h>
#include <stdlib.h>

int bitmap_init(struct bitmap *bitmap, int width, int height)
{
	*bitmap = (struct bitmap){ width, height, calloc(height, (size_t)width * 4) };
	return bitmap->rgba ? 0 : -ENOMEM;
}

void bitmap_finish(struct bitmap *bitmap)
{
	free(bitmap->rgba);
	*bitmap = (struct bitmap){ 0 };
}

int bitmap_orient(struct bitmap *bitmap, int orientation)
{
	/* Each value says at which sides of the picture the stored row 0 and column 0 belong. */
	bool swap = orientation >= 5;
	bool flip_x = orientation == 2 || orientation == 3 || orientation == 7 || orientation == 8;
	bool flip_y = orientation == 3 || orientation == 4 || orientation == 6 || orientation == 7;
	int width = bitmap->width, height = bitmap->height;
	struct bitmap upright;

	if (orientation < 2 || orientation > 8)
		return 0;
	if (bitmap_init(&upright, swap ? height : width, swap ? width : height) < 0)
		return -ENOMEM;
	for (int y = 0; y < height; y++) {
		for (int x = 0; x < width; x++) {
			int u = flip_x ? width - 1 - x : x, v = flip_y ? height - 1 - y : y;

			bitmap_put(&upright, swap ? v : u, swap ? u : v, bitmap_get(bitmap, x, y));
		}
	}
	bitmap_finish(bitmap);
	*bitmap = upright;
	return 0;
}

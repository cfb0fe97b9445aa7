/* An image is turned into the dots of its cells once, so composing never reads its pixels. */

#include <string.h>
#include <uchar.h>

#include "common/color.h"
#include "daemon/render/cells/cell_view.h"
#include "daemon/render/placement.h"

enum { SAMPLES_MAX = 4 }; /* to a dot, each way */

/* Beside a cell's dots: some pixel of it is not wholly transparent. */
#define COVERS (DOTS_FULL + 1)

struct image_view {
	struct cell_view view;
	struct rect picture;			     /* in dots; may reach out of the box */
	uint64_t dots[CELL_ROWS_MAX][CELL_COLS_MAX]; /* by the glass's cells */
};

/* The source pixel under the middle of one of a dot's samples. */
static size_t source_place(int dot, int sample, int samples, int size, int source_size)
{
	return (2 * ((int64_t)dot * samples + sample) + 1) * source_size /
	       (2 * (int64_t)samples * size);
}

/* The mean luma, premultiplied, and alpha under a dot of the picture. */
static void sample_dot(const struct image_view *self, int x, int y, unsigned *luma, unsigned *alpha)
{
	const struct image *image = self->view.base.content->image;
	struct rect picture = self->picture;
	int across = MIN(DIV_ROUND_UP(image->width, picture.width), SAMPLES_MAX);
	int down = MIN(DIV_ROUND_UP(image->height, picture.height), SAMPLES_MAX);

	*luma = *alpha = 0;
	for (int j = 0; j < down; j++) {
		size_t row = source_place(y - picture.y, j, down, picture.height, image->height);

		for (int i = 0; i < across; i++) {
			size_t col =
				source_place(x - picture.x, i, across, picture.width, image->width);
			uint32_t pixel = image->pixels[row * image->width + col];

			*luma += color_luma(pixel);
			*alpha += pixel >> 24;
		}
	}
	*luma /= across * down;
	*alpha = DIV_ROUND_UP(*alpha, across * down);
}

/* Never 0 or above 255, so that black and white stay as they are. */
static unsigned threshold(const struct style *style, int x, int y)
{
	static const uint8_t bayer[4][4] = {
		{ 0, 8, 2, 10 }, { 12, 4, 14, 6 }, { 3, 11, 1, 9 }, { 15, 7, 13, 5 }
	};

	return style->dither ? 16 * bayer[y % 4][x % 4] + 8 : 128;
}

/* x and y are on the glass and in the box. Returns the dot's bit of its cell, and COVERS. */
static uint64_t render_dot(const struct image_view *self, int x, int y)
{
	const struct style *style = self->view.base.style;
	bool backed =
		style_gives(style, OPTION(BACKGROUND)) && !cell_view_is_transparent(&self->view);
	unsigned luma = 0, alpha = 0;

	if (rect_holds(self->picture, x, y))
		sample_dot(self, x, y, &luma, &alpha);
	if (alpha == 0 && !backed)
		return 0;

	luma += (backed ? color_luma(style->background) : 0xFF) * (0xFF - alpha) / 0xFF;
	return COVERS |
	       (luma < threshold(style, x, y) ? dots_at(x % CELL_WIDTH, y % CELL_HEIGHT) : 0);
}

static void image_view_refresh(struct cell_view *view)
{
	struct image_view *self = CONTAINER_OF(view, struct image_view, view);
	struct glass glass = cell_view_glass(view->panel);
	struct rect area =
		rect_intersect(view->base.box, (struct rect){ 0, 0, glass.width, glass.height });

	memset(self->dots, 0, sizeof(self->dots));
	for (int y = area.y; y < area.y + area.height; y++)
		for (int x = area.x; x < area.x + area.width; x++)
			self->dots[y / CELL_HEIGHT][x / CELL_WIDTH] |= render_dot(self, x, y);
}

static int image_view_init(struct cell_view *view)
{
	struct glass glass = cell_view_glass(view->panel);
	struct placement place =
		placement_of_image(view->base.content->image, view->base.style, &glass);

	CONTAINER_OF(view, struct image_view, view)->picture = place.picture;
	view->base.box = place.box;
	view->cells = cell_view_cells_under(place.box);
	image_view_refresh(view);
	return 0;
}

static bool image_view_look(const struct cell_view *view, int col, int row, struct look *ret)
{
	static const char32_t by_ink[] = U" .:+*##██";
	const struct image_view *self = CONTAINER_OF(view, const struct image_view, view);
	uint64_t cell = self->dots[view->cells.y + row][view->cells.x + col];
	uint64_t dots = cell & DOTS_FULL;

	*ret = look_of_dots(view->panel, LOOK_IMAGE, dots, SHADED_BLOCK,
			    by_ink[(dots_ink(dots) + CELL_WIDTH / 2) / CELL_WIDTH]);
	return cell & COVERS;
}

const struct cell_view_ops image_view_ops = {
	.size = sizeof(struct image_view),
	.init = image_view_init,
	.look = image_view_look,
	.refresh = image_view_refresh,
};

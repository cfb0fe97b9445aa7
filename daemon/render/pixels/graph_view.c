/* Drawn a column at a time, so that its cost follows the glass and not its box. */

#include <math.h>

#include "daemon/render/pixels/pixel_view.h"
#include "daemon/render/range.h"

enum {
	DEFAULT_ROWS = 3,
	/* A mono graph lower than this is solid, since a line and a pattern would blur. */
	PATTERN_HEIGHT = 12,
	AREA_TOP_LEVEL = 0x70,
	AREA_BOTTOM_LEVEL = 0x14,
};

/* The values that fit are spread over the width. Places count from the box's corner. */
struct graph_view {
	struct pixel_view view;
	const double *values;
	int count;
	struct range range;
	float pen;  /* half the line's thickness */
	float step; /* from one value to the next */
};

static int layout(struct pixel_view *view, UNUSED struct error *error)
{
	struct graph_view *self = CONTAINER_OF(view, struct graph_view, view);
	const struct graph *graph = &view->base.content->graph;
	struct rect *box = &view->base.box, room = pixel_view_room(view);

	box->width = box->width ?: room.width;
	box->height = box->height ?: MIN(DEFAULT_ROWS * view->stage->cell_height, room.height);
	pixel_view_prefer_accent(view);

	self->count = MIN(graph->count, (size_t)box->width);
	self->values = self->count ? graph->values + graph->count - self->count : NULL;
	self->pen = view->stage->mono || box->height < 16 ? 0.5f : 1;
	self->step = MAX(box->width - 1.0f, 1) / MAX(self->count - 1, 1);
	self->range = range_of_values(self->values, self->count, view->base.style);
	return 0;
}

/* The line goes on level past both ends. */
static float point_y(const struct graph_view *self, int index)
{
	double value = self->values[CLAMP(index, 0, self->count - 1)];
	float travel = self->view.base.box.height - 2 * self->pen;

	return self->pen + (1 - range_fraction(self->range, value)) * travel;
}

/* x is in columns: a whole number is the middle of one. */
static float line_y(const struct graph_view *self, int x)
{
	float place = x / self->step;
	int index = floorf(place);
	float from = point_y(self, index);

	return from + (point_y(self, index + 1) - from) * (place - index);
}

static void draw_crisp_column(const struct graph_view *self, const struct mask *mask, int x)
{
	struct rect box = self->view.base.box;
	int here = line_y(self, x - box.x);
	int left = line_y(self, x - box.x - 1), right = line_y(self, x - box.x + 1);
	/* The line reaches half way to each neighbour. */
	int top = here - MAX(here - MIN(left, right), 0) / 2;
	int bottom = here + MAX(MAX(left, right) - here - 1, 0) / 2;

	for (int y = MAX(mask->area.y, box.y + top); y < mask->area.y + mask->area.height; y++) {
		bool dotted = y % 2 == 0 && (x + y / 2) % 2 == 0 && y - box.y > bottom + 1;

		if (y - box.y <= bottom || dotted || box.height < PATTERN_HEIGHT)
			*mask_at(mask, x, y) = 0xFF;
	}
}

/* From the origin to the stretch between (x, from) and (x + 1, to), squared. */
static float distance_squared(float x, float from, float to)
{
	float rise = to - from;
	float along = CLAMP(-(x + from * rise) / (1 + rise * rise), 0, 1);
	float dx = x + along, dy = from + along * rise;

	return dx * dx + dy * dy;
}

static void draw_smooth_column(const struct graph_view *self, const struct mask *mask, int x)
{
	enum { REACH = 2 };
	struct rect box = self->view.base.box;
	float near[2 * REACH + 1], top = box.height, bottom = 0;

	for (int i = 0; i <= 2 * REACH; i++) {
		near[i] = line_y(self, x - box.x + i - REACH);
		top = MIN(top, near[i]);
		bottom = MAX(bottom, near[i]);
	}
	for (int y = MAX(mask->area.y, box.y + (int)top - REACH);
	     y < mask->area.y + mask->area.height; y++) {
		float middle = y - box.y + 0.5f, least = REACH * REACH;
		int area = AREA_TOP_LEVEL -
			   (AREA_TOP_LEVEL - AREA_BOTTOM_LEVEL) * (y - box.y) / box.height;
		int line = 0;

		if (middle < bottom + REACH) {
			for (int i = 0; i < 2 * REACH; i++)
				least = fminf(least, distance_squared(i - REACH, near[i] - middle,
								      near[i + 1] - middle));
			line = mask_level(self->pen + 0.5f - sqrtf(least), false);
		}
		*mask_at(mask, x, y) = line + (middle > near[REACH]) * area * (0xFF - line) / 0xFF;
	}
}

static void paint(const struct pixel_view *view, const struct surface *surface)
{
	const struct graph_view *self = CONTAINER_OF(view, struct graph_view, view);
	CLEANUP(mask_finish) struct mask mask = { 0 };

	if (self->count == 0 || !mask_init(&mask, surface->clip))
		return;

	for (int x = mask.area.x; x < mask.area.x + mask.area.width; x++) {
		if (surface->crisp)
			draw_crisp_column(self, &mask, x);
		else
			draw_smooth_column(self, &mask, x);
	}
	surface_mask(surface, &mask, 0, 0, view->ink);
}

const struct painter graph_painter = {
	.size = sizeof(struct graph_view),
	.layout = layout,
	.paint = paint,
};

#include <math.h>

#include "daemon/render/pixels/pixel_view.h"
#include "daemon/render/placement.h"

struct image_view {
	struct pixel_view view;
	struct rect shown; /* the whole picture, scaled; the box may crop it */
	/* The smallest of the image's reduced copies that is still no smaller than that. */
	const struct image *source;
	int reduction;
};

static const struct image_view *image_view_of(const struct pixel_view *view)
{
	return CONTAINER_OF(view, struct image_view, view);
}

static int pick_source(struct image_view *self, struct image *image)
{
	self->reduction = 1;
	while (image->width * image->height > 1 &&
	       DIV_ROUND_UP(image->width, 2) >= self->shown.width &&
	       DIV_ROUND_UP(image->height, 2) >= self->shown.height) {
		image = image_half(image);
		if (!image)
			return -ENOMEM;
		self->reduction *= 2;
	}
	self->source = image;
	return 0;
}

static int layout(struct pixel_view *view, UNUSED struct error *error)
{
	struct image_view *self = CONTAINER_OF(view, struct image_view, view);
	const struct style *style = view->base.style;
	struct image *image = view->base.content->image;
	const struct stage *stage = view->stage;
	const struct glass glass = { .width = stage->glass.width,
				     .height = stage->glass.height,
				     .cell_width = stage->cell_width,
				     .cell_height = stage->cell_height };
	struct placement placement = placement_of_image(image, style, &glass);

	view->base.box = placement.box;
	self->shown = placement.picture;
	if (image->opaque)
		view->solid = self->shown;
	view->single_coat = view->paper >> 24 == 0;
	view->threshold = stage->mono && !style->dither;
	return pick_source(self, image);
}

static bool is_scaled(const struct image_view *self)
{
	const struct image *image = self->view.base.content->image;

	return self->shown.width != image->width || self->shown.height != image->height;
}

/* The origin goes to the corner of `seen`, since pixman's coordinates have only 16 bits. */
static void scale(const struct image_view *self, pixman_image_t *source, struct rect seen)
{
	const struct image *image = self->view.base.content->image;
	struct rect shown = self->shown;
	double x = (double)image->width / self->reduction / shown.width;
	double y = (double)image->height / self->reduction / shown.height;
	/* Icons and pixel art stay sharp when they grow by a whole number, or on mono glass. */
	bool sharp = (shown.width % image->width == 0 && shown.height % image->height == 0) ||
		     (self->view.stage->mono && shown.width >= image->width &&
		      shown.height >= image->height);
	pixman_transform_t transform;

	pixman_transform_init_scale(&transform, lround(x * pixman_fixed_1),
				    lround(y * pixman_fixed_1));
	transform.matrix[0][2] = pixman_double_to_fixed((seen.x - shown.x) * x);
	transform.matrix[1][2] = pixman_double_to_fixed((seen.y - shown.y) * y);
	pixman_image_set_transform(source, &transform);
	pixman_image_set_filter(source, sharp ? PIXMAN_FILTER_NEAREST : PIXMAN_FILTER_BILINEAR,
				NULL, 0);
	pixman_image_set_repeat(source, PIXMAN_REPEAT_PAD);
}

static void paint(const struct pixel_view *view, const struct surface *surface)
{
	const struct image_view *self = image_view_of(view);
	const struct image *image = self->source;
	struct rect area = self->shown;
	CLEANUP(pixman_image_unrefp)
	pixman_image_t *source = pixman_image_create_bits(
		image->opaque ? PIXMAN_x8r8g8b8 : PIXMAN_a8r8g8b8, image->width, image->height,
		image->pixels, image->width * 4);

	if (!source || rect_empty(rect_intersect(area, surface->clip)))
		return;
	if (is_scaled(self)) {
		area = rect_intersect(area, pixel_view_seen(view));
		scale(self, source, area);
	}
	surface_image(surface, source, area);
}

static bool compare(const struct pixel_view *before, const struct pixel_view *after,
		    UNUSED struct damage *damage)
{
	return before->base.content == after->base.content &&
	       rect_equal(image_view_of(before)->shown, image_view_of(after)->shown);
}

struct rect image_view_map(const struct pixel_view *view, struct rect area)
{
	const struct image_view *self = image_view_of(view);
	const struct image *image = view->base.content->image;
	struct rect shown = self->shown;

	if (is_scaled(self) && !rect_empty(area)) {
		double x = (double)shown.width / image->width;
		double y = (double)shown.height / image->height;

		/* A pixel reaches its neighbours in the reduced copy, and theirs by filtering. */
		area = rect_inset(area, -2 * self->reduction, -2 * self->reduction);
		area = rect_intersect(area, (struct rect){ 0, 0, image->width, image->height });
		area = (struct rect){ area.x * x - 1, area.y * y - 1, area.width * x + 4,
				      area.height * y + 4 };
	}
	area = rect_intersect(rect_moved(area, shown.x, shown.y), shown);
	return rect_intersect(area, pixel_view_seen(view));
}

const struct painter image_painter = {
	.size = sizeof(struct image_view),
	.layout = layout,
	.paint = paint,
	.compare = compare,
};

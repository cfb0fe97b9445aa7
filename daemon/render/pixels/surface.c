#include "daemon/render/pixels/surface.h"

#include <math.h>

bool mask_init(struct mask *mask, struct rect area)
{
	*mask = (struct mask){ 0 };
	if (!rect_empty(area))
		mask->image = pixman_image_create_bits(PIXMAN_a8, area.width, area.height, NULL, 0);
	if (!mask->image)
		return false;

	mask->area = area;
	mask->levels = (uint8_t *)pixman_image_get_data(mask->image);
	mask->stride = pixman_image_get_stride(mask->image);
	return true;
}

void mask_finish(struct mask *mask)
{
	pixman_image_unrefp(&mask->image);
	*mask = (struct mask){ 0 };
}

struct surface surface_within(const struct surface *surface, struct rect area)
{
	struct surface within = *surface;

	within.clip = rect_intersect(surface->clip, area);
	return within;
}

static pixman_color_t paint_of(const struct surface *surface, uint32_t color)
{
	color = color_premultiply(color_faded(color, surface->alpha));
	return (pixman_color_t){ (color >> 16 & 0xFF) * 0x101, (color >> 8 & 0xFF) * 0x101,
				 (color & 0xFF) * 0x101, (color >> 24) * 0x101 };
}

static void fill(const struct surface *surface, pixman_op_t op, struct rect area, uint32_t color)
{
	pixman_color_t paint = paint_of(surface, color);

	area = rect_moved(rect_intersect(area, surface->clip), -surface->x, -surface->y);
	if (rect_empty(area) || paint.alpha == 0)
		return;

	pixman_box32_t box = { area.x, area.y, area.x + area.width, area.y + area.height };
	pixman_image_fill_boxes(op, surface->image, &paint, 1, &box);
}

void surface_fill(const struct surface *surface, struct rect area, uint32_t color)
{
	fill(surface, PIXMAN_OP_OVER, area, color);
}

void surface_invert(const struct surface *surface, struct rect area)
{
	fill(surface, PIXMAN_OP_DIFFERENCE, area, COLOR_WHITE);
}

static void composite(const struct surface *surface, pixman_image_t *source, pixman_image_t *mask,
		      struct rect area)
{
	struct rect part = rect_intersect(area, surface->clip);
	int x = part.x - area.x, y = part.y - area.y;

	if (!rect_empty(part))
		pixman_image_composite32(PIXMAN_OP_OVER, source, mask, surface->image, x, y, x, y,
					 part.x - surface->x, part.y - surface->y, part.width,
					 part.height);
}

void surface_mask(const struct surface *surface, const struct mask *mask, int x, int y,
		  uint32_t color)
{
	struct rect area = rect_moved(mask->area, x, y);
	pixman_color_t paint = paint_of(surface, color);

	if (rect_empty(rect_intersect(area, surface->clip)))
		return;

	CLEANUP(pixman_image_unrefp) pixman_image_t *solid = pixman_image_create_solid_fill(&paint);
	if (solid)
		composite(surface, solid, mask->image, area);
}

void surface_image(const struct surface *surface, pixman_image_t *source, struct rect area)
{
	CLEANUP(pixman_image_unrefp) pixman_image_t *fade = NULL;
	pixman_color_t paint = paint_of(surface, COLOR_WHITE);

	if (surface->alpha < 0xFF)
		fade = pixman_image_create_solid_fill(&paint);
	composite(surface, source, fade, area);
}

/* The quarter of a ring that lies in a square, whose corner at x and y is the ring's centre. */
static void draw_corner(const struct surface *surface, struct rect square, int x, int y,
			int thickness, uint32_t color)
{
	CLEANUP(mask_finish) struct mask mask;
	int radius = square.width;

	if (!mask_init(&mask, rect_intersect(square, surface->clip)))
		return;

	for (int row = mask.area.y; row < mask.area.y + mask.area.height; row++) {
		for (int col = mask.area.x; col < mask.area.x + mask.area.width; col++) {
			float depth = radius + 0.5f - hypotf(col - x + 0.5f, row - y + 0.5f);
			int hole = thickness < radius
					   ? mask_level(depth - thickness, surface->crisp)
					   : 0;

			*mask_at(&mask, col, row) = mask_level(depth, surface->crisp) - hole;
		}
	}
	surface_mask(surface, &mask, 0, 0, color);
}

void surface_rim(const struct surface *surface, struct rect area, int radius, int thickness,
		 uint32_t color)
{
	int half = MIN(area.width, area.height) / 2;

	radius = CLAMP(radius, 0, half);
	struct rect centres = rect_inset(area, radius, radius);
	int right = centres.x + centres.width, bottom = centres.y + centres.height;
	int edge = MIN(thickness, radius);

	for (int corner = 0; corner < 4; corner++) {
		bool is_right = corner % 2, is_low = corner / 2;
		struct rect square = { is_right ? right : area.x, is_low ? bottom : area.y, radius,
				       radius };

		draw_corner(surface, square, is_right ? right : centres.x,
			    is_low ? bottom : centres.y, thickness, color);
	}
	surface_fill(surface, (struct rect){ centres.x, area.y, centres.width, edge }, color);
	surface_fill(surface,
		     (struct rect){ centres.x, bottom + radius - edge, centres.width, edge },
		     color);
	surface_fill(surface, (struct rect){ area.x, centres.y, edge, centres.height }, color);
	surface_fill(surface,
		     (struct rect){ right + radius - edge, centres.y, edge, centres.height },
		     color);
	if (thickness > radius)
		surface_fill(surface, centres, color);
}

void surface_rounded(const struct surface *surface, struct rect area, int radius, uint32_t color)
{
	/* A rim that is thicker than its radius has no hole. */
	surface_rim(surface, area, radius, radius + 1, color);
}

void surface_dots(const struct surface *surface, const uint8_t rows[CELL_HEIGHT], struct rect area,
		  uint32_t color)
{
	CLEANUP(mask_finish) struct mask mask;

	if (!mask_init(&mask, rect_intersect(area, surface->clip)))
		return;

	for (int y = mask.area.y; y < mask.area.y + mask.area.height; y++) {
		unsigned row = rows[(2 * (y - area.y) + 1) * CELL_HEIGHT / (2 * area.height)];

		for (int x = mask.area.x; x < mask.area.x + mask.area.width; x++)
			if (row & 0x10 >> (2 * (x - area.x) + 1) * CELL_WIDTH / (2 * area.width))
				*mask_at(&mask, x, y) = 0xFF;
	}
	surface_mask(surface, &mask, 0, 0, color);
}

#include "daemon/render/pixels/compose.h"

/* Past this, following every hole in the covers costs more than drawing what they hide. */
enum { OPEN_RECTS_MAX = 32 };

static bool fills_box(const struct pixel_view *view)
{
	return !view->painter->own_paper && view->paper >> 24;
}

/* Where nothing behind the view shows. */
static struct rect cover_of(struct pixel_view *view)
{
	if (view->alpha == 0xFF && fills_box(view) && view->paper >> 24 == 0xFF)
		return pixel_view_seen(view);
	if (view->alpha == 0xFF && !view->base.dark && !pixman_region32_not_empty(&view->wiped))
		return rect_intersect(view->solid, pixel_view_seen(view));
	return (struct rect){ 0 };
}

static struct rect rect_of(const pixman_box32_t *box)
{
	return (struct rect){ box->x1, box->y1, box->x2 - box->x1, box->y2 - box->y1 };
}

static struct rect bounds_within(pixman_region32_t *region, struct rect area)
{
	struct rect bounds = { 0 };
	int count;
	const pixman_box32_t *box = pixman_region32_rectangles(region, &count);

	for (; count > 0; count--, box++)
		bounds = rect_bound(bounds, rect_intersect(rect_of(box), area));
	return bounds;
}

/* Gives the view its part of what those above wipe, and adds what it wipes itself. */
static void pass_wipes(struct pixel_view *view, pixman_region32_t *wiped)
{
	struct rect seen = view->exposed, more = rect_intersect(view->wipes, seen);

	pixman_region32_init(&view->wiped);
	if (!rect_empty(seen) && view->base.content->kind != CONTENT_IMAGE)
		pixman_region32_intersect_rect(&view->wiped, wiped, seen.x, seen.y, seen.width,
					       seen.height);
	if (!rect_empty(more))
		pixman_region32_union_rect(wiped, wiped, more.x, more.y, more.width, more.height);
}

/*
 * Sets what is exposed and wiped of each view, and returns what is exposed of the bare glass. The
 * caller finishes each `wiped`.
 */
static struct rect expose(struct view *const *stack, size_t count, struct rect area)
{
	pixman_region32_t open, hidden, wiped;

	pixman_region32_init(&wiped);
	pixman_region32_init_rect(&open, area.x, area.y, area.width, area.height);
	while (count-- > 0) {
		struct pixel_view *view = pixel_view_of(stack[count]);

		view->exposed = bounds_within(&open, view->base.box);
		pass_wipes(view, &wiped);

		struct rect cover = rect_intersect(cover_of(view), area);
		if (rect_empty(cover) || pixman_region32_n_rects(&open) > OPEN_RECTS_MAX)
			continue;

		pixman_region32_init_rect(&hidden, cover.x, cover.y, cover.width, cover.height);
		pixman_region32_subtract(&open, &open, &hidden);
		pixman_region32_fini(&hidden);
	}
	area = bounds_within(&open, area);
	pixman_region32_fini(&open);
	pixman_region32_fini(&wiped);
	return area;
}

static void paint_background(const struct pixel_view *view, const struct surface *surface)
{
	if (fills_box(view))
		surface_fill(surface, view->base.box, view->paper);
}

static void paint(const struct pixel_view *view, const struct surface *surface)
{
	paint_background(view, surface);
	if (!view->base.dark || view->painter->own_paper)
		view->painter->paint(view, surface);
}

static void cut_at_half(uint32_t *pixels, int count)
{
	for (int i = 0; i < count; i++) {
		unsigned alpha = pixels[i] >> 24;

		if (alpha < 0x80)
			pixels[i] = COLOR_TRANSPARENT;
		else
			pixels[i] = 2 * color_luma(pixels[i]) < alpha ? COLOR_BLACK : COLOR_WHITE;
	}
}

/* Opacity applies to a layer as a whole: its background does not show through its letters. */
static void paint_as_one(const struct pixel_view *view, const struct surface *surface)
{
	struct rect area = surface->clip;
	CLEANUP(pixman_image_unrefp)
	pixman_image_t *sheet =
		pixman_image_create_bits(PIXMAN_a8r8g8b8, area.width, area.height, NULL, 0);

	if (!sheet)
		return;
	paint(view, &(struct surface){ sheet, area.x, area.y, area, 0xFF, surface->crisp });
	if (view->threshold)
		cut_at_half(pixman_image_get_data(sheet), area.width * area.height);
	surface_image(surface, sheet, area);
}

static void paint_region(const struct pixel_view *view, struct surface surface,
			 pixman_region32_t *region,
			 void (*how)(const struct pixel_view *view, const struct surface *surface))
{
	int count;
	const pixman_box32_t *box = pixman_region32_rectangles(region, &count);

	surface.alpha = view->alpha;
	for (; count > 0; count--, box++) {
		surface.clip = rect_of(box);
		how(view, &surface);
	}
}

static void paint_exposed(struct pixel_view *view, struct surface surface)
{
	bool as_one = view->threshold || (view->alpha < 0xFF && !view->single_coat);
	struct rect seen = view->exposed;
	pixman_region32_t whole;

	pixman_region32_init_rect(&whole, seen.x, seen.y, seen.width, seen.height);
	pixman_region32_subtract(&whole, &whole, &view->wiped);
	paint_region(view, surface, &whole, as_one ? paint_as_one : paint);
	paint_region(view, surface, &view->wiped, paint_background);
	pixman_region32_fini(&whole);
}

void compose_area(const struct stage *stage, struct view *const *stack, size_t count,
		  pixman_image_t *target, struct rect area)
{
	struct surface surface = { target, .clip = area, .alpha = 0xFF, .crisp = stage->mono };

	surface_fill(&surface, expose(stack, count, area), stage->paper);
	for (size_t i = 0; i < count; i++) {
		struct pixel_view *view = pixel_view_of(stack[i]);

		if (!rect_empty(view->exposed) && view->alpha > 0)
			paint_exposed(view, surface);
		pixman_region32_fini(&view->wiped);
	}
}

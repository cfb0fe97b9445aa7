#include "daemon/render/bar.h"
#include "daemon/render/pixels/pixel_view.h"

struct bar_view {
	struct pixel_view view;
	struct rect track;
	struct rect inside; /* what a full bar fills */
	struct rect filled;
	int radius;
};

static const struct bar_view *bar_view_of(const struct pixel_view *view)
{
	return CONTAINER_OF(view, struct bar_view, view);
}

static int layout(struct pixel_view *view, UNUSED struct error *error)
{
	struct bar_view *self = CONTAINER_OF(view, struct bar_view, view);
	const struct style *style = view->base.style;
	const struct stage *stage = view->stage;
	struct rect *box = &view->base.box, room = pixel_view_room(view);
	bool upright = bar_is_upright(style);

	box->width = box->width ?: upright ? stage->cell_width : room.width;
	box->height = box->height ?: upright ? room.height : stage->cell_height;
	pixel_view_prefer_accent(view);

	/* Bars on the grid keep clear of their neighbours, as letters do. */
	self->track = *box;
	if (upright && !style_gives(style, OPTION(WIDTH)))
		self->track = rect_inset(*box, stage->cell_width / 8, 0);
	if (!upright && !style_gives(style, OPTION(HEIGHT)))
		self->track = rect_inset(*box, 0, stage->mono ? 0 : stage->cell_height / 5);
	if (stage->mono && !style_gives(style, upright ? OPTION(WIDTH) : OPTION(HEIGHT)))
		*(upright ? &self->track.width : &self->track.height) -= 1;

	int thickness = MIN(self->track.width, self->track.height);
	int rim = !stage->mono || thickness < 3 ? 0 : thickness < 7 ? 1 : 2;
	self->radius = stage->mono ? 2 * (rim > 1) : MIN(thickness / 2, stage->cell_height / 3);
	self->inside = rect_inset(self->track, rim, rim);
	self->filled = bar_filled_part(&view->base, self->inside);
	return 0;
}

static void paint(const struct pixel_view *view, const struct surface *surface)
{
	const struct bar_view *self = bar_view_of(view);
	struct rect filled = self->filled;

	if (view->stage->mono) {
		if (!rect_equal(self->inside, self->track))
			surface_rim(surface, self->track, MAX(self->radius, 1), 1, view->ink);
		surface_fill(surface, filled, view->ink);
		return;
	}

	surface_rounded(surface, self->track, self->radius, color_faded(view->ink, 0x38));
	if (MIN(filled.width, filled.height) >= 2 * self->radius) {
		surface_rounded(surface, filled, self->radius, view->ink);
	} else {
		/* Too short for two round ends, it takes the shape of the track's. */
		struct surface part = surface_within(surface, filled);

		surface_rounded(&part, self->track, self->radius, view->ink);
	}
}

static bool compare(const struct pixel_view *before, const struct pixel_view *after,
		    UNUSED struct damage *damage)
{
	return rect_equal(bar_view_of(before)->track, bar_view_of(after)->track) &&
	       rect_equal(bar_view_of(before)->filled, bar_view_of(after)->filled);
}

const struct painter bar_painter = {
	.size = sizeof(struct bar_view),
	.layout = layout,
	.paint = paint,
	.compare = compare,
};

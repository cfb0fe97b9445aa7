#include "daemon/display/shifter.h"

#include "common/clock.h"

static bool is_off(const struct shifter *shifter)
{
	return shifter->config.interval == NEVER;
}

int shifter_init(struct shifter *shifter, struct shift_config config, struct renderer *renderer,
		 const struct panel_info *panel, uint64_t now)
{
	*shifter = (struct shifter){ config, renderer, now };
	if (is_off(shifter))
		return 0;
	return frame_init(&shifter->frame, panel->kind, panel->width, panel->height);
}

void shifter_finish(struct shifter *shifter)
{
	frame_finish(&shifter->frame);
}

/* Snakes through a square to the clients' right and down, where letters have their spacing. */
static void place_of(const struct shifter *shifter, uint64_t step, int *ret_x, int *ret_y)
{
	struct renderer *renderer = shifter->renderer;
	int side = shifter->config.distance + 1;
	int y = (int)(step / side % side), x = (int)(step % side), origin_x = 0, origin_y = 0;

	if (y % 2)
		x = side - 1 - x;
	renderer->ops->map_point(renderer, true, &x, &y);
	renderer->ops->map_point(renderer, true, &origin_x, &origin_y);
	*ret_x = x - origin_x;
	*ret_y = y - origin_y;
}

bool shifter_advance(struct shifter *shifter, uint64_t now, uint64_t *next)
{
	if (is_off(shifter))
		return false;

	uint64_t step = (now - shifter->since) / shifter->config.interval;
	int old_x = shifter->x, old_y = shifter->y;

	*next = MIN(*next, shifter->since + (step + 1) * shifter->config.interval);
	place_of(shifter, step, &shifter->x, &shifter->y);
	if (shifter->x == old_x && shifter->y == old_y)
		return false;
	frame_damage_all(&shifter->frame);
	return true;
}

/* What no part of the picture covers is black, or undriven. */
static void copy_row(struct shifter *shifter, const struct frame *from, struct rect row)
{
	struct frame *to = &shifter->frame;
	struct rect glass = { 0, 0, to->width, to->height };
	int from_y = row.y - shifter->y;

	for (int x = row.x; x < row.x + row.width; x++) {
		int from_x = x - shifter->x;
		bool covered = rect_holds(glass, from_x, from_y);

		if (to->kind == GLASS_COLOR)
			to->pixels[row.y * to->width + x] =
				covered ? from->pixels[from_y * to->width + from_x] : 0;
		else if (frame_dot(to, x, row.y) != (covered && frame_dot(from, from_x, from_y)))
			to->pages[row.y / 8 * to->width + x] ^= 1 << row.y % 8;
	}
}

struct frame *shifter_apply(struct shifter *shifter, struct frame *frame)
{
	struct frame *to = &shifter->frame;

	if (is_off(shifter))
		return frame;

	for (unsigned i = 0; i < frame->damage.count; i++) {
		struct rect area = frame->damage.rects[i];

		area.x += shifter->x;
		area.y += shifter->y;
		damage_add(&to->damage,
			   rect_intersect(area, (struct rect){ 0, 0, to->width, to->height }));
	}
	for (unsigned i = 0; i < to->damage.count; i++) {
		struct rect area = to->damage.rects[i];

		for (int y = area.y; y < area.y + area.height; y++)
			copy_row(shifter, frame, (struct rect){ area.x, y, area.width, 1 });
	}

	/* Without damage, this takes only the light, the contrast and sleep. */
	frame->damage.count = 0;
	frame_take(to, frame);
	return to;
}

void shifter_map_point(const struct shifter *shifter, bool to_glass, int *x, int *y)
{
	if (is_off(shifter))
		return;

	*x = CLAMP(*x + (to_glass ? shifter->x : -shifter->x), 0, shifter->frame.width - 1);
	*y = CLAMP(*y + (to_glass ? shifter->y : -shifter->y), 0, shifter->frame.height - 1);
}

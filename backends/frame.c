#include "backends/frame.h"

#include <errno.h>
#include <string.h>

int frame_init(struct frame *frame, enum glass_kind kind, int width, int height)
{
	*frame = (struct frame){ .kind = kind, .width = width, .height = height, .contrast = 0.5 };
	memset(frame->cells.codes, ' ', sizeof(frame->cells.codes));
	frame_damage_all(frame);

	if (kind == GLASS_CHARACTER)
		return 0;
	if (kind == GLASS_MONO)
		frame->pages = calloc(DIV_ROUND_UP(height, 8), width);
	else
		frame->pixels = calloc((size_t)width * height, sizeof(*frame->pixels));
	return frame->pages || frame->pixels ? 0 : -ENOMEM;
}

void frame_finish(struct frame *frame)
{
	free(STEAL(frame->pages));
	free(STEAL(frame->pixels));
}

static void copy_area(struct frame *to, const struct frame *from, struct rect area)
{
	int end = area.y + area.height;

	if (from->kind == GLASS_MONO) {
		for (int page = area.y / 8; page < DIV_ROUND_UP(end, 8); page++) {
			size_t at = (size_t)page * from->width + area.x;

			memcpy(to->pages + at, from->pages + at, area.width);
		}
	} else if (from->kind == GLASS_COLOR) {
		for (int y = area.y; y < end; y++) {
			size_t at = (size_t)y * from->width + area.x;

			memcpy(to->pixels + at, from->pixels + at,
			       area.width * sizeof(*to->pixels));
		}
	}
}

void frame_take(struct frame *to, struct frame *from)
{
	for (unsigned i = 0; i < from->damage.count; i++) {
		copy_area(to, from, from->damage.rects[i]);
		damage_add(&to->damage, from->damage.rects[i]);
	}
	from->damage.count = 0;
	to->cells = from->cells;
	to->light = from->light;
	to->contrast = from->contrast;
	to->asleep = from->asleep;
}

void frame_damage_all(struct frame *frame)
{
	frame->damage = (struct damage){ { { 0, 0, frame->width, frame->height } }, 1 };
}

static long area_of(struct rect rect)
{
	return (long)rect.width * rect.height;
}

void damage_add(struct damage *damage, struct rect rect)
{
	damage_add_near(damage, rect, 0);
}

void damage_add_near(struct damage *damage, struct rect rect, long slack)
{
	unsigned best = 0;
	long least_waste = 0;

	if (rect_empty(rect))
		return;

	for (unsigned i = 0; i < damage->count; i++) {
		struct rect other = damage->rects[i];
		long waste = area_of(rect_bound(rect, other)) - area_of(rect) - area_of(other);

		if (i == 0 || waste < least_waste) {
			best = i;
			least_waste = waste;
		}
	}
	if (damage->count == 0 || (least_waste > slack && damage->count < DAMAGE_MAX)) {
		damage->rects[damage->count++] = rect;
		return;
	}

	/* What they make together may in turn cover others. */
	rect = rect_bound(rect, damage->rects[best]);
	damage->rects[best] = damage->rects[--damage->count];
	damage_add_near(damage, rect, slack);
}

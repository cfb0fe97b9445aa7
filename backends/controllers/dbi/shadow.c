#include "backends/controllers/dbi/shadow.h"

#include <endian.h>
#include <errno.h>

/* So many unchanged pixels are cheaper to send than a window: 11 bytes, and 12 system calls. */
enum { BRIDGE_PIXELS = 32 };

int dbi_shadow_init(struct dbi_shadow *shadow, const struct orientation *orientation)
{
	shadow->orientation = *orientation;
	shadow->pixels =
		calloc((size_t)orientation->width * orientation->height, sizeof(*shadow->pixels));
	return shadow->pixels ? 0 : -ENOMEM;
}

void dbi_shadow_finish(struct dbi_shadow *shadow)
{
	free(STEAL(shadow->pixels));
}

static uint16_t to_wire(uint32_t color)
{
	return htobe16((color >> 8 & 0xF800) | (color >> 5 & 0x07E0) | (color >> 3 & 0x001F));
}

static int frame_index(const struct dbi_shadow *shadow, const struct frame *frame, int x, int y)
{
	orientation_from_panel(&shadow->orientation, &x, &y);
	return y * frame->width + x;
}

static void take_row(struct dbi_shadow *shadow, const struct frame *frame, struct rect row,
		     struct damage *windows)
{
	uint16_t *held = shadow->pixels + row.y * shadow->orientation.width;
	int at = frame_index(shadow, frame, row.x, row.y);
	int step = frame_index(shadow, frame, row.x + 1, row.y) - at;
	struct rect run = { 0, row.y, 0, 1 };

	for (int x = row.x; x < row.x + row.width; x++, at += step) {
		uint16_t wanted = to_wire(frame->pixels[at]);

		if (held[x] == wanted)
			continue;
		held[x] = wanted;
		if (run.width == 0 || x - (run.x + run.width) > BRIDGE_PIXELS) {
			damage_add_near(windows, run, BRIDGE_PIXELS);
			run.x = x;
		}
		run.width = x + 1 - run.x;
	}
	damage_add_near(windows, run, BRIDGE_PIXELS);
}

void dbi_shadow_take(struct dbi_shadow *shadow, const struct frame *frame, struct rect area,
		     struct damage *windows)
{
	area = orientation_rect_to_panel(&shadow->orientation, area);
	for (int y = area.y; y < area.y + area.height; y++)
		take_row(shadow, frame, (struct rect){ area.x, y, area.width, 1 }, windows);
}

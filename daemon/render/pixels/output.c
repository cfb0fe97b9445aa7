#include "daemon/render/pixels/output.h"

#include "common/color.h"

/* Bayer's matrix. It is fixed to the glass, so a grey that stays does not shimmer. */
static const uint8_t dither_order[8][8] = {
	{ 0, 32, 8, 40, 2, 34, 10, 42 },  { 48, 16, 56, 24, 50, 18, 58, 26 },
	{ 12, 44, 4, 36, 14, 46, 6, 38 }, { 60, 28, 52, 20, 62, 30, 54, 22 },
	{ 3, 35, 11, 43, 1, 33, 9, 41 },  { 51, 19, 59, 27, 49, 17, 57, 25 },
	{ 15, 47, 7, 39, 13, 45, 5, 37 }, { 63, 31, 55, 23, 61, 29, 53, 21 },
};

int output_init(struct output *output, const struct panel_info *panel, int turns,
		enum mirror mirror)
{
	*output = (struct output){
		.orientation = { turns, mirror, panel->width, panel->height },
		.emissive = panel->emissive,
		.width = turns % 2 ? panel->height : panel->width,
		.height = turns % 2 ? panel->width : panel->height,
	};
	if (panel->kind == GLASS_COLOR && orientation_is_plain(&output->orientation))
		return 0;

	output->picture = calloc((size_t)panel->width * panel->height, sizeof(*output->picture));
	return output->picture ? 0 : -ENOMEM;
}

void output_finish(struct output *output)
{
	free(STEAL(output->picture));
}

pixman_image_t *output_target(const struct output *output, struct frame *frame)
{
	return pixman_image_create_bits(PIXMAN_a8r8g8b8, output->width, output->height,
					output->picture ?: frame->pixels, output->width * 4);
}

/* Where a pixel of the panel is in a picture that is the clients' way up. */
static int picture_index(const struct output *output, int x, int y)
{
	orientation_from_panel(&output->orientation, &x, &y);
	return y * output->width + x;
}

/* How far that index moves for each pixel along one of the panel's rows. */
static int picture_step(const struct output *output)
{
	return picture_index(output, 1, 0) - picture_index(output, 0, 0);
}

static void turn_pixels(const struct output *output, struct rect area, struct frame *frame)
{
	int step = picture_step(output);

	for (int y = area.y; y < area.y + area.height; y++) {
		const uint32_t *in = output->picture + picture_index(output, area.x, y);
		uint32_t *out = frame->pixels + y * frame->width + area.x;

		for (int x = 0; x < area.width; x++)
			out[x] = in[x * step];
	}
}

/* Returns the bounds of the dots that changed. */
static struct rect dither_row(const struct output *output, int left, int right, int y,
			      struct frame *frame)
{
	const uint32_t *in = output->picture + picture_index(output, left, y);
	const uint8_t *order = dither_order[y % 8];
	uint8_t *page = frame->pages + y / 8 * frame->width, bit = 1 << y % 8;
	int step = picture_step(output), first = right, last = left - 1;
	bool emissive = output->emissive;

	for (int x = left; x < right; x++) {
		bool light = color_luma(in[(x - left) * step]) >= order[x & 7] * 4U + 2;

		if (!(page[x] & bit) == (light == emissive)) {
			page[x] ^= bit;
			first = MIN(first, x);
			last = x;
		}
	}
	return (struct rect){ first, y, last + 1 - first, 1 };
}

static struct rect dither_dots(const struct output *output, struct rect area, struct frame *frame)
{
	struct rect changed = { 0 };

	for (int y = area.y; y < area.y + area.height; y++)
		changed = rect_bound(changed,
				     dither_row(output, area.x, area.x + area.width, y, frame));
	return changed;
}

bool output_commit(const struct output *output, struct rect area, struct frame *frame)
{
	area = orientation_rect_to_panel(&output->orientation, area);
	if (frame->kind == GLASS_MONO)
		area = dither_dots(output, area, frame);
	else if (output->picture)
		turn_pixels(output, area, frame);

	damage_add(&frame->damage, area);
	return !rect_empty(area);
}

static uint32_t look_of(const struct output *output, const struct frame *frame, int x, int y)
{
	if (frame->kind == GLASS_COLOR)
		return COLOR_BLACK | frame->pixels[y * frame->width + x];
	return frame_dot(frame, x, y) == output->emissive ? COLOR_WHITE : COLOR_BLACK;
}

struct image *output_read(const struct output *output, const struct frame *frame)
{
	struct image *image = image_create(output->width, output->height);
	int step = picture_step(output);

	for (int y = 0; image && y < frame->height; y++) {
		int at = picture_index(output, 0, y);

		for (int x = 0; x < frame->width; x++, at += step)
			image->pixels[at] = look_of(output, frame, x, y);
	}
	return image;
}

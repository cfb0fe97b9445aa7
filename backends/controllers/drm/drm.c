/* Any display that the kernel drives, double-buffered. */

#include <string.h>

#include "backends/buses/kms.h"
#include "backends/controllers/controllers.h"
#include "backends/sim/scanout_model.h"

enum { SIDE_MAX = 4096 };

struct drm_panel {
	struct panel panel;
	struct scanout *scanout;
	/* Where each buffer is older than the newest frame. */
	struct damage stale[SCANOUT_BUFFERS];
	unsigned front;
	bool on;
};

static struct drm_panel *from_panel(struct panel *panel)
{
	return CONTAINER_OF(panel, struct drm_panel, panel);
}

static void pack_rgb565(uint16_t *restrict to, const uint32_t *restrict from, int count)
{
	for (int i = 0; i < count; i++)
		to[i] = (from[i] >> 8 & 0xF800) | (from[i] >> 5 & 0x07E0) | (from[i] >> 3 & 0x001F);
}

static void copy_area(struct scanout *scanout, unsigned buffer, const struct frame *frame,
		      struct rect area)
{
	size_t pixel_size = scanout_pixel_size(scanout->shape.format);

	for (int y = area.y; y < area.y + area.height; y++) {
		const uint32_t *from = frame->pixels + (size_t)y * frame->width + area.x;
		void *to = scanout->buffers[buffer] + y * scanout->stride + area.x * pixel_size;

		if (scanout->shape.format == SCANOUT_RGB565)
			pack_rgb565(to, from, area.width);
		else
			memcpy(to, from, area.width * pixel_size);
	}
}

static void mark_stale(struct drm_panel *self, struct rect area)
{
	struct rect glass = { 0, 0, self->panel.info.width, self->panel.info.height };

	for (unsigned i = 0; i < SCANOUT_BUFFERS; i++)
		damage_add(&self->stale[i], rect_intersect(area, glass));
}

static int drm_start(struct panel *panel, struct error *error)
{
	struct drm_panel *self = from_panel(panel);

	self->front = 0;
	mark_stale(self, (struct rect){ 0, 0, panel->info.width, panel->info.height });

	int r = self->scanout->ops->open(self->scanout, error);
	if (r >= 0)
		r = self->scanout->ops->turn_on(self->scanout, self->front, error);
	self->on = r >= 0;
	return r;
}

static int turn_off(struct drm_panel *self, struct error *error)
{
	if (!self->on)
		return 0;

	self->on = false;
	return self->scanout->ops->turn_off(self->scanout, error);
}

static int drm_flush(struct panel *panel, const struct frame *frame, struct error *error)
{
	struct drm_panel *self = from_panel(panel);
	struct scanout *scanout = self->scanout;
	unsigned back = !self->front;
	struct damage *stale = &self->stale[back];

	for (unsigned i = 0; i < frame->damage.count; i++)
		mark_stale(self, frame->damage.rects[i]);
	if (frame->asleep)
		return turn_off(self, error);
	if (self->on && self->stale[self->front].count == 0)
		return 0;

	for (unsigned i = 0; i < stale->count; i++)
		copy_area(scanout, back, frame, stale->rects[i]);

	int r = self->on ? scanout->ops->flip(scanout, back, stale, error)
			 : scanout->ops->turn_on(scanout, back, error);
	if (r < 0)
		return r;

	stale->count = 0;
	self->front = back;
	self->on = true;
	return 0;
}

static void drm_power_down(struct panel *panel)
{
	(void)turn_off(from_panel(panel), NULL);
}

static void drm_stop(struct panel *panel)
{
	struct drm_panel *self = from_panel(panel);

	self->scanout->ops->close(self->scanout);
	self->on = false;
}

static void drm_destroy(struct panel *panel)
{
	struct drm_panel *self = from_panel(panel);

	self->scanout->ops->destroy(self->scanout);
	free(self);
}

static const struct panel_ops drm_ops = {
	.start = drm_start,
	.flush = drm_flush,
	.power_down = drm_power_down,
	.stop = drm_stop,
	.destroy = drm_destroy,
};

static struct scanout_shape read_shape(struct settings *settings)
{
	static const char *const format_names[] = { "xrgb8888", "rgb565", NULL };
	struct scanout_shape shape = { 0 };

	(void)settings_require(settings, "size", "800x480");
	(void)settings_size(settings, "size", SIDE_MAX, &shape.width, &shape.height);
	shape.format = settings_choice(settings, "format", format_names, SCANOUT_XRGB8888);
	return shape;
}

static struct kms_wish read_wish(const struct driver_context *context)
{
	struct settings *settings = context->settings;
	struct kms_wish wish = { .folder = "/dev/dri" };

	if (context->sim) {
		settings_allow(settings, "card");
		settings_allow(settings, "connector");
		return wish;
	}

	wish.card = settings_string(settings, "card", NULL);
	wish.connector = settings_string(settings, "connector", NULL);
	/* The kernel lets one open file set a card's modes. */
	if (wish.card)
		settings_claim(settings, "card", "the DRM card %s", wish.card);
	else
		settings_claim(settings, "connector", "the first %s connector of any card",
			       wish.connector ? wish.connector : "fitting");
	return wish;
}

static int drm_create(const struct driver_context *context, struct panel **ret)
{
	struct scanout_shape shape = read_shape(context->settings);
	struct kms_wish wish = read_wish(context);

	if (settings_failed(context->settings))
		return -EINVAL;

	CLEANUP(freep) struct drm_panel *self = calloc(1, sizeof(*self));
	if (!self)
		return -ENOMEM;

	int r = context->sim ? scanout_model_attach(context->sim, shape, &self->scanout)
			     : kms_create(context->board, &wish, shape, &self->scanout);
	if (r < 0)
		return r;

	self->panel = (struct panel){
		.ops = &drm_ops,
		.info = { .kind = GLASS_COLOR, .width = shape.width, .height = shape.height },
	};
	*ret = &STEAL(self)->panel;
	return 0;
}

static const char *const drm_buses[] = { "drm", NULL };

const struct controller drm_controller = { "drm", drm_buses, drm_create };

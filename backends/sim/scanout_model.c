#include "backends/sim/scanout_model.h"

#include <string.h>

struct scanout_model {
	struct model model;
	struct scanout scanout;
	const uint8_t *front; /* NULL while the display is off */
};

static struct scanout_model *from_scanout(struct scanout *scanout)
{
	return CONTAINER_OF(scanout, struct scanout_model, scanout);
}

static int model_open(struct scanout *scanout, struct error *error)
{
	scanout->stride = scanout->shape.width * scanout_pixel_size(scanout->shape.format);
	for (unsigned i = 0; i < SCANOUT_BUFFERS; i++) {
		scanout->buffers[i] = calloc(scanout->shape.height, scanout->stride);
		if (!scanout->buffers[i])
			return error_no_memory(error);
	}
	return 0;
}

static void scan(struct scanout *scanout, const uint8_t *buffer)
{
	struct scanout_model *self = from_scanout(scanout);

	sim_lock(self->model.sim);
	self->front = buffer;
	sim_unlock(self->model.sim);
}

static int model_turn_on(struct scanout *scanout, unsigned buffer, UNUSED struct error *error)
{
	scan(scanout, scanout->buffers[buffer]);
	return 0;
}

static int model_turn_off(struct scanout *scanout, UNUSED struct error *error)
{
	scan(scanout, NULL);
	return 0;
}

static int model_flip(struct scanout *scanout, unsigned buffer, UNUSED const struct damage *damage,
		      UNUSED struct error *error)
{
	struct scanout_model *self = from_scanout(scanout);

	if (!self->front)
		sim_fault(self->model.sim, "a display that is off cannot flip");
	else if (self->front == scanout->buffers[buffer])
		sim_fault(self->model.sim, "drawing in the buffer that is shown tears the picture");
	scan(scanout, scanout->buffers[buffer]);
	return 0;
}

static void model_close(struct scanout *scanout)
{
	scan(scanout, NULL);
	for (unsigned i = 0; i < SCANOUT_BUFFERS; i++)
		free(STEAL(scanout->buffers[i]));
}

static const struct scanout_ops scanout_ops = {
	.open = model_open,
	.turn_on = model_turn_on,
	.turn_off = model_turn_off,
	.flip = model_flip,
	.close = model_close,
	.destroy = model_close,
};

static bool row_shows(enum scanout_format format, const void *row, const uint32_t *wanted,
		      int width)
{
	if (format == SCANOUT_XRGB8888)
		return memcmp(row, wanted, width * sizeof(*wanted)) == 0;

	for (int x = 0; x < width; x++) {
		uint32_t pixel = ((const uint16_t *)row)[x];
		uint32_t red = pixel >> 11, green = pixel >> 5 & 0x3F, blue = pixel & 0x1F;

		if ((red << 19 | green << 10 | blue << 3) != (wanted[x] & 0xF8FCF8))
			return false;
	}
	return true;
}

static bool model_shows(struct model *model, const struct frame *frame)
{
	const struct scanout_model *self = CONTAINER_OF(model, struct scanout_model, model);

	if (frame->asleep || !self->front)
		return frame->asleep && !self->front;

	for (int y = 0; y < frame->height; y++)
		if (!row_shows(self->scanout.shape.format, self->front + y * self->scanout.stride,
			       frame->pixels + (size_t)y * frame->width, frame->width))
			return false;
	return true;
}

static void model_destroy(struct model *model)
{
	free(CONTAINER_OF(model, struct scanout_model, model));
}

static const struct model_ops model_ops = { .shows = model_shows, .destroy = model_destroy };

int scanout_model_attach(struct sim *sim, struct scanout_shape shape, struct scanout **ret)
{
	struct scanout_model *self = malloc(sizeof(*self));
	if (!self)
		return -ENOMEM;

	*self = (struct scanout_model){ .model.ops = &model_ops,
					.scanout = { &scanout_ops, shape } };
	int r = sim_attach(sim, &self->model);
	if (r < 0)
		return r;

	*ret = &self->scanout;
	return 0;
}

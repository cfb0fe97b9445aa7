/* The control byte and the conversions are the TSC2046's, of which the XPT2046 is a copy. */

#include "backends/sim/xpt2046_model.h"

#include <string.h>

#include "common/buffer.h"

enum {
	START = 0x80,
	EIGHT_BITS = 0x08,
	SINGLE_ENDED = 0x04,
	POWER_BITS = 0x03,
	CHANNEL_Y = 1,
	CHANNEL_Z1 = 3,
	CHANNEL_Z2 = 4,
	CHANNEL_X = 5,

	HZ_MAX = 2500000, /* the clock is high for 200 ns, and low for as long */
	PLATE_OHMS = 400,
	LEAD_OHMS = 5, /* the datasheet's figure for a driver switch */
	FULL_SCALE = XPT2046_MODEL_STEPS - 1,
	PRESSES_MAX = 4096,
};

struct xpt2046_model {
	struct model model;
	const char *device;
	int irq;

	struct xpt2046_press press;
	struct buffer waiting; /* presses */
	unsigned seed;
	bool powered;	 /* which disables PENIRQ */
	unsigned driven; /* the channel whose plates have settled, or 0 */
};

static struct xpt2046_model *from_model(struct model *model)
{
	return CONTAINER_OF(model, struct xpt2046_model, model);
}

static void drive_irq(const struct xpt2046_model *self, bool level)
{
	if (self->irq >= 0)
		sim_drive(self->model.sim, self->irq, level);
}

static void show_pen(const struct xpt2046_model *self)
{
	drive_irq(self, self->powered || (!self->press.ohms && !buffer_size(&self->waiting)));
}

/* Z1 and Z2 lie either side of the contact, on the path from Y+ to X-. */
static int measure(struct xpt2046_model *self, unsigned channel)
{
	const struct xpt2046_press *press = &self->press;
	int below = LEAD_OHMS + press->x * PLATE_OHMS / XPT2046_MODEL_STEPS;
	int above = LEAD_OHMS + (FULL_SCALE - press->y) * PLATE_OHMS / XPT2046_MODEL_STEPS;
	int path = below + press->ohms + above;

	if (channel == CHANNEL_Z1)
		return press->ohms ? FULL_SCALE * below / path : 0;
	if (channel == CHANNEL_Z2)
		return press->ohms ? FULL_SCALE * (below + press->ohms) / path : FULL_SCALE;
	if (!press->ohms || self->driven != channel)
		return rand_r(&self->seed) % XPT2046_MODEL_STEPS;
	return (channel == CHANNEL_X ? press->x : press->y) - press->shake +
	       rand_r(&self->seed) % (2 * press->shake + 1);
}

static int convert(struct xpt2046_model *self, uint8_t control)
{
	unsigned channel = control >> 4 & 7;
	int value = measure(self, channel);

	if (control & (EIGHT_BITS | SINGLE_ENDED))
		sim_fault(self->model.sim,
			  "XPT2046: a touch is measured in 12 bits, differentially");
	self->powered = control & POWER_BITS;
	self->driven = control & 1 ? channel : 0;
	/* PENIRQ is low during these conversions, touched or not. */
	drive_irq(self, false);
	return CLAMP(value, 0, FULL_SCALE);
}

static void model_spi(struct model *model, UNUSED uint64_t now, const struct spi_config *config,
		      const uint8_t *out, uint8_t *in, size_t count)
{
	struct xpt2046_model *self = from_model(model);

	if (strcmp(config->device, self->device) != 0)
		return;
	if (config->hz > HZ_MAX)
		sim_fault(model->sim, "XPT2046: the SPI clock was too fast");
	if (config->mode != 0)
		sim_fault(model->sim, "XPT2046: the SPI mode must be 0");

	if (buffer_size(&self->waiting) > 0) {
		memcpy(&self->press, buffer_data(&self->waiting), sizeof(self->press));
		buffer_consume(&self->waiting, sizeof(self->press));
	}
	/* A result follows its control byte after one clock. */
	for (size_t i = 0, shifter = 0; i < count; i++) {
		if (in)
			in[i] = shifter >> 8 & 0xFF;
		shifter = out[i] & START ? (size_t)convert(self, out[i]) << 3 : shifter << 8;
	}
	show_pen(self);
}

static void model_destroy(struct model *model)
{
	buffer_finish(&from_model(model)->waiting);
	free(from_model(model));
}

/* The chip keeps nothing between conversions but its power bits. */
static void model_scramble(struct model *model, unsigned seed)
{
	from_model(model)->powered = seed % 2;
	show_pen(from_model(model));
}

static void model_power_cycle(struct model *model, UNUSED uint64_t now)
{
	model_scramble(model, 0);
}

static const struct model_ops model_ops = {
	.spi = model_spi,
	.scramble = model_scramble,
	.power_cycle = model_power_cycle,
	.destroy = model_destroy,
};

int xpt2046_model_attach(struct sim *sim, const char *device, int irq, struct xpt2046_model **ret)
{
	struct xpt2046_model *self = malloc(sizeof(*self));
	if (!self)
		return -ENOMEM;

	*self = (struct xpt2046_model){ { &model_ops }, device, irq };

	int r = sim_attach(sim, &self->model);
	if (r < 0)
		return r;

	*ret = self;
	return 0;
}

int xpt2046_model_press(struct xpt2046_model *model, struct xpt2046_press press)
{
	int r = -ENOBUFS;

	sim_lock(model->model.sim);
	if (!press.ohms || buffer_size(&model->waiting) < PRESSES_MAX * sizeof(press))
		r = buffer_append(&model->waiting, &press, sizeof(press));
	show_pen(model);
	sim_unlock(model->model.sim);
	return r;
}

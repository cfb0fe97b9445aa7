#include "backends/sim/st7565_model.h"

#include <math.h>

#include "backends/sim/dc_port.h"

/* One and a half of the largest steps of the electronic volume. */
#define VOLTS_TOLERANCE 0.13

/* DEM 240064B, sections 8.1 to 8.4. */
static const struct dc_port_limits limits = {
	.clock_period = 50,
	.select_setup = 20,
	.select_hold = 40,
	.cycle = 240,
	.strobe_active = 80,
	.strobe_idle = 80,
	.data_setup = 40,
	.reset_pulse = 1000,
	.reset_recovery = 1000,
};

struct st7565_model {
	struct model model;
	struct dc_wiring wiring;
	struct st7565_glass glass;
	struct dc_port ports[DC_CHIPS_MAX];
	struct st7565_chip chips[DC_CHIPS_MAX];
	unsigned abrupt_resets;
	uint64_t power_delay;
};

static struct st7565_model *from_model(struct model *model)
{
	return CONTAINER_OF(model, struct st7565_model, model);
}

static void port_receive(struct dc_port *port, uint64_t now, bool data, uint8_t byte)
{
	struct st7565_model *self = from_model(port->model);
	struct st7565_chip *chip = &self->chips[port->chip];
	bool had_power = chip->power;

	const char *broken = st7565_chip_write(chip, data, byte);
	if (broken)
		sim_fault(self->model.sim, broken);
	if (chip->master && chip->power && !had_power)
		self->power_delay = now - port->reset_at;
}

static void port_reset(struct dc_port *port)
{
	struct st7565_model *self = from_model(port->model);
	struct st7565_chip *chip = &self->chips[port->chip];

	if (chip->power && !st7565_chip_sleeps(chip))
		self->abrupt_resets++;
	st7565_chip_reset(chip);
}

static void model_pins(struct model *model, uint64_t now, uint64_t levels)
{
	struct st7565_model *self = from_model(model);

	for (unsigned i = 0; i < self->wiring.chips; i++)
		dc_port_pins(&self->ports[i], now, levels);
}

static void model_spi(struct model *model, uint64_t now, const struct spi_config *config,
		      const uint8_t *out, UNUSED uint8_t *in, size_t count)
{
	struct st7565_model *self = from_model(model);

	for (unsigned i = 0; i < self->wiring.chips; i++)
		dc_port_spi(&self->ports[i], now, config, out, count);
}

static bool chip_shows(const struct st7565_model *self, unsigned index, const struct frame *frame)
{
	const struct st7565_glass *glass = &self->glass;
	const struct st7565_bond *bond = &glass->bonds[index];
	const struct st7565_chip *chip = &self->chips[index];

	for (int y = 0; y < glass->height; y++) {
		int row = chip->com_reverse == glass->commons_upward ? y : glass->height - 1 - y;

		for (int x = 0; x < bond->width; x++) {
			int segment = glass->segments_leftward ? bond->width - 1 - x : x;

			if (st7565_chip_dot(chip, bond->first_segment + segment,
					    glass->first_scan + row) !=
			    frame_dot(frame, bond->x + x, y))
				return false;
		}
	}
	return chip->on && !chip->testing;
}

static bool drive_suits(const struct st7565_model *self, double contrast)
{
	const struct st7565_glass *glass = &self->glass;
	const struct st7565_chip *master = &self->chips[0];
	double wanted = glass->least_volts + contrast * (glass->most_volts - glass->least_volts);

	return master->bias_seventh == glass->bias_seventh && master->booster == 0 &&
	       fabs(st7565_chip_volts(master) - wanted) <= VOLTS_TOLERANCE;
}

static bool model_shows(struct model *model, const struct frame *frame)
{
	const struct st7565_model *self = from_model(model);

	for (unsigned i = 0; i < self->wiring.chips; i++)
		if (frame->asleep ? !st7565_chip_sleeps(&self->chips[i])
				  : !chip_shows(self, i, frame))
			return false;
	return frame->asleep || drive_suits(self, frame->contrast);
}

static void model_scramble(struct model *model, unsigned seed)
{
	struct st7565_model *self = from_model(model);

	for (unsigned i = 0; i < self->wiring.chips; i++) {
		st7565_chip_scramble(&self->chips[i], &seed);
		dc_port_stray_clocks(&self->ports[i], rand_r(&seed) % 8);
	}
}

/* The memory comes up at random. A real chip's registers may need /RES as well. */
static void model_power_cycle(struct model *model, uint64_t now)
{
	struct st7565_model *self = from_model(model);

	model_scramble(model, (unsigned)now);
	for (unsigned i = 0; i < self->wiring.chips; i++)
		st7565_chip_reset(&self->chips[i]);
}

static void model_destroy(struct model *model)
{
	free(from_model(model));
}

static const struct model_ops model_ops = {
	.pins = model_pins,
	.spi = model_spi,
	.shows = model_shows,
	.scramble = model_scramble,
	.power_cycle = model_power_cycle,
	.destroy = model_destroy,
};

int st7565_model_attach(struct sim *sim, const struct dc_wiring *wiring,
			const struct st7565_glass *glass, struct st7565_model **ret)
{
	struct st7565_model *self = malloc(sizeof(*self));
	if (!self)
		return -ENOMEM;

	*self = (struct st7565_model){
		.model.ops = &model_ops,
		.wiring = *wiring,
		.glass = *glass,
		.chips[0].master = true,
	};
	for (unsigned i = 0; i < wiring->chips; i++)
		self->ports[i] = (struct dc_port){
			.model = &self->model,
			.wiring = &self->wiring,
			.limits = &limits,
			.chip = i,
			.receive = port_receive,
			.reset = port_reset,
		};
	model_power_cycle(&self->model, 0);

	int r = sim_attach(sim, &self->model);
	if (r >= 0 && ret)
		*ret = self;
	return r;
}

struct st7565_chip *st7565_model_chip(struct st7565_model *model, unsigned index)
{
	return &model->chips[index];
}

unsigned st7565_model_abrupt_resets(const struct st7565_model *model)
{
	return model->abrupt_resets;
}

uint64_t st7565_model_power_delay(const struct st7565_model *model)
{
	return model->power_delay;
}

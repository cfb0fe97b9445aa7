#include "backends/sim/oled_model.h"

#include <math.h>

#include "backends/sim/dc_port.h"
#include "common/color.h"

enum { I2C_HZ_MAX = 400000, CONTROL_ONE_BYTE = 0x80, CONTROL_DATA = 0x40 };

/* The AC characteristics of each datasheet; the SH1106's at 2.4 to 3.5 V. */
static const struct dc_port_limits ssd1306_limits = {
	.clock_period = 100,
	.select_setup = 20,
	.select_hold = 10,
	.reset_pulse = 3000,
	.reset_recovery = 3000,
};
static const struct dc_port_limits sh1106_limits = {
	.clock_period = 250,
	.select_setup = 120,
	.select_hold = 60,
	.reset_pulse = 10000,
	.reset_recovery = 2000,
};

struct oled_model {
	struct model model;
	struct dc_wiring wiring;
	struct oled_glass glass;
	struct dc_port port;
	struct oled_chip chip;
	bool control_follows;
	uint8_t control;
};

static struct oled_model *from_model(struct model *model)
{
	return CONTAINER_OF(model, struct oled_model, model);
}

static void port_receive(struct dc_port *port, UNUSED uint64_t now, bool data, uint8_t byte)
{
	const char *broken = oled_chip_write(&from_model(port->model)->chip, data, byte);

	if (broken)
		sim_fault(port->model->sim, broken);
}

static void port_reset(struct dc_port *port)
{
	oled_chip_reset(&from_model(port->model)->chip);
}

static void model_pins(struct model *model, uint64_t now, uint64_t levels)
{
	dc_port_pins(&from_model(model)->port, now, levels);
}

static void model_spi(struct model *model, uint64_t now, const struct spi_config *config,
		      const uint8_t *out, UNUSED uint8_t *in, size_t count)
{
	dc_port_spi(&from_model(model)->port, now, config, out, count);
}

static void model_i2c_start(struct model *model, UNUSED uint64_t now, unsigned hz,
			    UNUSED bool reading)
{
	if (hz > I2C_HZ_MAX)
		sim_fault(model->sim, "OLED: the I2C clock was above 400 kHz");
	from_model(model)->control_follows = true;
}

static void model_i2c_write(struct model *model, uint64_t now, uint8_t byte)
{
	struct oled_model *self = from_model(model);

	if (!self->control_follows) {
		dc_port_deliver(&self->port, now, self->control & CONTROL_DATA, byte);
		self->control_follows = self->control & CONTROL_ONE_BYTE;
		return;
	}
	if (byte & ~(CONTROL_ONE_BYTE | CONTROL_DATA))
		sim_fault(model->sim, "OLED: a control byte ends in six zeros");
	self->control = byte;
	self->control_follows = false;
}

static bool drive_suits(const struct oled_model *self, const struct frame *frame)
{
	const struct oled_chip *chip = &self->chip;

	return chip->on && chip->pump && !chip->scrolling && !chip->fading && !chip->com_swapped &&
	       chip->com_alternative == self->glass.com_alternative &&
	       (int)chip->multiplex == self->glass.height &&
	       (chip->internal_reference || !self->glass.lacks_reference) &&
	       fabs(chip->contrast - frame->contrast * color_peak(frame->light)) <= 1;
}

static bool model_shows(struct model *model, const struct frame *frame)
{
	const struct oled_model *self = from_model(model);
	const struct oled_glass *glass = &self->glass;
	int left_segment = (glass->sh1106 ? 131 : 127) - glass->spare_left;
	struct oled_chip chip = self->chip;

	if (frame->asleep)
		return !chip.on;

	chip.offset += OLED_CHIP_LINES - glass->row_offset;
	for (int y = 0; y < glass->height; y++)
		for (int x = 0; x < glass->width; x++)
			if (oled_chip_dot(&chip, left_segment - x, glass->height - 1 - y) !=
			    frame_dot(frame, x, y))
				return false;
	return drive_suits(self, frame);
}

static void model_scramble(struct model *model, unsigned seed)
{
	struct oled_model *self = from_model(model);

	oled_chip_scramble(&self->chip, &seed);
	dc_port_stray_clocks(&self->port, rand_r(&seed) % 8);
}

/* The memory comes up at random. */
static void model_power_cycle(struct model *model, uint64_t now)
{
	model_scramble(model, (unsigned)now);
	oled_chip_reset(&from_model(model)->chip);
}

static void model_destroy(struct model *model)
{
	free(from_model(model));
}

static const struct model_ops model_ops = {
	.pins = model_pins,
	.i2c_start = model_i2c_start,
	.i2c_write = model_i2c_write,
	.spi = model_spi,
	.shows = model_shows,
	.scramble = model_scramble,
	.power_cycle = model_power_cycle,
	.destroy = model_destroy,
};

int oled_model_attach(struct sim *sim, const struct dc_wiring *wiring,
		      const struct oled_glass *glass, struct oled_chip **ret_chip)
{
	struct oled_model *self = malloc(sizeof(*self));
	if (!self)
		return -ENOMEM;

	*self = (struct oled_model){
		.model = { &model_ops, wiring->kind == DC_I2C ? wiring->address : 0 },
		.wiring = *wiring,
		.glass = *glass,
		.port = {
			.model = &self->model,
			.wiring = &self->wiring,
			.limits = glass->sh1106 ? &sh1106_limits : &ssd1306_limits,
			.receive = port_receive,
			.reset = port_reset,
		},
		.chip.sh1106 = glass->sh1106,
	};
	oled_chip_reset(&self->chip);
	model_power_cycle(&self->model, 0);

	int r = sim_attach(sim, &self->model);
	if (r >= 0 && ret_chip)
		*ret_chip = &self->chip;
	return r;
}

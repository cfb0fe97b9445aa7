#include "backends/sim/dbi_model.h"

#include "backends/sim/dc_port.h"
#include "common/clock.h"

enum { BGR_ORDER = 0x08 };

struct dbi_model {
	struct model model;
	struct dc_wiring wiring;
	struct dbi_glass glass;
	struct dc_port_limits limits;
	struct dc_port port;
	struct dbi_chip chip;
	uint16_t ram[];
};

static struct dbi_model *from_model(struct model *model)
{
	return CONTAINER_OF(model, struct dbi_model, model);
}

static void port_receive(struct dc_port *port, uint64_t now, bool data, uint8_t byte)
{
	const char *broken = dbi_chip_write(&from_model(port->model)->chip, now, data, byte);

	if (broken)
		sim_fault(port->model->sim, broken);
}

static void port_reset(struct dc_port *port)
{
	dbi_chip_reset(&from_model(port->model)->chip);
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

static bool modes_suit(const struct dbi_registers *registers, const struct dbi_glass *glass)
{
	return registers->awake && registers->on && !registers->idle && !registers->partial &&
	       !(registers->scrolling && registers->scroll_start) && registers->gamma == 1 &&
	       registers->inverted == glass->inverted &&
	       (bool)(registers->access & BGR_ORDER) == glass->bgr;
}

static uint32_t color_at(const struct dbi_model *self, int x, int y)
{
	const struct dbi_glass *glass = &self->glass;
	int across = glass->sideways ? glass->area.width - 1 - y : x;
	int row = glass->area.y + (glass->sideways ? x : y);
	int column = glass->area.x + (glass->leftward ? glass->area.width - 1 - across : across);
	uint32_t pixel = self->ram[row * glass->chip.columns + column];

	return pixel >> 11 << 19 | (pixel >> 5 & 0x3F) << 10 | (pixel & 0x1F) << 3;
}

static bool model_shows(struct model *model, const struct frame *frame)
{
	const struct dbi_model *self = from_model(model);

	if (frame->asleep)
		return !self->chip.registers.awake;

	for (int y = 0; y < frame->height; y++)
		for (int x = 0; x < frame->width; x++)
			if (color_at(self, x, y) !=
			    (frame->pixels[y * frame->width + x] & 0xF8FCF8))
				return false;
	return modes_suit(&self->chip.registers, &self->glass);
}

static void model_scramble(struct model *model, unsigned seed)
{
	struct dbi_model *self = from_model(model);

	dbi_chip_scramble(&self->chip, &seed);
	dc_port_stray_clocks(&self->port, rand_r(&seed) % 8);
}

/* The memory comes up at random. */
static void model_power_cycle(struct model *model, uint64_t now)
{
	model_scramble(model, (unsigned)now);
	dbi_chip_reset(&from_model(model)->chip);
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

int dbi_model_attach(struct sim *sim, const struct dc_wiring *wiring, const struct dbi_glass *glass,
		     struct dbi_chip **ret_chip)
{
	size_t pixels = (size_t)glass->chip.columns * glass->chip.rows;
	struct dbi_model *self = malloc(sizeof(*self) + pixels * sizeof(*self->ram));
	if (!self)
		return -ENOMEM;

	*self = (struct dbi_model){
		.model.ops = &model_ops,
		.wiring = *wiring,
		.glass = *glass,
		/* The longest that any of the three datasheets asks. */
		.limits = {
			.clock_period = NSEC_PER_SEC / glass->chip.hz,
			.select_setup = 45,
			.select_hold = 65,
			.reset_pulse = 10 * NSEC_PER_USEC,
			.reset_recovery = 120 * NSEC_PER_MSEC,
		},
		.port = {
			.model = &self->model,
			.wiring = &self->wiring,
			.limits = &self->limits,
			.receive = port_receive,
			.reset = port_reset,
		},
		.chip = { glass->chip, self->ram },
	};
	model_power_cycle(&self->model, 0);

	int r = sim_attach(sim, &self->model);
	if (r >= 0 && ret_chip)
		*ret_chip = &self->chip;
	return r;
}

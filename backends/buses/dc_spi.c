/* Four-wire SPI: a device for each chip, or one device and GPIO selects. */

#include "backends/buses/dc_lines.h"
#include "backends/buses/spi_turn.h"

struct dc_spi {
	struct dc_bus bus;
	struct board *board;
	struct dc_wiring wiring;
	const struct dc_timing *timing;
	struct dc_lines lines;
	struct spi *devices[DC_CHIPS_MAX];
};

static struct dc_spi *from_bus(struct dc_bus *bus)
{
	return CONTAINER_OF(bus, struct dc_spi, bus);
}

static int spi_open(struct dc_bus *bus, struct error *error)
{
	struct dc_spi *self = from_bus(bus);
	const struct dc_wiring *wiring = &self->wiring;

	for (unsigned i = 0; i < (wiring->gpio_selects ? 1 : wiring->chips); i++) {
		struct spi_config config = {
			.device = wiring->devices[i],
			.mode = self->timing->spi_mode,
			.hz = wiring->hz,
			.no_select = wiring->gpio_selects,
		};
		int r = self->board->ops->open_spi(self->board, &config, &self->devices[i], error);
		if (r < 0)
			return r;
	}
	return dc_lines_open(&self->lines, self->board, wiring, error);
}

static int spi_hold_reset(struct dc_bus *bus, bool held, struct error *error)
{
	return dc_lines_hold_reset(&from_bus(bus)->lines, held, error);
}

static void wait_for_select(struct dc_spi *self)
{
	if (self->wiring.gpio_selects)
		board_wait(self->board, self->timing->select_nsec);
}

static int spi_write(struct dc_bus *bus, unsigned chip, enum dc_register reg, const uint8_t *bytes,
		     size_t count, struct error *error)
{
	struct dc_spi *self = from_bus(bus);
	struct spi *device = self->devices[self->wiring.gpio_selects ? 0 : chip];

	spi_turn_begin(self->wiring.gpio_selects);
	int r = dc_lines_select(&self->lines, chip, reg, error);
	if (r >= 0) {
		wait_for_select(self);
		r = device->write(device, bytes, count, error);
		wait_for_select(self);
	}
	int released = dc_lines_deselect(&self->lines, r < 0 ? NULL : error);
	spi_turn_end();
	return r < 0 ? r : released;
}

static void spi_close(struct dc_bus *bus)
{
	struct dc_spi *self = from_bus(bus);

	dc_lines_close(&self->lines);
	for (unsigned i = 0; i < DC_CHIPS_MAX; i++)
		HANDLE_CLOSE(self->devices[i]);
}

static const struct dc_bus_ops spi_ops = { spi_open, spi_hold_reset, spi_write, spi_close };

int dc_spi_create(struct board *board, const struct dc_wiring *wiring,
		  const struct dc_timing *timing, struct dc_bus **ret)
{
	struct dc_spi *self = malloc(sizeof(*self));
	if (!self)
		return -ENOMEM;

	*self = (struct dc_spi){ { &spi_ops }, board, *wiring, timing };
	*ret = &self->bus;
	return 0;
}

/* I2C, where a control byte stands in for the D/C pin. */

#include <string.h>

#include "backends/buses/dc_bus.h"

enum { CONTROL_COMMANDS = 0x00, CONTROL_DATA = 0x40, MESSAGE_MAX = 256 };

struct dc_i2c {
	struct dc_bus bus;
	struct board *board;
	struct dc_wiring wiring;
	struct i2c *i2c;
	struct gpio_out *reset;
};

static struct dc_i2c *from_bus(struct dc_bus *bus)
{
	return CONTAINER_OF(bus, struct dc_i2c, bus);
}

static int i2c_open(struct dc_bus *bus, struct error *error)
{
	struct dc_i2c *self = from_bus(bus);
	const struct dc_wiring *wiring = &self->wiring;
	unsigned line = wiring->reset;

	int r = self->board->ops->open_i2c(self->board, wiring->devices[0], wiring->address,
					   &self->i2c, error);
	if (r < 0)
		return r;
	if (self->i2c->write_max < 2)
		return error_set(error, -EOPNOTSUPP,
				 "%s sends one byte at a time, and this module needs two; use "
				 "another I2C adapter",
				 wiring->devices[0]);
	if (wiring->reset < 0)
		return 0;
	return self->board->ops->open_outputs(self->board, &line, 1, 0, &self->reset, error);
}

static int i2c_hold_reset(struct dc_bus *bus, bool held, struct error *error)
{
	struct dc_i2c *self = from_bus(bus);
	int r = self->reset ? self->reset->set(self->reset, !held) : 0;

	return r < 0 ? error_set(error, r, "cannot set GPIO %d: %m", self->wiring.reset) : 0;
}

/* The chip waits for a command's arguments across transfers, so any byte may end one. */
static int i2c_write(struct dc_bus *bus, UNUSED unsigned chip, enum dc_register reg,
		     const uint8_t *bytes, size_t count, struct error *error)
{
	struct i2c *i2c = from_bus(bus)->i2c;
	size_t room = MIN(i2c->write_max, (size_t)MESSAGE_MAX) - 1;
	uint8_t message[MESSAGE_MAX];
	int r = 0;

	message[0] = reg == DC_DATA ? CONTROL_DATA : CONTROL_COMMANDS;
	for (size_t sent = 0; sent < count && r >= 0; sent += room) {
		size_t part = MIN(count - sent, room);

		memcpy(message + 1, bytes + sent, part);
		r = i2c->write(i2c, message, 1 + part, error);
	}
	return r;
}

static void i2c_close(struct dc_bus *bus)
{
	HANDLE_CLOSE(from_bus(bus)->reset);
	HANDLE_CLOSE(from_bus(bus)->i2c);
}

static const struct dc_bus_ops i2c_ops = { i2c_open, i2c_hold_reset, i2c_write, i2c_close };

int dc_i2c_create(struct board *board, const struct dc_wiring *wiring, struct dc_bus **ret)
{
	struct dc_i2c *self = malloc(sizeof(*self));
	if (!self)
		return -ENOMEM;

	*self = (struct dc_i2c){ { &i2c_ops }, board, *wiring };
	*ret = &self->bus;
	return 0;
}

/* The 8080 and 6800 buses on GPIO. For a writer they differ only in the strobe's polarity. */

#include "backends/buses/dc_lines.h"

enum { DATA_MASK = 0xFF };

struct dc_parallel {
	struct dc_bus bus;
	struct board *board;
	struct dc_wiring wiring;
	const struct dc_timing *timing;
	struct dc_lines lines;
};

static struct dc_parallel *from_bus(struct dc_bus *bus)
{
	return CONTAINER_OF(bus, struct dc_parallel, bus);
}

static int parallel_open(struct dc_bus *bus, struct error *error)
{
	struct dc_parallel *self = from_bus(bus);

	return dc_lines_open(&self->lines, self->board, &self->wiring, error);
}

static int parallel_hold_reset(struct dc_bus *bus, bool held, struct error *error)
{
	return dc_lines_hold_reset(&from_bus(bus)->lines, held, error);
}

static int half_cycle(struct dc_parallel *self, uint8_t byte, bool strobed, struct error *error)
{
	uint32_t strobe = self->lines.strobe;
	bool high = strobed == (self->wiring.kind == DC_6800);

	int r = dc_lines_set(&self->lines, DATA_MASK | strobe, byte | (high ? strobe : 0), error);
	board_wait(self->board, self->timing->strobe_nsec);
	return r;
}

static int parallel_write(struct dc_bus *bus, unsigned chip, enum dc_register reg,
			  const uint8_t *bytes, size_t count, struct error *error)
{
	struct dc_parallel *self = from_bus(bus);

	int r = dc_lines_select(&self->lines, chip, reg, error);

	/* Only the strobe's end latches, so the data may change in the same call as its start. */
	for (size_t i = 0; i < count && r >= 0; i++) {
		r = half_cycle(self, bytes[i], true, error);
		if (r >= 0)
			r = half_cycle(self, bytes[i], false, error);
	}
	return r < 0 ? r : dc_lines_deselect(&self->lines, error);
}

static void parallel_close(struct dc_bus *bus)
{
	dc_lines_close(&from_bus(bus)->lines);
}

static const struct dc_bus_ops parallel_ops = { parallel_open, parallel_hold_reset, parallel_write,
						parallel_close };

int dc_parallel_create(struct board *board, const struct dc_wiring *wiring,
		       const struct dc_timing *timing, struct dc_bus **ret)
{
	struct dc_parallel *self = malloc(sizeof(*self));
	if (!self)
		return -ENOMEM;

	*self = (struct dc_parallel){ { &parallel_ops }, board, *wiring, timing };
	*ret = &self->bus;
	return 0;
}

/* The simulated board's GPIO lines. */

#include <sys/eventfd.h>

#include "backends/sim/wires.h"

enum { EDGES_MAX = 256 };

struct claim {
	struct sim *sim;
	unsigned lines[GPIO_LINES_MAX];
	size_t count;
	uint64_t mask;
};

struct sim_out {
	struct gpio_out out;
	struct claim claim;
};

struct sim_in {
	struct gpio_in in;
	struct claim claim;
	struct list link; /* sim.inputs */
	struct {
		uint64_t serial;
		uint8_t index;
		bool level;
	} edges[EDGES_MAX];
	unsigned oldest, pending;
};

static uint64_t line_bit(unsigned line)
{
	return UINT64_C(1) << line;
}

static int claim_init(struct claim *claim, struct sim *sim, const unsigned *lines, size_t count,
		      struct error *error)
{
	if (count == 0 || count > GPIO_LINES_MAX)
		return error_set(error, -EINVAL, "cannot request %zu GPIO lines at once", count);

	*claim = (struct claim){ .sim = sim, .count = count };
	for (size_t i = 0; i < count; i++) {
		if (lines[i] >= SIM_LINES)
			return error_set(error, -EINVAL, "the simulated board has no GPIO %u",
					 lines[i]);
		if ((sim->requested | claim->mask) & line_bit(lines[i]))
			return error_set(error, -EBUSY, "GPIO %u is in use already", lines[i]);
		claim->lines[i] = lines[i];
		claim->mask |= line_bit(lines[i]);
	}
	sim->requested |= claim->mask;
	return 0;
}

static void claim_finish(const struct claim *claim)
{
	SIM_LOCKED(claim->sim);
	claim->sim->requested &= ~claim->mask;
}

void wires_announce(struct sim *sim)
{
	if (sim->unplugged || sim->heard == sim->levels)
		return;

	sim->heard = sim->levels;
	SIM_TELL(sim, pins, sim->now, sim->levels);
}

static int out_set(struct gpio_out *out, uint32_t levels)
{
	const struct claim *claim = &CONTAINER_OF(out, struct sim_out, out)->claim;
	struct sim *sim = claim->sim;
	uint64_t wanted = 0;

	for (size_t i = 0; i < claim->count; i++)
		if (levels >> i & 1)
			wanted |= line_bit(claim->lines[i]);

	SIM_LOCKED(sim);
	sim->traffic.gpio_calls++;
	for (uint64_t left = (sim->levels ^ wanted) & claim->mask; left; left &= left - 1) {
		sim->levels ^= line_bit(__builtin_ctzll(left));
		wires_announce(sim);
	}
	return 0;
}

static void out_close(struct gpio_out *out)
{
	struct sim_out *self = CONTAINER_OF(out, struct sim_out, out);

	claim_finish(&self->claim);
	free(self);
}

int wires_open_outputs(struct board *board, const unsigned *lines, size_t count, uint32_t levels,
		       struct gpio_out **ret, struct error *error)
{
	struct sim *sim = CONTAINER_OF(board, struct sim, board);
	CLEANUP(freep) struct sim_out *self = calloc(1, sizeof(*self));
	if (!self)
		return error_no_memory(error);

	SIM_LOCKED(sim);
	int r = claim_init(&self->claim, sim, lines, count, error);
	if (r < 0)
		return r;

	self->out = (struct gpio_out){ .set = out_set, .close = out_close };
	(void)out_set(&self->out, levels);
	*ret = &STEAL(self)->out;
	return 0;
}

static void in_drop_edges(struct sim_in *self, unsigned count)
{
	eventfd_t ignored;

	self->oldest = (self->oldest + count) % EDGES_MAX;
	self->pending -= count;
	if (count > 0 && self->pending == 0)
		(void)eventfd_read(self->in.fd, &ignored);
}

/* As in the kernel, a full queue loses its oldest edge. */
static void in_add_edge(struct sim_in *self, unsigned index, bool level)
{
	if (self->pending == EDGES_MAX)
		in_drop_edges(self, 1);

	unsigned place = (self->oldest + self->pending++) % EDGES_MAX;
	self->edges[place].serial = ++self->claim.sim->edge_count;
	self->edges[place].index = index;
	self->edges[place].level = level;
	(void)eventfd_write(self->in.fd, 1);
}

static int in_get(struct gpio_in *in, uint32_t *ret_levels)
{
	struct sim_in *self = CONTAINER_OF(in, struct sim_in, in);
	struct sim *sim = self->claim.sim;

	SIM_LOCKED(sim);
	in_drop_edges(self, self->pending);
	*ret_levels = 0;
	for (size_t i = 0; i < self->claim.count; i++)
		if (sim_input_level(sim, self->claim.lines[i]))
			*ret_levels |= 1u << i;
	return 0;
}

static int in_next_edge(struct gpio_in *in, unsigned *ret_index, bool *ret_level)
{
	struct sim_in *self = CONTAINER_OF(in, struct sim_in, in);

	SIM_LOCKED(self->claim.sim);
	if (self->pending == 0)
		return 0;

	*ret_index = self->edges[self->oldest].index;
	*ret_level = self->edges[self->oldest].level;
	in_drop_edges(self, 1);
	return 1;
}

uint64_t sim_edge_serial(struct gpio_in *in)
{
	struct sim_in *self = CONTAINER_OF(in, struct sim_in, in);

	SIM_LOCKED(self->claim.sim);
	return self->pending ? self->edges[self->oldest].serial : 0;
}

static void in_close(struct gpio_in *in)
{
	struct sim_in *self = CONTAINER_OF(in, struct sim_in, in);

	SIM_LOCKED(self->claim.sim);
	list_remove(&self->link);
	claim_finish(&self->claim);
	close(in->fd);
	free(self);
}

int wires_open_inputs(struct board *board, const unsigned *lines, size_t count,
		      struct gpio_in **ret, struct error *error)
{
	struct sim *sim = CONTAINER_OF(board, struct sim, board);
	CLEANUP(freep) struct sim_in *self = calloc(1, sizeof(*self));
	if (!self)
		return error_no_memory(error);

	CLEANUP(closep) int fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
	if (fd < 0)
		return error_set(error, -errno, "cannot watch simulated lines: %m");

	SIM_LOCKED(sim);
	int r = claim_init(&self->claim, sim, lines, count, error);
	if (r < 0)
		return r;

	self->in = (struct gpio_in){ in_get, in_next_edge, in_close, STEAL_FD(fd) };
	list_append(&sim->inputs, &self->link);
	*ret = &STEAL(self)->in;
	return 0;
}

void sim_drive(struct sim *sim, unsigned line, bool level)
{
	SIM_LOCKED(sim);
	if (line >= SIM_LINES || level == sim_input_level(sim, line))
		return;

	sim->grounded ^= line_bit(line);
	LIST_FOR_EACH(struct sim_in, in, &sim->inputs, link)
		for (size_t i = 0; i < in->claim.count; i++)
			if (in->claim.lines[i] == line)
				in_add_edge(in, i, level);
}

bool sim_input_level(struct sim *sim, unsigned line)
{
	SIM_LOCKED(sim);
	return line >= SIM_LINES || !(sim->grounded & line_bit(line));
}

bool sim_level(struct sim *sim, unsigned line)
{
	SIM_LOCKED(sim);
	return line < SIM_LINES && sim->levels & line_bit(line);
}

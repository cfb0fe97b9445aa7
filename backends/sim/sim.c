#include "backends/sim/sim.h"

#include "backends/sim/wires.h"

static uint64_t sim_now(struct board *board)
{
	struct sim *sim = CONTAINER_OF(board, struct sim, board);

	SIM_LOCKED(sim);
	return sim->now;
}

static void sim_wait_until(struct board *board, uint64_t when)
{
	struct sim *sim = CONTAINER_OF(board, struct sim, board);

	SIM_LOCKED(sim);
	sim->now = MAX(sim->now, when);
}

static void sim_destroy_board(struct board *board)
{
	sim_destroy(CONTAINER_OF(board, struct sim, board));
}

static const struct board_ops sim_ops = {
	.open_outputs = wires_open_outputs,
	.open_inputs = wires_open_inputs,
	.open_i2c = wires_open_i2c,
	.open_spi = wires_open_spi,
	.now = sim_now,
	.wait_until = sim_wait_until,
	.destroy = sim_destroy_board,
};

int sim_create(struct sim **ret)
{
	struct sim *sim = malloc(sizeof(*sim));
	if (!sim)
		return -ENOMEM;

	*sim = (struct sim){
		.board.ops = &sim_ops,
		.lock = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP,
		.i2c_hz = SIM_I2C_HZ,
		.i2c_write_max = 8192,
	};
	list_init(&sim->inputs);
	*ret = sim;
	return 0;
}

void sim_destroy(struct sim *sim)
{
	if (!sim)
		return;

	for (size_t i = 0; i < sim->model_count; i++)
		sim->models[i]->ops->destroy(sim->models[i]);
	pthread_mutex_destroy(&sim->lock);
	free(sim);
}

struct board *sim_board(struct sim *sim)
{
	return &sim->board;
}

void sim_lock(struct sim *sim)
{
	pthread_mutex_lock(&sim->lock);
}

void sim_unlock(struct sim *sim)
{
	pthread_mutex_unlock(&sim->lock);
}

int sim_attach(struct sim *sim, struct model *model)
{
	SIM_LOCKED(sim);
	model->sim = sim;
	if (sim->model_count == SIM_MODELS_MAX) {
		model->ops->destroy(model);
		return -ENOSPC;
	}
	sim->models[sim->model_count++] = model;
	return 0;
}

void sim_fault(struct sim *sim, const char *rule)
{
	SIM_LOCKED(sim);
	if (sim->faults++ == 0)
		sim->first_fault = rule;
}

unsigned sim_faults(struct sim *sim, const char **ret_first)
{
	SIM_LOCKED(sim);
	if (ret_first)
		*ret_first = sim->first_fault;
	return sim->faults;
}

bool sim_shows(struct sim *sim, const struct frame *frame)
{
	SIM_LOCKED(sim);
	for (size_t i = 0; i < sim->model_count; i++) {
		struct model *model = sim->models[i];

		if (model->ops->shows && !model->ops->shows(model, frame))
			return false;
	}
	return true;
}

void sim_scramble(struct sim *sim, unsigned seed)
{
	SIM_LOCKED(sim);
	SIM_TELL(sim, scramble, seed++);
}

void sim_power_cycle(struct sim *sim)
{
	SIM_LOCKED(sim);
	SIM_TELL(sim, power_cycle, sim->now);
}

void sim_set_i2c(struct sim *sim, unsigned hz, size_t write_max)
{
	SIM_LOCKED(sim);
	sim->i2c_hz = hz;
	sim->i2c_write_max = write_max;
}

void sim_plug(struct sim *sim, bool plugged)
{
	SIM_LOCKED(sim);
	sim->unplugged = !plugged;
	wires_announce(sim);
}

struct sim_traffic sim_take_traffic(struct sim *sim)
{
	SIM_LOCKED(sim);
	struct sim_traffic traffic = sim->traffic;

	sim->traffic = (struct sim_traffic){ 0 };
	return traffic;
}

#pragma once

/* The inside of a simulated board, shared by sim.c and wires_*.c. */

#include <pthread.h>

#include "backends/sim/sim.h"
#include "common/list.h"

enum { SIM_MODELS_MAX = 8 };

struct sim {
	struct board board;
	pthread_mutex_t lock; /* recursive, since models call back; guards all below */
	uint64_t now;

	struct model *models[SIM_MODELS_MAX];
	size_t model_count;
	bool unplugged;

	uint64_t requested; /* bit n is line n, here and below */
	uint64_t levels;    /* of outputs */
	uint64_t heard;	    /* the levels that the models last saw */
	uint64_t grounded;  /* inputs that something pulls low */
	struct list inputs; /* sim_in.link */
	uint64_t edge_count;

	unsigned i2c_hz;
	size_t i2c_write_max;

	unsigned faults;
	const char *first_fault;
	struct sim_traffic traffic;
};

static inline void sim_unlockp(struct sim **held)
{
	sim_unlock(*held);
}

/* Holds the lock until the scope ends. */
#define SIM_LOCKED(owner) \
	CLEANUP(sim_unlockp) UNUSED struct sim *locked_ = (sim_lock(owner), (owner))

/* Calls an operation of every model that has it. */
#define SIM_TELL(sim, op, ...)                                                              \
	do {                                                                                \
		for (size_t i_ = 0; i_ < (sim)->model_count; i_++)                          \
			if ((sim)->models[i_]->ops->op)                                     \
				(sim)->models[i_]->ops->op((sim)->models[i_], __VA_ARGS__); \
	} while (0)

/* Lets the models see the outputs' levels, if those are news to them. */
void wires_announce(struct sim *sim);

int wires_open_outputs(struct board *board, const unsigned *lines, size_t count, uint32_t levels,
		       struct gpio_out **ret, struct error *error);
int wires_open_inputs(struct board *board, const unsigned *lines, size_t count,
		      struct gpio_in **ret, struct error *error);
int wires_open_i2c(struct board *board, const char *device, unsigned address, struct i2c **ret,
		   struct error *error);
int wires_open_spi(struct board *board, const struct spi_config *config, struct spi **ret,
		   struct error *error);

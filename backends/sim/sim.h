#pragma once

/*
 * A simulated board: a clock that moves only with waits and wire time, and chip models on its
 * wires. A GPIO call takes no time, the worst case for a driver, and changes its lines one by
 * one in rising order, as the Pi's drivers do. Models are called under the board's lock.
 */

#include "backends/board/board.h"
#include "backends/frame.h"

enum { SIM_LINES = 64, SIM_I2C_HZ = 100000 };

struct sim;
struct model;

/* Times are the board's, in nanoseconds. Only destroy is required. */
struct model_ops {
	/* One GPIO line changed. Bit n of levels is line n. */
	void (*pins)(struct model *model, uint64_t now, uint64_t levels);

	/* A start or repeated start with the model's address; then each byte as it is acknowledged.
	 */
	void (*i2c_start)(struct model *model, uint64_t now, unsigned hz, bool reading);
	void (*i2c_write)(struct model *model, uint64_t now, uint8_t byte);
	uint8_t (*i2c_read)(struct model *model, uint64_t now);

	/* A message on any SPI device of the board, from its first clock. in may be NULL. */
	void (*spi)(struct model *model, uint64_t now, const struct spi_config *config,
		    const uint8_t *out, uint8_t *in, size_t count);

	/* Whether someone looking at the glass would see this frame. */
	bool (*shows)(struct model *model, const struct frame *frame);
	/* Puts every register and memory that noise could reach into a random state. */
	void (*scramble)(struct model *model, unsigned seed);
	/* The module alone loses power and gets it back. */
	void (*power_cycle)(struct model *model, uint64_t now);

	void (*destroy)(struct model *model);
};

struct model {
	const struct model_ops *ops;
	unsigned address; /* on I2C, or 0 */
	struct sim *sim;  /* set by sim_attach() */
};

int sim_create(struct sim **ret);
void sim_destroy(struct sim *sim);
DEFINE_CLEANUP(struct sim *, sim_destroy)

/* Destroying the board destroys the sim. */
struct board *sim_board(struct sim *sim);

/* For reaching a model from outside its operations. The lock is recursive. */
void sim_lock(struct sim *sim);
void sim_unlock(struct sim *sim);

/* The sim owns the model from now on, even on failure. */
int sim_attach(struct sim *sim, struct model *model);

/* For models. rule is a string literal that says which datasheet rule was broken. */
void sim_fault(struct sim *sim, const char *rule);
/* For models and tests: drives an input line, as a button or an interrupt output does. */
void sim_drive(struct sim *sim, unsigned line, bool level);
bool sim_input_level(struct sim *sim, unsigned line);
/* Orders edges across requests: the number of the oldest pending one, from 1; else 0. */
uint64_t sim_edge_serial(struct gpio_in *in);
/* The level last put on an output line. All start low, and keep their level when released. */
bool sim_level(struct sim *sim, unsigned line);

/* How many rules were broken, and the first of them (or NULL). Any thread may ask. */
unsigned sim_faults(struct sim *sim, const char **ret_first);

/* Whether every model that has a glass shows the frame. */
bool sim_shows(struct sim *sim, const struct frame *frame);
void sim_scramble(struct sim *sim, unsigned seed);
void sim_power_cycle(struct sim *sim);

/*
 * The I2C adapter, for handles opened later: SIM_I2C_HZ and 8192 unless told. With hz 0 it runs
 * at SIM_I2C_HZ and does not tell.
 */
void sim_set_i2c(struct sim *sim, unsigned hz, size_t write_max);
/* While unplugged, no address is acknowledged and models hear nothing on any wire. */
void sim_plug(struct sim *sim, bool plugged);

struct sim_traffic {
	uint64_t gpio_calls;
	uint64_t transfers; /* I2C and SPI */
	uint64_t bytes;	    /* I2C, with each transfer's address byte, and SPI */
};

/* The traffic since the last call. */
struct sim_traffic sim_take_traffic(struct sim *sim);

#pragma once

/*
 * The wires and the clock of a computer. Drivers reach hardware through a board alone, so the
 * same driver runs on Linux devices and against chip models.
 *
 * Several threads may use one board, each with handles of its own.
 */

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "common/error.h"

enum { GPIO_LINES_MAX = 16 /* to a request */ };

struct board;

/* Output lines. Bit i of a set of levels is the request's line i. */
struct gpio_out {
	/*
	 * Lines change one by one, in no promised order, so an edge that latches needs a call of
	 * its own. Each call costs a system call.
	 */
	int (*set)(struct gpio_out *out, uint32_t levels);
	void (*close)(struct gpio_out *out);
};

/* Input lines, pulled up. */
struct gpio_in {
	/* Forgets pending edges, then gives the present levels. Never blocks. */
	int (*get)(struct gpio_in *in, uint32_t *ret_levels);
	/*
	 * Takes the oldest pending edge: returns 1, or 0 when there is none. Never blocks. index
	 * is the line's place in the request.
	 */
	int (*next_edge)(struct gpio_in *in, unsigned *ret_index, bool *ret_level);
	void (*close)(struct gpio_in *in);
	int fd; /* becomes readable with an edge; take them all before waiting again */
};

/* One address on an I2C bus. */
struct i2c {
	/*
	 * One transfer of at most write_max bytes; returns when the last has been acknowledged.
	 * The device sees the same bytes whether or not the adapter has only SMBus.
	 */
	int (*write)(struct i2c *i2c, const uint8_t *bytes, size_t count, struct error *error);
	/* Writes the register's number, then reads at most 32 bytes after a repeated start. */
	int (*read)(struct i2c *i2c, uint8_t reg, uint8_t *bytes, size_t count,
		    struct error *error);
	void (*close)(struct i2c *i2c);
	size_t write_max; /* 8192, or less on a slow bus; 33, 3, 2 or 1 with only SMBus */
	unsigned hz;	  /* the bus clock, or 0 when the system does not tell */
};

struct spi_config {
	const char *device;
	unsigned mode; /* 0 to 3 */
	unsigned hz;
	bool no_select; /* the driver selects by GPIO; kept from the kernel where it cannot comply
			 */
};

struct spi {
	/* Any count: what passes the kernel's limit goes as several messages. */
	int (*write)(struct spi *spi, const uint8_t *bytes, size_t count, struct error *error);
	/* One short message in both directions. */
	int (*exchange)(struct spi *spi, const uint8_t *out, uint8_t *in, size_t count,
			struct error *error);
	void (*close)(struct spi *spi);
};

struct board_ops {
	int (*open_outputs)(struct board *board, const unsigned *lines, size_t count,
			    uint32_t levels, struct gpio_out **ret, struct error *error);
	int (*open_inputs)(struct board *board, const unsigned *lines, size_t count,
			   struct gpio_in **ret, struct error *error);
	int (*open_i2c)(struct board *board, const char *device, unsigned address, struct i2c **ret,
			struct error *error);
	int (*open_spi)(struct board *board, const struct spi_config *config, struct spi **ret,
			struct error *error);
	/* Nanoseconds. Here so that a simulated board can check timing without sleeping. */
	uint64_t (*now)(struct board *board);
	void (*wait_until)(struct board *board, uint64_t when);
	void (*destroy)(struct board *board);
};

struct board {
	const struct board_ops *ops;
};

/* This computer. gpiochip is a path, name, number or label; NULL finds the Pi's. Opens nothing. */
int linux_board_create(const char *gpiochip, struct board **ret);

static inline uint64_t board_now(struct board *board)
{
	return board->ops->now(board);
}

static inline void board_wait_until(struct board *board, uint64_t when)
{
	board->ops->wait_until(board, when);
}

static inline void board_wait(struct board *board, uint64_t nsec)
{
	board_wait_until(board, board_now(board) + nsec);
}

/* Closes the handle that a variable holds, if any, and empties the variable. */
#define HANDLE_CLOSE(handle)                     \
	do {                                     \
		if (handle)                      \
			(handle)->close(handle); \
		(handle) = NULL;                 \
	} while (0)

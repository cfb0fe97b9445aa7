#pragma once

/* The parts of the Linux board. Each does what its namesake in struct board_ops says. */

#include "backends/board/board.h"

int linux_open_outputs(const char *gpiochip, const unsigned *lines, size_t count, uint32_t levels,
		       struct gpio_out **ret, struct error *error);
int linux_open_inputs(const char *gpiochip, const unsigned *lines, size_t count,
		      struct gpio_in **ret, struct error *error);
int linux_open_i2c(const char *device, unsigned address, struct i2c **ret, struct error *error);
int linux_open_spi(const struct spi_config *config, struct spi **ret, struct error *error);

/* Explains why path could not be opened or written, and returns code. */
int linux_access_error(struct error *error, int code, const char *path, const char *group);

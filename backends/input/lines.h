#pragma once

/* The GPIO lines of buttons, an encoder or an interrupt. */

#include "backends/input/input.h"

struct lines {
	struct board *board;
	unsigned numbers[GPIO_LINES_MAX];
	size_t count;
	struct gpio_in *in;
};

/* Gives the input its fd, and the present levels. */
int lines_open(struct lines *lines, struct input *input, uint32_t *ret_levels, struct error *error);
void lines_close(struct lines *lines, struct input *input);

/* As struct gpio_in has them, with a message. */
int lines_get(struct lines *lines, uint32_t *ret_levels, struct error *error);
int lines_next_edge(struct lines *lines, unsigned *ret_index, bool *ret_level, struct error *error);

#pragma once

/*
 * What differs between libgpiod 1.6 and 2.x; gpiochip_v1.c or gpiochip_v2.c is built. Failure is
 * a negative errno. Lines exist on the chip, and there are at most GPIO_LINES_MAX of them.
 */

#include "backends/board/board.h"

#define GPIO_CONSUMER "lcdmux"

enum { GPIO_NAME_SIZE = 32 };

struct gpiochip_info {
	char label[GPIO_NAME_SIZE];
	unsigned line_count;
};

int gpiochip_describe(const char *path, struct gpiochip_info *ret);

/* Whether the line is taken. ret_holder may come back empty even so. */
bool gpiochip_line_used(const char *path, unsigned line, char ret_holder[GPIO_NAME_SIZE]);

int gpiochip_request_outputs(const char *path, const unsigned *lines, size_t count, uint32_t levels,
			     struct gpio_out **ret);
int gpiochip_request_inputs(const char *path, const unsigned *lines, size_t count,
			    struct gpio_in **ret);

static inline int gpio_forget_edges(struct gpio_in *in)
{
	unsigned index;
	bool level;
	int r = 1;

	/* Bounded, since a floating line may never rest. The kernel queues 16 edges a line. */
	for (int i = 0; r > 0 && i < 16 * GPIO_LINES_MAX; i++)
		r = in->next_edge(in, &index, &level);
	return MIN(r, 0);
}

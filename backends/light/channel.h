#pragma once

/* One output that lights LEDs: a PWM channel, a GPIO line, or a kernel LED or backlight. */

#include "backends/board/board.h"

enum { COLORS = 3, LEVEL_MAX = 255, CHANNEL_NAME_SIZE = 64, CHANNEL_PATH_SIZE = 320 };

struct channel;

struct channel_ops {
	/* Optional. Finds the device and may set steps; changes no level. */
	int (*open)(struct channel *channel, struct error *error);
	/* Required. value is 0 to steps. */
	int (*set)(struct channel *channel, unsigned value, struct error *error);
};

struct channel {
	/* From the config. */
	const struct channel_ops *ops;
	struct board *board;
	char name[CHANNEL_NAME_SIZE]; /* the LED, backlight or PWM chip; the last may be empty */
	unsigned number;	      /* the line or PWM channel */
	unsigned steps;		      /* 1 for what only switches; a PWM's period in nanoseconds */
	bool active_low;

	/* While open. */
	char folder[CHANNEL_PATH_SIZE];
	struct gpio_out *line;
	bool running;
};

struct light {
	struct channel channels[COLORS];
	size_t count;
	bool simulated;
	bool open; /* and shows rgb */
	uint32_t rgb;
};

extern const struct channel_ops backlight_channel;
extern const struct channel_ops gpio_channel;
extern const struct channel_ops led_channel;
extern const struct channel_ops pwm_channel;

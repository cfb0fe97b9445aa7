#pragma once

/* A display that is refreshed from one of two buffers in memory: a KMS output, or its model. */

#include "backends/frame.h"
#include "common/error.h"

enum scanout_format { SCANOUT_XRGB8888, SCANOUT_RGB565 };

enum { SCANOUT_BUFFERS = 2 };

struct scanout;

/* All are required. */
struct scanout_ops {
	/* Fills in buffers and stride. The buffers are black, and neither is shown yet. */
	int (*open)(struct scanout *scanout, struct error *error);
	/* Sets the mode and turns the display on, showing a buffer. */
	int (*turn_on)(struct scanout *scanout, unsigned buffer, struct error *error);
	int (*turn_off)(struct scanout *scanout, struct error *error);
	/*
	 * Shows a buffer from the next refresh on, and returns once the other is free. Only what
	 * damage covers has changed, on the glass or in that buffer.
	 */
	int (*flip)(struct scanout *scanout, unsigned buffer, const struct damage *damage,
		    struct error *error);
	/* Closing one that is closed, or half open, is fine. */
	void (*close)(struct scanout *scanout);
	void (*destroy)(struct scanout *scanout);
};

struct scanout_shape {
	int width, height;
	enum scanout_format format;
};

struct scanout {
	const struct scanout_ops *ops;
	struct scanout_shape shape;
	uint8_t *buffers[SCANOUT_BUFFERS];
	size_t stride; /* in bytes */
};

static inline size_t scanout_pixel_size(enum scanout_format format)
{
	return format == SCANOUT_RGB565 ? 2 : 4;
}

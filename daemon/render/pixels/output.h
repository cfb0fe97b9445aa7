#pragma once

/* The way from the clients' picture to the panel's frame: turning, and dithering to dots. */

#include <pixman.h>

#include "backends/panel.h"
#include "common/orientation.h"
#include "daemon/content/image.h"

struct output {
	struct orientation orientation;
	bool emissive;
	int width, height; /* as clients see it */
	/* On mono glass, white is what looks light. NULL when the frame itself is drawn in. */
	uint32_t *picture;
};

int output_init(struct output *output, const struct panel_info *panel, int turns,
		enum mirror mirror);
void output_finish(struct output *output);

/* What to draw in. The caller unrefs it. NULL without memory. */
pixman_image_t *output_target(const struct output *output, struct frame *frame);

/* Carries an area that was drawn into the frame and its damage. Returns whether it changed. */
bool output_commit(const struct output *output, struct rect area, struct frame *frame);

/* What the frame looks like, the clients' way up. NULL without memory. */
struct image *output_read(const struct output *output, const struct frame *frame);

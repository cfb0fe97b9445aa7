#pragma once

/* The state at one moment, in a form that another thread can write out. */

#include "daemon/display/displays.h"

struct captured_image {
	struct list link; /* capture.images */
	uint64_t number;
	struct content *content; /* one that does not change */
};

struct capture {
	json_t *document;
	struct list images; /* those that are not stored yet */
	uint64_t *last_image;
	bool final; /* take even images that keep changing, and not the one stored before */
};

/* Marks the images that it takes as stored. Finish it even if this fails. */
int capture_init(struct capture *capture, const struct displays *displays, uint64_t *last_image,
		 bool final);
void capture_finish(struct capture *capture);

/* For when a capture could not be written: the next takes every image again. */
void capture_forget_images(const struct displays *displays);

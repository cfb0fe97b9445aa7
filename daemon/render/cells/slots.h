#pragma once

/* The glyph slots (CGRAM) of one controller, from frame to frame. */

#include "daemon/render/cells/dots.h"

enum { NO_SLOT = -1 };

/* Zero but for the count is empty. */
struct slots {
	int count;
	uint64_t frame;
	uint64_t dots[CELL_SLOTS_MAX];
	uint64_t last_frame[CELL_SLOTS_MAX]; /* in which each was wanted */
};

/* Frees every slot. Then keep all that the frame wants, and only then claim. */
void slots_next_frame(struct slots *slots);

/* If these dots had a slot in the last frame, they have it in this one. */
void slots_keep(struct slots *slots, uint64_t dots);

/* Gives the dots a slot if they have none and one is free. Returns whether they have one. */
bool slots_claim(struct slots *slots, uint64_t dots);

/* The slot that the dots have in this frame, or NO_SLOT. */
int slots_find(const struct slots *slots, uint64_t dots);

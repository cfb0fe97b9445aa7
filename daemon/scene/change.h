#pragma once

/*
 * Edits that show whole or not at all. An edit does all that can fail when it is staged, and
 * leaves a step that is then committed or dropped. The event loop does not run in between, so
 * there is one change at a time.
 */

#include "common/list.h"

struct step {
	struct list link; /* change.steps or change.last_steps */
	/* Cannot fail. May free the step. */
	void (*end)(struct step *step, bool commit);
};

struct change {
	struct list steps, last_steps;
};

void step_init(struct step *step, void (*end)(struct step *step, bool commit));

static inline bool step_is_staged(const struct step *step)
{
	return !list_empty(&step->link);
}

void change_init(struct change *change);

/* These do nothing for a step that is staged already. */
void change_add(struct change *change, struct step *step);
void change_add_last(struct change *change, struct step *step);

/* Commits the steps in order, or drops them in reverse; then the same for the last steps. */
void change_end(struct change *change, bool commit);

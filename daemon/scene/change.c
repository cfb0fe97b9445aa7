#include "daemon/scene/change.h"

void step_init(struct step *step, void (*end)(struct step *step, bool commit))
{
	list_init(&step->link);
	step->end = end;
}

void change_init(struct change *change)
{
	list_init(&change->steps);
	list_init(&change->last_steps);
}

void change_add(struct change *change, struct step *step)
{
	if (!step_is_staged(step))
		list_append(&change->steps, &step->link);
}

void change_add_last(struct change *change, struct step *step)
{
	if (!step_is_staged(step))
		list_append(&change->last_steps, &step->link);
}

static void end_steps(struct list *steps, bool commit)
{
	while (!list_empty(steps)) {
		struct step *step =
			CONTAINER_OF(commit ? steps->next : steps->prev, struct step, link);

		list_remove(&step->link);
		step->end(step, commit);
	}
}

void change_end(struct change *change, bool commit)
{
	end_steps(&change->steps, commit);
	end_steps(&change->last_steps, commit);
}

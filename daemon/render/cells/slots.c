#include "daemon/render/cells/slots.h"

/* No two slots ever hold the same dots. */
static int holder(const struct slots *slots, uint64_t dots)
{
	for (int slot = 0; slot < slots->count; slot++)
		if (slots->dots[slot] == dots)
			return slot;
	return NO_SLOT;
}

/* It is the least likely to be on the glass still, or to be wanted again. */
static int longest_free(const struct slots *slots)
{
	uint64_t oldest = slots->frame;
	int found = NO_SLOT;

	for (int slot = 0; slot < slots->count; slot++) {
		if (slots->last_frame[slot] < oldest) {
			oldest = slots->last_frame[slot];
			found = slot;
		}
	}
	return found;
}

void slots_next_frame(struct slots *slots)
{
	slots->frame++;
}

void slots_keep(struct slots *slots, uint64_t dots)
{
	int slot = holder(slots, dots);

	if (slot != NO_SLOT && slots->last_frame[slot] == slots->frame - 1)
		slots->last_frame[slot] = slots->frame;
}

bool slots_claim(struct slots *slots, uint64_t dots)
{
	int slot = holder(slots, dots);

	if (slot == NO_SLOT)
		slot = longest_free(slots);
	if (slot == NO_SLOT)
		return false;
	slots->dots[slot] = dots;
	slots->last_frame[slot] = slots->frame;
	return true;
}

int slots_find(const struct slots *slots, uint64_t dots)
{
	int slot = holder(slots, dots);

	return slot != NO_SLOT && slots->last_frame[slot] == slots->frame ? slot : NO_SLOT;
}

#pragma once

/* The rows of one controller, which share its slots. */

#include "daemon/render/cells/canvas.h"
#include "daemon/render/cells/slots.h"

struct bank {
	const struct panel_info *panel;
	int first_row, rows;
	struct slots slots;
};

void bank_init(struct bank *bank, const struct panel_info *panel, int index);

/*
 * Gives out the slots for a new frame. Marks as starved each view with a piece that got none,
 * and returns whether there was one.
 */
bool bank_assign(struct bank *bank, const struct canvas *canvas);

/* What a cell shows with the slots as they are: always a code, of the ROM or of a slot. */
struct look bank_resolve(const struct bank *bank, struct look look);

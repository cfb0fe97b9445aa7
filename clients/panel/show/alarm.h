#pragma once

/* What raised alerts do to the display as a whole: its notices and its light. */

#include <lcdmux.h>

#include "clients/panel/file/panel.h"
#include "common/color.h"

struct light {
	double level; /* negative if the display has none, or cannot be asked */
	char color[COLOR_TEXT_SIZE];
};

/* Starts as zero. */
struct alarm {
	const struct alert *lit; /* the alert whose light is on, or NULL */
	bool saved;		 /* the light from before it is still to be put back */
	struct light before, ours;
};

void alarm_update(struct alarm *alarm, struct lcdmux *lcd, struct panel *panel);

/* Undoes it all, before the panel goes. */
void alarm_end(struct alarm *alarm, struct lcdmux *lcd, struct panel *panel);

/* The daemon is a new one, which has neither our notices nor, perhaps, our light. */
void alarm_forget(struct alarm *alarm, struct panel *panel);

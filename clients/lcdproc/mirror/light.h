#pragma once

/* Switches the display's light for clients, and keeps the level that its user chose. */

#include <lcdmux.h>

#include "clients/lcdproc/model/switches.h"

/* Zero has never touched the light. */
struct light {
	enum setting setting;
	double level; /* before it was switched off */
};

/* Fails only when the daemon is away. SETTING_OPEN undoes SETTING_OFF. */
int light_update(struct light *light, struct lcdmux *lcd, enum setting setting);

#pragma once

/* The keys that say which GPIO line, or which bit of an expander, carries each signal. */

#include "backends/panel.h"
#include "backends/sim/character/lcd_glass.h"

/* Reads `expander` and `backpack`. Returns an enum lcd_expander, or -1 for `expander = none`. */
int hd44780_wiring_read_expander(struct settings *settings);

/* The wiring means nothing once the settings have a mistake. */
void hd44780_wiring_read_gpio(struct lcd_wiring *wiring, const struct driver_context *context,
			      int banks);
void hd44780_wiring_read_backpack(struct lcd_wiring *wiring, struct settings *settings,
				  enum lcd_expander kind, int banks);

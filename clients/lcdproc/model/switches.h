#pragma once

/* The heartbeat and the light, on which server, client and screen may each have a say. */

#include <stdbool.h>

enum setting { SETTING_OPEN, SETTING_ON, SETTING_OFF };

struct light_wish {
	enum setting setting;
	enum { LIGHT_STEADY, LIGHT_BLINK, LIGHT_FLASH } effect;
};

/* open, on or off; else -1. */
int setting_from_word(const char *word);

/* Those three, toggle, blink or flash. False for any other word. */
bool light_wish_change(struct light_wish *wish, const char *word);

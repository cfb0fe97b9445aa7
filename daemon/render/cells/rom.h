#pragma once

/* The characters that a controller has built in. */

#include "backends/panel.h"

enum { NO_CODE = -1 };

/* The code that shows a character, or one that looks the same. Else NO_CODE. */
int rom_code(const struct panel_info *panel, uint32_t character);

/* What a code shows; a space if it is blank or not identified. */
uint32_t rom_character(const struct panel_info *panel, uint8_t code);

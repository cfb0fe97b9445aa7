#pragma once

/* Which characters can pass for which. */

#include <stdbool.h>
#include <stdint.h>
#include <uchar.h>

/* Those that look the same in 5 by 8 dots. The list may be empty, and ends in a space or 0. */
const char32_t *likeness_twins(uint32_t character);

/* One step plainer: a look-alike, the base letter or the capital. 0 when there is none. */
uint32_t likeness_plainer(uint32_t character);

bool likeness_is_space(uint32_t character);

#pragma once

/* Where else on an I2C bus a display could be, for a message about one that does not answer. */

#include "backends/board/names.h"

/*
 * The addresses of backpacks, OLEDs and the ST7032i that answer, as "0x3c, 0x3f". It asks each for
 * one byte, writes to none, and passes over those that a kernel driver holds.
 */
struct names i2c_survey(const char *device);

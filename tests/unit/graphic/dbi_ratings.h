#pragma once

/* From the datasheets, and not from the module files: memory, write clock, pause after SLPOUT. */

#include "backends/sim/dbi_chip.h"
#include "common/clock.h"

static const struct dbi_ratings st7789_ratings = { 240, 320, 62500000, 5 * NSEC_PER_MSEC };
static const struct dbi_ratings ili9341_ratings = { 240, 320, 10000000, 5 * NSEC_PER_MSEC };
static const struct dbi_ratings st7735_ratings = { 132, 162, 15000000, 120 * NSEC_PER_MSEC };

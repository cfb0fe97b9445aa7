#pragma once

/*
 * The kernel keeps SPI messages apart only for chips that it selects itself. A chip selected by a
 * GPIO line hears the whole bus, so every SPI transfer of the daemon is made within a turn.
 */

#include <stdbool.h>

/* Turns may overlap, unless one is taken alone. */
void spi_turn_begin(bool alone);
void spi_turn_end(void);

#pragma once

/* The registers and memory of an SSD1306 or an SH1106. */

#include <stdbool.h>
#include <stdint.h>

enum { OLED_CHIP_COLUMNS_MAX = 132, OLED_CHIP_PAGES = 8, OLED_CHIP_LINES = 64 };

enum oled_addressing { OLED_HORIZONTAL, OLED_VERTICAL, OLED_PAGED };

struct oled_chip {
	bool sh1106;

	uint8_t ram[OLED_CHIP_PAGES][OLED_CHIP_COLUMNS_MAX]; /* by SEG output */
	unsigned page, column, start_line, offset, multiplex;
	uint8_t contrast, clock, precharge, vcom;
	bool on, pump, all_dots, inverse, remapped, com_reverse, com_alternative, com_swapped;

	/* SSD1306 only. */
	enum oled_addressing addressing;
	unsigned first_column, last_column, first_page, last_page;
	bool scrolling, fading, zoomed, internal_reference;

	/* SH1106 only. */
	unsigned pump_voltage;
	bool modifying;
	unsigned modify_column;

	/* A command that waits for more arguments. */
	uint8_t command[8];
	unsigned received;
	bool garbled; /* noise began it, so its arguments are no fault of the driver's */
};

/* Returns the rule that the byte broke, or NULL. */
const char *oled_chip_write(struct oled_chip *chip, bool data, uint8_t byte);

/* What /RES does. The memory stays. */
void oled_chip_reset(struct oled_chip *chip);

/* Any state at all. */
void oled_chip_scramble(struct oled_chip *chip, unsigned *seed);

/* Whether the chip lights the dot at a SEG and a COM output. */
bool oled_chip_dot(const struct oled_chip *chip, unsigned segment, unsigned common);

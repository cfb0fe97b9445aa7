#pragma once

/* The registers and memory of one ST7565P, by Sitronix's datasheet V2.1b. */

#include <stdbool.h>
#include <stdint.h>

enum { ST7565_CHIP_COLUMNS = 132, ST7565_CHIP_PAGES = 9, ST7565_CHIP_LINES = 64 };

enum st7565_argument { ST7565_NO_ARGUMENT, ST7565_VOLUME_ARGUMENT, ST7565_BOOSTER_ARGUMENT };

struct st7565_chip {
	bool master; /* a slave's oscillator and power circuits are disabled */

	uint8_t ram[ST7565_CHIP_PAGES][ST7565_CHIP_COLUMNS];
	unsigned page, column, start_line;
	bool on, all_dots, inverse, adc_reverse, com_reverse, bias_seventh;
	unsigned power, ratio, volume, booster;

	enum st7565_argument awaited;
	bool testing;
	bool modifying; /* read-modify-write */
	unsigned modify_column;

	bool ratio_set, volume_set; /* since the last reset */
};

/* Returns the rule that the byte broke, or NULL. */
const char *st7565_chip_write(struct st7565_chip *chip, bool data, uint8_t byte);

/* What /RES does. */
void st7565_chip_reset(struct st7565_chip *chip);

/* Any state at all. */
void st7565_chip_scramble(struct st7565_chip *chip, unsigned *seed);

/* Whether the chip is in power save. */
bool st7565_chip_sleeps(const struct st7565_chip *chip);

/* V0 with the typical reference voltage; 0 while the chip does not make it. */
double st7565_chip_volts(const struct st7565_chip *chip);

/* Whether the chip drives the dot at a SEG output, on the nth line of its scan. */
bool st7565_chip_dot(const struct st7565_chip *chip, unsigned segment, unsigned scan);

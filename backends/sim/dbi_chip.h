#pragma once

/* The registers and memory of a MIPI DBI controller: an ST7789, an ILI9341 or an ST7735. */

#include <stdbool.h>
#include <stdint.h>

enum { DBI_CHIP_FIRST_TUNING = 0xB0, DBI_CHIP_ARGUMENTS_MAX = 16 };

/* What differs between the datasheets. */
struct dbi_ratings {
	int columns, rows;
	unsigned hz;
	uint64_t sleep_pause; /* nanoseconds from SLPIN or SLPOUT to the next command */
};

struct dbi_registers {
	bool awake, on, inverted, idle, partial, scrolling;
	uint8_t format, access, gamma;
	int first_x, last_x, first_y, last_y, scroll_start;
	/* The maker's own commands: the arguments that each was last given. */
	uint8_t tuning[0x100 - DBI_CHIP_FIRST_TUNING][DBI_CHIP_ARGUMENTS_MAX];
};

struct dbi_chip {
	struct dbi_ratings ratings;
	uint16_t *ram; /* RGB565, row by row; the owner's */
	struct dbi_registers registers;

	uint8_t command, arguments[DBI_CHIP_ARGUMENTS_MAX];
	unsigned received;
	int x, y;
	/* No command may come before the first, and no change of sleep before the second. */
	uint64_t busy_until, settled_at;
};

/* Returns the rule that the byte broke, or NULL. */
const char *dbi_chip_write(struct dbi_chip *chip, uint64_t now, bool data, uint8_t byte);

/* What a reset does to the registers. The memory stays. */
void dbi_chip_reset(struct dbi_chip *chip);

/* Any state at all, reached long enough ago for the chip to take commands. */
void dbi_chip_scramble(struct dbi_chip *chip, unsigned *seed);

#pragma once

/* What an HD44780 or an ST7032 does with each byte, whichever port the byte came through. */

#include "backends/sim/sim.h"

enum lcd_family {
	LCD_HD44780,
	LCD_ST7032_NORMAL,   /* EXT tied high */
	LCD_ST7032_EXTENDED, /* EXT tied low */
};

enum { LCD_DDRAM_SIZE = 80, LCD_CGRAM_SIZE = 64 };

/* The ST7032's second instruction table. */
struct lcd_supply {
	bool selected; /* IS */
	bool quarter_bias, icons, booster, follower;
	unsigned frame_rate, ratio, contrast;
};

/* All that a reset sets, and that noise can reach. */
struct lcd_state {
	uint8_t ddram[LCD_DDRAM_SIZE], cgram[LCD_CGRAM_SIZE];
	enum { LCD_IN_DDRAM, LCD_IN_CGRAM, LCD_IN_ICONS } memory;
	unsigned counter;
	unsigned shift; /* to the left, modulo LCD_DDRAM_SIZE */
	bool four_bits, two_lines, tall;
	bool decrement, shift_on_write;
	bool on, underline, blink;
	bool half; /* in 4-bit mode: high_nibble has come */
	uint8_t high_nibble;
	struct lcd_supply supply;
};

struct lcd_chip {
	struct sim *sim;
	enum lcd_family family;
	unsigned oscillator_hz;
	struct lcd_state state;

	uint64_t powered_at, busy_until;
	bool first_power;      /* the driver is meant to know that power has only just come */
	unsigned wakes_needed; /* function sets left of the initialisation by instruction */
	uint64_t supply_stable_at;
	bool excused; /* the present strobe is none of the driver's doing */
};

/* Power has just come, too slowly for an HD44780's own reset circuit. */
void lcd_chip_init(struct lcd_chip *chip, struct sim *sim, enum lcd_family family,
		   unsigned oscillator_hz);

/* Power went and came back a while ago, and the reset circuit worked. */
void lcd_chip_reset(struct lcd_chip *chip);
void lcd_chip_scramble(struct lcd_chip *chip, unsigned *seed);

void lcd_chip_fault(struct lcd_chip *chip, const char *rule);

/* Whether a write that begins now is heard. One that is not heard is a fault. */
bool lcd_chip_accepts(struct lcd_chip *chip, uint64_t now);
void lcd_chip_write(struct lcd_chip *chip, uint64_t now, bool data, uint8_t byte);

/* Where in ddram the counter points, or -1 when it is elsewhere. */
int lcd_chip_counter_index(const struct lcd_chip *chip);

#pragma once

/* What the settings say of a module apart from its wires: shape, memory and speed. */

#include "backends/panel.h"
#include "backends/sim/character/lcd_glass.h"

enum { HD44780_CELLS_MAX = 80 /* to a controller */ };

/* Nanoseconds. */
struct hd44780_timing {
	uint32_t command, data, home;
	unsigned oscillator_hz; /* the slowest chip for which these are enough */
};

struct hd44780_place {
	uint8_t address;
	uint8_t row, col; /* the row counts from the controller's first */
};

struct hd44780_glass {
	enum lcd_family family;
	int cols, rows, banks, slots;
	enum rom rom;
	bool split, two_lines;
	struct hd44780_timing timing;

	/* Each controller's cells, by rising address. */
	struct hd44780_place places[HD44780_CELLS_MAX];
	int place_count;
};

/* Reads size, layout, rom, slots and timing. After a mistake the glass is still a valid one. */
void hd44780_glass_read(struct hd44780_glass *glass, struct settings *settings,
			enum lcd_family family);

/* The address of a cell, with row counted from the controller's first. */
int hd44780_glass_address(const struct hd44780_glass *glass, int row, int col);

/* Where the counter goes after a write to address. */
int hd44780_glass_next(const struct hd44780_glass *glass, int address);

/* The module that `bus = sim` puts on the wires. */
struct lcd_spec hd44780_glass_spec(const struct hd44780_glass *glass);

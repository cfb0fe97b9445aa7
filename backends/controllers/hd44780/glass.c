#include "backends/controllers/hd44780/glass.h"

#include <ctype.h>

#include "common/clock.h"

enum { SECOND_LINE = 0x40, LINE_LENGTH = 40 };
enum { TIMING_SAFE, TIMING_DATASHEET };

/*
 * `datasheet` is the longest time in the modules' instruction tables. `safe` is that at the
 * slowest oscillator, with the HD44780U's tADD after data. An ST7032 on a parallel bus gets
 * the HD44780's times, because its modules promise only a "compatible" controller.
 */
static const struct hd44780_timing parallel_timings[] = {
	[TIMING_SAFE] = { 60000, 70000, 2500000, 190000 },
	[TIMING_DATASHEET] = { 39000, 43000, 1530000, 270000 },
};
static const struct hd44780_timing st7032i_timings[] = {
	[TIMING_SAFE] = { 29000, 29000, 1180000, 350000 },
	[TIMING_DATASHEET] = { 26300, 26300, 1080000, 380000 },
};

static struct hd44780_timing read_timing(struct settings *settings, enum lcd_family family)
{
	static const char *const names[] = { "safe", "datasheet", NULL };
	const struct hd44780_timing *known =
		family == LCD_ST7032_EXTENDED ? st7032i_timings : parallel_timings;
	const struct hd44780_timing *stated = &known[TIMING_DATASHEET];

	if (!isdigit((unsigned char)settings_string(settings, "timing", "safe")[0]))
		return known[settings_choice(settings, "timing", names, TIMING_SAFE)];

	/* A time per byte tells the oscillator, and so the time of everything else. */
	uint64_t byte = settings_duration(settings, "timing", 10, 2000, 70) * NSEC_PER_USEC;
	return (struct hd44780_timing){
		.command = byte,
		.data = byte,
		.home = DIV_ROUND_UP(stated->home * byte, stated->data),
		.oscillator_hz = DIV_ROUND_UP((uint64_t)stated->oscillator_hz * stated->data, byte),
	};
}

static bool size_exists(int cols, int rows)
{
	if (rows == 1)
		return cols == 8 || cols == 16;
	if (rows == 2)
		return cols >= 8 && cols <= LINE_LENGTH;
	return rows == 4 && (cols == 16 || cols == 20 || cols == 40);
}

static void read_size(struct hd44780_glass *glass, struct settings *settings)
{
	int cols, rows;

	if (!settings_require(settings, "size", "20x4") ||
	    !settings_size(settings, "size", 9999, &cols, &rows))
		return;

	if (!size_exists(cols, rows)) {
		settings_fail(
			settings, "size",
			"%dx%d is no character glass that lcdmux drives; give columns x rows: "
			"8x1, 16x1, 8x2 to 40x2, 16x4, 20x4 or 40x4",
			cols, rows);
	} else if (glass->family == LCD_ST7032_EXTENDED && cols * rows > HD44780_CELLS_MAX) {
		settings_fail(settings, "size",
			      "%dx%d takes two controllers, but an ST7032i is one; use a smaller "
			      "size, or module = hd44780",
			      cols, rows);
	} else {
		glass->cols = cols;
		glass->rows = rows;
	}
}

static bool read_split(const struct hd44780_glass *glass, struct settings *settings)
{
	static const char *const layouts[] = { "split", "linear", NULL };

	if (glass->cols == 16 && glass->rows == 1)
		return settings_choice(settings, "layout", layouts, 0) == 0;

	if (settings_has(settings, "layout"))
		settings_fail(
			settings, "layout",
			"layout tells the two kinds of 16x1 apart; remove it for other sizes");
	return false;
}

int hd44780_glass_address(const struct hd44780_glass *glass, int row, int col)
{
	if (glass->split)
		return col < 8 ? col : SECOND_LINE + col - 8;
	return (row & 1 ? SECOND_LINE : 0) + (row & 2 ? glass->cols : 0) + col;
}

int hd44780_glass_next(const struct hd44780_glass *glass, int address)
{
	/* "The cursor moves to the 2nd line after the 40th digit of the 1st line." */
	return glass->two_lines && address == LINE_LENGTH - 1 ? SECOND_LINE : address + 1;
}

static void list_places(struct hd44780_glass *glass)
{
	static const int rows_by_address[] = { 0, 2, 1, 3 };

	for (size_t i = 0; i < ARRAY_SIZE(rows_by_address); i++) {
		int row = rows_by_address[i];

		for (int col = 0; row < glass->rows / glass->banks && col < glass->cols; col++)
			glass->places[glass->place_count++] =
				(struct hd44780_place){ hd44780_glass_address(glass, row, col), row,
							col };
	}
}

void hd44780_glass_read(struct hd44780_glass *glass, struct settings *settings,
			enum lcd_family family)
{
	bool st7032 = family != LCD_HD44780;

	*glass = (struct hd44780_glass){ .family = family, .cols = 16, .rows = 2 };
	read_size(glass, settings);
	glass->split = read_split(glass, settings);
	glass->two_lines = glass->rows > 1 || glass->split;
	glass->banks = glass->cols * glass->rows > HD44780_CELLS_MAX ? 2 : 1;
	list_places(glass);

	glass->rom = settings_choice(settings, "rom", rom_names, st7032 ? ROM_ST7032 : ROM_A00);
	/* An ST7032's glass wires it for eight slots or for six. */
	glass->slots = settings_int(settings, "slots", 0, CELL_SLOTS_MAX, st7032 ? 6 : 8);
	glass->timing = read_timing(settings, family);
}

struct lcd_spec hd44780_glass_spec(const struct hd44780_glass *glass)
{
	return (struct lcd_spec){
		.family = glass->family,
		.oscillator_hz = glass->timing.oscillator_hz,
		.cols = glass->cols,
		.rows = glass->rows,
		.split = glass->split,
		.slots = glass->slots,
	};
}

#include "backends/sim/oled_chip.h"

#include <string.h>

#include "common/macros.h"

static unsigned columns_of(const struct oled_chip *chip)
{
	return chip->sh1106 ? 132 : 128;
}

static unsigned argument_count(const struct oled_chip *chip, uint8_t command)
{
	switch (command) {
	case 0x81:
	case 0xA8:
	case 0xAD:
	case 0xD3:
	case 0xD5:
	case 0xD9:
	case 0xDA:
	case 0xDB:
		return 1;
	case 0x20:
	case 0x23:
	case 0x8D:
	case 0xD6:
		return chip->sh1106 ? 0 : 1;
	case 0x21:
	case 0x22:
	case 0xA3:
		return chip->sh1106 ? 0 : 2;
	case 0x29:
	case 0x2A:
		return chip->sh1106 ? 0 : 5;
	case 0x26:
	case 0x27:
		return chip->sh1106 ? 0 : 6;
	default:
		return 0;
	}
}

/* Scrolling moves the memory itself, which must be written again afterwards. */
static void end_scrolling(struct oled_chip *chip)
{
	for (unsigned page = 0; chip->scrolling && page < OLED_CHIP_PAGES; page++)
		memmove(chip->ram[page] + 1, chip->ram[page], OLED_CHIP_COLUMNS_MAX - 1);
	chip->scrolling = false;
}

static const char *run_ssd1306(struct oled_chip *chip, const uint8_t *bytes)
{
	switch (bytes[0]) {
	case 0x20:
		chip->addressing = MIN(bytes[1] & 3, OLED_PAGED);
		return (bytes[1] & 3) == 3 ? "SSD1306: addressing mode 3 is invalid" : NULL;
	case 0x21:
		chip->column = chip->first_column = bytes[1] & 0x7F;
		chip->last_column = bytes[2] & 0x7F;
		return chip->addressing == OLED_PAGED ? "SSD1306: 21 is not for page mode" : NULL;
	case 0x22:
		chip->page = chip->first_page = bytes[1] & 7;
		chip->last_page = bytes[2] & 7;
		return chip->addressing == OLED_PAGED ? "SSD1306: 22 is not for page mode" : NULL;
	case 0x23:
		chip->fading = bytes[1] & 0x20;
		return NULL;
	case 0x26:
	case 0x27:
	case 0x29:
	case 0x2A:
	case 0xA3:
		return chip->scrolling ? "SSD1306: scrolling was set up while it ran" : NULL;
	case 0x2E:
		end_scrolling(chip);
		return NULL;
	case 0x2F:
		chip->scrolling = true;
		return NULL;
	case 0x8D:
		chip->pump = bytes[1] & 0x04;
		return NULL;
	case 0xAD:
		chip->internal_reference = bytes[1] & 0x10;
		return NULL;
	case 0xD6:
		chip->zoomed = bytes[1] & 1;
		return NULL;
	default:
		return "SSD1306: there is no such command";
	}
}

static const char *run_sh1106(struct oled_chip *chip, const uint8_t *bytes)
{
	if ((bytes[0] & 0xFC) == 0x30) {
		chip->pump_voltage = bytes[0] & 3;
	} else if (bytes[0] == 0xAD) {
		chip->pump = bytes[1] & 1;
		if (chip->on && !chip->pump)
			return "SH1106: the converter was stopped with the display on";
	} else if (bytes[0] == 0xE0) {
		chip->modifying = true;
		chip->modify_column = chip->column;
	} else if (bytes[0] == 0xEE) {
		chip->column = chip->modifying ? chip->modify_column : chip->column;
		chip->modifying = false;
	} else {
		return "SH1106: there is no such command";
	}
	return NULL;
}

static bool run_address(struct oled_chip *chip, uint8_t command)
{
	if (command >= 0x20 && (command & 0xF8) != 0xB0)
		return false;
	if (chip->addressing != OLED_PAGED || chip->modifying)
		return true;

	if (command >= 0xB0)
		chip->page = command & 7;
	else if (command >= 0x10)
		chip->column = (command & 0x0F) << 4 | (chip->column & 0x0F);
	else
		chip->column = (chip->column & 0xF0) | command;
	return true;
}

static bool run_switch(struct oled_chip *chip, uint8_t command)
{
	if ((command & 0xC0) == 0x40)
		chip->start_line = command & 0x3F;
	else if ((command & 0xF0) == 0xC0)
		chip->com_reverse = command & 0x08;
	else if ((command & 0xFE) == 0xA0)
		chip->remapped = command & 1;
	else if ((command & 0xFE) == 0xA4)
		chip->all_dots = command & 1;
	else if ((command & 0xFE) == 0xA6)
		chip->inverse = command & 1;
	else if ((command & 0xFE) == 0xAE)
		chip->on = command & 1;
	else
		return command == 0xE3;
	return true;
}

static const char *run(struct oled_chip *chip, const uint8_t *bytes)
{
	if (run_address(chip, bytes[0]) || run_switch(chip, bytes[0]))
		return NULL;

	switch (bytes[0]) {
	case 0x81:
		chip->contrast = bytes[1];
		return NULL;
	case 0xA8:
		chip->multiplex = (bytes[1] & 0x3F) + 1;
		return !chip->sh1106 && chip->multiplex < 16 ? "SSD1306: under 16 rows" : NULL;
	case 0xD3:
		chip->offset = bytes[1] & 0x3F;
		return NULL;
	case 0xD5:
		chip->clock = bytes[1];
		return NULL;
	case 0xD9:
		chip->precharge = bytes[1];
		return bytes[1] & 0x0F && bytes[1] & 0xF0 ? NULL : "OLED: a phase of 0 clocks";
	case 0xDA:
		chip->com_alternative = bytes[1] & 0x10;
		chip->com_swapped = !chip->sh1106 && bytes[1] & 0x20;
		return NULL;
	case 0xDB:
		chip->vcom = bytes[1];
		return NULL;
	default:
		return chip->sh1106 ? run_sh1106(chip, bytes) : run_ssd1306(chip, bytes);
	}
}

/* Returns whether it wrapped. */
static bool advance(unsigned *address, unsigned first, unsigned last, unsigned size)
{
	bool wraps = *address == last;

	*address = wraps ? first : (*address + 1) % size;
	return wraps;
}

static const char *store(struct oled_chip *chip, uint8_t byte)
{
	unsigned columns = columns_of(chip);

	if (chip->column >= columns)
		return "OLED: data was written beyond the last column";
	chip->ram[chip->page][chip->remapped ? columns - 1 - chip->column : chip->column] = byte;

	if (chip->sh1106) {
		chip->column++;
	} else if (chip->addressing == OLED_VERTICAL) {
		if (advance(&chip->page, chip->first_page, chip->last_page, OLED_CHIP_PAGES))
			(void)advance(&chip->column, chip->first_column, chip->last_column, 128);
	} else if (advance(&chip->column, chip->first_column, chip->last_column, 128) &&
		   chip->addressing == OLED_HORIZONTAL) {
		(void)advance(&chip->page, chip->first_page, chip->last_page, OLED_CHIP_PAGES);
	}
	return NULL;
}

const char *oled_chip_write(struct oled_chip *chip, bool data, uint8_t byte)
{
	if (data && chip->received > 0 && !chip->garbled)
		return "OLED: a command's arguments are commands, not data";
	if (data)
		return store(chip, byte);

	chip->command[chip->received++] = byte;
	if (chip->received <= argument_count(chip, chip->command[0]))
		return NULL;

	const char *broken = run(chip, chip->command);
	bool excused = chip->garbled;
	chip->received = 0;
	chip->garbled = false;
	return excused ? NULL : broken;
}

void oled_chip_reset(struct oled_chip *chip)
{
	struct oled_chip fresh = {
		.sh1106 = chip->sh1106,
		.multiplex = OLED_CHIP_LINES,
		.contrast = chip->sh1106 ? 0x80 : 0x7F,
		.clock = chip->sh1106 ? 0x50 : 0x80,
		.precharge = 0x22,
		.vcom = chip->sh1106 ? 0x35 : 0x20,
		.pump = chip->sh1106,
		.com_alternative = true,
		.addressing = OLED_PAGED,
		.last_column = 127,
		.last_page = OLED_CHIP_PAGES - 1,
		.pump_voltage = 2,
	};

	memcpy(fresh.ram, chip->ram, sizeof(fresh.ram));
	*chip = fresh;
}

/* Noise reaches a chip as bytes, so enough random ones reach every state that it can. */
void oled_chip_scramble(struct oled_chip *chip, unsigned *seed)
{
	for (int i = 0; i < 2000; i++)
		(void)oled_chip_write(chip, false, rand_r(seed));
	for (unsigned page = 0; page < OLED_CHIP_PAGES; page++)
		for (unsigned column = 0; column < OLED_CHIP_COLUMNS_MAX; column++)
			chip->ram[page][column] = rand_r(seed);

	for (bool pending = rand_r(seed) % 2; pending && chip->received == 0;)
		(void)oled_chip_write(chip, false, rand_r(seed));
	chip->garbled = chip->received > 0;
}

bool oled_chip_dot(const struct oled_chip *chip, unsigned segment, unsigned common)
{
	if (!chip->on || !chip->pump || common >= chip->multiplex)
		return false;

	unsigned scan = chip->com_reverse ? chip->multiplex - 1 - common : common;
	unsigned line = ((chip->zoomed ? scan / 2 : scan) + chip->start_line + chip->offset) %
			OLED_CHIP_LINES;
	return chip->all_dots || (chip->ram[line / 8][segment] >> line % 8 & 1) != chip->inverse;
}

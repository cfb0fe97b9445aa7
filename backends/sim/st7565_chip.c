#include "backends/sim/st7565_chip.h"

#include <stdlib.h>

#define REFERENCE_VOLTS 2.10
#define REFERENCE_VOLTS_MAX 2.13
#define V0_LIMIT 12.0

enum { ALL_POWER = 7 };

bool st7565_chip_sleeps(const struct st7565_chip *chip)
{
	return !chip->on && chip->all_dots;
}

double st7565_chip_volts(const struct st7565_chip *chip)
{
	if (!chip->master || chip->power != ALL_POWER || st7565_chip_sleeps(chip))
		return 0;
	return (3 + 0.5 * chip->ratio) * (1 - (63.0 - chip->volume) / 162) * REFERENCE_VOLTS;
}

bool st7565_chip_dot(const struct st7565_chip *chip, unsigned segment, unsigned scan)
{
	unsigned column = chip->adc_reverse ? ST7565_CHIP_COLUMNS - 1 - segment : segment;
	unsigned line = (chip->start_line + scan) % ST7565_CHIP_LINES;
	bool set = chip->ram[line / 8][column] >> line % 8 & 1;

	return chip->on && (chip->all_dots || set != chip->inverse);
}

static void reset_partly(struct st7565_chip *chip)
{
	chip->start_line = chip->page = chip->column = chip->ratio = 0;
	chip->volume = 32;
	chip->com_reverse = chip->modifying = chip->testing = false;
	chip->ratio_set = chip->volume_set = false;
}

void st7565_chip_reset(struct st7565_chip *chip)
{
	reset_partly(chip);
	chip->on = chip->all_dots = chip->inverse = chip->adc_reverse = chip->bias_seventh = false;
	chip->power = chip->booster = 0;
	chip->awaited = ST7565_NO_ARGUMENT;
}

static const char *take_data(struct st7565_chip *chip, uint8_t byte)
{
	if (chip->column >= ST7565_CHIP_COLUMNS)
		return "data was written past column 131";

	chip->ram[chip->page][chip->column] = byte;
	if (chip->column < ST7565_CHIP_COLUMNS - 1)
		chip->column++;
	return NULL;
}

static const char *take_argument(struct st7565_chip *chip, uint8_t byte)
{
	enum st7565_argument awaited = chip->awaited;

	chip->awaited = ST7565_NO_ARGUMENT;
	if (awaited == ST7565_VOLUME_ARGUMENT) {
		chip->volume = byte & 0x3F;
		chip->volume_set = true;
		return NULL;
	}
	chip->booster = byte & 3;
	return chip->booster ? "a booster above 4x takes 3.3 V past the limit of VOUT" : NULL;
}

/* The commands that are one fixed byte. */
static const char *take_plain_command(struct st7565_chip *chip, uint8_t byte)
{
	switch (byte) {
	case 0x81:
		chip->awaited = ST7565_VOLUME_ARGUMENT;
		return NULL;
	case 0xF8:
		chip->awaited = ST7565_BOOSTER_ARGUMENT;
		return NULL;
	case 0xE0:
		chip->modifying = true;
		chip->modify_column = chip->column;
		return NULL;
	case 0xEE:
		if (chip->modifying)
			chip->column = chip->modify_column;
		chip->modifying = false;
		return NULL;
	case 0xE2:
		reset_partly(chip);
		return NULL;
	case 0xE3:
		return NULL;
	default:
		chip->testing = byte >= 0xFC;
		return chip->testing ? "a test command was sent" : "an undefined command was sent";
	}
}

/* The register that the lowest bit of a command sets, if it is such a command. */
static bool *switch_of(struct st7565_chip *chip, uint8_t byte)
{
	switch (byte & ~1) {
	case 0xA0:
		return &chip->adc_reverse;
	case 0xA2:
		return &chip->bias_seventh;
	case 0xA4:
		return &chip->all_dots;
	case 0xA6:
		return &chip->inverse;
	case 0xAE:
		return &chip->on;
	default:
		return NULL;
	}
}

static const char *take_command(struct st7565_chip *chip, uint8_t byte)
{
	bool *flag = switch_of(chip, byte);
	unsigned nibble = byte & 0x0F;

	if (flag) {
		*flag = byte & 1;
	} else if (byte < 0x20) {
		/* The column cannot be set during read-modify-write. */
		if (!chip->modifying)
			chip->column = byte & 0x10 ? nibble << 4 | (chip->column & 0x0F)
						   : (chip->column & 0xF0) | nibble;
	} else if (byte < 0x28) {
		chip->ratio = byte & 7;
		chip->ratio_set = true;
	} else if (byte < 0x30) {
		chip->power = byte & 7;
		if (chip->master && chip->power && !(chip->ratio_set && chip->volume_set))
			return "the power came on before ratio and volume were set";
	} else if ((byte & 0xC0) == 0x40) {
		chip->start_line = byte & 0x3F;
	} else if ((byte & 0xF0) == 0xB0) {
		if (nibble >= ST7565_CHIP_PAGES)
			return "there is no page above 8";
		chip->page = nibble;
	} else if ((byte & 0xF0) == 0xC0) {
		chip->com_reverse = byte & 8;
	} else {
		return take_plain_command(chip, byte);
	}
	return NULL;
}

const char *st7565_chip_write(struct st7565_chip *chip, bool data, uint8_t byte)
{
	/* What test mode does is not published, so here it does the least helpful thing. */
	if (chip->testing) {
		chip->testing = data || byte != 0xE3;
		return NULL;
	}
	if (data)
		return take_data(chip, byte);

	double before = st7565_chip_volts(chip);
	const char *broken = chip->awaited ? take_argument(chip, byte) : take_command(chip, byte);
	double after = st7565_chip_volts(chip);

	/* A voltage that noise left too high is not the driver's fault, but a rise is. */
	if (after > before && after * REFERENCE_VOLTS_MAX / REFERENCE_VOLTS > V0_LIMIT)
		return "V0 passed 12 V";
	return broken;
}

static unsigned roll(unsigned *seed, unsigned bound)
{
	return ((unsigned)rand_r(seed) >> 8) % bound;
}

void st7565_chip_scramble(struct st7565_chip *chip, unsigned *seed)
{
	bool *flags[] = { &chip->on,	      &chip->all_dots,	  &chip->inverse,
			  &chip->adc_reverse, &chip->com_reverse, &chip->bias_seventh,
			  &chip->modifying };

	for (unsigned page = 0; page < ST7565_CHIP_PAGES; page++)
		for (unsigned column = 0; column < ST7565_CHIP_COLUMNS; column++)
			chip->ram[page][column] = roll(seed, 256);
	for (size_t i = 0; i < sizeof(flags) / sizeof(*flags); i++)
		*flags[i] = roll(seed, 2);

	chip->page = roll(seed, ST7565_CHIP_PAGES);
	chip->column = roll(seed, ST7565_CHIP_COLUMNS);
	chip->modify_column = roll(seed, ST7565_CHIP_COLUMNS);
	chip->start_line = roll(seed, ST7565_CHIP_LINES);
	chip->power = roll(seed, 2) ? ALL_POWER : roll(seed, 8);
	chip->ratio = roll(seed, 8);
	chip->volume = roll(seed, 64);
	chip->booster = roll(seed, 4);
	chip->testing = roll(seed, 4) == 0;
	/* A test command is a command, so it cannot have come while an argument was awaited. */
	chip->awaited = chip->testing ? ST7565_NO_ARGUMENT : roll(seed, 3);
}

#include "backends/sim/dbi_chip.h"

#include "common/clock.h"
#include "common/macros.h"

/* All three datasheets give it for SWRESET, and between SLPIN and SLPOUT. */
#define SETTLING_TIME (120 * NSEC_PER_MSEC)

enum { ROWS_REVERSED = 0x80, COLUMNS_REVERSED = 0x40, AXES_SWAPPED = 0x20 };

void dbi_chip_reset(struct dbi_chip *chip)
{
	chip->registers = (struct dbi_registers){
		.format = 0x66,
		.gamma = 1,
		.last_x = chip->ratings.columns - 1,
		.last_y = chip->ratings.rows - 1,
	};
	chip->command = 0;
}

static const char *set_awake(struct dbi_chip *chip, uint64_t now, bool awake)
{
	bool changes = chip->registers.awake != awake, early = now < chip->settled_at;

	chip->registers.awake = awake;
	chip->busy_until = now + chip->ratings.sleep_pause;
	if (changes)
		chip->settled_at = now + SETTLING_TIME;
	return changes && early ? "DBI: sleep changed within 120 ms of its last change" : NULL;
}

static const char *run(struct dbi_chip *chip, uint64_t now, uint8_t command)
{
	struct dbi_registers *registers = &chip->registers;
	bool waking = registers->awake && now < chip->settled_at;

	switch (command) {
	case 0x01:
		dbi_chip_reset(chip);
		chip->busy_until = now + SETTLING_TIME;
		return waking ? "DBI: SWRESET came while the chip left sleep" : NULL;
	case 0x10:
	case 0x11:
		return set_awake(chip, now, command & 1);
	case 0x12:
	case 0x13:
		registers->partial = command == 0x12;
		registers->scrolling = false;
		break;
	case 0x20:
	case 0x21:
		registers->inverted = command & 1;
		break;
	case 0x28:
	case 0x29:
		registers->on = command & 1;
		break;
	case 0x2C:
		chip->x = registers->first_x;
		chip->y = registers->first_y;
		break;
	case 0x38:
	case 0x39:
		registers->idle = command & 1;
		break;
	default:
		break;
	}
	return NULL;
}

static int word_at(const uint8_t *bytes)
{
	return bytes[0] << 8 | bytes[1];
}

static const char *set_range(struct dbi_chip *chip, bool across, int *first, int *last)
{
	bool swapped = chip->registers.access & AXES_SWAPPED;

	*first = word_at(chip->arguments);
	*last = word_at(chip->arguments + 2);
	if (*first > *last)
		return "DBI: a window ends before it starts";
	if (*last >= (across != swapped ? chip->ratings.columns : chip->ratings.rows))
		return "DBI: a window reaches beyond the memory";
	return NULL;
}

static const char *store_pixel(struct dbi_chip *chip, uint16_t pixel)
{
	const struct dbi_registers *registers = &chip->registers;
	int columns = chip->ratings.columns, rows = chip->ratings.rows;
	int column = registers->access & AXES_SWAPPED ? chip->y : chip->x;
	int row = registers->access & AXES_SWAPPED ? chip->x : chip->y;

	if (chip->y > registers->last_y)
		return "DBI: more pixels came than the window holds";
	if (chip->x++ >= registers->last_x) {
		chip->x = registers->first_x;
		chip->y++;
	}
	if (column >= columns || row >= rows)
		return NULL;

	column = registers->access & COLUMNS_REVERSED ? columns - 1 - column : column;
	row = registers->access & ROWS_REVERSED ? rows - 1 - row : row;
	/* In another format the same bytes make other pixels. */
	chip->ram[row * columns + column] = (registers->format & 7) == 5 ? pixel : ~pixel;
	return NULL;
}

static const char *take_argument(struct dbi_chip *chip, uint8_t byte)
{
	struct dbi_registers *registers = &chip->registers;
	unsigned count = ++chip->received;

	if (count > DBI_CHIP_ARGUMENTS_MAX)
		return NULL;
	chip->arguments[count - 1] = byte;

	if (chip->command == 0x2C && count == 2) {
		chip->received = 0;
		return store_pixel(chip, word_at(chip->arguments));
	}
	if (chip->command == 0x2A && count == 4)
		return set_range(chip, true, &registers->first_x, &registers->last_x);
	if (chip->command == 0x2B && count == 4)
		return set_range(chip, false, &registers->first_y, &registers->last_y);

	if (chip->command >= DBI_CHIP_FIRST_TUNING) {
		registers->tuning[chip->command - DBI_CHIP_FIRST_TUNING][count - 1] = byte;
	} else if (chip->command == 0x26 && count == 1) {
		registers->gamma = byte;
	} else if (chip->command == 0x36 && count == 1) {
		registers->access = byte;
	} else if (chip->command == 0x3A && count == 1) {
		registers->format = byte;
	} else if (chip->command == 0x37 && count == 2) {
		registers->scroll_start = word_at(chip->arguments);
		registers->scrolling = true;
	}
	return NULL;
}

/* A command ends whatever came before it, finished or not. */
const char *dbi_chip_write(struct dbi_chip *chip, uint64_t now, bool data, uint8_t byte)
{
	if (now < chip->busy_until)
		return "DBI: a byte came during the pause after SWRESET, SLPIN or SLPOUT";
	if (data)
		return take_argument(chip, byte);

	chip->command = byte;
	chip->received = 0;
	return run(chip, now, byte);
}

/* Noise reaches a chip as bytes, so enough random ones reach every state that it can. */
void dbi_chip_scramble(struct dbi_chip *chip, unsigned *seed)
{
	for (int i = 0; i < 8000; i++) {
		uint8_t byte = rand_r(seed);

		/* SWRESET would undo the rest. */
		(void)dbi_chip_write(chip, 0, byte == 0x01 || rand_r(seed) % 3, byte);
		chip->busy_until = chip->settled_at = 0;
	}

	unsigned noise = rand_r(seed);
	for (int i = 0; i < chip->ratings.columns * chip->ratings.rows; i++)
		chip->ram[i] = (noise + i) * UINT32_C(2654435761) >> 16;
}

#include "backends/sim/character/lcd_chip.h"

#include <string.h>

#include "common/clock.h"

#define POWER_UP_NSEC (40 * NSEC_PER_MSEC)	 /* HD44780U and ST7032, initialisation */
#define FIRST_WAKE_NSEC (4100 * NSEC_PER_USEC)	 /* HD44780U, initialising by instruction */
#define SECOND_WAKE_NSEC (100 * NSEC_PER_USEC)	 /* the same */
#define SUPPLY_SETTLE_NSEC (200 * NSEC_PER_MSEC) /* ST7032, initialisation */

enum work { WORK_COMMAND, WORK_DATA, WORK_HOME };

/* The longest that any of the modules' instruction tables states, scaled to the oscillator. */
static uint64_t work_nsec(const struct lcd_chip *chip, enum work work)
{
	static const uint64_t at_270_khz[] = { 39000, 43000, 1530000 };
	static const uint64_t at_380_khz[] = { 26300, 26300, 1080000 };

	if (chip->family == LCD_HD44780)
		return at_270_khz[work] * 270000 / chip->oscillator_hz;
	return at_380_khz[work] * 380000 / chip->oscillator_hz;
}

void lcd_chip_reset(struct lcd_chip *chip)
{
	chip->state = (struct lcd_state){ .supply = { .frame_rate = 4, .contrast = 32 } };
	memset(chip->state.ddram, ' ', LCD_DDRAM_SIZE);
	/* No reset reaches CGRAM. */
	memset(chip->state.cgram, 0x15, LCD_CGRAM_SIZE);
	chip->busy_until = chip->supply_stable_at = 0;
	chip->first_power = false;
	chip->wakes_needed = 0;
}

void lcd_chip_init(struct lcd_chip *chip, struct sim *sim, enum lcd_family family,
		   unsigned oscillator_hz)
{
	*chip = (struct lcd_chip){ .sim = sim, .family = family, .oscillator_hz = oscillator_hz };
	lcd_chip_reset(chip);
	chip->powered_at = board_now(sim_board(sim));
	chip->first_power = true;
	chip->wakes_needed = family == LCD_HD44780 ? 3 : 0;
}

static unsigned roll(unsigned *seed, unsigned bound)
{
	return (unsigned)rand_r(seed) % bound;
}

void lcd_chip_scramble(struct lcd_chip *chip, unsigned *seed)
{
	struct lcd_state *s = &chip->state;
	bool *const flags[] = { &s->four_bits, &s->two_lines, &s->tall,	 &s->decrement,
				&s->on,	       &s->underline, &s->blink, &s->shift_on_write };

	lcd_chip_reset(chip);
	for (size_t i = 0; i < LCD_DDRAM_SIZE; i++)
		s->ddram[i] = roll(seed, 256);
	for (size_t i = 0; i < LCD_CGRAM_SIZE; i++)
		s->cgram[i] = roll(seed, 256);
	for (size_t i = 0; i < ARRAY_SIZE(flags); i++)
		*flags[i] = roll(seed, 2);
	s->memory = roll(seed, 2) ? LCD_IN_DDRAM : LCD_IN_CGRAM;
	s->counter = roll(seed, s->memory == LCD_IN_DDRAM ? 128 : LCD_CGRAM_SIZE);
	s->shift = roll(seed, LCD_DDRAM_SIZE);
	s->half = s->four_bits && roll(seed, 2);
	s->high_nibble = roll(seed, 16);

	if (chip->family == LCD_ST7032_EXTENDED) {
		unsigned bits = roll(seed, 1 << 17);

		s->supply =
			(struct lcd_supply){ bits & 1,	bits & 2,      bits & 4,      bits & 8,
					     bits & 16, bits >> 5 & 7, bits >> 8 & 7, bits >> 11 };
	}
}

void lcd_chip_fault(struct lcd_chip *chip, const char *rule)
{
	if (!chip->excused)
		sim_fault(chip->sim, rule);
}

bool lcd_chip_accepts(struct lcd_chip *chip, uint64_t now)
{
	if (chip->first_power && now - chip->powered_at <= POWER_UP_NSEC)
		lcd_chip_fault(chip, "written within 40 ms of power-up");
	else if (now < chip->busy_until)
		lcd_chip_fault(chip, "written while busy");
	else
		return true;
	return false;
}

int lcd_chip_counter_index(const struct lcd_chip *chip)
{
	const struct lcd_state *s = &chip->state;
	unsigned line = s->counter / 0x40, place = s->counter % 0x40;

	if (s->memory != LCD_IN_DDRAM)
		return -1;
	if (!s->two_lines)
		return s->counter < LCD_DDRAM_SIZE ? (int)s->counter : -1;
	return place < 40 ? (int)(line * 40 + place) : -1;
}

static void move_counter(struct lcd_chip *chip, bool back)
{
	struct lcd_state *s = &chip->state;
	int index = lcd_chip_counter_index(chip);

	if (index < 0) {
		s->counter =
			(s->counter + (back ? 127 : 1)) % (s->memory == LCD_IN_DDRAM ? 128 : 64);
		return;
	}
	index = (index + (back ? LCD_DDRAM_SIZE - 1 : 1)) % LCD_DDRAM_SIZE;
	s->counter = s->two_lines && index >= 40 ? 0x40 + index - 40 : index;
}

static void shift_display(struct lcd_state *s, bool right)
{
	s->shift = (s->shift + (right ? LCD_DDRAM_SIZE - 1 : 1)) % LCD_DDRAM_SIZE;
}

static void write_data(struct lcd_chip *chip, uint8_t byte)
{
	struct lcd_state *s = &chip->state;
	int index = lcd_chip_counter_index(chip);

	if (s->memory == LCD_IN_CGRAM)
		s->cgram[s->counter] = byte;
	else if (index >= 0)
		s->ddram[index] = byte;
	else if (s->memory == LCD_IN_DDRAM)
		lcd_chip_fault(chip, "data written to an address outside DDRAM");

	if (index >= 0 && s->shift_on_write)
		shift_display(s, s->decrement);
	move_counter(chip, s->decrement);
}

static void set_function(struct lcd_chip *chip, uint8_t byte)
{
	struct lcd_state *s = &chip->state;

	s->four_bits = !(byte & 0x10);
	s->two_lines = byte & 0x08;
	s->tall = byte & 0x04;
	s->supply.selected = chip->family == LCD_ST7032_EXTENDED && byte & 0x01;
}

/* Returns false for the instructions that both tables share. */
static bool run_extended(struct lcd_chip *chip, uint64_t now, uint8_t byte)
{
	struct lcd_supply *supply = &chip->state.supply;

	switch (byte >> 4) {
	case 1:
		supply->quarter_bias = byte & 0x08;
		supply->frame_rate = byte & 0x07;
		return true;
	case 4:
		chip->state.memory = LCD_IN_ICONS;
		chip->state.counter = byte & 0x0F;
		return true;
	case 5:
		supply->icons = byte & 0x08;
		supply->booster = byte & 0x04;
		supply->contrast = (byte & 0x03) << 4 | (supply->contrast & 0x0F);
		return true;
	case 6:
		if (chip->first_power && !supply->follower && byte & 0x08)
			chip->supply_stable_at = now + SUPPLY_SETTLE_NSEC;
		supply->follower = byte & 0x08;
		supply->ratio = byte & 0x07;
		return true;
	case 7:
		supply->contrast = (supply->contrast & 0x30) | (byte & 0x0F);
		return true;
	default:
		return false;
	}
}

static void control_display(struct lcd_chip *chip, uint64_t now, uint8_t byte)
{
	chip->state.on = byte & 0x04;
	chip->state.underline = byte & 0x02;
	chip->state.blink = byte & 0x01;
	if (chip->state.on && now < chip->supply_stable_at)
		lcd_chip_fault(chip, "display on within 200 ms of the follower");
}

static enum work run_instruction(struct lcd_chip *chip, uint64_t now, uint8_t byte)
{
	struct lcd_state *s = &chip->state;

	if (s->supply.selected && run_extended(chip, now, byte))
		return WORK_COMMAND;

	if (byte & 0xC0) {
		s->memory = byte & 0x80 ? LCD_IN_DDRAM : LCD_IN_CGRAM;
		s->counter = byte & (byte & 0x80 ? 0x7F : 0x3F);
	} else if (byte & 0x20) {
		set_function(chip, byte);
	} else if ((byte & 0x18) == 0x18) {
		shift_display(s, byte & 0x04);
	} else if (byte & 0x10) {
		move_counter(chip, !(byte & 0x04));
	} else if (byte & 0x08) {
		control_display(chip, now, byte);
	} else if (byte & 0x04) {
		s->decrement = !(byte & 0x02);
		s->shift_on_write = byte & 0x01;
	} else if (byte) {
		if (byte == 0x01) {
			memset(s->ddram, ' ', LCD_DDRAM_SIZE);
			s->decrement = false;
		}
		s->memory = LCD_IN_DDRAM;
		s->counter = s->shift = 0;
		return WORK_HOME;
	}
	return WORK_COMMAND;
}

static void wake(struct lcd_chip *chip, uint64_t now, bool data, uint8_t byte)
{
	static const uint64_t waits[] = { 0, SECOND_WAKE_NSEC, FIRST_WAKE_NSEC };

	if (data || byte >> 4 != 3) {
		lcd_chip_fault(chip, "used before the three function sets that initialise it");
		return;
	}
	chip->wakes_needed--;
	chip->busy_until = now + MAX(waits[chip->wakes_needed], work_nsec(chip, WORK_COMMAND));
}

void lcd_chip_write(struct lcd_chip *chip, uint64_t now, bool data, uint8_t byte)
{
	if (chip->wakes_needed) {
		wake(chip, now, data, byte);
	} else if (data) {
		write_data(chip, byte);
		chip->busy_until = now + work_nsec(chip, WORK_DATA);
	} else {
		chip->busy_until = now + work_nsec(chip, run_instruction(chip, now, byte));
	}
}

#include "backends/controllers/hd44780/setup.h"

/* Nanoseconds, each a little over what its datasheet's initialisation asks. */
enum {
	FIRST_WAKE = 4200000,	   /* HD44780U: more than 4.1 ms */
	LATER_WAKE = 110000,	   /* HD44780U: more than 100 us */
	SUPPLY_SETTLE = 201000000, /* ST7032: more than 200 ms */
};

/* The ST7032's second instruction table, which a bit of the function set selects. */
enum {
	ST7032_FUNCTION_TABLE = 0x01,
	ST7032_OSCILLATOR = 0x14, /* 1/5 bias, and the frame rate of a reset */
	ST7032_POWER = 0x50,
	ST7032_POWER_BOOSTER = 0x04,
	ST7032_FOLLOWER = 0x60,
	ST7032_FOLLOWER_ON = 0x08,
	ST7032_CONTRAST = 0x70,
};

static bool extended(const struct hd44780_bank *bank)
{
	return bank->glass->family == LCD_ST7032_EXTENDED;
}

static uint8_t function(const struct hd44780_setup *setup, const struct hd44780_bank *bank)
{
	return HD44780_FUNCTION | (setup->four_bits ? 0 : HD44780_FUNCTION_8_BITS) |
	       (bank->glass->two_lines ? HD44780_FUNCTION_2_LINES : 0);
}

/* Notes that the cursor is to be off. Returns whether the controller has yet to be told. */
static bool drop_cursor(struct hd44780_bank *bank)
{
	bool shown = bank->control & HD44780_CONTROL_CURSOR;

	bank->control &= ~HD44780_CONTROL_CURSOR;
	return shown;
}

/* Waits as if the strobe had completed an instruction, which in some state it has. */
static void strobe(struct hd44780_bank *bank, uint8_t byte, uint32_t wait)
{
	hd44780_bank_put(bank, HD44780_STROBE, byte, MAX(wait, bank->glass->timing.data));
}

/* A command for a controller that may pair the nibbles otherwise, or not at all. */
static void command_unsynced(const struct hd44780_setup *setup, struct hd44780_bank *bank,
			     uint8_t byte)
{
	strobe(bank, byte, 0);
	if (setup->four_bits)
		strobe(bank, byte << 4, 0);
}

static void set_supply(const struct hd44780_setup *setup, struct hd44780_bank *bank,
		       uint32_t settle)
{
	const struct st7032_supply *supply = &setup->supply;

	hd44780_bank_command(bank, function(setup, bank) | ST7032_FUNCTION_TABLE);
	hd44780_bank_command(bank, ST7032_OSCILLATOR);
	hd44780_bank_command(bank, ST7032_CONTRAST | (supply->contrast & 0x0F));
	hd44780_bank_command(bank, ST7032_POWER | (supply->booster ? ST7032_POWER_BOOSTER : 0) |
					   supply->contrast >> 4);
	hd44780_bank_put(bank, HD44780_COMMAND,
			 ST7032_FOLLOWER | ST7032_FOLLOWER_ON | supply->follower,
			 MAX(settle, bank->glass->timing.command));
	/* Else a CGRAM address would be taken for a supply setting. */
	hd44780_bank_command(bank, function(setup, bank));
}

void hd44780_setup_supply(const struct hd44780_setup *setup, struct hd44780_bank *bank)
{
	set_supply(setup, bank, 0);
}

void hd44780_setup_start(const struct hd44780_setup *setup, struct hd44780_bank *bank)
{
	const struct hd44780_timing *timing = &bank->glass->timing;

	if (!extended(bank)) {
		/* In mid-nibble the first completes some instruction, which may be a home. */
		strobe(bank, 0x30, MAX(FIRST_WAKE, timing->home));
		strobe(bank, 0x30, LATER_WAKE);
		strobe(bank, 0x30, LATER_WAKE);
		if (setup->four_bits)
			strobe(bank, 0x20, LATER_WAKE);
	}
	hd44780_bank_command(bank, function(setup, bank));
	if (extended(bank))
		set_supply(setup, bank, SUPPLY_SETTLE);
	hd44780_bank_command(bank, HD44780_CONTROL);
	hd44780_bank_put(bank, HD44780_COMMAND, HD44780_CLEAR, timing->home);
	hd44780_bank_command(bank, HD44780_ENTRY_FORWARD);
}

/*
 * The datasheet's nibbles 3 3 3 2 would put a healthy controller in one-line mode for a moment.
 * These, 8 3 8 2, are two addresses to one that is in step, and bring any other into step:
 *
 *   in step        83  82
 *   half a byte    x8  38  2-     (if x is 3: 38  3-  8-  2-)
 *   8-bit mode     8-  3-  8-  2-
 *
 * No x8 is a clear or a home, so none needs the long wait.
 */
static void resync_4_bits(const struct hd44780_setup *setup, struct hd44780_bank *bank)
{
	command_unsynced(setup, bank, HD44780_DDRAM | 0x03);
	command_unsynced(setup, bank, HD44780_DDRAM | 0x02);
}

/*
 * A controller that fell into 4-bit mode hears the high halves, 8 3 3 3. The 8 ends half a byte
 * harmlessly, and then two of the 3s make a pair whichever way it counts.
 */
static void resync_8_bits(const struct hd44780_setup *setup, struct hd44780_bank *bank)
{
	command_unsynced(setup, bank, HD44780_DDRAM);
	for (int i = 0; i < 3; i++)
		command_unsynced(setup, bank, function(setup, bank));
}

void hd44780_setup_resync(const struct hd44780_setup *setup, struct hd44780_bank *bank)
{
	if (extended(bank)) {
		set_supply(setup, bank, 0);
	} else {
		if (drop_cursor(bank))
			command_unsynced(setup, bank, bank->control);
		if (setup->four_bits)
			resync_4_bits(setup, bank);
		else
			resync_8_bits(setup, bank);
		hd44780_bank_command(bank, function(setup, bank));
	}
	hd44780_bank_command(bank, HD44780_ENTRY_FORWARD);
	hd44780_bank_command(bank, bank->control);
	bank->counter = HD44780_UNKNOWN;
}

void hd44780_setup_unshift(struct hd44780_bank *bank)
{
	if (drop_cursor(bank))
		hd44780_bank_command(bank, bank->control);
	hd44780_bank_put(bank, HD44780_COMMAND, HD44780_HOME, bank->glass->timing.home);
	bank->counter = HD44780_DDRAM;
}

void hd44780_setup_power_down(const struct hd44780_setup *setup, struct hd44780_bank *bank)
{
	bank->control = bank->wanted_control = HD44780_CONTROL;
	hd44780_bank_command(bank, HD44780_CONTROL);
	if (!extended(bank))
		return;

	hd44780_bank_command(bank, function(setup, bank) | ST7032_FUNCTION_TABLE);
	hd44780_bank_command(bank, ST7032_FOLLOWER);
	hd44780_bank_command(bank, ST7032_POWER);
	hd44780_bank_command(bank, function(setup, bank));
}

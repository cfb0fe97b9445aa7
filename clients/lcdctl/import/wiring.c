/* The defaults are those of the LCDproc User's Guide, "The HD44780 Driver". */

#include <string.h>
#include <strings.h>

#include "clients/lcdctl/import/importer.h"

enum signal { RS, EN, D4, D5, D6, D7, EN2, RW, BL, SIGNALS };

enum {
	NONE = -1,
	/* Since Linux 6.6, sysfs numbers the 54 or 58 lines of a Pi 1 to 4 from here. */
	SYSFS_BASE = 512,
	PI_LINES = 58,
};

static const char *const masks[SIGNALS] = {
	"i2c_line_RS", "i2c_line_EN", "i2c_line_D4", "i2c_line_D5", "i2c_line_D6",
	"i2c_line_D7", NULL,	      "i2c_line_RW", "i2c_line_BL",
};
static const int usual_bits[SIGNALS] = { 4, 6, 0, 1, 2, 3, NONE, 5, 7 };

static const char *const pins[SIGNALS] = {
	"pin_RS", "pin_EN", "pin_D4", "pin_D5", "pin_D6", "pin_D7", "pin_EN2", "pin_RW", "pin_BL",
};
static const int raspberrypi_lines[SIGNALS] = { 7, 8, 25, 24, 23, 18, 22, NONE, 17 };

/* The earlier signal that has the same place, or NONE. */
static int rival_of(const int *places, int signal)
{
	for (int other = 0; other < signal; other++)
		if (places[other] == places[signal] && places[signal] != NONE)
			return other;
	return NONE;
}

/* The glass can do without R/W and the light, so those two give way. */
static void settle_clashes(struct importer *importer, const char *const *keys, int *places)
{
	for (int signal = 0; signal < SIGNALS; signal++) {
		int rival = rival_of(places, signal);
		if (rival == NONE)
			continue;

		struct lcdd_entry *entry = importer_take(importer, keys[signal]);
		if (signal < RW)
			importer_refuse(importer, keys[entry ? signal : rival],
					"%s is in the same place; give each its own",
					keys[entry ? rival : signal]);
		if (signal == BL)
			entry = entry ?: importer_take(importer, "Backlight");
		importer_decline(entry,
				 "another signal has its place; see the module's wiring page");
		places[signal] = NONE;
	}
}

static void put_signals(struct importer *importer, const int *places)
{
	importer_put(importer, "rs = %d", places[RS]);
	if (importer->two_controllers)
		importer_put(importer, "enable = %d %d", places[EN], places[EN2]);
	else
		importer_put(importer, "enable = %d", places[EN]);
	importer_put(importer, "data = %d %d %d %d", places[D4], places[D5], places[D6],
		     places[D7]);
	if (places[RW] == NONE)
		importer_put(importer, "rw = none");
	else
		importer_put(importer, "rw = %d", places[RW]);
}

static bool switches_light(struct importer *importer)
{
	struct lcdd_entry *light = importer_take(importer, "Backlight");

	if (importer_says(light, "internal|internalCmds")) {
		importer_decline(light, "lcdmux sends no commands for a module's own dimmer");
		return false;
	}
	return importer_says(light, "external") ||
	       (!importer_says(light, "none") && importer_switch(importer, "Backlight"));
}

static void import_address(struct importer *importer, bool plate)
{
	const struct lcdd_entry *device = importer_take(importer, "Device");
	long port = importer_number(importer, "Port", 0xFFFF, NONE);

	if (port >= 0x80 && port <= 0xFF)
		importer_refuse(importer, "Port", "that is a PCA9554, which lcdmux does not drive");
	else if (port >> 3 != 0x20 >> 3 && (plate || port >> 3 != 0x38 >> 3))
		importer_refuse(importer, "Port", "give the address that i2cdetect shows, as 0x27");
	if (device && device->value[0] != '/')
		importer_refuse(importer, "Device", "give a path, such as /dev/i2c-1");

	importer_put(importer, "bus = i2c");
	importer_put_text(importer, "device",
			  device ? device->value : (plate ? "/dev/i2c-1" : "/dev/i2c-0"));
	importer_put(importer, "address = 0x%02lx", port);
	if (importer->two_controllers)
		importer_refuse(
			importer, "Size",
			"LCDd has no second E on I2C; see docs/wiring/hd44780.md for a 40x4");
}

static int read_bit(struct importer *importer, int signal)
{
	if (!masks[signal])
		return NONE;

	long mask = importer_number(importer, masks[signal], 0xFF, 1L << usual_bits[signal]);
	if (mask & (mask - 1) || (mask == 0 && signal < RW))
		importer_refuse(importer, masks[signal], "give a mask of one bit, such as 0x04");
	return ffs((int)mask) - 1;
}

static void import_backpack_light(struct importer *importer, int bit)
{
	bool switched = switches_light(importer);
	bool active_low = !importer_switch(importer, "BacklightInvert");

	if (bit == NONE) {
		importer_put(importer, "backlight_bit = none");
		return;
	}
	/* When LCDd does not switch the bit it holds it high, which lights most backpacks. */
	if (!switched && lcdd_conf_find(&importer->conf, importer->driver, masks[BL]))
		active_low = false;
	if (!switched)
		importer->dark = active_low;
	importer_put(importer, "backlight_bit = %d", bit);
	importer_put(importer, "backlight_bit_active_low = %s", active_low ? "yes" : "no");
}

static void import_backpack(struct importer *importer)
{
	int bits[SIGNALS];

	import_address(importer, false);
	for (int signal = 0; signal < SIGNALS; signal++)
		bits[signal] = read_bit(importer, signal);
	settle_clashes(importer, masks, bits);
	put_signals(importer, bits);
	import_backpack_light(importer, bits[BL]);
}

static int read_line(struct importer *importer, int signal, int usual, bool sysfs)
{
	long line = importer_number(importer, pins[signal], 0xFFFF, usual);

	if (line == NONE && signal < RW)
		importer_refuse(importer, pins[signal], "this connection has no default; add it");
	if (sysfs && line >= SYSFS_BASE && line < SYSFS_BASE + PI_LINES)
		return (int)line - SYSFS_BASE;
	if (line >= PI_LINES && !lcdd_conf_find(&importer->conf, importer->driver, "gpiochip"))
		importer_refuse(importer, pins[signal],
				"that is no BCM number; put the line's number from gpioinfo there");
	return (int)line;
}

static void import_chip(struct importer *importer)
{
	const struct lcdd_entry *chip = importer_take(importer, "gpiochip");

	if (!chip || !*chip->value)
		return;
	if (chip->value[strspn(chip->value, "0123456789")])
		importer_put_text(importer, "gpiochip", chip->value);
	else
		importer_put(importer, "gpiochip = gpiochip%s", chip->value);
}

static void import_lines(struct importer *importer, const struct lcdd_entry *type)
{
	bool has_defaults = importer_says(type, "raspberrypi"), light = switches_light(importer);
	int lines[SIGNALS];

	importer_put(importer, "bus = gpio");
	import_chip(importer);
	for (int signal = 0; signal < SIGNALS; signal++) {
		int usual = has_defaults ? raspberrypi_lines[signal] : NONE;
		bool unused =
			(signal == EN2 && !importer->two_controllers) || (signal == BL && !light);

		lines[signal] =
			unused ? NONE
			       : read_line(importer, signal, usual, importer_says(type, "gpio"));
	}
	if (light && lines[BL] == NONE)
		importer_decline(importer_take(importer, "Backlight"),
				 "no pin_BL says where it is");
	settle_clashes(importer, pins, lines);
	put_signals(importer, lines);
	if (lines[BL] != NONE)
		importer_put(importer, "backlight = gpio:%d", lines[BL]);
}

void import_wiring(struct importer *importer)
{
	const struct lcdd_entry *type = importer_take(importer, "ConnectionType");

	if (importer_says(type, "i2c")) {
		import_backpack(importer);
	} else if (importer_says(type, "piplate")) {
		import_address(importer, true);
		importer_put(importer, "backpack = adafruit-plate");
		(void)switches_light(importer);
	} else if (importer_says(type, "gpio|gpiod|raspberrypi")) {
		import_lines(importer, type);
	} else {
		importer_refuse(importer, "ConnectionType",
				"lcdmux takes i2c, piplate, gpio, gpiod and raspberrypi");
	}
}

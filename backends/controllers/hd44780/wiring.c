#include "backends/controllers/hd44780/wiring.h"

#include <string.h>
#include <strings.h>

static bool is_none(struct settings *settings, const char *key)
{
	return strcasecmp(settings_string(settings, key, "none"), "none") == 0;
}

static bool enables_fit(struct settings *settings, size_t count, int banks)
{
	if (count && count != (size_t)banks)
		settings_fail(settings, "enable",
			      banks == 2 ? "a 40x4 has two controllers; give enable two pins, E1 "
					   "and then E2"
					 : "only a 40x4 has a second E; give enable one pin, or "
					   "mend size");
	return count == (size_t)banks;
}

/* Whatever lines the keys name, or if none: lines that the sim has, and that no header has. */
static void move_to_sim(struct lcd_wiring *wiring)
{
	unsigned line = SIM_LINES;

	for (size_t i = 0; i < wiring->data_count; i++)
		wiring->data[i] = --line;
	wiring->enable[0] = --line;
	wiring->enable[1] = --line;
	wiring->rs = --line;
	if (wiring->rw >= 0)
		wiring->rw = (int)line - 1;
}

void hd44780_wiring_read_gpio(struct lcd_wiring *wiring, const struct driver_context *context,
			      int banks)
{
	struct settings *settings = context->settings;
	unsigned lines[GPIO_LINES_MAX];

	*wiring = (struct lcd_wiring){ .data_count = 4 };
	if (!context->sim) {
		(void)settings_require(settings, "rs", "25");
		(void)settings_require(settings, "enable", banks == 2 ? "24 27" : "24");
		(void)settings_require(settings, "data", "23 17 18 22");
	}

	wiring->rs = settings_line(settings, "rs");
	wiring->rw = is_none(settings, "rw") ? -1 : settings_line(settings, "rw");

	size_t count = settings_lines(settings, "enable", lines, ARRAY_SIZE(lines));
	if (enables_fit(settings, count, banks))
		memcpy(wiring->enable, lines, count * sizeof(*lines));

	count = settings_lines(settings, "data", lines, ARRAY_SIZE(lines));
	if (count == 4 || count == 8) {
		memcpy(wiring->data, lines, count * sizeof(*lines));
		wiring->data_count = count;
	} else if (count) {
		settings_fail(settings, "data",
			      "data has %zu lines; give four (DB4 to DB7) or eight (DB0 to DB7)",
			      count);
	}
	if (context->sim)
		move_to_sim(wiring);
}

/* An MCP23017's bits 0 to 7 are port A, and 8 to 15 port B. */
struct backpack {
	const char *rs, *rw, *enable;
	const char *enables; /* on a 40x4: E2 takes the bit of R/W, or else the spare one */
	const char *data, *light;
	bool light_active_low;
	enum lcd_expander kind;
};

static const char *const expander_names[] = { "pcf8574", "mcp23008", "mcp23017", "none", NULL };

/* The first of each kind is its default. The maps are those of the duinoWitchery hd44780 library.
 */
static const char *const backpack_names[] = {
	"ywrobot", "lcm1602", "mjkdz", "lcdxio", "adafruit", "widehk", "adafruit-plate", NULL,
};
static const struct backpack backpacks[] = {
	{ "0", "1", "2", "2 1", "4 5 6 7", "3", false, LCD_PCF8574 },
	{ "0", "1", "2", "2 1", "4 5 6 7", "3", true, LCD_PCF8574 },
	{ "6", "5", "4", "4 5", "0 1 2 3", "7", true, LCD_PCF8574 },
	{ "4", "5", "6", "6 5", "0 1 2 3", "7", true, LCD_PCF8574 },
	{ "1", "none", "2", "2 0", "3 4 5 6", "7", false, LCD_MCP23008 },
	{ "4", "5", "7", "7 5", "0 1 2 3", "6", false, LCD_MCP23008 },
	/* This one is from Adafruit's CharLCD library. */
	{ "15", "14", "13", "13 14", "12 11 10 9", "6 7 8", true, LCD_MCP23017 },
};

int hd44780_wiring_read_expander(struct settings *settings)
{
	int named = settings_choice(settings, "backpack", backpack_names, -1);
	int usual = named < 0 ? LCD_PCF8574 : (int)backpacks[named].kind;
	int kind = settings_choice(settings, "expander", expander_names, usual);

	if (named >= 0 && kind != usual)
		settings_fail(settings, "backpack",
			      "backpack %s has the expander %s, not %s; remove one of the two keys",
			      backpack_names[named], expander_names[usual], expander_names[kind]);
	return kind <= LCD_MCP23017 ? kind : -1;
}

static const struct backpack *read_backpack(struct settings *settings, enum lcd_expander kind)
{
	int usual = 0;

	while (backpacks[usual].kind != kind)
		usual++;

	int named = settings_choice(settings, "backpack", backpack_names, usual);
	return &backpacks[backpacks[named].kind == kind ? named : usual];
}

struct port {
	struct settings *settings;
	long last_bit;
	const char *users[16]; /* the key that has each bit */
};

static size_t read_bits(struct port *port, const char *key, const char *usual, unsigned *bits)
{
	long values[GPIO_LINES_MAX];

	settings_default(port->settings, key, usual);
	size_t count =
		settings_ints(port->settings, key, 0, port->last_bit, values, ARRAY_SIZE(values));

	for (size_t i = 0; i < count; i++) {
		if (port->users[values[i]])
			settings_fail(
				port->settings, key,
				"%s and %s both use bit %ld of the expander; give each signal "
				"a bit of its own",
				port->users[values[i]], key, values[i]);
		port->users[values[i]] = key;
		bits[i] = values[i];
	}
	return count;
}

/* R/W and the light are optional, so the backpack's give way to any signal put on their bit. */
static size_t read_optional_bits(struct port *port, const char *key, const char *usual,
				 unsigned *bits)
{
	char *end;

	for (const char *next = usual;; next = end) {
		long bit = strtol(next, &end, 10);

		if (end == next)
			break;
		if (port->users[bit])
			usual = "none";
	}
	settings_default(port->settings, key, usual);
	return is_none(port->settings, key) ? 0 : read_bits(port, key, usual, bits);
}

static void read_signals(struct lcd_wiring *wiring, struct port *port,
			 const struct backpack *backpack, int banks)
{
	unsigned bits[GPIO_LINES_MAX] = { 0 };

	if (read_bits(port, "rs", backpack->rs, bits) > 1)
		settings_fail(port->settings, "rs", "rs is one bit; remove the others");
	wiring->rs = bits[0];

	size_t count =
		read_bits(port, "enable", banks == 2 ? backpack->enables : backpack->enable, bits);
	if (enables_fit(port->settings, count, banks))
		memcpy(wiring->enable, bits, count * sizeof(*bits));

	count = read_bits(port, "data", backpack->data, bits);
	if (count && count != 4)
		settings_fail(port->settings, "data",
			      "data has %zu bits; on an expander give four, DB4 to DB7", count);
	memcpy(wiring->data, bits, 4 * sizeof(*bits));
}

static void read_rw(struct lcd_wiring *wiring, struct port *port, const struct backpack *backpack)
{
	unsigned bits[GPIO_LINES_MAX];
	size_t count = read_optional_bits(port, "rw", backpack->rw, bits);

	if (count > 1)
		settings_fail(port->settings, "rw", "rw is one bit, or none; remove the others");
	wiring->rw = count ? (int)bits[0] : -1;
}

static void read_light(struct lcd_wiring *wiring, struct port *port,
		       const struct backpack *backpack)
{
	unsigned bits[GPIO_LINES_MAX];
	size_t count = read_optional_bits(port, "backlight_bit", backpack->light, bits);

	wiring->light_active_low = settings_bool(port->settings, "backlight_bit_active_low",
						 backpack->light_active_low);

	if (count == 2 || count > 3) {
		settings_fail(
			port->settings, "backlight_bit",
			"backlight_bit has %zu bits; give one, or red, green and blue, or none",
			count);
		return;
	}
	memcpy(wiring->light, bits, count * sizeof(*bits));
	wiring->light_count = count;
}

static bool on_one_port(const struct lcd_wiring *wiring, int banks)
{
	unsigned differing = 0;

	for (int i = 0; i < banks; i++)
		differing |= wiring->enable[i] ^ wiring->rs;
	for (size_t i = 0; i < wiring->data_count; i++)
		differing |= wiring->data[i] ^ wiring->rs;
	return differing < 8;
}

void hd44780_wiring_read_backpack(struct lcd_wiring *wiring, struct settings *settings,
				  enum lcd_expander kind, int banks)
{
	const struct backpack *backpack = read_backpack(settings, kind);
	struct port port = { .settings = settings, .last_bit = kind == LCD_MCP23017 ? 15 : 7 };

	*wiring = (struct lcd_wiring){ .data_count = 4 };
	read_signals(wiring, &port, backpack, banks);
	if (settings_has(settings, "rw")) {
		read_rw(wiring, &port, backpack);
		read_light(wiring, &port, backpack);
	} else {
		read_light(wiring, &port, backpack);
		read_rw(wiring, &port, backpack);
	}

	if (!settings_failed(settings) && !on_one_port(wiring, banks))
		settings_fail(settings, "data",
			      "rs, enable and data are on both ports of the MCP23017; put them all "
			      "on bits 0 to 7 (port A) or all on 8 to 15 (port B)");
}

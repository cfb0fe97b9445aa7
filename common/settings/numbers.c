/* Plain numbers, and the getters for them. */

#include <errno.h>
#include <string.h>
#include <strings.h>

#include "common/number.h"
#include "common/settings/internal.h"

#define DIGITS "0123456789"
#define HEX_DIGITS DIGITS "abcdefABCDEF"

bool number_parse_int(const char *text, long *ret)
{
	const char *digits = text + (text[0] == '-' || text[0] == '+');
	bool hex = strncasecmp(digits, "0x", 2) == 0;

	digits += hex ? 2 : 0;
	if (!*digits || digits[strspn(digits, hex ? HEX_DIGITS : DIGITS)])
		return false;

	errno = 0;
	long number = strtol(text, NULL, hex ? 16 : 10);
	if (errno)
		return false;
	*ret = number;
	return true;
}

const char *number_format(double number, char out[NUMBER_TEXT_SIZE])
{
	(void)snprintf(out, NUMBER_TEXT_SIZE, "%.15g", number);

	char *comma = strchr(out, ',');
	if (comma)
		*comma = '.';
	return out;
}

long settings_int(struct settings *settings, const char *key, long least, long most, long fallback)
{
	const char *value = section_ask_one(settings, key);
	long number = fallback;

	if (value && (!number_parse_int(value, &number) || number < least || number > most)) {
		settings_refuse(settings, key, "write a whole number from %ld to %ld", least, most);
		return fallback;
	}
	if (number >= least && number <= most)
		settings_spell(settings, key, "%ld", number);
	return number;
}

double settings_real(struct settings *settings, const char *key, double least, double most,
		     double fallback)
{
	const char *value = section_ask_one(settings, key);
	char text[2][NUMBER_TEXT_SIZE];
	double number = fallback;
	const char *rest = value ? number_scan(value, &number) : "";

	if (value && (!rest || *rest || number < least || number > most)) {
		settings_refuse(settings, key, "write a number from %s to %s",
				number_format(least, text[0]), number_format(most, text[1]));
		return fallback;
	}
	if (number >= least && number <= most)
		settings_spell(settings, key, "%s", number_format(number, text[0]));
	return number;
}

/* 0x3f, 3fh and 3f are surely hexadecimal. */
static bool parse_address(const char *text, unsigned *ret, bool *ret_surely_hex)
{
	bool prefix = strncasecmp(text, "0x", 2) == 0;
	const char *digits = text + (prefix ? 2 : 0);
	size_t count = strspn(digits, HEX_DIGITS);
	bool suffix = !prefix && strcasecmp(digits + count, "h") == 0;

	if (count == 0 || count > 4 || (digits[count] && !suffix))
		return false;
	*ret = strtoul(digits, NULL, 16);
	*ret_surely_hex = prefix || suffix || strspn(digits, DIGITS) < count;
	return true;
}

/* Expanders answer at 0x20 to 0x27 and 0x38 to 0x3f, and their datasheets print the doubles. */
static bool is_8_bit(unsigned address, unsigned usual)
{
	bool doubled_expander = address >> 4 == 0x4 || address >> 4 == 0x7;

	return address > 0x77 || (usual <= 0x3F && doubled_expander);
}

unsigned settings_address(struct settings *settings, const char *key, unsigned fallback)
{
	const char *value = section_ask_one(settings, key);
	unsigned address;
	bool surely_hex;

	if (!value) {
		if (fallback >= 0x08 && fallback <= 0x77)
			settings_spell(settings, key, "0x%02x", fallback);
	} else if (!parse_address(value, &address, &surely_hex) ||
		   (surely_hex && (address < 0x08 || address > 0xEF))) {
		settings_refuse(settings, key, "write an I2C address from 0x08 to 0x77");
	} else if (!surely_hex) {
		settings_refuse(settings, key,
				"this could be hexadecimal or decimal; write 0x%02x if i2cdetect "
				"shows %s, or 0x%02lx if it is decimal",
				address, value, strtoul(value, NULL, 10));
	} else if (is_8_bit(address, fallback)) {
		settings_refuse(settings, key,
				"this is the 8-bit form, with the read/write bit; write 0x%02x, as "
				"i2cdetect shows it",
				address >> 1);
	} else {
		settings_spell(settings, key, "0x%02x", address);
		return address;
	}
	return fallback;
}

static const char *scan_side(const char *text, int most, int *ret)
{
	size_t count = strspn(text, DIGITS);
	long side = strtol(text, NULL, 10);

	if (count == 0 || side < 1 || side > most)
		return NULL;
	*ret = (int)side;
	return text + count + strspn(text + count, " ");
}

bool settings_size(struct settings *settings, const char *key, int most, int *width, int *height)
{
	const char *value = section_ask_one(settings, key);
	int across = 0, down = 0;

	if (!value)
		return false;

	const char *rest = scan_side(value, most, &across);
	bool has_sign = rest && *rest && strchr("xX*", *rest);
	rest = has_sign ? scan_side(rest + 1 + strspn(rest + 1, " "), most, &down) : NULL;
	if (!rest || *rest) {
		settings_refuse(settings, key,
				"write width x height, such as 20x4, each from 1 to %d", most);
		return false;
	}
	settings_spell(settings, key, "%dx%d", across, down);
	*width = across;
	*height = down;
	return true;
}

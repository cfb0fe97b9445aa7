#include "common/color.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "common/macros.h"

static const struct {
	char name[12];
	uint32_t color;
} names[] = {
	{ "transparent", 0x00000000 }, { "black", 0xFF000000 },	 { "white", 0xFFFFFFFF },
	{ "gray", 0xFF808080 },	       { "grey", 0xFF808080 },	 { "silver", 0xFFC0C0C0 },
	{ "red", 0xFFFF0000 },	       { "maroon", 0xFF800000 }, { "orange", 0xFFFFA500 },
	{ "gold", 0xFFFFD700 },	       { "yellow", 0xFFFFFF00 }, { "olive", 0xFF808000 },
	{ "lime", 0xFF00FF00 },	       { "green", 0xFF008000 },	 { "teal", 0xFF008080 },
	{ "cyan", 0xFF00FFFF },	       { "aqua", 0xFF00FFFF },	 { "blue", 0xFF0000FF },
	{ "navy", 0xFF000080 },	       { "purple", 0xFF800080 }, { "magenta", 0xFFFF00FF },
	{ "fuchsia", 0xFFFF00FF },     { "pink", 0xFFFFC0CB },	 { "brown", 0xFFA52A2A },
};

static int parse_digits(const char *digits, uint32_t *ret)
{
	size_t count = strlen(digits);

	if (strspn(digits, "0123456789abcdefABCDEF") != count ||
	    (count != 3 && count != 4 && count != 6 && count != 8))
		return -EINVAL;

	uint32_t rgba = strtoul(digits, NULL, 16);
	if (count <= 4) {
		uint32_t nibbles = rgba;

		rgba = 0;
		for (size_t i = 0; i < count; i++)
			rgba |= (nibbles >> 4 * i & 0xF) * 0x11 << 8 * i;
	}
	*ret = count % 3 == 0 ? COLOR_BLACK | rgba : rgba << 24 | rgba >> 8;
	return 0;
}

int color_parse(const char *text, uint32_t *ret)
{
	if (text[0] == '#')
		return parse_digits(text + 1, ret);

	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		if (strcasecmp(text, names[i].name) == 0) {
			*ret = names[i].color;
			return 0;
		}
	}
	return -EINVAL;
}

const char *color_format(uint32_t color, char out[COLOR_TEXT_SIZE])
{
	if (color >> 24 == 0xFF)
		(void)snprintf(out, COLOR_TEXT_SIZE, "#%06" PRIx32, color & 0xFFFFFF);
	else
		(void)snprintf(out, COLOR_TEXT_SIZE, "#%08" PRIx32, color << 8 | color >> 24);
	return out;
}

#include "backends/controllers/dbi/sequence.h"

#include <string.h>

#include "backends/controllers/dbi/commands.h"

enum { COMMANDS_MAX = 128, ARGUMENTS_MAX = 128 };

/* What the driver sends itself, with the waits and in the order that they need. */
static const uint8_t reserved[] = {
	DBI_SOFT_RESET,	  DBI_SLEEP_IN,	   DBI_SLEEP_OUT,    DBI_INVERSION_OFF,
	DBI_INVERSION_ON, DBI_DISPLAY_OFF, DBI_DISPLAY_ON,   DBI_COLUMNS,
	DBI_ROWS,	  DBI_WRITE,	   DBI_ADDRESS_MODE, DBI_PIXEL_FORMAT,
};

static bool take_byte(const char **text, uint8_t *ret)
{
	if (strspn(*text, "0123456789abcdefABCDEF") < 2)
		return false;

	*ret = strtoul((const char[]){ (*text)[0], (*text)[1], '\0' }, NULL, 16);
	*text += 2;
	return true;
}

static bool parse_command(const char *text, uint8_t *entry)
{
	uint8_t count = 0;

	if (!take_byte(&text, &entry[0]) || (*text && *text++ != ':'))
		return false;
	while (count < ARGUMENTS_MAX && take_byte(&text, &entry[DBI_SEQUENCE_HEAD + count]))
		count++;
	entry[1] = count;
	return !*text;
}

static int read_commands(struct buffer *sequence, struct settings *settings, const char *key)
{
	const char *words[COMMANDS_MAX];
	size_t count = settings_words(settings, key, words, COMMANDS_MAX);
	int r = 0;

	for (size_t i = 0; i < count && r >= 0; i++) {
		uint8_t entry[DBI_SEQUENCE_HEAD + ARGUMENTS_MAX];

		if (!parse_command(words[i], entry))
			settings_fail(settings, key,
				      "%.30s is not a command; write it in hex with its arguments "
				      "after a colon, as in C5:3E28",
				      words[i]);
		else if (memchr(reserved, entry[0], sizeof(reserved)))
			settings_fail(
				settings, key,
				"lcdmux sends command %02X itself; remove it, and see the keys "
				"invert, color_order and rotate",
				entry[0]);
		else
			r = buffer_append(sequence, entry, DBI_SEQUENCE_HEAD + entry[1]);
	}
	return r;
}

int dbi_sequence_build(struct buffer *sequence, struct settings *settings,
		       const struct dbi_layout *layout)
{
	/* clang-format off */
	const uint8_t before[] = { DBI_GAMMA_CURVE, 1, DBI_FIRST_CURVE };
	const uint8_t after[] = {
		DBI_PIXEL_FORMAT, 1, DBI_RGB565,
		DBI_ADDRESS_MODE, 1, layout->bgr ? DBI_BGR : 0,
		layout->inverted ? DBI_INVERSION_ON : DBI_INVERSION_OFF, 0,
		DBI_IDLE_OFF, 0,
		DBI_SCROLL_START, 2, 0, 0,
		DBI_NORMAL_MODE, 0,
	};
	/* clang-format on */

	int r = buffer_append(sequence, before, sizeof(before));
	if (r >= 0)
		r = read_commands(sequence, settings, "init");
	return r < 0 ? r : buffer_append(sequence, after, sizeof(after));
}

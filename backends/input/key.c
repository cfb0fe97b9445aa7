#include "backends/input/key.h"

#include <stdio.h>
#include <string.h>

#include "common/printable.h"

/* The daemon acts on these itself. */
static const char *const well_known[] = {
	"Up", "Down", "Left", "Right", "Enter", "Escape", "Next", "Previous",
};

bool key_name_read(struct settings *settings, const char *key, const char *word, size_t length,
		   char ret[KEY_NAME_SIZE])
{
	snprintf(ret, KEY_NAME_SIZE, "%.*s", (int)length, word);
	if (length == 0 || length >= KEY_NAME_SIZE || !printable(ret) || strpbrk(ret, ": ")) {
		settings_fail(settings, key,
			      "\"%s\" does not name a key: use a word of up to %d letters, such as "
			      "Enter",
			      word, KEY_NAME_SIZE - 1);
		return false;
	}

	for (size_t i = 0; i < ARRAY_SIZE(well_known); i++)
		if (strcasecmp(ret, well_known[i]) == 0)
			memcpy(ret, well_known[i], length);
	return true;
}

void key_emit(struct input_sink *sink, enum input_type type, const char *name)
{
	struct input_event event = { .type = type };

	snprintf(event.key, sizeof(event.key), "%s", name);
	sink->emit(sink, &event);
}

/* Getters for values that are not numbers. */

#include <string.h>
#include <strings.h>

#include "common/color.h"
#include "common/settings/internal.h"
#include "common/settings/suggest.h"

const char *settings_string(struct settings *settings, const char *key, const char *fallback)
{
	const struct entry *entry = section_entry(settings, key);
	const char *value = section_ask_one(settings, key) ?: fallback;

	/* Quotes are the way to name a file that really has such signs. */
	if (entry && entry->quoted && *entry->plain)
		value = entry->text;
	if (value && *value)
		settings_spell(settings, key, "%s", value);
	return value;
}

const char *settings_text(struct settings *settings, const char *key, const char *fallback)
{
	const struct entry *entry = section_ask(settings, key);
	const char *value = entry ? entry->text : fallback;

	if (value)
		settings_spell(settings, key, "%s", value);
	return value;
}

bool settings_bool(struct settings *settings, const char *key, bool fallback)
{
	static const char *const words[] = { "no", "yes", "off", "on", "false", "true", "0", "1" };
	const char *value = section_ask_one(settings, key);
	size_t i = value ? 0 : fallback;

	while (value && i < ARRAY_SIZE(words) && strcasecmp(value, words[i]) != 0)
		i++;
	if (i == ARRAY_SIZE(words)) {
		settings_refuse(settings, key, "write yes or no");
		return fallback;
	}
	settings_spell(settings, key, "%s", words[i % 2]);
	return i % 2;
}

static int find_choice(const char *value, const char *const *choices)
{
	for (int i = 0; choices[i]; i++) {
		if (strcasecmp(value, choices[i]) == 0)
			return i;
	}
	/* In a number punctuation counts: -90 is not 90. */
	if (value[strspn(value, "0123456789+-.,/ ")] == '\0')
		return -1;
	for (int i = 0; choices[i]; i++) {
		if (names_match(value, choices[i]))
			return i;
	}
	return -1;
}

static void refuse_choice(struct settings *settings, const char *key, const char *value,
			  const char *const *choices)
{
	CLEANUP(suggestion_finish) struct suggestion suggestion = { .word = value };

	for (; *choices; choices++)
		suggestion_offer(&suggestion, *choices);
	if (suggestion.best && suggestion.distance > 0)
		settings_refuse(settings, key, "did you mean %s? The choices are %s",
				suggestion.best, suggestion_list(&suggestion));
	else
		settings_refuse(settings, key, "the choices are %s", suggestion_list(&suggestion));
}

int settings_choice(struct settings *settings, const char *key, const char *const *choices,
		    int fallback)
{
	const char *value = section_ask_one(settings, key);
	int choice = value ? find_choice(value, choices) : fallback;

	if (value && choice < 0) {
		refuse_choice(settings, key, value, choices);
		return fallback;
	}
	if (choice >= 0)
		settings_spell(settings, key, "%s", choices[choice]);
	return choice;
}

uint32_t settings_color(struct settings *settings, const char *key, uint32_t fallback)
{
	const char *value = section_ask_one(settings, key);
	uint32_t color = fallback;
	char text[COLOR_TEXT_SIZE];

	if (value && color_parse(value, &color) < 0)
		settings_refuse(settings, key, "not a colour; write " COLOR_HINT);
	settings_spell(settings, key, "%s", color_format(color, text));
	return color;
}

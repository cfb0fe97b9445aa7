#include <stdarg.h>
#include <string.h>

#include "common/printable.h"
#include "common/settings/internal.h"
#include "common/settings/suggest.h"

enum { MESSAGE_SIZE = 1024 };

/* Declares message, and fills it from the arguments that follow format. */
#define FORMAT_MESSAGE(message, format)                            \
	char message[MESSAGE_SIZE];                                \
	va_list values;                                            \
	va_start(values, format);                                  \
	(void)vsnprintf(message, sizeof(message), format, values); \
	va_end(values)

/* The ini's own file comes first, then those of its defaults. */
static bool comes_before(const struct ini *ini, struct place a, struct place b)
{
	if (a.file == b.file)
		return a.line < b.line;
	return a.file == ini->name;
}

void mistake_note(struct ini *ini, struct place place, const char *format, ...)
{
	char text[2 * MESSAGE_SIZE];
	FORMAT_MESSAGE(message, format);

	if (place.line > 0)
		(void)snprintf(text, sizeof(text), "%s:%u: %s", place.file, place.line, message);
	else
		(void)snprintf(text, sizeof(text), "%s: %s", place.file, message);
	printable_make(text);

	for (size_t i = 0; i < ini->mistake_count; i++) {
		if (strcmp(ini->mistakes[i].text, text) == 0)
			return;
	}
	if (ini->mistake_count == MISTAKES_MAX) {
		ini->mistakes_dropped = true;
		return;
	}

	size_t at = ini->mistake_count++;
	for (; at > 0 && comes_before(ini, place, ini->mistakes[at - 1].place); at--)
		ini->mistakes[at] = ini->mistakes[at - 1];
	ini->mistakes[at] = (struct mistake){ place, ini_printf(ini, "%s", text) };
}

void ini_fail(struct ini *ini, const char *format, ...)
{
	FORMAT_MESSAGE(message, format);

	mistake_note(ini, (struct place){ ini->name, 0 }, "%s", message);
}

const char *ini_mistake(struct ini *ini, size_t index)
{
	if (index < ini->mistake_count)
		return ini->mistakes[index].text;
	if (index == ini->mistake_count && ini->out_of_memory)
		return "out of memory";
	if (index == ini->mistake_count && ini->mistakes_dropped)
		return ini_printf(ini, "%s: there are more mistakes; mend these first", ini->name);
	return NULL;
}

void settings_fail(struct settings *settings, const char *key, const char *format, ...)
{
	FORMAT_MESSAGE(message, format);

	/* A key that has been refused is not also unknown. */
	struct entry *entry = key ? section_entry(settings, key) : NULL;
	if (entry)
		entry->asked = true;
	settings->failed = true;
	mistake_note(settings->ini, section_place(settings, key), "%s", message);
}

void settings_refuse(struct settings *settings, const char *key, const char *format, ...)
{
	const struct entry *entry = section_entry(settings, key);
	FORMAT_MESSAGE(message, format);

	settings_fail(settings, key, "%s = %.60s: %s", key, entry ? entry->text : "", message);
}

bool settings_failed(const struct settings *settings)
{
	return settings->failed || settings->ini->out_of_memory;
}

static void refuse_key(struct settings *settings, const char *key, bool only_misspelt)
{
	CLEANUP(suggestion_finish) struct suggestion suggestion = { .word = key };

	LIST_FOR_EACH(struct question, question, &settings->questions, link)
		suggestion_offer(&suggestion, question->key);

	if (suggestion.best)
		settings_fail(settings, key, "unknown key %.60s; did you mean %s?", key,
			      suggestion.best);
	else if (!only_misspelt)
		settings_fail(settings, key,
			      "%.60s means nothing here; remove it, or use one of: %s", key,
			      suggestion_list(&suggestion));
}

static void refuse_unasked(struct settings *settings, bool only_misspelt)
{
	LIST_FOR_EACH(struct entry, entry, &settings->entries, link) {
		if (!entry->asked)
			refuse_key(settings, entry->key, only_misspelt);
	}
}

void settings_refuse_unknown(struct settings *settings)
{
	refuse_unasked(settings, false);
}

void settings_refuse_misspelt(struct settings *settings)
{
	refuse_unasked(settings, true);
}

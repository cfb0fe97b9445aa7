/* A section's keys: which it has, which were asked for, and what came of each. */

#include <stdarg.h>
#include <string.h>

#include "common/pasted.h"
#include "common/settings/internal.h"

struct settings *section_add(struct ini *ini, struct place place, const char *kind,
			     const char *name)
{
	if (ini->section_count == SECTIONS_MAX) {
		mistake_note(ini, place, "a file can have at most %d sections", SECTIONS_MAX);
		return NULL;
	}

	struct settings *settings = ini_allocate(ini, sizeof(*settings));
	if (!settings)
		return NULL;

	settings->ini = ini;
	settings->place = place;
	settings->kind = ini_printf(ini, "%s", kind);
	settings->name = ini_printf(ini, "%s", name);
	list_init(&settings->entries);
	list_init(&settings->questions);
	return ini->sections[ini->section_count++] = settings;
}

struct settings *ini_add_section(struct ini *ini, const char *kind, const char *name)
{
	return section_add(ini, (struct place){ ini->name, 0 }, kind, name);
}

void section_add_entry(struct settings *settings, struct place place, const char *key,
		       const char *text, bool quoted)
{
	struct entry *entry = ini_allocate(settings->ini, sizeof(*entry));
	char *plain = ini_copy(settings->ini, text, strlen(text));
	if (!entry || !plain)
		return;

	pasted_mend_signs(plain);
	entry->place = place;
	entry->key = ini_printf(settings->ini, "%s", key);
	entry->text = ini_printf(settings->ini, "%s", text);
	entry->plain = trim_spaces(plain);
	entry->quoted = quoted;
	list_append(&settings->entries, &entry->link);
	settings->entry_count++;
}

struct entry *section_own_entry(const struct settings *settings, const char *key)
{
	LIST_FOR_EACH(struct entry, entry, &settings->entries, link) {
		if (strcmp(entry->key, key) == 0)
			return entry;
	}
	return NULL;
}

struct entry *section_entry(const struct settings *settings, const char *key)
{
	struct entry *entry = NULL;

	for (; settings && !entry; settings = settings->defaults)
		entry = section_own_entry(settings, key);
	return entry;
}

struct place section_place(const struct settings *settings, const char *key)
{
	const struct entry *entry = key ? section_entry(settings, key) : NULL;

	return entry ? entry->place : settings->place;
}

struct question *section_question(struct settings *settings, const char *key)
{
	LIST_FOR_EACH(struct question, question, &settings->questions, link) {
		if (strcmp(question->key, key) == 0)
			return question;
	}

	struct question *question = ini_allocate(settings->ini, sizeof(*question));
	if (question) {
		question->key = ini_printf(settings->ini, "%s", key);
		list_append(&settings->questions, &question->link);
	}
	return question;
}

void settings_allow(struct settings *settings, const char *key)
{
	for (; settings; settings = settings->defaults) {
		struct entry *entry = section_own_entry(settings, key);

		(void)section_question(settings, key);
		if (entry)
			entry->asked = true;
	}
}

const struct entry *section_ask(struct settings *settings, const char *key)
{
	const struct entry *entry = section_entry(settings, key);
	struct question *question = section_question(settings, key);

	settings_allow(settings, key);
	if (entry && question && !question->answer)
		question->answer = entry->text;
	return entry;
}

const char *section_ask_one(struct settings *settings, const char *key)
{
	const struct entry *entry = section_ask(settings, key);
	if (!entry)
		return NULL;

	/* Where only one thing can stand, a comment needs no space before it. */
	const char *value = entry->plain;
	if (!entry->quoted && *value) {
		char *cut = ini_copy(settings->ini, value, 1 + strcspn(value + 1, ";#"));

		value = cut ? trim_spaces(cut) : "";
	}
	if (*value)
		return value;
	settings_fail(settings, key, "%s has no value; give it one, or remove the line", key);
	return NULL;
}

bool settings_has(struct settings *settings, const char *key)
{
	return section_ask(settings, key);
}

bool settings_peek(const struct settings *settings, const char *key)
{
	return section_entry(settings, key);
}

bool settings_require(struct settings *settings, const char *key, const char *example)
{
	if (settings_has(settings, key))
		return true;
	settings_fail(settings, key, "%s is missing; add a line such as \"%s = %s\"", key, key,
		      example);
	return false;
}

void settings_add(struct settings *settings, const char *key, const char *value)
{
	section_add_entry(settings, settings->place, key, value, false);
}

void settings_default(struct settings *settings, const char *key, const char *value)
{
	if (section_entry(settings, key))
		return;
	settings_add(settings, key, value);
	settings_allow(settings, key);
}

void settings_inherit(struct settings *settings, struct settings *defaults)
{
	settings->defaults = defaults;
}

void settings_spell(struct settings *settings, const char *key, const char *format, ...)
{
	struct question *question = section_question(settings, key);
	char *text;
	va_list values;

	va_start(values, format);
	int length = vasprintf(&text, format, values);
	va_end(values);
	if (length < 0) {
		settings->ini->out_of_memory = true;
		return;
	}
	if (question)
		question->answer = ini_copy(settings->ini, text, length);
	free(text);
}

const char *settings_kind(const struct settings *settings)
{
	return settings->kind;
}

const char *settings_name(const struct settings *settings)
{
	return settings->name;
}

void settings_lower_name(struct settings *settings)
{
	char *name = ini_copy(settings->ini, settings->name, strlen(settings->name));

	if (name)
		settings->name = lower_case(name);
}

void settings_print(const struct settings *settings, FILE *out)
{
	(void)fprintf(out, "[%s%s%s]\n", settings->kind, *settings->name ? " " : "",
		      settings->name);
	LIST_FOR_EACH(struct question, question, &settings->questions, link) {
		if (!question->answer)
			continue;
		(void)fprintf(out, "%s = ", question->key);
		quoting_print(question->answer, out);
		(void)fputc('\n', out);
	}
}

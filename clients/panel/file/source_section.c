/* [source NAME], and the built-in sources that need no section. */

#include <math.h>
#include <string.h>

#include "clients/panel/file/sections.h"
#include "clients/panel/sources/readers.h"
#include "common/clock.h"
#include "common/settings/suggest.h"

enum { TYPES_MAX = 64 };

/* By `type`, else by a key such as `command`, else by the section's name. */
static const struct source_type *read_type(struct settings *settings)
{
	const struct source_type *type = source_type_find(settings_name(settings));
	const char *names[TYPES_MAX] = { NULL };

	for (size_t i = 0; source_types[i].name; i++) {
		names[i] = source_types[i].name;
		if (source_types[i].takes & TAKES_OWN_NAME && settings_peek(settings, names[i]))
			type = &source_types[i];
	}

	int chosen =
		settings_choice(settings, "type", names, type ? (int)(type - source_types) : -1);
	if (chosen >= 0)
		return &source_types[chosen];
	if (!settings_peek(settings, "type"))
		settings_fail(settings, NULL,
			      "say what this source reads: add command =, file =, service = or "
			      "type = with a built-in source such as disk");
	return NULL;
}

static void read_subject(struct source *source, struct settings *settings)
{
	const struct source_type *type = source->type;

	if (type->takes & TAKES_OWN_NAME && settings_require(settings, type->name, "...")) {
		source->subject = type->read ? settings_string(settings, type->name, "")
					     : settings_text(settings, type->name, "");
		if (!type->read && !*source->subject)
			settings_fail(settings, type->name, "command is empty; give one");
	}
	if (type->takes & TAKES_PATH)
		source->subject = settings_string(settings, "path", source->subject);
	if (type->takes & TAKES_INTERFACE)
		source->interface = settings_string(settings, "interface", NULL);
	if (type->takes & TAKES_PATTERN) {
		source->subject = settings_text(settings, "format", source->subject);
		if (!strchr(source->subject, '%'))
			settings_fail(settings, "format",
				      "the format shows no time; write it as for date(1): %%H:%%M");
		if (clock_shows_seconds(source->subject))
			source->interval = USEC_PER_SEC;
	}
}

static void read_format(struct source *source, struct settings *settings)
{
	struct amount_format *format = &source->format;

	if (format->id == AS_TEXT &&
	    (settings_peek(settings, "decimals") || settings_peek(settings, "unit") ||
	     settings_peek(settings, "scale")))
		format->id = AS_NUMBER;
	format->id = settings_choice(settings, "format", format_names, format->id);
	if (format->id == AS_TEXT && source->type->format != AS_TEXT)
		settings_fail(settings, "format",
			      "this source gives a number; use format = number");
	if (format->id != AS_TEXT) {
		format->decimals = (int)settings_int(settings, "decimals", 0, 6, format->decimals);
		format->unit = settings_text(settings, "unit", NULL);
		source->scale = settings_real(settings, "scale", -1e12, 1e12, 1);
	}
	if (format->id == AS_PERCENT || format->id == AS_CELSIUS)
		source->max = 100;
	if (format->id == AS_FAHRENHEIT)
		source->max = 212;

	double min = section_amount(settings, "min", source),
	       max = section_amount(settings, "max", source);
	source->min = isnan(min) ? source->min : min;
	source->max = isnan(max) ? source->max : max;
	if (source->max <= source->min)
		settings_fail(settings, "max", "max must be above min");
	for (size_t i = 0; i < HISTORY_SIZE; i++)
		source->history[i] = source->min;
}

static struct source *add(struct panel *panel, struct settings *settings, const char *name,
			  const struct source_type *type)
{
	struct source *source = source_create(name, type);

	if (source)
		list_append(&panel->sources, &source->link);
	else
		settings_fail(settings, NULL, "out of memory");
	return source;
}

void source_section_read(struct panel *panel, struct settings *settings)
{
	const struct source_type *type = read_type(settings);
	const char *name = settings_name(settings);

	if (name[strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789_")])
		settings_fail(settings, NULL,
			      "a source's name has only a-z, 0-9 and _; rename %.64s", name);

	/* One of no known type is still added, so that its uses are not further mistakes. */
	struct source *source = add(panel, settings, name, type ?: source_type_find("disk"));
	if (!source)
		return;
	read_subject(source, settings);
	if (source->type->format != AS_TEXT || source->type->takes & TAKES_OWN_NAME)
		read_format(source, settings);
	source->interval = settings_duration(settings, "interval", 100 * USEC_PER_MSEC, NEVER,
					     source->interval);
	if (source->type->may_block)
		source->timeout = settings_duration(settings, "timeout", 100 * USEC_PER_MSEC,
						    3600 * USEC_PER_SEC, source->timeout);
	source->width = (int)settings_int(settings, "width", -200, 200, 0);
	source->missing = settings_text(settings, "missing", source->missing);
}

/* Spelling alone would take time for uptime, and find nothing for the others. */
static const char *synonym_of(const char *name)
{
	static const char *const synonyms[][2] = {
		{ "hostname", "host" }, { "ip", "address" },	   { "mem", "memory" },
		{ "ram", "memory" },	{ "temp", "temperature" }, { "time", "clock" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(synonyms); i++)
		if (names_match(name, synonyms[i][0]))
			return synonyms[i][1];
	return NULL;
}

struct source *source_use(struct panel *panel, struct settings *settings, const char *key,
			  const char *name)
{
	CLEANUP(suggestion_finish) struct suggestion other = { .word = name };
	const struct source_type *type = source_type_find(name);
	struct source *found = panel_find_source(panel, name);

	if (found)
		return found;
	if (type && !(type->takes & TAKES_OWN_NAME))
		return add(panel, settings, type->name, type);

	LIST_FOR_EACH(struct source, source, &panel->sources, link)
		if (!source_type_find(source->name))
			suggestion_offer(&other, source->name);
	for (type = source_types; type->name; type++)
		if (!(type->takes & TAKES_OWN_NAME))
			suggestion_offer(&other, type->name);

	const char *meant = synonym_of(name) ?: other.best;
	if (meant)
		settings_fail(settings, key, "there is no source %.64s; did you mean %s?", name,
			      meant);
	else
		settings_fail(settings, key,
			      "there is no source %.64s; add [source %.64s], or use one of: %s",
			      name, name, suggestion_list(&other));
	return NULL;
}

struct source *source_use_key(struct panel *panel, struct settings *settings, const char *key)
{
	char name[NAME_LENGTH_MAX + 2];

	const char *text = settings_require(settings, key, "cpu")
				   ? settings_string(settings, key, NULL)
				   : NULL;
	if (!text)
		return NULL;
	(void)snprintf(name, sizeof(name), "%s", text + (text[0] == '{'));
	if (text[0] == '{' && strchr(text, '\0')[-1] == '}')
		name[MIN(strlen(text) - 2, sizeof(name) - 1)] = '\0';
	return source_use(panel, settings, key, name);
}

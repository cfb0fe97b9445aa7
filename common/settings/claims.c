/* Pins, addresses and devices, of which each can serve only one key. */

#include <stdarg.h>
#include <string.h>
#include <strings.h>

#include "common/settings/internal.h"

/* The BCM2711 has the most lines of any Pi. Other chips say for themselves when opened. */
enum { PI_LINE_MAX = 57, LINE_MAX_ELSEWHERE = 1023 };

struct claim {
	struct list link; /* ini.claims */
	const char *what, *key;
	const struct settings *settings;
	bool apart, shared;
};

static void refuse_claim(struct settings *settings, const char *key, const struct claim *first)
{
	struct place place = section_place(first->settings, first->key);
	struct place here = section_place(settings, key);
	const struct question *question = section_question(settings, key);
	const char *why = question && strcmp(first->key, key) == 0 ? question->why_alone : NULL;

	if (first->settings != settings)
		settings_fail(
			settings, key,
			"%s: %s is already taken by %s of [%s %s] (%s:%u); give each its own%s%s",
			key, first->what, first->key, first->settings->kind, first->settings->name,
			place.file, place.line, why ? ", since " : "", why ?: "");
	else if (strcmp(first->key, key) == 0)
		settings_fail(settings, key, "%s names %s twice; give each signal its own", key,
			      first->what);
	/* Whichever was read first, the user meets the clash at the later line. */
	else if (place.file == here.file && place.line > here.line)
		settings_fail(settings, first->key,
			      "%s: %s is already taken by %s (%s:%u); give each its own",
			      first->key, first->what, key, here.file, here.line);
	else
		settings_fail(settings, key,
			      "%s: %s is already taken by %s (%s:%u); give each its own", key,
			      first->what, first->key, place.file, place.line);
}

static void add_claim(struct settings *settings, const char *key, const char *what, bool shared)
{
	struct ini *ini = settings->ini;

	LIST_FOR_EACH(struct claim, first, &ini->claims, link) {
		bool can_meet = first->settings == settings || !(first->apart || settings->apart);

		if (can_meet && !(shared && first->shared) && strcmp(first->what, what) == 0) {
			refuse_claim(settings, key, first);
			return;
		}
	}

	struct claim *claim = ini_allocate(ini, sizeof(*claim));
	if (!claim)
		return;
	claim->what = ini_printf(ini, "%s", what);
	claim->key = ini_printf(ini, "%s", key);
	claim->settings = settings;
	claim->apart = settings->apart;
	claim->shared = shared;
	list_append(&ini->claims, &claim->link);
}

void settings_claim(struct settings *settings, const char *key, const char *format, ...)
{
	char what[256];
	va_list values;

	va_start(values, format);
	(void)vsnprintf(what, sizeof(what), format, values);
	va_end(values);
	add_claim(settings, key, what, false);
}

void settings_claim_bus_line(struct settings *settings, const char *key, unsigned line)
{
	char what[16];

	(void)snprintf(what, sizeof(what), "GPIO%u", line);
	add_claim(settings, key, what, true);
}

void settings_explain_claim(struct settings *settings, const char *key, const char *why)
{
	struct question *question = section_question(settings, key);

	if (question)
		question->why_alone = why;
}

void settings_claim_apart(struct settings *settings)
{
	settings->apart = true;
}

void settings_claim_line(struct settings *settings, const char *key, unsigned line)
{
	const struct entry *chip = section_entry(settings, "gpiochip");

	if (chip)
		settings_claim(settings, key, "line %u of %s", line, basename(chip->plain));
	else
		settings_claim(settings, key, "GPIO%u", line);
}

int claims_parse_line(struct settings *settings, const char *key, const char *word)
{
	int most = section_entry(settings, "gpiochip") ? LINE_MAX_ELSEWHERE : PI_LINE_MAX;
	size_t prefix = strncasecmp(word, "gpio", 4) == 0  ? 4
			: strncasecmp(word, "bcm", 3) == 0 ? 3
							   : 0;
	const char *digits = word + prefix + (prefix && word[prefix] == '_');
	long line;

	if (digits[strspn(digits, "0123456789")] == '\0' && number_parse_int(digits, &line) &&
	    line <= most)
		return (int)line;
	settings_refuse(settings, key,
			"%.30s is not a GPIO line; write its BCM number (0 to %d), such as 17 or "
			"GPIO17, not its place on the header",
			word, most);
	return -1;
}

int settings_line_in(struct settings *settings, const char *key, const char *word)
{
	int line = claims_parse_line(settings, key, word);

	if (line >= 0)
		settings_claim_line(settings, key, line);
	return line;
}

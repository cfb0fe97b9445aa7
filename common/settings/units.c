/* Getters for numbers with a unit. */

#include <inttypes.h>
#include <string.h>
#include <strings.h>

#include "common/clock.h"
#include "common/number.h"
#include "common/settings/internal.h"

/* Tables run from the largest unit down to 1. The first name is the one that is printed. */
struct unit {
	uint64_t worth;
	const char *names[6];
};

static const struct unit times[] = {
	{ 86400 * USEC_PER_SEC, { "d", "day", "days" } },
	{ 3600 * USEC_PER_SEC, { "h", "hr", "hour", "hours" } },
	{ 60 * USEC_PER_SEC, { "min", "m", "mins", "minute", "minutes" } },
	{ USEC_PER_SEC, { "s", "sec", "secs", "second", "seconds" } },
	{ USEC_PER_MSEC, { "ms", "msec" } },
	{ 1, { "us", "usec" } },
};

static const struct unit frequencies[] = {
	{ 1000000, { "MHz", "M" } },
	{ 1000, { "kHz", "k" } },
	{ 1, { "Hz", "" } },
};

static uint64_t worth_of(const char *name, const struct unit *unit)
{
	for (;; unit++) {
		for (const char *const *known = unit->names; *known; known++) {
			if (strcasecmp(name, *known) == 0)
				return unit->worth;
		}
		if (unit->worth == 1)
			return 0;
	}
}

static bool parse_amount(const char *text, const struct unit *units, uint64_t *ret)
{
	double number;
	const char *name = number_scan(text, &number);
	if (!name)
		return false;

	/* Zero is the same in every unit. */
	uint64_t worth = number == 0 && !*name ? 1 : worth_of(name, units);
	number *= (double)worth;
	if (worth == 0 || number < 0 || number > 1e15)
		return false;
	*ret = (uint64_t)(2 * number + 1) / 2;
	return true;
}

static const char *format_amount(uint64_t amount, const struct unit *unit,
				 char out[NUMBER_TEXT_SIZE])
{
	while (amount % unit->worth != 0)
		unit++;
	(void)snprintf(out, NUMBER_TEXT_SIZE, "%" PRIu64 "%s", amount / unit->worth,
		       amount ? unit->names[0] : "");
	return out;
}

static void refuse_duration(struct settings *settings, const char *key, uint64_t least,
			    uint64_t most)
{
	char text[2][NUMBER_TEXT_SIZE];

	settings_refuse(settings, key,
			"write a time with its unit (us, ms, s, min, h), from %s %s%s",
			format_amount(least, times, text[0]), most == NEVER ? "up, or " : "to ",
			most == NEVER ? "off" : format_amount(most, times, text[1]));
}

uint64_t settings_duration(struct settings *settings, const char *key, uint64_t least,
			   uint64_t most, uint64_t fallback)
{
	const char *value = section_ask_one(settings, key);
	char text[NUMBER_TEXT_SIZE];
	uint64_t time = fallback;
	bool understood = true;

	if (value && (strcasecmp(value, "off") == 0 || strcasecmp(value, "never") == 0))
		time = NEVER;
	else if (value)
		understood = parse_amount(value, times, &time);

	if (understood && time >= least && time <= most) {
		settings_spell(settings, key, "%s",
			       time == NEVER ? "off" : format_amount(time, times, text));
		return time;
	}
	if (value)
		refuse_duration(settings, key, least, most);
	return fallback;
}

unsigned settings_frequency(struct settings *settings, const char *key, unsigned least,
			    unsigned most, unsigned fallback)
{
	const char *value = section_ask_one(settings, key);
	char text[2][NUMBER_TEXT_SIZE];
	uint64_t hz = fallback;

	if ((!value || parse_amount(value, frequencies, &hz)) && hz >= least && hz <= most) {
		settings_spell(settings, key, "%s", format_amount(hz, frequencies, text[0]));
		return hz;
	}
	if (value)
		settings_refuse(settings, key, "write a frequency from %s to %s",
				format_amount(least, frequencies, text[0]),
				format_amount(most, frequencies, text[1]));
	return fallback;
}

/* Without its sign, 0.6 or 1 could be a fraction. */
static bool parse_percent(const char *text, double *ret)
{
	const char *rest = number_scan(text, ret);

	return rest && *ret >= 0 && *ret <= 100 &&
	       (strcmp(rest, "%") == 0 || (!*rest && (*ret == 0 || *ret > 1)));
}

double settings_percent(struct settings *settings, const char *key, double fallback)
{
	const char *value = section_ask_one(settings, key);
	char text[NUMBER_TEXT_SIZE];
	double percent = fallback * 100;

	if (value && !parse_percent(value, &percent)) {
		settings_refuse(settings, key,
				"write a percentage with its sign, from 0%% to 100%%");
		return fallback;
	}
	if (percent >= 0 && percent <= 100)
		settings_spell(settings, key, "%s%%", number_format(percent, text));
	return value ? percent / 100 : fallback;
}

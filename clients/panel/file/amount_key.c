/* Keys whose number may have a unit, which must be one that the source is measured in. */

#include <math.h>
#include <strings.h>

#include "clients/panel/file/sections.h"
#include "common/number.h"

#define KIB 1024.0
#define MIB (1024 * KIB)
#define GIB (1024 * MIB)
#define TIB (1024 * GIB)
#define OF(format) (1U << AS_##format)
#define OF_DATA (OF(BYTES) | OF(RATE) | OF(BITS))

/* Where a name is there twice, a source of plain numbers gets the first. */
static const struct unit {
	const char *name;
	double factor;
	unsigned formats;
} units[] = {
	{ "%", 1, OF(PERCENT) },
	{ "°", 1, OF(CELSIUS) | OF(FAHRENHEIT) },
	{ "°C", 1, OF(CELSIUS) },
	{ "C", 1, OF(CELSIUS) },
	{ "°F", 1, OF(FAHRENHEIT) },
	{ "F", 1, OF(FAHRENHEIT) },
	{ "dBm", 1, 0 },
	{ "B", 1, OF_DATA },
	{ "K", KIB, OF_DATA },
	{ "KB", KIB, OF_DATA },
	{ "M", MIB, OF_DATA },
	{ "MB", MIB, OF_DATA },
	{ "G", GIB, OF_DATA },
	{ "GB", GIB, OF_DATA },
	{ "T", TIB, OF_DATA },
	{ "TB", TIB, OF_DATA },
	{ "s", 1, OF(DURATION) },
	{ "m", 60, OF(DURATION) },
	{ "min", 60, OF(DURATION) },
	{ "h", 3600, OF(DURATION) },
	{ "d", 86400, OF(DURATION) },
};

static const char *const examples[] = {
	[AS_TEXT] = "0.5, 80%, 75°C or 2G",
	[AS_NUMBER] = "0.5, 80%, 75°C or 2G",
	[AS_PERCENT] = "80%",
	[AS_BYTES] = "500M or 2G",
	[AS_RATE] = "500K or 2M",
	[AS_BITS] = "500K or 2M",
	[AS_DURATION] = "5min, 2h or 30d",
	[AS_CELSIUS] = "75°C",
	[AS_FAHRENHEIT] = "170°F",
};

/* NAN if the format has no such unit. */
static double factor_of(const char *name, enum format_id format)
{
	bool plain = format == AS_TEXT || format == AS_NUMBER;

	for (size_t i = 0; i < ARRAY_SIZE(units); i++)
		if (strcasecmp(name, units[i].name) == 0 &&
		    (plain || units[i].formats >> format & 1))
			return units[i].factor;
	return *name ? NAN : 1;
}

double section_amount(struct settings *settings, const char *key, const struct source *source)
{
	enum format_id format = source ? source->format.id : AS_NUMBER;
	const char *text = settings_string(settings, key, NULL);
	double number;

	if (!text)
		return NAN;

	const char *unit = number_scan(text, &number);
	number = unit ? number * factor_of(unit, format) : NAN;
	if (fabs(number) < 1e30)
		return number;
	settings_fail(settings, key,
		      "%s = %.40s: write a number such as %s, since the source's format is %s", key,
		      text, examples[format], format_names[format]);
	return NAN;
}

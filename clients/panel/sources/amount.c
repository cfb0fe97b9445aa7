/* The program never sets LC_NUMERIC, so the decimal sign is a point everywhere. */

#include "clients/panel/sources/amount.h"

#include <math.h>
#include <stdio.h>

#include "common/macros.h"

const char *const format_names[] = { "text", "number",	 "percent", "bytes",	  "rate",
				     "bits", "duration", "celsius", "fahrenheit", NULL };

static const char *const units[] = {
	[AS_TEXT] = "",	    [AS_NUMBER] = "",	 [AS_PERCENT] = "%",
	[AS_BYTES] = "",    [AS_RATE] = "/s",	 [AS_BITS] = "b/s",
	[AS_DURATION] = "", [AS_CELSIUS] = "°C", [AS_FAHRENHEIT] = "°F",
};

static void write_duration(double seconds, const char *unit, char *out, size_t size)
{
	long long minutes = (long long)CLAMP(seconds, 0, 1e15) / 60, hours = minutes / 60;

	if (hours >= 24)
		(void)snprintf(out, size, "%lldd %lldh%s", hours / 24, hours % 24, unit);
	else if (hours > 0)
		(void)snprintf(out, size, "%lldh %lldm%s", hours, minutes % 60, unit);
	else
		(void)snprintf(out, size, "%lldm%s", minutes, unit);
}

/* Leaves at most three digits before the point, and returns how often it divided. */
static int shorten(double *number, double step)
{
	int steps = 0;

	for (; fabs(*number) >= 999.5 && steps < 5; steps++)
		*number /= step;
	return steps;
}

void amount_write(const struct amount_format *format, double number, char *out, size_t size)
{
	static const char *const of_bytes[] = { "B", "K", "M", "G", "T", "P" };
	static const char *const of_bits[] = { "", "k", "M", "G", "T", "P" };
	const char *unit = format->unit ?: units[format->id], *prefix = "";
	int decimals = format->decimals, steps = 0;

	if (format->id == AS_DURATION) {
		write_duration(number, unit, out, size);
		return;
	}
	if (format->id == AS_BYTES || format->id == AS_RATE) {
		steps = shorten(&number, 1024);
		prefix = of_bytes[steps];
	} else if (format->id == AS_BITS) {
		number *= 8;
		steps = shorten(&number, 1000);
		prefix = of_bits[steps];
	}
	if (decimals < 0)
		decimals = steps > 0 && fabs(number) < 9.95;
	/* Or -0.2 would read -0. */
	if (fabs(number) * pow(10, decimals) <= 0.5)
		number = 0;
	(void)snprintf(out, size, "%.*f%s%s", decimals, number, prefix, unit);
}

#include "clients/panel/sources/source.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "clients/panel/sources/readers.h"
#include "common/clock.h"
#include "common/log.h"

#define MEMINFO "/proc/meminfo"
#define WIRELESS "/proc/net/wireless"

const struct source_type source_types[] = {
	{ "host", read_host, 0, NULL, 60, AS_TEXT },
	{ "clock", read_clock, 0, "%H:%M", 60, AS_TEXT, TAKES_PATTERN },
	{ "date", read_clock, 0, "%a %-d %b", 60, AS_TEXT, TAKES_PATTERN },
	{ "uptime", read_field, 0, "/proc/uptime", 60, AS_DURATION },
	{ "load", read_field, 0, "/proc/loadavg", 10, AS_NUMBER },
	{ "load5", read_field, 1, "/proc/loadavg", 10, AS_NUMBER },
	{ "load15", read_field, 2, "/proc/loadavg", 10, AS_NUMBER },
	{ "cpu", read_cpu, 0, "/proc/stat", 2, AS_PERCENT },
	{ "memory", read_memory, SHARE_USED, MEMINFO, 10, AS_PERCENT },
	{ "memory_used", read_memory, BYTES_USED, MEMINFO, 10, AS_BYTES },
	{ "memory_free", read_memory, BYTES_FREE, MEMINFO, 10, AS_BYTES },
	{ "memory_total", read_memory, BYTES_TOTAL, MEMINFO, 60, AS_BYTES },
	{ "disk", read_disk, SHARE_USED, "/", 60, AS_PERCENT, TAKES_PATH, true },
	{ "disk_used", read_disk, BYTES_USED, "/", 60, AS_BYTES, TAKES_PATH, true },
	{ "disk_free", read_disk, BYTES_FREE, "/", 60, AS_BYTES, TAKES_PATH, true },
	{ "disk_total", read_disk, BYTES_TOTAL, "/", 60, AS_BYTES, TAKES_PATH, true },
	{ "temperature", read_temperature, 0, NULL, 10, AS_CELSIUS, TAKES_PATH, true },
	{ "address", read_address, 4, NULL, 10, AS_TEXT, TAKES_INTERFACE, true },
	{ "address6", read_address, 6, NULL, 10, AS_TEXT, TAKES_INTERFACE, true },
	{ "download", read_rate, 0, "/proc/net/dev", 2, AS_RATE, TAKES_INTERFACE },
	{ "upload", read_rate, 1, "/proc/net/dev", 2, AS_RATE, TAKES_INTERFACE },
	{ "wifi", read_wifi, 0, WIRELESS, 10, AS_PERCENT, TAKES_INTERFACE, true },
	{ "wifi_dbm", read_wifi, 1, WIRELESS, 10, AS_NUMBER, TAKES_INTERFACE, true },
	{ "service", read_service, 0, NULL, 10, AS_TEXT, TAKES_OWN_NAME, true },
	{ "file", read_file, 0, NULL, 10, AS_TEXT, TAKES_OWN_NAME, true },
	{ "command", NULL, 0, NULL, 10, AS_TEXT, TAKES_OWN_NAME, true },
	{ NULL },
};

const struct source_type *source_type_find(const char *name)
{
	for (const struct source_type *type = source_types; type->name; type++)
		if (strcasecmp(type->name, name) == 0)
			return type;
	return NULL;
}

struct source *source_create(const char *name, const struct source_type *type)
{
	struct source *source = calloc(1, sizeof(*source));
	if (!source)
		return NULL;

	(void)snprintf(source->name, sizeof(source->name), "%s", name);
	source->type = type;
	source->subject = type->subject;
	source->interval = type->seconds * USEC_PER_SEC;
	source->timeout = 5 * USEC_PER_SEC;
	source->format.id = type->format;
	source->format.decimals = type->read == read_field && type->format == AS_NUMBER ? 2 : -1;
	source->scale = 1;
	source->max = type->format == AS_PERCENT || type->format == AS_CELSIUS ? 100 : NAN;
	source->missing = "--";
	source->number = NAN;
	return source;
}

static void remember(struct source *source)
{
	double *history = source->history;

	memmove(history, history + 1, (HISTORY_SIZE - 1) * sizeof(*history));
	history[HISTORY_SIZE - 1] = isnan(source->number) ? source->min : source->number;
}

static void fail(struct source *source, const struct error *error)
{
	/* A machine may well lack a sensor or Wi-Fi. */
	bool usual = error->code == -ENODEV;

	if (source->state != SOURCE_FAILED)
		log_line(usual ? LOG_INFO : LOG_WARNING, "source %s: %s", source->name,
			 error->text);
	source->state = SOURCE_FAILED;
	source->number = NAN;
}

static void succeed(struct source *source, const struct reading *reading)
{
	double number = reading->number * source->scale;
	struct error error;

	if (source->format.id == AS_FAHRENHEIT)
		number = number * 9 / 5 + 32;
	if (!(fabs(number) < 1e30))
		number = NAN;
	if (source->format.id != AS_TEXT && isnan(number)) {
		error_fill(&error, -EINVAL, "", "\"%.40s\" does not start with a plain number",
			   reading->text);
		fail(source, &error);
		return;
	}

	source->state = SOURCE_OK;
	source->number = number;
	if (source->format.id == AS_TEXT)
		memcpy(source->text, reading->text, sizeof(source->text));
	else
		amount_write(&source->format, number, source->text, sizeof(source->text));
}

void source_take(struct source *source, int result, const struct reading *reading)
{
	if (result == -EAGAIN)
		return;
	if (result < 0)
		fail(source, &reading->error);
	else
		succeed(source, reading);
	remember(source);
}

const char *source_text(const struct source *source)
{
	if (source->state == SOURCE_WAITING)
		return "--";
	return source->state == SOURCE_OK ? source->text : source->missing;
}

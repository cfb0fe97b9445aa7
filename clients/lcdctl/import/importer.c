#include "clients/lcdctl/import/importer.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

#include "common/printable.h"

struct lcdd_entry *importer_take(struct importer *importer, const char *key)
{
	struct lcdd_entry *entry = lcdd_conf_find(&importer->conf, importer->driver, key);

	if (entry)
		entry->carried = true;
	return entry;
}

long importer_number(struct importer *importer, const char *key, long most, long fallback)
{
	const struct lcdd_entry *entry = importer_take(importer, key);
	char *end;

	if (!entry)
		return fallback;

	long number = strtol(entry->value, &end, 0);
	/* LCDd would read 010 as eight, which its writer hardly meant. */
	if (entry->value[0] == '0' && strspn(entry->value, "0123456789") > 1 &&
	    (number > 7 || *end))
		importer_refuse(importer, key, "a leading 0 makes it octal; write it without");
	else if (end == entry->value || *end || number < 0 || number > most)
		importer_refuse(importer, key, "give a whole number from 0 to %ld", most);
	else
		return number;
	return fallback;
}

bool importer_switch(struct importer *importer, const char *key)
{
	const struct lcdd_entry *entry = importer_take(importer, key);
	bool on = importer_says(entry, IMPORTER_YES);

	if (entry && !on && !importer_says(entry, IMPORTER_NO))
		importer_refuse(importer, key, "give yes or no");
	return on;
}

bool importer_says(const struct lcdd_entry *entry, const char *values)
{
	for (size_t length; entry && entry->value && *values; values += length + !!values[length]) {
		length = strcspn(values, "|");
		if (strlen(entry->value) == length &&
		    strncasecmp(entry->value, values, length) == 0)
			return true;
	}
	return false;
}

void importer_decline(struct lcdd_entry *entry, const char *why)
{
	if (!entry)
		return;
	entry->carried = false;
	entry->why_not = why;
}

void importer_refuse(struct importer *importer, const char *key, const char *format, ...)
{
	const struct lcdd_entry *entry = lcdd_conf_find(&importer->conf, importer->driver, key);
	char why[256];
	va_list values;

	if (importer->error.code)
		return;
	va_start(values, format);
	(void)vsnprintf(why, sizeof(why), format, values);
	va_end(values);
	if (entry)
		error_fill(&importer->error, -EINVAL, "", "%s:%u: %s=%.60s: %s",
			   importer->conf.name, entry->line, entry->key, entry->value, why);
	else
		error_fill(&importer->error, -EINVAL, "", "%s: [%.60s] has no %s: %s",
			   importer->conf.name, importer->driver, key, why);
}

void importer_put(struct importer *importer, const char *format, ...)
{
	char *line;
	va_list values;

	va_start(values, format);
	int r = vasprintf(&line, format, values);
	va_end(values);
	if (r >= 0) {
		printable_make(line);
		r = buffer_printf(&importer->keys, "%s\n", line);
		free(line);
	}
	if (r < 0)
		(void)error_no_memory(&importer->error);
}

static bool is_plain(const char *value)
{
	for (const char *at = value; *at; at++)
		if (*at & 0x80 || strchr(" ;#'\"", *at))
			return false;
	return *value;
}

void importer_put_text(struct importer *importer, const char *key, const char *value)
{
	CLEANUP(freep) char *inside = calloc(2, strlen(value) + 1);
	char *out = inside;

	if (!inside) {
		(void)error_no_memory(&importer->error);
		return;
	}
	/* Between single quotes, only they themselves are special. */
	for (const char *at = value; *at; at++) {
		if (*at == '\'')
			*out++ = *at;
		*out++ = *at;
	}
	importer_put(importer, is_plain(value) ? "%s = %s" : "%s = '%s'", key, inside);
}

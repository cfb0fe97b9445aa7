#include "clients/lcdctl/output.h"

#include <stdio.h>
#include <string.h>

#include "common/printable.h"

static PRINTF_LIKE(1, 0) char *format_printable(const char *format, va_list values)
{
	char *text;

	if (vasprintf(&text, format, values) < 0)
		return NULL;
	printable_make(text);
	return text;
}

void output_text(const char *format, ...)
{
	va_list values;

	va_start(values, format);
	CLEANUP(freep) char *text = format_printable(format, values);
	va_end(values);
	(void)fputs(text ?: "?", stdout);
}

int output_value(struct command *command, const struct lcdmux_value *value)
{
	CLEANUP(freep) char *line = lcdmux_to_json(value);

	if (!line)
		return error_no_memory(&command->error);
	puts(line);
	return 0;
}

int output_json(struct command *command, json_t *json)
{
	json_auto_t *held = json;

	return held ? output_value(command, (const struct lcdmux_value *)held)
		    : error_no_memory(&command->error);
}

static size_t count_characters(const char *text)
{
	size_t count = 0;

	for (; *text; text++)
		count += (*text & 0xC0) != 0x80;
	return count;
}

void table_add(struct table *table, const char *format, ...)
{
	va_list values;

	va_start(values, format);
	CLEANUP(freep) char *text = format_printable(format, values);
	va_end(values);
	if (!text || buffer_append(&table->cells, text, strlen(text) + 1) < 0) {
		table->failed = true;
		return;
	}

	size_t *width = &table->widths[table->count++ % table->columns];
	*width = MAX(*width, count_characters(text));
}

int table_print(struct command *command, struct table *table)
{
	const char *cell = buffer_data(&table->cells);
	size_t gap = 0;

	for (size_t i = 0; i < table->count && !table->failed; i++, cell += strlen(cell) + 1) {
		size_t column = i % table->columns;

		if (*cell) {
			printf("%*s%s", (int)gap, "", cell);
			gap = 0;
		}
		gap += table->widths[column] - count_characters(cell) + 2;
		if (column == table->columns - 1) {
			putchar('\n');
			gap = 0;
		}
	}
	buffer_finish(&table->cells);
	return table->failed ? error_no_memory(&command->error) : 0;
}

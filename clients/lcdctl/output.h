#pragma once

/* Standard output. Whatever comes from the daemon passes through here, and is made printable. */

#include "clients/lcdctl/command.h"

/* Prints text with a ? for each byte of a control character. */
void output_text(const char *format, ...) PRINTF_LIKE(1, 2);

/* The library is linked in, so its values are our Jansson's. */
static inline json_t *output_unwrap(const struct lcdmux_value *value)
{
	return (json_t *)value;
}

/* These print one line. The second takes the reference. */
int output_value(struct command *command, const struct lcdmux_value *value);
int output_json(struct command *command, json_t *json);

/* Rows of cells that line up. Set columns, and leave the rest zero. */
struct table {
	size_t columns, count;
	struct buffer cells; /* each ends in a NUL */
	size_t widths[12];
	bool failed;
};

void table_add(struct table *table, const char *format, ...) PRINTF_LIKE(2, 3);

/* Prints and frees it. */
int table_print(struct command *command, struct table *table);

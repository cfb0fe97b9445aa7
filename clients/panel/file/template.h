#pragma once

/*
 * Text with placeholders: {cpu}, {cpu:4} for a width, {wifi or address} for a stand-in, and in a
 * line {cpu:bar} and {cpu:graph}. A value is only ever copied, never read as a template itself.
 */

#include "clients/panel/file/panel.h"

/* Notes the mistakes in a key's text, and puts its sources to use. Returns the text. */
const char *template_read(struct panel *panel, struct settings *settings, const char *key);

/* The same for a line, which it cuts into the item's parts. */
void template_read_line(struct panel *panel, struct settings *settings, const char *key,
			struct item *item);

/* Appends the text as it reads now. Returns the alert that marks one of its values, or NULL. */
const struct alert *template_fill(const struct panel *panel, const char *text, struct buffer *out);

/* How many cells the first line takes. On character glass a wide character takes only one. */
int text_cells(const char *text, bool wide_takes_two);

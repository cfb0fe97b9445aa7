#pragma once

/* Pictures as bytes for a terminal or a pipe. */

#include "clients/lcdctl/view/art.h"

/* Appends the first cols cells of a row in colour, and resets the colours. */
int print_art_row(const struct art *art, int row, int cols, struct buffer *out);

/* To standard output, with no escape sequence: a character display's rows, or block art. */
int print_plain(struct look *look, struct error *error);

/* One line of JSON: the API's Picture, with `display` and `png`. */
int print_json(const struct look *look, struct command *command);

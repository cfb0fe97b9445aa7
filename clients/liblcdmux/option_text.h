#pragma once

/* Options written as text, made into the JSON of a call. The locale plays no part. */

#include <jansson.h>
#include <stdarg.h>
#include <stdbool.h>

#include "common/error.h"

/* Sets one option from its text, by the type and range that protocol/options.h gives it. */
int option_text_set(json_t *options, const char *name, const char *text, struct error *error);

/* Sets all the options of a string of words, as lcdmux.h describes it. words may be NULL. */
int option_text_parse(json_t *options, const char *words, va_list arguments, struct error *error);

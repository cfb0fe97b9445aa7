#pragma once

/* Checks of a value from a client. Their errors are the API's, and blame `name`. */

#include <jansson.h>
#include <stdbool.h>

#include "common/error.h"

/* Short and printable, so that it is safe wherever it is shown. It may be empty. */
int value_check_name(const json_t *value, const char *name, struct error *error);
int value_check_number(const json_t *value, const char *name, bool whole, double least, double most,
		       struct error *error);
/* Returns its index among choices, which end in NULL. */
int value_check_choice(const json_t *value, const char *name, const char *const *choices,
		       struct error *error);

#pragma once

/* Key names, and the events that carry them. */

#include "backends/input/input.h"

/* Checks a name from the config's key, and gives a well-known one its usual spelling. */
bool key_name_read(struct settings *settings, const char *key, const char *word, size_t length,
		   char ret[KEY_NAME_SIZE]);

void key_emit(struct input_sink *sink, enum input_type type, const char *name);

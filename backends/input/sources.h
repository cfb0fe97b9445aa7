#pragma once

/*
 * The kinds of input. Creating one opens no device. Those that read settings note mistakes there,
 * and leave *ret alone when they are not configured.
 */

#include "backends/input/contacts.h"

int buttons_create(struct settings *settings, struct board *board, struct input **ret);
int encoder_create(struct settings *settings, struct board *board, struct input **ret);
int keyboard_create(const char *name, struct input **ret);

int st1633i_create(struct settings *settings, struct board *board, const struct touch_map *map,
		   struct input **ret);
/* Attaches a model of the chip, and has `inject`. */
int st1633i_create_simulated(struct sim *sim, int width, int height, struct input **ret);
int xpt2046_create(struct settings *settings, struct board *board, const struct touch_map *map,
		   struct input **ret);
int xpt2046_create_simulated(struct settings *settings, struct sim *sim, int width, int height,
			     struct input **ret);
int touchscreen_create(const char *name, const struct touch_map *map, struct input **ret);

/* For a key that means nothing without another setting: giving it is a mistake. */
static inline void source_refuse(struct settings *settings, const char *key, const char *needed)
{
	if (settings_has(settings, key))
		settings_fail(settings, key, "%s has no effect here: remove it, or add %s", key,
			      needed);
	settings_allow(settings, key);
}

#pragma once

/* A backlight on lines of its own: one channel, or red, green and blue. */

#include "backends/panel.h"

struct light;

/*
 * Reads the `backlight` key, and opens no device. *ret is NULL if that names no light.
 * Under `bus = sim` the key is checked, and nothing real is driven.
 */
int light_create(const struct driver_context *context, struct light **ret);
void light_destroy(struct light *light);

/* Whether it has three channels. One channel follows the brightest part of a colour. */
bool light_has_color(const struct light *light);

/* On the display's thread. Opens its devices when it must; does nothing for an unchanged rgb. */
int light_set(struct light *light, uint32_t rgb, struct error *error);

/* Closes the devices and leaves the light as it is. */
void light_stop(struct light *light);

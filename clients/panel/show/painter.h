#pragma once

/*
 * Keeps the daemon's layers and pages as the panel wants them. Each fails only if the daemon
 * or the display is away.
 */

#include <lcdmux.h>

#include "clients/panel/show/layout.h"

/* Replaces all that the app has on the display. */
int painter_start(struct lcdmux *lcd, struct panel *panel, const struct glass *glass);

/* Sends what has changed since, in one batch. */
int painter_update(struct lcdmux *lcd, struct panel *panel, const struct glass *glass);

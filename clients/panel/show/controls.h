#pragma once

/* A panel's keys and buttons. */

#include <lcdmux.h>
#include <systemd/sd-event.h>

#include "clients/panel/show/layout.h"

/* Claims the panel's keys, and gives up any others. */
void controls_claim(struct lcdmux *lcd, const struct panel *panel, const struct glass *glass);

/* Does what an event asks for, if anything. */
void controls_feed(struct lcdmux *lcd, const struct panel *panel, sd_event *loop,
		   const struct lcdmux_value *event);

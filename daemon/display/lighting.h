#pragma once

/* What the light and the contrast should be, from the config, clients, idleness and notices. */

#include "daemon/config/config.h"
#include "daemon/display/presenter.h"

struct lighting {
	struct presenter *presenter;
	const struct display_config *config;
	const struct module *module;

	/* A client's settings outlast a reload; until there are any, the config's count. */
	bool level_set, color_set, contrast_set;
	double level, contrast;
	uint32_t color;

	bool idle;
	struct timer idle_timer;
};

int lighting_init(struct lighting *lighting, struct presenter *presenter);
void lighting_finish(struct lighting *lighting);

/* Borrows both until the next call. */
void lighting_configure(struct lighting *lighting, const struct display_config *config,
			const struct module *module);

/* Glass that shows nothing without light has at least on and off: its own power. */
bool lighting_has_light(const struct lighting *lighting);
bool lighting_has_rgb(const struct lighting *lighting);

/* color may be NULL. */
void lighting_set_level(struct lighting *lighting, double level, const uint32_t *color);
void lighting_set_contrast(struct lighting *lighting, double contrast);

/* Someone is there, or a notice came or went. Returns whether that woke the light. */
bool lighting_wake(struct lighting *lighting);

/* Sets the light that is to stay after the daemon. */
void lighting_stop(struct lighting *lighting);

#pragma once

/* One display's hardware: panel, light and inputs, put together from its settings. */

#include "backends/board/names.h"
#include "backends/input/input.h"
#include "backends/light/light.h"
#include "backends/panel.h"
#include "backends/sim/sim.h"

struct module {
	const struct controller *controller;
	char *bus;	  /* the key's value */
	char *i2c_device; /* NULL unless `bus = i2c` */
	struct board *real_board;
	struct sim *sim; /* NULL unless `bus = sim` */
	struct panel *panel;
	struct light *light; /* may be NULL */
	struct input *inputs[INPUTS_MAX];
	size_t input_count;
};

/*
 * settings has the module file's keys beneath the user's. Opens no device. -EINVAL once a
 * mistake is noted in the settings.
 */
int module_create(struct settings *settings, struct module **ret);

/* After a start failed with that error: the I2C addresses where the module might be instead. */
struct names module_look_around(const struct module *module, const struct error *error);

/* Its panel, light and inputs must be stopped. */
void module_destroy(struct module *module);
DEFINE_CLEANUP(struct module *, module_destroy)

#pragma once

/* One display: its scene, its input and its hardware. The hardware can be changed beneath the rest.
 */

#include "daemon/display/lighting.h"
#include "daemon/display/reader.h"
#include "daemon/input/keys.h"
#include "daemon/input/touches.h"

/* What all displays share. */
struct display_host {
	sd_event *loop;
	struct list watches;
	/* Something that is to outlive the daemon has changed. May be NULL. */
	void (*kept_changed)(void *userdata, bool moving);
	void *userdata;
};

struct display {
	struct list link; /* displays.all */
	char *name;
	struct display_host *host;

	struct scene scene;
	struct scene_observer observer;
	struct touches touches;
	struct keys keys;
	struct presenter presenter;
	struct lighting lighting;

	/* These are there from display_start() to display_stop(). */
	const struct display_config *config;
	struct module *module;
	struct reader *reader; /* NULL without inputs */
	struct reader_listener listener;
};

int display_create(struct display_host *host, const char *name, struct display **ret);
void display_destroy(struct display *display);
DEFINE_CLEANUP(struct display *, display_destroy)

/* Takes the config's module and renderer, and borrows the rest. The display must be stopped. */
int display_start(struct display *display, struct display_config *config);

/* Goes on as it is, borrowing an equal config instead of the one it has. */
void display_keep(struct display *display, struct display_config *config);

/* Lets go of the hardware. `for_good` shows the stop text, or else powers the glass down. */
void display_stop(struct display *display, bool for_good);

/* The module's touch input, or NULL. */
struct input *display_touch(const struct display *display);
bool display_has_keys(const struct display *display);

/* Acts as if the event had come from the hardware. x and y are the panel's own if `raw`. */
int display_inject(struct display *display, struct input_event event, bool raw);

#pragma once

/* The daemon's config, checked, and turned into parts that have opened no device yet. */

#include <stdio.h>

#include "backends/module.h"
#include "daemon/render/renderer.h"

/* What the light does when the daemon exits. */
enum stop_light { STOP_LIGHT_KEEP, STOP_LIGHT_ON, STOP_LIGHT_OFF };

struct display_config {
	char *name;
	char *module_name; /* as its file has it */
	/* The settings in effect, printed: two configs that have the same need no restart. */
	char *summary;

	/* Whoever runs the display takes these, and leaves NULL. */
	struct module *module;
	struct renderer *renderer;

	uint64_t repair;	 /* microseconds, or NEVER */
	uint64_t idle;		 /* the same */
	uint64_t shift_interval; /* the same; key `pixel_shift` */
	int shift_distance;

	double light_level;   /* key `brightness`; default 1 */
	uint32_t light_color; /* key `backlight_color`; default white */
	uint32_t dot_color, glass_color;

	/* NULL when not set. The \n that the file has between lines is a newline here. */
	char *start_text, *stop_text;
	enum stop_light
		stop_light; /* key `stop_backlight`; default keep with a stop text, else off */
};

struct config {
	char *state_dir;	    /* or NULL */
	bool screenshots_root_only; /* `screenshots = root`; default `all` */
	char *group;		    /* key `group`: who gets in beside root; default lcdmux */
	struct display_config *displays;
	size_t display_count; /* at least one */
};

struct config_request {
	const char *path; /* NULL: the default file, or none if there are modules to simulate */
	const char *const *simulate;
	size_t simulate_count;
	FILE *mistakes; /* each as FILE:LINE: what and how to mend it */
	FILE *clean;	/* if not NULL, gets the settings in effect as a config file */
};

/* -EINVAL after writing the mistakes. */
int config_load(const struct config_request *request, struct config **ret);
void config_destroy(struct config *config);
DEFINE_CLEANUP(struct config *, config_destroy)

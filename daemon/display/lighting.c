#include "daemon/display/lighting.h"

#include <math.h>

#include "daemon/users/watch.h"

static bool is_dark_without_light(const struct lighting *lighting)
{
	const struct panel_info *info = &lighting->module->panel->info;

	return info->kind == GLASS_COLOR || info->emissive;
}

bool lighting_has_light(const struct lighting *lighting)
{
	return lighting->module->light || lighting->module->panel->info.has_light ||
	       is_dark_without_light(lighting);
}

bool lighting_has_rgb(const struct lighting *lighting)
{
	const struct module *module = lighting->module;

	return module->panel->info.has_rgb || (module->light && light_has_color(module->light));
}

static bool shows_notice(const struct lighting *lighting)
{
	return notices_find(&lighting->presenter->scene->notices, 0);
}

/* For when the light must be on, whatever a client has said. */
static double level_when_on(const struct lighting *lighting)
{
	if (lighting->level > 0)
		return lighting->level;
	return lighting->config->light_level > 0 ? lighting->config->light_level : 1;
}

static void shine(struct lighting *lighting, double level)
{
	uint32_t rgb = 0;

	/* Rounded up, so that the least level is not off. */
	for (int shift = 0; shift < 24; shift += 8)
		rgb |= (uint32_t)ceil((lighting->color >> shift & 0xFF) * level) << shift;
	presenter_set_light(lighting->presenter, rgb, rgb == 0 && is_dark_without_light(lighting),
			    lighting->contrast);
}

static void apply(struct lighting *lighting)
{
	if (shows_notice(lighting))
		shine(lighting, level_when_on(lighting));
	else
		shine(lighting, lighting->idle ? 0 : lighting->level);
}

static void tell_status(const struct lighting *lighting)
{
	const struct scene *scene = lighting->presenter->scene;

	watches_tell_all(scene->watches, scene->name, "status");
}

bool lighting_wake(struct lighting *lighting)
{
	uint64_t idle = lighting->config->idle;
	bool was_idle = lighting->idle;
	bool stays = idle == NEVER || shows_notice(lighting) || !lighting_has_light(lighting);

	lighting->idle = false;
	timer_set(&lighting->idle_timer, stays ? NEVER : clock_usec() + idle);
	apply(lighting);
	if (was_idle)
		tell_status(lighting);
	return was_idle;
}

static void on_idle(struct timer *timer)
{
	struct lighting *lighting = CONTAINER_OF(timer, struct lighting, idle_timer);

	lighting->idle = true;
	apply(lighting);
	tell_status(lighting);
}

int lighting_init(struct lighting *lighting, struct presenter *presenter)
{
	*lighting = (struct lighting){ .presenter = presenter };
	return timer_init(&lighting->idle_timer, presenter->scene->loop, on_idle);
}

void lighting_finish(struct lighting *lighting)
{
	timer_finish(&lighting->idle_timer);
}

void lighting_configure(struct lighting *lighting, const struct display_config *config,
			const struct module *module)
{
	lighting->config = config;
	lighting->module = module;
	if (!lighting->level_set)
		lighting->level = config->light_level;
	if (!lighting->color_set)
		lighting->color = config->light_color;
	if (!lighting->contrast_set)
		lighting->contrast = module->panel->info.contrast;
	(void)lighting_wake(lighting);
}

static void note_setting(struct lighting *lighting)
{
	if (!lighting_wake(lighting))
		tell_status(lighting);
	scene_notify(lighting->presenter->scene, SCENE_KEPT);
}

void lighting_set_level(struct lighting *lighting, double level, const uint32_t *color)
{
	lighting->level = level;
	lighting->level_set = true;
	if (color) {
		lighting->color = *color;
		lighting->color_set = true;
	}
	note_setting(lighting);
}

void lighting_set_contrast(struct lighting *lighting, double contrast)
{
	lighting->contrast = contrast;
	lighting->contrast_set = true;
	note_setting(lighting);
}

void lighting_stop(struct lighting *lighting)
{
	switch (lighting->config->stop_light) {
	case STOP_LIGHT_ON:
		shine(lighting, level_when_on(lighting));
		break;
	case STOP_LIGHT_OFF:
		shine(lighting, 0);
		break;
	default:
		shine(lighting, lighting->level);
	}
}

#include "backends/light/light.h"

#include "backends/light/channel.h"
#include "common/color.h"

void light_destroy(struct light *light)
{
	if (!light)
		return;

	light_stop(light);
	free(light);
}

bool light_has_color(const struct light *light)
{
	return light->count == COLORS;
}

static size_t channel_count(const struct light *light)
{
	return light_has_color(light) ? COLORS : 1;
}

void light_stop(struct light *light)
{
	for (size_t i = 0; i < light->count; i++) {
		HANDLE_CLOSE(light->channels[i].line);
		light->channels[i].running = false;
	}
	light->open = false;
}

/*
 * Below half, dark is nearer than lit. But a dim colour must not go dark, so a switch is also on
 * for a leading part of the colour, unless a channel that dims has as much to show.
 */
static bool switch_on(const struct light *light, const unsigned *levels, size_t index)
{
	unsigned level = levels[index];

	if (level > LEVEL_MAX / 2)
		return true;
	for (size_t i = 0; i < channel_count(light); i++)
		if (light->channels[i].steps > 1 ? levels[i] >= level : levels[i] > 2 * level)
			return false;
	return level > 0;
}

static unsigned channel_value(const struct light *light, const unsigned *levels, size_t index)
{
	uint64_t steps = light->channels[index].steps;

	if (steps == 1)
		return switch_on(light, levels, index);

	unsigned value = (levels[index] * steps + LEVEL_MAX / 2) / LEVEL_MAX;
	return levels[index] ? MAX(value, 1) : 0;
}

/* All are opened before any is set, so that a missing one does not leave a wrong colour. */
static int drive(struct light *light, uint32_t rgb, struct error *error)
{
	unsigned levels[COLORS] = { rgb >> 16 & 0xFF, rgb >> 8 & 0xFF, rgb & 0xFF };
	size_t count = channel_count(light);
	int r = 0;

	if (count == 1)
		levels[0] = color_peak(rgb);

	for (size_t i = 0; r >= 0 && i < count && !light->open; i++)
		if (light->channels[i].ops->open)
			r = light->channels[i].ops->open(&light->channels[i], error);
	for (size_t i = 0; r >= 0 && i < count; i++)
		r = light->channels[i].ops->set(&light->channels[i],
						channel_value(light, levels, i), error);
	return r;
}

int light_set(struct light *light, uint32_t rgb, struct error *error)
{
	if (light->simulated || (light->open && light->rgb == rgb))
		return 0;

	int r = drive(light, rgb, error);
	if (r < 0) {
		light_stop(light);
		return r;
	}
	light->open = true;
	light->rgb = rgb;
	return 0;
}

/* Reads which inputs a display has. */

#include "backends/input/input.h"

#include <string.h>

#include "backends/input/sources.h"
#include "backends/sim/st1633i_model.h"

static const char *const chip_keys[] = {
	"touch_device", "touch_address",  "touch_irq", "touch_reset",
	"touch_speed",	"touch_pressure", NULL,
};
static const char *const map_keys[] = {
	"touch_swap", "touch_invert_x", "touch_invert_y", "touch_matrix", NULL,
};

static void allow_all(struct settings *settings, const char *const *keys)
{
	for (; *keys; keys++)
		settings_allow(settings, *keys);
}

static void refuse_all(struct settings *settings, const char *const *keys, const char *needed)
{
	for (; *keys; keys++)
		source_refuse(settings, *keys, needed);
}

/* The NAME of evdev:NAME, which it claims; or NULL. */
static const char *evdev_name(struct settings *settings, const char *key, const char *value)
{
	static const char prefix[] = "evdev:";

	if (strncasecmp(value, prefix, strlen(prefix)) != 0)
		return NULL;

	const char *name = value + strlen(prefix);
	name += strspn(name, " \t");
	if (!name[0])
		return NULL;

	settings_claim(settings, key, "the %s device \"%s\"", key, name);
	return name;
}

static struct touch_map read_map(struct settings *settings, int width, int height)
{
	struct touch_map map = touch_map_plain(width, height);
	const double *m = map.matrix;

	map.swap = settings_bool(settings, "touch_swap", false);
	map.invert_x = settings_bool(settings, "touch_invert_x", false);
	map.invert_y = settings_bool(settings, "touch_invert_y", false);

	size_t count = settings_reals(settings, "touch_matrix", map.matrix, ARRAY_SIZE(map.matrix));
	if (count > 0 && count < ARRAY_SIZE(map.matrix))
		settings_fail(settings, "touch_matrix",
			      "touch_matrix takes six numbers; 1 0 0 0 1 0 changes nothing");
	else if (count > 0 && m[0] * m[4] == m[1] * m[3])
		settings_fail(settings, "touch_matrix",
			      "touch_matrix puts every touch on one line; 1 0 0 0 1 0 changes "
			      "nothing");
	return map;
}

/* The model lies square on the glass, so a real sensor's wiring and calibration do not apply. */
static int simulate_touch(const struct driver_context *context, bool resistive, int width,
			  int height, struct input **ret)
{
	allow_all(context->settings, chip_keys);
	allow_all(context->settings, map_keys);
	if (resistive)
		return xpt2046_create_simulated(context->settings, context->sim, width, height,
						ret);
	if (MAX(width, height) <= ST1633I_RESOLUTION_MAX)
		return st1633i_create_simulated(context->sim, width, height, ret);

	settings_fail(context->settings, "touch",
		      "an ST1633i covers at most %d pixels each way: set touch = none",
		      ST1633I_RESOLUTION_MAX);
	return 0;
}

/* Without a `touch` key: the chip that suits touch_device, or else the module's in a simulation. */
static const char *usual_chip(const struct driver_context *context)
{
	static const char *const chips[] = { "no", "st1633i", "xpt2046", NULL };
	struct settings *settings = context->settings;
	int fitted = settings_choice(settings, "has_touch", chips, 0);

	if (!settings_has(settings, "touch_device"))
		return fitted > 0 && context->sim ? chips[fitted] : NULL;
	return strstr(settings_string(settings, "touch_device", ""), "spi") ? "xpt2046" : "st1633i";
}

static int touch_create(const struct driver_context *context, struct board *real_board, int width,
			int height, struct input **ret)
{
	struct settings *settings = context->settings;
	const char *touch = settings_string(settings, "touch", usual_chip(context));
	if (!touch) {
		refuse_all(settings, chip_keys, "touch_device = /dev/i2c-10");
		refuse_all(settings, map_keys, "touch = evdev:NAME or touch_device = /dev/i2c-10");
		return 0;
	}

	bool resistive = strcasecmp(touch, "xpt2046") == 0;
	if (resistive || strcasecmp(touch, "st1633i") == 0) {
		if (context->sim && !settings_has(settings, "touch_device"))
			return simulate_touch(context, resistive, width, height, ret);

		struct touch_map map = read_map(settings, width, height);
		return resistive ? xpt2046_create(settings, real_board, &map, ret)
				 : st1633i_create(settings, real_board, &map, ret);
	}

	const char *name = evdev_name(settings, "touch", touch);
	if (name) {
		struct touch_map map = read_map(settings, width, height);

		refuse_all(settings, chip_keys, "touch = st1633i in place of evdev");
		return touchscreen_create(name, &map, ret);
	}

	if (strcasecmp(touch, "none") != 0 && strcasecmp(touch, "off") != 0)
		settings_fail(
			settings, "touch",
			"\"%s\" is not a touch sensor: use st1633i, xpt2046, evdev:NAME or none",
			touch);
	allow_all(settings, chip_keys);
	allow_all(settings, map_keys);
	return 0;
}

static int read_keyboard(struct settings *settings, struct input **ret)
{
	const char *value = settings_string(settings, "keyboard", NULL);
	if (!value || strcasecmp(value, "none") == 0)
		return 0;

	const char *name = evdev_name(settings, "keyboard", value);
	if (name)
		return keyboard_create(name, ret);

	settings_fail(settings, "keyboard",
		      "\"%s\" is not a keyboard: use evdev:NAME, with a name that evtest lists",
		      value);
	return 0;
}

int inputs_create(const struct driver_context *context, struct board *real_board, int width,
		  int height, struct input *ret[INPUTS_MAX])
{
	struct settings *settings = context->settings;
	struct input *made[INPUTS_MAX] = { 0 };
	int count = 0;

	int r = touch_create(context, real_board, width, height, &made[0]);
	if (r >= 0)
		r = buttons_create(settings, real_board, &made[1]);
	if (r >= 0)
		r = encoder_create(settings, real_board, &made[2]);
	if (r >= 0)
		r = read_keyboard(settings, &made[3]);
	if (r >= 0 && settings_failed(settings))
		r = -EINVAL;

	for (size_t i = 0; i < INPUTS_MAX; i++) {
		if (made[i] && r < 0)
			made[i]->ops->destroy(made[i]);
		else if (made[i])
			ret[count++] = made[i];
	}
	return r < 0 ? r : count;
}

/* The simple channels: a GPIO line, and the kernel's LED and backlight classes. */

#include "backends/light/channel.h"

#include <stdio.h>

#include "backends/board/linux.h"
#include "backends/board/names.h"
#include "backends/board/sysfs.h"

enum { POWER_ON = 0, POWER_OFF = 4 }; /* bl_power */

/* The line is requested with its first level, so that it does not flash. */
static int gpio_set(struct channel *channel, unsigned value, struct error *error)
{
	uint32_t level = (value != 0) != channel->active_low;

	if (!channel->line)
		return channel->board->ops->open_outputs(channel->board, &channel->number, 1, level,
							 &channel->line, error);

	int r = channel->line->set(channel->line, level);
	return r < 0 ? error_set(error, r, "cannot set GPIO %u: %m", channel->number) : 0;
}

const struct channel_ops gpio_channel = { .set = gpio_set };

static int class_open(struct channel *channel, const char *class, struct error *error)
{
	snprintf(channel->folder, sizeof(channel->folder), "%s/%s", class, channel->name);

	int r = sysfs_read_number(channel->folder, "max_brightness", &channel->steps);
	if (r == -ENOENT) {
		struct names others = names_in(class, "");

		return error_set(error, r,
				 "%s does not exist: load its overlay, or set backlight to one "
				 "that does (%s)",
				 channel->folder, names_text(&others));
	}
	if (r < 0)
		return linux_access_error(error, r, channel->folder, "video");
	if (channel->steps == 0)
		return error_set(error, -ERANGE, "%s has no brightness to set: name another light",
				 channel->folder);
	return 0;
}

static int class_set(struct channel *channel, unsigned value, struct error *error)
{
	int r = sysfs_write_number(channel->folder, "brightness", value);

	return r < 0 ? linux_access_error(error, r, channel->folder, "video") : 0;
}

static int led_open(struct channel *channel, struct error *error)
{
	return class_open(channel, "/sys/class/leds", error);
}

static int led_set(struct channel *channel, unsigned value, struct error *error)
{
	/* A trigger would go on blinking it. Not every LED has the file, or lets us write it. */
	if (!channel->running)
		(void)sysfs_write(channel->folder, "trigger", "none");
	channel->running = true;
	return class_set(channel, value, error);
}

const struct channel_ops led_channel = { led_open, led_set };

static int backlight_open(struct channel *channel, struct error *error)
{
	return class_open(channel, "/sys/class/backlight", error);
}

static int backlight_set(struct channel *channel, unsigned value, struct error *error)
{
	unsigned wanted = value ? POWER_ON : POWER_OFF, power;

	int r = class_set(channel, value, error);
	if (r < 0 || sysfs_read_number(channel->folder, "bl_power", &power) < 0 || power == wanted)
		return r;

	/* Some glow at brightness 0. Often only root may switch them, which matters only if off. */
	r = sysfs_write_number(channel->folder, "bl_power", wanted);
	if (r < 0 && wanted == POWER_ON)
		return error_set(error, r,
				 "%s is powered off, and bl_power cannot be written: %m; write 0 "
				 "to it as root",
				 channel->folder);
	return 0;
}

const struct channel_ops backlight_channel = { backlight_open, backlight_set };

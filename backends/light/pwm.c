/* A channel of /sys/class/pwm. */

#include <fnmatch.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "backends/board/linux.h"
#include "backends/board/names.h"
#include "backends/board/sysfs.h"
#include "backends/light/channel.h"
#include "common/clock.h"

#define CLASS "/sys/class/pwm"

/* udev hands a channel's files to the group only after the export. */
#define UDEV_PAUSE (20 * NSEC_PER_MSEC)
enum { UDEV_TRIES = 50 };

enum fitness { UNFIT, POSSIBLE, CERTAIN };

/* Chip numbers vary with the kernel, so the Pi's are told apart by their devices' addresses. */
static const struct {
	const char *device;
	enum fitness fitness;
} pi_chips[] = {
	{ "1f00098000.pwm", CERTAIN }, /* the header of a Pi 5 */
	{ "??20c000.pwm", CERTAIN },   /* the header of earlier ones */
	{ "1f0009c000.pwm", UNFIT },   /* the Pi 5's fan */
	{ "107d??????.pwm", UNFIT },   /* inside the Pi 5's processor */
};

static enum fitness chip_fitness(const char *chip, const char *wanted)
{
	char link[PATH_MAX], target[PATH_MAX] = "";

	snprintf(link, sizeof(link), CLASS "/%s/device", chip);
	const char *device = readlink(link, target, sizeof(target) - 1) > 0 ? basename(target) : "";

	if (wanted[0])
		return strcasecmp(wanted, chip) == 0 || strcasecmp(wanted, device) == 0 ? CERTAIN
											: UNFIT;
	for (size_t i = 0; i < ARRAY_SIZE(pi_chips); i++)
		if (fnmatch(pi_chips[i].device, device, 0) == 0)
			return pi_chips[i].fitness;
	return POSSIBLE;
}

static int find_chip(const char *wanted, char *folder, size_t size, struct error *error)
{
	CLEANUP(listing_finish) struct listing chips = listing_read(CLASS, "pwmchip");
	enum fitness best = UNFIT;

	for (size_t i = 0; i < chips.count; i++) {
		enum fitness fitness = chip_fitness(chips.entries[i]->d_name, wanted);

		if (fitness > best) {
			best = fitness;
			snprintf(folder, size, CLASS "/%s", chips.entries[i]->d_name);
		}
	}
	if (best != UNFIT)
		return 0;

	struct names names = names_in(CLASS, "pwmchip");
	return error_set(error, -ENODEV,
			 "there is no PWM chip %s (chips: %s): put dtoverlay=pwm or "
			 "dtoverlay=pwm-2chan in /boot/firmware/config.txt, then reboot",
			 wanted[0] ? wanted : "for the header's pins", names_text(&names));
}

static int export_channel(const struct channel *channel, const char *chip, struct error *error)
{
	unsigned count;

	if (sysfs_read_number(chip, "npwm", &count) == 0 && channel->number >= count)
		return error_set(error, -ENODEV,
				 "%s has %u channels, so no pwm:%u: give the channel, not the GPIO "
				 "number",
				 chip, count, channel->number);

	int r = sysfs_write_number(chip, "export", channel->number);
	if (r == -EBUSY)
		return error_set(error, r,
				 "a kernel driver holds channel %u of %s: remove its overlay, or "
				 "name it with led: or sysfs:",
				 channel->number, chip);
	return r < 0 ? linux_access_error(error, r, chip, "gpio") : 0;
}

static int write_patiently(const struct channel *channel, const char *name, unsigned value)
{
	int r = sysfs_write_number(channel->folder, name, value);

	for (int i = 0; r == -EACCES && !channel->running && i < UDEV_TRIES; i++) {
		board_wait(channel->board, UDEV_PAUSE);
		r = sysfs_write_number(channel->folder, name, value);
	}
	return r;
}

static int set_period(const struct channel *channel)
{
	int r = write_patiently(channel, "period", channel->steps);
	if (r != -EINVAL)
		return r;

	/* An earlier duty cycle is longer than our period. Zeroing it always would flicker. */
	r = write_patiently(channel, "duty_cycle", 0);
	return r < 0 ? r : write_patiently(channel, "period", channel->steps);
}

/* Not every chip can invert, so active_low turns the duty cycle round instead. */
static int set_normal_polarity(const struct channel *channel)
{
	char polarity;

	if (sysfs_read(channel->folder, "polarity", &polarity, 1) != 1 || polarity != 'i')
		return 0;

	int r = write_patiently(channel, "enable", 0);
	return r < 0 ? r : sysfs_write(channel->folder, "polarity", "normal");
}

static int pwm_open(struct channel *channel, struct error *error)
{
	char chip[sizeof(CLASS) + NAME_MAX + 1];

	int r = find_chip(channel->name, chip, sizeof(chip), error);
	if (r < 0)
		return r;

	snprintf(channel->folder, sizeof(channel->folder), "%s/pwm%u", chip, channel->number);
	if (!sysfs_has(channel->folder, "period")) {
		r = export_channel(channel, chip, error);
		if (r < 0)
			return r;
	}

	r = set_period(channel);
	if (r == -EINVAL)
		return error_set(error, r,
				 "%s refuses a period of %u ns: change backlight_frequency",
				 channel->folder, channel->steps);
	if (r == 0)
		r = set_normal_polarity(channel);
	return r < 0 ? linux_access_error(error, r, channel->folder, "gpio") : 0;
}

/* It stays enabled when dark, since a disabled channel's level is not defined. */
static int pwm_set(struct channel *channel, unsigned value, struct error *error)
{
	int r = write_patiently(channel, "duty_cycle",
				channel->active_low ? channel->steps - value : value);
	if (r == 0 && !channel->running)
		r = write_patiently(channel, "enable", 1);
	if (r < 0)
		return linux_access_error(error, r, channel->folder, "gpio");

	channel->running = true;
	return 0;
}

const struct channel_ops pwm_channel = { pwm_open, pwm_set };

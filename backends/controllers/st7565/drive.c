#include "backends/controllers/st7565/drive.h"

#include <math.h>

#include "backends/controllers/st7565/commands.h"

/* The chip's limit of 12 V, less the 1.4% by which its reference may exceed 2.1 V. */
#define VOLTS_MAX 11.8
#define VOLTS_MIN 4.0
#define ROUNDING 1e-6

enum { RATIO_MAX = 7, VOLUME_MAX = 63 };

static const char *const ratio_names[] = { "3.0", "3.5", "4.0", "4.5", "5.0",
					   "5.5", "6.0", "6.5", NULL };

/* ST7565P datasheet, "The Voltage Regulator Circuit". */
static double volts_of(unsigned ratio, int volume)
{
	return (3 + ratio / 2.0) * (99 + volume) / 162 * 2.1;
}

static unsigned most_volume_within(unsigned ratio, double volts)
{
	int volume = VOLUME_MAX;

	while (volume > 0 && volts_of(ratio, volume) > volts + ROUNDING)
		volume--;
	return volume;
}

/* The lowest ratio leaves a corrupted volume the least room to do harm. */
static unsigned least_ratio_reaching(double volts)
{
	unsigned ratio = 0;

	while (ratio < RATIO_MAX && volts_of(ratio, VOLUME_MAX) < volts - ROUNDING)
		ratio++;
	return ratio;
}

static bool read_range(struct st7565_drive *drive, struct settings *settings)
{
	double volts[2];

	(void)settings_require(settings, "voltage", "10.5 11.5");
	size_t count = settings_reals(settings, "voltage", volts, ARRAY_SIZE(volts));
	if (count == 0)
		return false;

	if (count != 2 || !(volts[0] < volts[1])) {
		settings_fail(settings, "voltage",
			      "voltage takes the volts at 0%% and at 100%% contrast, the lower "
			      "first, as in 10.5 11.5");
		return false;
	}
	if (volts[0] < VOLTS_MIN || volts[1] > VOLTS_MAX) {
		settings_fail(settings, "voltage",
			      "voltage must lie within 4 and 11.8: the ST7565P's limit is 12 V, "
			      "and it may give 1.4%% more than it is set to");
		return false;
	}
	drive->least_volts = volts[0];
	drive->most_volts = volts[1];
	return true;
}

static void find_volumes(struct st7565_drive *drive, struct settings *settings)
{
	unsigned ratio = drive->ratio;

	if (volts_of(ratio, -1) >= drive->least_volts ||
	    volts_of(ratio, VOLUME_MAX + 1) <= drive->most_volts) {
		settings_fail(settings, "ratio",
			      "ratio %s gives %.1f to %.1f V, which does not cover the voltage of "
			      "%g to %g; change the ratio, or narrow the voltage",
			      ratio_names[ratio], volts_of(ratio, 0), volts_of(ratio, VOLUME_MAX),
			      drive->least_volts, drive->most_volts);
		return;
	}

	drive->most_volume = most_volume_within(ratio, drive->most_volts);
	while (volts_of(ratio, (int)drive->least_volume) < drive->least_volts - ROUNDING)
		drive->least_volume++;
	if (drive->least_volume > drive->most_volume)
		settings_fail(settings, "voltage",
			      "the chip has no step between %g and %g V; widen the range to 0.1 V",
			      drive->least_volts, drive->most_volts);
}

void st7565_drive_read(struct st7565_drive *drive, struct settings *settings)
{
	*drive = (struct st7565_drive){ 0 };
	bool has_range = read_range(drive, settings);

	drive->ratio = settings_choice(settings, "ratio", ratio_names,
				       (int)least_ratio_reaching(drive->most_volts));
	if (has_range)
		find_volumes(drive, settings);
}

unsigned st7565_drive_volume(const struct st7565_drive *drive, double contrast)
{
	double part = contrast > 0 ? MIN(contrast, 1) : 0;

	return drive->least_volume + lround(part * (drive->most_volume - drive->least_volume));
}

size_t st7565_drive_commands(const struct st7565_drive *drive, unsigned volume,
			     uint8_t bytes[ST7565_DRIVE_BYTES_MAX])
{
	size_t count = 0;

	/* A high ratio must not meet a high volume, whichever of the two noise has left. */
	if (most_volume_within(drive->ratio, VOLTS_MAX) < VOLUME_MAX) {
		unsigned safe_at_any_ratio = most_volume_within(RATIO_MAX, VOLTS_MAX);

		bytes[count++] = ST7565_VOLUME;
		bytes[count++] = MIN(volume, safe_at_any_ratio);
	}
	bytes[count++] = ST7565_RATIO | drive->ratio;
	bytes[count++] = ST7565_VOLUME;
	bytes[count++] = volume;
	return count;
}

#pragma once

/* The ST7565P's drive voltage, V0: the keys that bound it, and the registers that make it. */

#include "common/settings/settings.h"

enum { ST7565_DRIVE_BYTES_MAX = 5 };

struct st7565_drive {
	double least_volts, most_volts;
	unsigned ratio; /* the register: 0 to 7 */
	unsigned least_volume, most_volume;
};

/* Reads voltage and ratio, and notes their mistakes. */
void st7565_drive_read(struct st7565_drive *drive, struct settings *settings);

/* The electronic volume for a contrast. Any number gives one within the range. */
unsigned st7565_drive_volume(const struct st7565_drive *drive, double contrast);

/*
 * The commands that set ratio and volume, and their count. Whatever the two registers held
 * before, none of them raises V0 past 12 V.
 */
size_t st7565_drive_commands(const struct st7565_drive *drive, unsigned volume,
			     uint8_t bytes[ST7565_DRIVE_BYTES_MAX]);

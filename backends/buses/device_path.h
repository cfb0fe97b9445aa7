#pragma once

/* The keys that name an I2C bus or a spidev device. */

#include "common/settings/settings.h"

enum device_kind { DEVICE_I2C, DEVICE_SPI };

enum { DEVICE_PATH_SIZE = 128 };

/* The bus on the Pi's header. */
#define DEVICE_PATH_USUAL_I2C "/dev/i2c-1"

/*
 * Notes a mistake, with the path that was probably meant, unless word is a path. Claims the lines
 * of the buses on the Pi's header.
 */
void device_path_check(struct settings *settings, const char *key, enum device_kind kind,
		       const char *word);

/* Reads and checks a key that holds one path. */
const char *device_path_read(struct settings *settings, const char *key, enum device_kind kind,
			     const char *fallback);

#include "backends/buses/device_path.h"

#include <stdio.h>
#include <string.h>

#define DIGITS "0123456789"

/* From 1, i2c-1 or dev/i2c1, and from 0.1, spidev0.1 or CE1. */
static void guess(enum device_kind kind, const char *word, char path[DEVICE_PATH_SIZE])
{
	const char *chip = strcasestr(word, "i2c");
	const char *first = chip ? chip + strlen("i2c") : word;

	first += strcspn(first, DIGITS);
	int first_length = (int)MIN(strspn(first, DIGITS), 3U);
	const char *second = first + first_length + strcspn(first + first_length, DIGITS);
	int second_length = (int)MIN(strspn(second, DIGITS), 3U);

	if (kind == DEVICE_I2C)
		(void)snprintf(path, DEVICE_PATH_SIZE, "/dev/i2c-%.*s", MAX(first_length, 1),
			       *first && !*second ? first : "1");
	else if (*second)
		(void)snprintf(path, DEVICE_PATH_SIZE, "/dev/spidev%.*s.%.*s", first_length, first,
			       second_length, second);
	else
		(void)snprintf(path, DEVICE_PATH_SIZE, "/dev/spidev0.%.*s", MAX(first_length, 1),
			       *first ? first : "0");
}

/* Not MISO or the selects: overlays can free those, and boards use them for other signals. */
static void claim_bus_lines(struct settings *settings, const char *key, const char *path)
{
	enum { SDA = 2, SCL = 3, MOSI = 10, SCLK = 11 };
	bool i2c = strcmp(path, DEVICE_PATH_USUAL_I2C) == 0;

	if (!i2c && strncmp(path, "/dev/spidev0.", strlen("/dev/spidev0.")) != 0)
		return;
	settings_claim_bus_line(settings, key, i2c ? SDA : MOSI);
	settings_claim_bus_line(settings, key, i2c ? SCL : SCLK);
}

void device_path_check(struct settings *settings, const char *key, enum device_kind kind,
		       const char *word)
{
	const char *other = kind == DEVICE_I2C ? "/dev/spidev" : "/dev/i2c-";
	bool other_kind = strncmp(word, other, strlen(other)) == 0;
	char path[DEVICE_PATH_SIZE];

	if (word[0] == '/' && strlen(word) < DEVICE_PATH_SIZE && !other_kind) {
		claim_bus_lines(settings, key, word);
		return;
	}

	guess(kind, other_kind ? "" : word, path);
	settings_fail(settings, key, "%.60s is not %s path; write it as in %s = %s", word,
		      !other_kind	   ? "a device's"
		      : kind == DEVICE_I2C ? "an I2C bus's"
					   : "an SPI device's",
		      key, path);
}

const char *device_path_read(struct settings *settings, const char *key, enum device_kind kind,
			     const char *fallback)
{
	const char *path = settings_string(settings, key, fallback);

	if (path && *path)
		device_path_check(settings, key, kind, path);
	return path;
}

#include "backends/buses/dc_wiring.h"

#include <stdio.h>
#include <string.h>

enum {
	SPI_HZ_LEAST = 100000,
	/* Beyond the Pi's header, so that simulated keys and lights can have any pin of it. */
	SIM_FIRST_LINE = 32,
};

const char *const dc_kind_names[] = { "spi", "8080", "6800", NULL };

static enum dc_kind kind_named(const char *name)
{
	if (name && strcmp(name, "i2c") == 0)
		return DC_I2C;
	for (int kind = 0; name && dc_kind_names[kind]; kind++)
		if (strcmp(name, dc_kind_names[kind]) == 0)
			return kind;
	return DC_SPI;
}

static void make_up_wires(struct dc_wiring *wiring, struct settings *settings)
{
	static const char *const keys[] = { "device", "speed", "select", "dc",
					    "reset",  "data",  "strobe" };
	unsigned line = SIM_FIRST_LINE;

	for (size_t i = 0; i < ARRAY_SIZE(keys); i++)
		settings_allow(settings, keys[i]);

	if (wiring->address)
		settings_allow(settings, "address");

	wiring->gpio_selects = wiring->kind == DC_8080 || wiring->kind == DC_6800;
	wiring->dc = line++;
	wiring->reset = (int)line++;
	wiring->strobe = line++;
	for (unsigned i = 0; i < DC_DATA_LINES; i++)
		wiring->data[i] = line++;
	for (unsigned chip = 0; chip < wiring->chips; chip++) {
		wiring->selects[chip] = line++;
		(void)snprintf(wiring->devices[chip], DEVICE_PATH_SIZE, "simulated SPI %u", chip);
	}
}

static void read_lines(struct settings *settings, const char *key, unsigned *lines, size_t wanted,
		       const char *purpose, const char *example)
{
	unsigned given[GPIO_LINES_MAX];

	(void)settings_require(settings, key, example);
	size_t count = settings_lines(settings, key, given, ARRAY_SIZE(given));
	if (count == wanted)
		memcpy(lines, given, count * sizeof(*lines));
	else if (count > 0)
		settings_fail(settings, key, "%s takes %zu GPIO line%s (%s), not %zu", key, wanted,
			      wanted == 1 ? "" : "s", purpose, count);
}

static void read_selects(struct dc_wiring *wiring, struct settings *settings)
{
	wiring->gpio_selects = true;
	read_lines(settings, "select", wiring->selects, wiring->chips, "one for each chip",
		   wiring->chips == 1 ? "5" : "5 6");
}

static void read_devices(struct dc_wiring *wiring, struct settings *settings)
{
	size_t wanted = wiring->gpio_selects ? 1 : wiring->chips;
	const char *devices[DC_CHIPS_MAX];

	(void)settings_require(settings, "device",
			       wanted == 1 ? "/dev/spidev0.0" : "/dev/spidev0.0 /dev/spidev0.1");
	size_t count = settings_words(settings, "device", devices, ARRAY_SIZE(devices));
	if (count > wanted)
		settings_fail(settings, "device", "%s, so give one device",
			      wiring->gpio_selects ? "the select lines choose the chip"
						   : "this module has one chip");
	else if (count > 0 && count < wanted)
		settings_fail(
			settings, "device",
			"this module has two chips: give a device for each, as in "
			"/dev/spidev0.0 /dev/spidev0.1, or two GPIO lines, as in select = 5 6");

	for (size_t i = 0; i < count; i++) {
		device_path_check(settings, "device", DEVICE_SPI, devices[i]);
		(void)snprintf(wiring->devices[i], DEVICE_PATH_SIZE, "%s", devices[i]);
		settings_claim(settings, "device", "%s", devices[i]);
	}
}

static void read_spi(struct dc_wiring *wiring, struct settings *settings,
		     const struct dc_timing *timing)
{
	if (settings_has(settings, "select"))
		read_selects(wiring, settings);
	read_devices(wiring, settings);
	wiring->hz = settings_frequency(settings, "speed", SPI_HZ_LEAST, timing->spi_hz_max,
					timing->spi_hz_default);
}

static void read_i2c(struct dc_wiring *wiring, struct settings *settings)
{
	const char *device =
		device_path_read(settings, "device", DEVICE_I2C, DEVICE_PATH_USUAL_I2C);

	(void)snprintf(wiring->devices[0], DEVICE_PATH_SIZE, "%s", device);
	wiring->address = settings_address(settings, "address", wiring->address);
	settings_claim(settings, "address", "address 0x%02x on %s", wiring->address, device);
}

static void read_parallel(struct dc_wiring *wiring, struct settings *settings)
{
	read_lines(settings, "data", wiring->data, DC_DATA_LINES, "D0 to D7",
		   "4 17 27 22 10 9 11 26");
	read_lines(settings, "strobe", &wiring->strobe, 1, wiring->kind == DC_8080 ? "/WR" : "E",
		   "23");
	read_selects(wiring, settings);
}

void dc_wiring_read(struct dc_wiring *wiring, const struct driver_context *context, unsigned chips,
		    const struct dc_timing *timing)
{
	struct settings *settings = context->settings;

	*wiring = (struct dc_wiring){
		.kind = kind_named(context->bus),
		.chips = chips,
		.hz = timing->spi_hz_default,
		.address = timing->i2c_address,
	};
	if (context->sim) {
		make_up_wires(wiring, settings);
		return;
	}

	if (wiring->kind == DC_SPI)
		read_spi(wiring, settings, timing);
	else if (wiring->kind == DC_I2C)
		read_i2c(wiring, settings);
	else
		read_parallel(wiring, settings);

	if (wiring->kind != DC_I2C) {
		settings_explain_claim(settings, "dc",
				       "displays are written at the same time, so one would turn "
				       "the other's data into commands");
		read_lines(settings, "dc", &wiring->dc, 1, "the pin called A0 or D/C", "24");
	}
	settings_explain_claim(settings, "reset", "restarting one display would blank the other");
	wiring->reset = settings_line(settings, "reset");
}

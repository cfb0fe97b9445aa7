#include "backends/controllers/controllers.h"

const char *const rom_names[] = { "a00", "a02", "cyrillic", "st7032", NULL };

const struct controller *const controllers[] = {
	/* Character glass. */
	&hd44780_controller,
	&st7032_controller,

	/* Pixel glass. */
	&st7565_controller,
	&ssd1306_controller,
	&sh1106_controller,
	&dbi_controller,
	&drm_controller,

	NULL,
};

#pragma once

/* The names that the option `font` takes. */

enum font_name {
	FONT_MONO,
	FONT_MONO_BOLD,
	FONT_SANS,
	FONT_SANS_BOLD,
	FONT_SERIF,
	FONT_SERIF_BOLD,
	FONT_FIXED,
	FONT_FIXED_BOLD,
	FONT_NAME_COUNT,
};

/* Ends in NULL. */
extern const char *const font_names[FONT_NAME_COUNT + 1];

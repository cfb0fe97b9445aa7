#include "protocol/fonts.h"

const char *const font_names[FONT_NAME_COUNT + 1] = {
	[FONT_MONO] = "mono",	[FONT_MONO_BOLD] = "mono-bold",
	[FONT_SANS] = "sans",	[FONT_SANS_BOLD] = "sans-bold",
	[FONT_SERIF] = "serif", [FONT_SERIF_BOLD] = "serif-bold",
	[FONT_FIXED] = "fixed", [FONT_FIXED_BOLD] = "fixed-bold",
};

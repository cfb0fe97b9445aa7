#include "protocol/icons.h"

#include <string.h>

#include "common/buffer.h"
#include "protocol/errors.h"

const char *const icon_names[ICON_COUNT] = {
	[ICON_ARROW_UP] = "arrow_up",
	[ICON_ARROW_DOWN] = "arrow_down",
	[ICON_ARROW_LEFT] = "arrow_left",
	[ICON_ARROW_RIGHT] = "arrow_right",
	[ICON_BATTERY] = "battery",
	[ICON_BATTERY_EMPTY] = "battery_empty",
	[ICON_BELL] = "bell",
	[ICON_BLOCK] = "block",
	[ICON_CHECK] = "check",
	[ICON_CHECKBOX_OFF] = "checkbox_off",
	[ICON_CHECKBOX_ON] = "checkbox_on",
	[ICON_CHECKBOX_GRAY] = "checkbox_gray",
	[ICON_CLOCK] = "clock",
	[ICON_CPU] = "cpu",
	[ICON_CROSS] = "cross",
	[ICON_DISK] = "disk",
	[ICON_ELLIPSIS] = "ellipsis",
	[ICON_ERROR] = "error",
	[ICON_ETHERNET] = "ethernet",
	[ICON_FAST_FORWARD] = "fast_forward",
	[ICON_HEART] = "heart",
	[ICON_HEART_OPEN] = "heart_open",
	[ICON_HOME] = "home",
	[ICON_INFO] = "info",
	[ICON_LOCK] = "lock",
	[ICON_MEMORY] = "memory",
	[ICON_MUSIC] = "music",
	[ICON_NEXT] = "next",
	[ICON_PAUSE] = "pause",
	[ICON_PLAY] = "play",
	[ICON_PLAY_REVERSE] = "play_reverse",
	[ICON_POWER] = "power",
	[ICON_PREVIOUS] = "previous",
	[ICON_RECORD] = "record",
	[ICON_REWIND] = "rewind",
	[ICON_SELECTOR_LEFT] = "selector_left",
	[ICON_SELECTOR_RIGHT] = "selector_right",
	[ICON_SPEAKER] = "speaker",
	[ICON_STOP] = "stop",
	[ICON_THERMOMETER] = "thermometer",
	[ICON_WARNING] = "warning",
	[ICON_WIFI] = "wifi",
};

int icon_find(const char *name, enum icon *ret, struct error *error)
{
	CLEANUP(buffer_finish) struct buffer known = { 0 };

	for (enum icon icon = 0; icon < ICON_COUNT; icon++) {
		if (strcmp(name, icon_names[icon]) == 0) {
			*ret = icon;
			return 0;
		}
	}
	for (enum icon icon = 0; icon < ICON_COUNT; icon++)
		if (buffer_printf(&known, " %s", icon_names[icon]) < 0)
			return error_no_memory(error);
	return error_about(error, ERROR_INVALID_PARAMETER, "icon",
			   "there is no icon '%.40s'; use one of:%s", name, buffer_data(&known));
}

#include "protocol/options.h"

#include <string.h>

#include "protocol/protocol.h"

#define BOOL OPTION_TYPE_BOOL
#define INT(least, most) OPTION_TYPE_INT, least, most
#define FLOAT(least, most) OPTION_TYPE_FLOAT, least, most
#define NAME OPTION_TYPE_NAME
#define COLOR OPTION_TYPE_COLOR
#define CHOICE(...) OPTION_TYPE_CHOICE, 0, 0, ((const char *const[]){ __VA_ARGS__, NULL })

#define PLACE INT(-LIMIT_COORDINATE, LIMIT_COORDINATE)
#define SIZE INT(1, LIMIT_COORDINATE)
#define RANK INT(INT32_MIN, INT32_MAX)
#define SECONDS FLOAT(0, 1e9)
#define AMOUNT FLOAT(-1e30, 1e30)

const struct option_spec option_specs[OPTION_COUNT] = {
	[OPTION_APP] = { "app", NAME },
	[OPTION_ROW] = { "row", PLACE },
	[OPTION_COL] = { "col", PLACE },
	[OPTION_ROWS] = { "rows", SIZE },
	[OPTION_COLS] = { "cols", SIZE },
	[OPTION_X] = { "x", PLACE },
	[OPTION_Y] = { "y", PLACE },
	[OPTION_WIDTH] = { "width", SIZE },
	[OPTION_HEIGHT] = { "height", SIZE },
	[OPTION_Z] = { "z", RANK },
	[OPTION_PAGE] = { "page", NAME },
	[OPTION_TTL] = { "ttl", SECONDS },
	[OPTION_LIFETIME] = { "lifetime", CHOICE("keep", "connection") },
	[OPTION_VISIBLE] = { "visible", BOOL },
	[OPTION_OPACITY] = { "opacity", FLOAT(0, 1) },
	[OPTION_COLOR] = { "color", COLOR },
	[OPTION_BACKGROUND] = { "background", COLOR },
	[OPTION_FONT] = { "font", NAME },
	[OPTION_FONT_SIZE] = { "font_size", INT(4, 512) },
	[OPTION_ALIGN] = { "align", CHOICE("left", "center", "right") },
	[OPTION_VALIGN] = { "valign", CHOICE("top", "middle", "bottom") },
	[OPTION_BLINK] = { "blink", BOOL },
	[OPTION_OVERFLOW] = { "overflow", CHOICE("clip", "wrap", "scroll", "ellipsis") },
	[OPTION_SPEED] = { "speed", FLOAT(0.1, 100) },
	[OPTION_TOUCH] = { "touch", CHOICE("receive", "block", "pass") },
	[OPTION_FIT] = { "fit", CHOICE("shrink", "contain", "cover", "stretch", "none") },
	[OPTION_DITHER] = { "dither", BOOL },
	[OPTION_DIRECTION] = { "direction", CHOICE("right", "left", "up", "down") },
	[OPTION_MIN] = { "min", AMOUNT },
	[OPTION_MAX] = { "max", AMOUNT },
	[OPTION_FORMAT] = { "format",
			    CHOICE("png", "rgba", "rgb", "gray", "mono", "bgra", "bgrx") },
	[OPTION_SOURCE_WIDTH] = { "source_width", INT(1, INT32_MAX) },
	[OPTION_SOURCE_HEIGHT] = { "source_height", INT(1, INT32_MAX) },
	[OPTION_SHAPE] = { "shape", CHOICE("underline", "block") },
	[OPTION_FALLBACK] = { "fallback", NAME },
	[OPTION_PRIORITY] = { "priority", RANK },
	[OPTION_DURATION] = { "duration", SECONDS },
	[OPTION_USER] = { "user", INT(0, UINT32_MAX - 1) },
	[OPTION_ALL] = { "all", BOOL },
	[OPTION_FRAMES] = { "frames", BOOL },
	[OPTION_CONTACT] = { "contact", INT(0, 9) },
	[OPTION_RAW] = { "raw", BOOL },
	[OPTION_ACTION] = { "action", CHOICE("press", "down", "up") },
};

int option_find(const char *name)
{
	for (int id = 0; id < OPTION_COUNT; id++)
		if (strcmp(option_specs[id].name, name) == 0)
			return id;
	return -1;
}

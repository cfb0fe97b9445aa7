/* The commands that are about screens. */

#include "clients/lcdproc/commands/commands.h"

enum { LAST_FOREGROUND_NUMBER = 64, LAST_INFO_NUMBER = 191 };

bool run_screen_add(struct client *client, const char *const *args, UNUSED int count)
{
	if (screen_find(client, args[0]))
		return refuse(client, "Screen already exists");
	return screen_create(client, args[0]);
}

bool run_screen_del(struct client *client, const char *const *args, UNUSED int count)
{
	struct screen *screen = screen_find(client, args[0]);

	if (!screen)
		return refuse(client, "Unknown screen id");
	screen_destroy(screen);
	return true;
}

static bool set_positive(int *field, const char *value)
{
	int number = word_leading_number(value);

	if (number > 0)
		*field = number;
	return true;
}

static bool set_priority(struct screen *screen, const char *value)
{
	static const char *const classes[] = { "hidden", "background", "info", "foreground",
					       "alert",	 "input",      NULL };
	int class = word_choice(value, classes), number = word_leading_number(value);

	if (class >= 0)
		screen->priority = PRIORITY_HIDDEN + class;
	else if (number > LAST_INFO_NUMBER)
		screen->priority = PRIORITY_BACKGROUND;
	else if (number > LAST_FOREGROUND_NUMBER)
		screen->priority = PRIORITY_INFO;
	else if (number > 0)
		screen->priority = PRIORITY_FOREGROUND;
	else
		return refuse(screen->client, "invalid argument at -priority");
	return true;
}

static bool set_heartbeat(struct screen *screen, const char *value)
{
	int setting = setting_from_word(value);

	if (setting >= 0)
		screen->heartbeat = setting;
	return true;
}

static bool set_cursor(struct screen *screen, const char *value)
{
	int cursor =
		word_choice(value, (const char *const[]){ "off", "on", "under", "block", NULL });

	if (cursor >= 0)
		screen->cursor = cursor;
	return true;
}

static bool set_cursor_place(struct screen *screen, int *field, int most, const char *value)
{
	int number = word_leading_number(value);

	if (number < 1 || number > most)
		return refuse(screen->client, "Cursor position outside screen");
	*field = number;
	return true;
}

enum option {
	NAME,
	WID,
	HGT,
	PRIORITY,
	DURATION,
	TIMEOUT,
	HEARTBEAT,
	BACKLIGHT,
	CURSOR,
	CURSOR_X,
	CURSOR_Y,
};

static const char *const option_names[] = {
	"name",	     "wid",	  "hgt",    "priority", "duration", "timeout",
	"heartbeat", "backlight", "cursor", "cursor_x", "cursor_y", NULL,
};

static bool set_option(struct screen *screen, enum option option, const char *value)
{
	const struct server *server = screen->server;

	switch (option) {
	case WID:
		return set_positive(&screen->width, value);
	case HGT:
		return set_positive(&screen->height, value);
	case PRIORITY:
		return set_priority(screen, value);
	case DURATION:
		return set_positive(&screen->duration, value);
	case TIMEOUT:
		return set_positive(&screen->timeout, value);
	case HEARTBEAT:
		return set_heartbeat(screen, value);
	case BACKLIGHT:
		if (!light_wish_change(&screen->light, value))
			client_refuse(screen->client, "unknown backlight mode");
		return true;
	case CURSOR:
		return set_cursor(screen, value);
	case CURSOR_X:
		return set_cursor_place(screen, &screen->cursor_x, screen->width ?: server->cols,
					value);
	case CURSOR_Y:
		return set_cursor_place(screen, &screen->cursor_y, screen->height ?: server->rows,
					value);
	default:
		/* The name is a label for a menu of LCDd's own. */
		return true;
	}
}

/* Each option has a reply of its own. */
bool run_screen_set(struct client *client, const char *const *args, int count)
{
	struct screen *screen = screen_find(client, args[0]);

	if (count == 1)
		return refuse(client, "What do you want to set?");
	if (!screen)
		return refuse(client, "Unknown screen id");

	screen->changed = true;
	while (*++args) {
		int option = word_choice(word_undashed(*args), option_names);

		if (option < 0)
			client_refuse(client, "invalid parameter");
		else if (!args[1])
			client_refuse(client, "-%s requires a parameter", option_names[option]);
		else if (set_option(screen, option, *++args))
			client_send(client, "success");
	}
	return false;
}

/* The commands that are about widgets. */

#include <string.h>

#include "clients/lcdproc/commands/commands.h"
#include "clients/lcdproc/model/widget.h"

/* LCDproc's name, and the daemon's. A selector is named for where it stands, not where it points.
 */
static const char *const icons[][2] = {
	{ "BLOCK_FILLED", "block" },
	{ "HEART_OPEN", "heart_open" },
	{ "HEART_FILLED", "heart" },
	{ "ARROW_UP", "arrow_up" },
	{ "ARROW_DOWN", "arrow_down" },
	{ "ARROW_LEFT", "arrow_left" },
	{ "ARROW_RIGHT", "arrow_right" },
	{ "CHECKBOX_OFF", "checkbox_off" },
	{ "CHECKBOX_ON", "checkbox_on" },
	{ "CHECKBOX_GRAY", "checkbox_gray" },
	{ "SELECTOR_AT_LEFT", "selector_right" },
	{ "SELECTOR_AT_RIGHT", "selector_left" },
	{ "ELLIPSIS", "ellipsis" },
	{ "STOP", "stop" },
	{ "PAUSE", "pause" },
	{ "PLAY", "play" },
	{ "PLAYR", "play_reverse" },
	{ "FF", "fast_forward" },
	{ "FR", "rewind" },
	{ "NEXT", "next" },
	{ "PREV", "previous" },
	{ "REC", "record" },
};

static bool starts_with_digit(const char *word)
{
	return *word >= '0' && *word <= '9';
}

static void read_numbers(const char *const *args, int *const *fields)
{
	for (; *fields; fields++)
		**fields = word_leading_number(*args++);
}

#define READ_NUMBERS(args, ...) read_numbers(args, (int *const[]){ __VA_ARGS__, NULL })

/* Each of these runs once the words are counted, and those that are coordinates checked. */

static bool set_string(struct client *client, struct widget *widget, const char *const *args)
{
	if (!client_set_text(client, &widget->text, args[2]))
		return false;
	READ_NUMBERS(args, &widget->x, &widget->y);
	return true;
}

static bool set_title(struct client *client, struct widget *widget, const char *const *args)
{
	return client_set_text(client, &widget->text, args[0]);
}

static bool set_bar(UNUSED struct client *client, struct widget *widget, const char *const *args)
{
	READ_NUMBERS(args, &widget->x, &widget->y, &widget->amount);
	return true;
}

static bool set_pbar(struct client *client, struct widget *widget, const char *const *args)
{
	CLEANUP(text_finish) struct text left = { 0 };

	if (!client_set_text(client, &left, args[4] ?: ""))
		return false;

	bool both =
		client_set_text(client, &widget->right_label, args[4] && args[5] ? args[5] : "");
	client_drop_text(client, both ? &widget->text : &left);
	if (!both)
		return false;

	widget->text = left;
	left = (struct text){ 0 };
	READ_NUMBERS(args, &widget->x, &widget->y, &widget->width, &widget->amount);
	return true;
}

static bool set_icon(struct client *client, struct widget *widget, const char *const *args)
{
	for (size_t i = 0; i < ARRAY_SIZE(icons); i++) {
		if (strcasecmp(args[2], icons[i][0]) == 0) {
			widget->icon = icons[i][1];
			READ_NUMBERS(args, &widget->x, &widget->y);
			return true;
		}
	}
	return refuse(client, "Invalid icon name");
}

static bool set_num(struct client *client, struct widget *widget, const char *const *args)
{
	if (starts_with_digit(args[1]))
		READ_NUMBERS(args, &widget->x, &widget->amount);
	else
		client_refuse(client, "Invalid number");
	return true;
}

static bool check_direction(struct client *client, const char *word, const char *letters)
{
	return (*word && strchr(letters, *word)) || refuse(client, "Invalid direction");
}

static bool set_scroller(struct client *client, struct widget *widget, const char *const *args)
{
	if (!check_direction(client, args[4], "hvm") ||
	    !client_set_text(client, &widget->text, args[6]))
		return false;

	READ_NUMBERS(args, &widget->x, &widget->y, &widget->right, &widget->bottom);
	widget->direction = args[4][0];
	widget->speed = word_leading_number(args[5]);
	return true;
}

static bool set_frame(struct client *client, struct widget *widget, const char *const *args)
{
	if (!check_direction(client, args[6], "hv"))
		return false;

	READ_NUMBERS(args, &widget->x, &widget->y, &widget->right, &widget->bottom, &widget->width,
		     &widget->height);
	widget->direction = args[6][0];
	widget->speed = word_leading_number(args[7]);
	return true;
}

static const struct kind {
	const char *name;
	bool (*set)(struct client *client, struct widget *widget, const char *const *args);
	int least, most, coordinates;
	bool always_succeeds; /* even after `Invalid coordinates`; clients count the replies */
} kinds[] = {
	[WIDGET_STRING] = { "string", set_string, 3, 3, 2 },
	[WIDGET_TITLE] = { "title", set_title, 1, 1, 0 },
	[WIDGET_HBAR] = { "hbar", set_bar, 3, 3, 2, true },
	[WIDGET_VBAR] = { "vbar", set_bar, 3, 3, 2, true },
	[WIDGET_PBAR] = { "pbar", set_pbar, 4, 6, 2 },
	[WIDGET_ICON] = { "icon", set_icon, 3, 3, 2 },
	[WIDGET_NUM] = { "num", set_num, 2, 2, 1, true },
	[WIDGET_SCROLLER] = { "scroller", set_scroller, 7, 7, 4 },
	[WIDGET_FRAME] = { "frame", set_frame, 8, 8, 6 },
};

static int find_kind(const char *name)
{
	for (size_t type = 0; type < ARRAY_SIZE(kinds); type++)
		if (word_is(name, kinds[type].name))
			return (int)type;
	return -1;
}

bool run_widget_add(struct client *client, const char *const *args, UNUSED int count)
{
	struct screen *screen = screen_find(client, args[0]);
	struct widget *frame = NULL;
	int type = find_kind(args[2]);

	if (!screen)
		return refuse(client, "Invalid screen id");
	if (type < 0)
		return refuse(client, "Invalid widget type");
	if (args[3] && word_is(word_undashed(args[3]), "in")) {
		if (!args[4])
			return refuse(client, "Specify a frame to place widget in");
		frame = widget_find(&screen->widgets, args[4]);
		if (!frame || frame->type != WIDGET_FRAME)
			return refuse(client, "Error finding frame");
	}
	return widget_create(screen, frame, type, args[1]);
}

bool run_widget_del(struct client *client, const char *const *args, UNUSED int count)
{
	struct screen *screen = screen_find(client, args[0]);
	if (!screen)
		return refuse(client, "Invalid screen id");

	struct widget *widget = widget_find(&screen->widgets, args[1]);
	if (!widget)
		return refuse(client, "Invalid widget id");
	widget_destroy(widget);
	return true;
}

bool run_widget_set(struct client *client, const char *const *args, int count)
{
	struct screen *screen = screen_find(client, args[0]);
	if (!screen)
		return refuse(client, "Unknown screen id");

	struct widget *widget = widget_find(&screen->widgets, args[1]);
	if (!widget)
		return refuse(client, "Unknown widget id");

	const struct kind *kind = &kinds[widget->type];
	args += 2;
	count -= 2;
	if (count < kind->least || count > kind->most)
		return refuse(client, "Wrong number of arguments");
	for (int i = 0; i < kind->coordinates; i++) {
		if (!starts_with_digit(args[i])) {
			client_refuse(client, "Invalid coordinates");
			return kind->always_succeeds;
		}
	}
	screen->changed = true;
	return kind->set(client, widget, args);
}

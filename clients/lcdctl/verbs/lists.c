/* Verbs that print the daemon's lists. With --json, each prints the API's reply. */

#include <pwd.h>
#include <stdio.h>
#include <string.h>

#include "clients/lcdctl/output.h"
#include "clients/lcdctl/verbs/verbs.h"

enum { CONTENT_CHARACTERS = 40 };

static const char *text_of(const struct lcdmux_value *value, const char *field)
{
	return lcdmux_get_string(value, field) ?: "";
}

static long long number_of(const struct lcdmux_value *value, const char *field)
{
	return lcdmux_get_int(value, field, 0);
}

#define print_line(label, ...)             \
	do {                               \
		printf("  %-10s ", label); \
		output_text(__VA_ARGS__);  \
		putchar('\n');             \
	} while (0)

static void print_glass(const struct lcdmux_value *display)
{
	const struct lcdmux_value *fonts = lcdmux_get(display, "fonts");
	long long cols = number_of(display, "cols"), rows = number_of(display, "rows");

	if (lcdmux_is(display, "kind", "character"))
		print_line("glass", "%lldx%lld characters, ROM %s, %lld glyph slots", cols, rows,
			   text_of(display, "rom"), number_of(display, "slots"));
	else
		print_line("glass", "%lldx%lld %s, %lldx%lld cells", number_of(display, "width"),
			   number_of(display, "height"), text_of(display, "kind"), cols, rows);
	for (size_t i = 0; i < lcdmux_count(fonts); i++)
		output_text("%s%s", i ? ", " : "  fonts      ", text_of(lcdmux_at(fonts, i), NULL));
	if (lcdmux_count(fonts))
		putchar('\n');
}

static void print_display(const struct lcdmux_value *display)
{
	bool touch = lcdmux_get_bool(display, "touch"), keys = lcdmux_get_bool(display, "keys");

	output_text("%s: %s on %s, %s", text_of(display, "name"), text_of(display, "module"),
		    text_of(display, "bus"),
		    lcdmux_get_bool(display, "online") ? "online" : "offline");
	putchar('\n');
	if (lcdmux_get(display, "cause"))
		print_line(lcdmux_get_bool(display, "online") ? "no light" : "cause", "%s",
			   text_of(display, "cause"));
	print_glass(display);
	if (lcdmux_get(display, "backlight"))
		print_line("backlight", "%.0f%% %s%s",
			   100 * lcdmux_get_double(display, "backlight", 0),
			   text_of(display, "backlight_color"),
			   lcdmux_get_bool(display, "idle") ? ", off while idle" : "");
	if (lcdmux_get(display, "contrast"))
		print_line("contrast", "%.0f%%", 100 * lcdmux_get_double(display, "contrast", 0));
	if (touch || keys)
		print_line("input", "%s", touch && keys ? "touch, keys" : touch ? "touch" : "keys");
	if (lcdmux_get(display, "input_cause"))
		print_line("no input", "%s", text_of(display, "input_cause"));
	if (lcdmux_get(display, "page"))
		print_line("page", "%s", text_of(display, "page"));
	print_line("layers", "%lld", number_of(display, "layers"));
	if (number_of(display, "notices"))
		print_line("notices", "%lld", number_of(display, "notices"));
	print_line("frames", "%lld", number_of(display, "frames"));
	if (number_of(display, "faults"))
		print_line("faults", "%lld; the first: %s", number_of(display, "faults"),
			   text_of(display, "fault"));
}

/* Returns 1 if the reply is still to be printed for people. */
static int fetch(struct command *command, const char *method, struct lcdmux_value **ret)
{
	int r = command_call(command, method, json_object(), ret);

	return r < 0 ? r : command->flags[FLAG_JSON] ? output_value(command, *ret) : 1;
}

int verb_status(struct command *command)
{
	AUTO_VALUE *reply = NULL;

	int r = fetch(command, "ListDisplays", &reply);
	const struct lcdmux_value *displays = lcdmux_get(reply, "displays");
	for (size_t i = 0; r > 0 && i < lcdmux_count(displays); i++) {
		if (i > 0)
			putchar('\n');
		print_display(lcdmux_at(displays, i));
	}
	return r;
}

static void add_owner(struct table *table, const struct lcdmux_value *item)
{
	const struct passwd *user = getpwuid(number_of(item, "user"));
	const char *app = text_of(item, "app"), *joint = *app ? "/" : "";

	if (user)
		table_add(table, "%s%s%s", user->pw_name, joint, app);
	else
		table_add(table, "%lld%s%s", number_of(item, "user"), joint, app);
}

/* The start of its first line. */
static void add_content(struct table *table, const struct lcdmux_value *layer)
{
	const char *text = text_of(layer, "text");
	int size = 0;

	for (int characters = 0; text[size] && text[size] != '\n'; size++)
		if ((text[size] & 0xC0) != 0x80 && ++characters > CONTENT_CHARACTERS)
			break;
	if (lcdmux_get(layer, "value"))
		table_add(table, "%g", lcdmux_get_double(layer, "value", 0));
	else
		table_add(table, "%.*s%s", size, text, text[size] ? "..." : "");
}

static void add_layer(struct table *table, const struct lcdmux_value *layer)
{
	const struct lcdmux_value *options = lcdmux_get(layer, "options");
	const char *state = lcdmux_get_bool(layer, "shown") ? "shown" : "hidden";

	table_add(table, "%s", text_of(layer, "display"));
	table_add(table, "%s", text_of(layer, "layer"));
	add_owner(table, layer);
	table_add(table, "%s", text_of(layer, "kind"));
	table_add(table, "%lldx%lld%+lld%+lld", number_of(layer, "width"),
		  number_of(layer, "height"), number_of(layer, "x"), number_of(layer, "y"));
	table_add(table, "%lld", number_of(options, "z"));
	table_add(table, "%s", lcdmux_get_string(options, "page") ?: "-");
	if (lcdmux_get(layer, "expires"))
		table_add(table, "%s, %.1fs", state, lcdmux_get_double(layer, "expires", 0));
	else
		table_add(table, "%s", state);
	add_content(table, layer);
}

static void add_page(struct table *table, const struct lcdmux_value *page)
{
	table_add(table, "%s", text_of(page, "display"));
	table_add(table, "%s", text_of(page, "page"));
	add_owner(table, page);
	table_add(table, "%lld", number_of(page, "priority"));
	table_add(table, "%gs", lcdmux_get_double(page, "duration", 0));
	table_add(table, "%s", lcdmux_get_bool(page, "shown") ? "shown" : "hidden");
}

static int print_list(struct command *command, const char *method, const char *field,
		      const char *const *headings,
		      void (*add)(struct table *table, const struct lcdmux_value *item))
{
	AUTO_VALUE *reply = NULL;
	struct table table = { 0 };

	int r = fetch(command, method, &reply);
	const struct lcdmux_value *items = lcdmux_get(reply, field);
	if (r <= 0 || lcdmux_count(items) == 0)
		return r;

	do
		table.columns++;
	while (headings[table.columns]);
	for (size_t i = 0; i < table.columns; i++)
		table_add(&table, "%s", headings[i]);
	for (size_t i = 0; i < lcdmux_count(items); i++)
		add(&table, lcdmux_at(items, i));
	return table_print(command, &table);
}

int verb_layers(struct command *command)
{
	static const char *const headings[] = { "DISPLAY", "LAYER", "OWNER", "KIND",	"BOX",
						"Z",	   "PAGE",  "STATE", "CONTENT", NULL };

	return print_list(command, "ListLayers", "layers", headings, add_layer);
}

int verb_page_list(struct command *command)
{
	static const char *const headings[] = { "DISPLAY",  "PAGE",  "OWNER", "PRIORITY",
						"DURATION", "STATE", NULL };

	return print_list(command, "ListPages", "pages", headings, add_page);
}

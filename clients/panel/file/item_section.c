/* What is shown: items, their styles, and the numbered lines of a page. */

#include <math.h>
#include <string.h>
#include <strings.h>

#include "clients/panel/file/sections.h"
#include "clients/panel/file/template.h"
#include "common/color.h"
#include "protocol/fonts.h"
#include "protocol/icons.h"
#include "protocol/options.h"

enum { LINES_SUGGESTED = 4, LINES_MAX = 99 };

#define LOOK (OPTIONS_FROM(ROW, Z) | OPTIONS_FROM(VISIBLE, TOUCH) | OPTION(DIRECTION))
/* A line lays out its own parts, on the grid. */
#define LINE_LOOK                                                                              \
	(LOOK & ~(OPTIONS_FROM(X, HEIGHT) | OPTION(ROWS) | OPTION(FONT_SIZE) | OPTION(ALIGN) | \
		  OPTION(VALIGN) | OPTION(DIRECTION)))

static void read_option(struct item *item, struct settings *settings, enum option_id id)
{
	const struct option_spec *spec = &option_specs[id];
	const char *key = spec->name, *word = NULL;
	char text[32];

	if (spec->type == OPTION_TYPE_INT) {
		long number = settings_int(settings, key, (long)spec->least, (long)spec->most, 0);

		if (id != OPTION_Z) {
			item->place[id == OPTION_FONT_SIZE ? AT_FONT_SIZE : id - OPTION_ROW] =
				(int)number;
			return;
		}
		(void)snprintf(text, sizeof(text), "%ld", number);
	} else if (spec->type == OPTION_TYPE_FLOAT) {
		bool share = id == OPTION_OPACITY && strchr(settings_text(settings, key, ""), '%');

		(void)snprintf(text, sizeof(text), "%g",
			       share ? settings_percent(settings, key, 1)
				     : settings_real(settings, key, spec->least, spec->most, 1));
	} else if (spec->type == OPTION_TYPE_BOOL) {
		word = settings_bool(settings, key, false) ? "yes" : "no";
	} else if (spec->type == OPTION_TYPE_COLOR) {
		word = color_format(settings_color(settings, key, 0), text);
	} else {
		const char *const *choices = id == OPTION_FONT ? font_names : spec->choices;

		word = choices[settings_choice(settings, key, choices, 0)];
	}
	if (buffer_printf(&item->options, " %s=%s", key, word ?: text) < 0)
		settings_fail(settings, key, "out of memory");
}

static void read_look(struct item *item, struct settings *settings, uint64_t options)
{
	static const int twins[][2] = {
		{ AT_ROW, AT_Y }, { AT_COL, AT_X }, { AT_ROWS, AT_HEIGHT }, { AT_COLS, AT_WIDTH }
	};

	for (int id = 0; id < OPTION_COUNT; id++)
		if (options >> id & 1 && settings_has(settings, option_specs[id].name))
			read_option(item, settings, id);

	for (size_t i = 0; i < ARRAY_SIZE(twins); i++) {
		const char *cells = option_specs[OPTION_ROW + twins[i][0]].name;
		const char *pixels = option_specs[OPTION_ROW + twins[i][1]].name;

		if (item->place[twins[i][0]] != NOT_GIVEN && item->place[twins[i][1]] != NOT_GIVEN)
			settings_fail(settings, pixels,
				      "%s and %s say the same, in cells and in pixels; remove one",
				      cells, pixels);
	}
}

static struct condition read_condition(struct panel *panel, struct settings *settings,
				       const char *key)
{
	const char *name = settings_string(settings, key, NULL);

	if (!name)
		return (struct condition){ 0 };
	LIST_FOR_EACH(struct alert, alert, &panel->alerts, link)
		if (strcasecmp(alert->name, name) == 0)
			return (struct condition){ .alert = alert };
	return (struct condition){ .source = source_use_key(panel, settings, key) };
}

/* The keys that a style can give. */
static void read_shared(struct panel *panel, struct settings *settings, struct item *item)
{
	item->page = section_page(panel, settings, "page");
	item->when = read_condition(panel, settings, "if");
	item->unless = read_condition(panel, settings, "unless");
	read_look(item, settings, item->kind == ITEM_LINE ? LINE_LOOK : LOOK);
}

static void init_item(struct item *item, enum item_kind kind)
{
	*item = (struct item){ .kind = kind, .gauge = kind, .min = NAN, .max = NAN };
	for (int i = 0; i < AT_COUNT; i++)
		item->place[i] = NOT_GIVEN;
}

static struct item *add_item(struct panel *panel, struct settings *settings, enum item_kind kind)
{
	struct item *item = section_allocate(settings, sizeof(*item));

	if (item) {
		init_item(item, kind);
		(void)snprintf(item->name, sizeof(item->name), "%s%s%s", settings_kind(settings),
			       *settings_name(settings) ? " " : "", settings_name(settings));
		list_append(&panel->items, &item->link);
	}
	return item;
}

static void read_range(struct item *item, struct settings *settings)
{
	item->min = section_amount(settings, "min", item->source);
	item->max = section_amount(settings, "max", item->source);
	if (item->source && (isnan(item->max) ? item->source->max : item->max) <=
				    (isnan(item->min) ? item->source->min : item->min))
		settings_fail(settings, "max", "max must be above min");
	if (item->gauge == ITEM_GRAPH)
		item->samples = (int)settings_int(settings, "samples", 2, HISTORY_SIZE, 0);
}

static void check_gauge(const struct item *item, struct settings *settings, const char *key)
{
	const struct source *source = item->source;

	if (!source)
		return;
	if (source->type->format == AS_TEXT && !(source->type->takes & TAKES_OWN_NAME))
		settings_fail(settings, key, "%s is no number, so it makes no bar or graph",
			      source->name);
	else if (item->gauge == ITEM_BAR && isnan(item->max) && isnan(source->max))
		settings_fail(settings, key,
			      "a bar of %s needs to know what is full; add max to [source %s]",
			      source->name, source->name);
}

static const char *read_icon(struct settings *settings)
{
	const char *names[ICON_COUNT + 1] = { NULL };

	memcpy(names, icon_names, sizeof(icon_names));
	(void)settings_require(settings, "icon", "heart");
	return names[settings_choice(settings, "icon", names, 0)];
}

static void read_content(struct panel *panel, struct settings *settings, struct item *item)
{
	const char *text = "";

	switch (item->kind) {
	case ITEM_LINE:
		(void)settings_require(settings, "text", "{host} | {clock}");
		template_read_line(panel, settings, "text", item);
		if (item->source)
			read_range(item, settings);
		check_gauge(item, settings, "text");
		return;
	case ITEM_BAR:
	case ITEM_GRAPH:
		item->source = source_use_key(panel, settings, "source");
		read_range(item, settings);
		check_gauge(item, settings, "source");
		return;
	case ITEM_ICON:
		text = read_icon(settings);
		break;
	case ITEM_BOX:
		if ((item->place[AT_COLS] == NOT_GIVEN && item->place[AT_WIDTH] == NOT_GIVEN) ||
		    (item->place[AT_ROWS] == NOT_GIVEN && item->place[AT_HEIGHT] == NOT_GIVEN))
			settings_fail(settings, NULL, "a box needs a size; add width and height");
		break;
	default:
		(void)settings_require(settings, "text", "{host}");
		text = template_read(panel, settings, "text") ?: "";
	}
	item->parts[0] = strdup(text);
	if (!item->parts[0])
		settings_fail(settings, NULL, "out of memory");
}

void item_section_read(struct panel *panel, struct settings *settings, enum item_kind kind)
{
	struct item *item = add_item(panel, settings, kind);
	if (!item)
		return;

	settings_inherit(settings, section_named_by(panel, settings, "style", "style"));
	read_shared(panel, settings, item);
	read_content(panel, settings, item);
	if (kind == ITEM_BUTTON)
		action_read(panel, settings, &item->action);
}

void style_section_read(struct panel *panel, struct settings *settings)
{
	struct item trial;

	init_item(&trial, ITEM_TEXT);
	read_shared(panel, settings, &trial);
	buffer_finish(&trial.options);
}

void lines_read(struct panel *panel, struct settings *settings, const struct page *page)
{
	for (int number = 1; number <= LINES_MAX; number++) {
		char key[16];

		(void)snprintf(key, sizeof(key), "line%d", number);
		if (number <= LINES_SUGGESTED ? !settings_has(settings, key)
					      : !settings_peek(settings, key))
			continue;

		struct item *item = add_item(panel, settings, ITEM_LINE);
		if (!item)
			return;

		size_t length = strlen(item->name);
		(void)snprintf(item->name + length, sizeof(item->name) - length, " %s", key);
		item->page = page;
		item->place[AT_ROW] = number - 1;
		template_read_line(panel, settings, key, item);
		check_gauge(item, settings, key);
	}
}

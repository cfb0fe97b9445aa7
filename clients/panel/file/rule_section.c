/* What makes things happen: [alert NAME], [key NAME], and the actions of keys and buttons. */

#include <ctype.h>
#include <math.h>
#include <string.h>
#include <strings.h>

#include "clients/panel/file/sections.h"
#include "clients/panel/file/template.h"
#include "common/clock.h"

static const char *read_color(struct settings *settings, const char *key)
{
	if (!settings_has(settings, key))
		return NULL;
	(void)settings_color(settings, key, 0);
	return settings_string(settings, key, NULL);
}

/* Enough that a measurement which hovers at the threshold raises it only once. */
static double usual_hysteresis(const struct alert *alert)
{
	const struct source *source = alert->source;

	/* A plain number from outside may be a count, and `below = 1` must end at 1. */
	if (!source || (source->type->takes & TAKES_OWN_NAME &&
			(source->format.id == AS_TEXT || source->format.id == AS_NUMBER)))
		return 0;
	return fmax(fmin(fabs(alert->above), fabs(alert->below)), 0) / 20;
}

static void read_threshold(struct alert *alert, struct settings *settings)
{
	alert->above = section_amount(settings, "above", alert->source);
	alert->below = section_amount(settings, "below", alert->source);
	alert->is = settings_text(settings, "is", NULL);
	alert->is_not = settings_text(settings, "is_not", NULL);
	alert->missing = settings_bool(settings, "missing", false);
	alert->hysteresis = section_amount(settings, "hysteresis", alert->source);

	if (alert->hysteresis < 0)
		settings_fail(settings, "hysteresis", "hysteresis cannot be negative");
	if (isnan(alert->hysteresis))
		alert->hysteresis = usual_hysteresis(alert);
	if (alert->below > alert->above)
		settings_fail(
			settings, "below",
			"below is higher than above, so it would always be raised; swap them");
	if (!settings_failed(settings) && isnan(alert->above) && isnan(alert->below) &&
	    !alert->is && !alert->is_not && !alert->missing)
		settings_fail(settings, NULL,
			      "nothing raises this alert; add above, below, is, is_not or missing");
}

void alert_section_read(struct panel *panel, struct settings *settings)
{
	struct alert *alert = section_allocate(settings, sizeof(*alert));
	if (!alert)
		return;

	list_append(&panel->alerts, &alert->link);
	alert->name = settings_name(settings);
	alert->source = source_use_key(panel, settings, "source");
	read_threshold(alert, settings);
	alert->color = read_color(settings, "color");
	alert->blink = settings_bool(settings, "blink", false);
	alert->backlight = settings_percent(settings, "backlight", -1);
	alert->backlight_color = read_color(settings, "backlight_color");
	alert->notice = template_read(panel, settings, "notice");
	if (alert->notice)
		alert->ttl = settings_duration(settings, "ttl", 100 * USEC_PER_MSEC,
					       86400 * USEC_PER_SEC, 10 * USEC_PER_SEC);
}

void command_check(struct panel *panel, struct settings *settings, const char *key)
{
	const char *command = settings_text(settings, key, "");
	char name[NAME_LENGTH_MAX + 1];

	for (const char *at = command; (at = strchr(at, '{')); at++) {
		(void)snprintf(name, sizeof(name), "%.*s", (int)strcspn(at + 1, "}"), at + 1);

		const struct source_type *type = source_type_find(name);
		bool known =
			panel_find_source(panel, name) || (type && !(type->takes & TAKES_OWN_NAME));
		if (!known || (at > command && strchr("$%", at[-1])))
			continue;
		for (char *letter = name; *letter; letter++)
			*letter = (char)toupper((unsigned char)*letter);
		settings_fail(settings, key,
			      "values are never put into a command; buttons and keys get "
			      "\"$LCDMUX_VALUE_%s\" instead",
			      name);
	}
}

/* So that a command gets a built-in value that no item shows. */
static void use_named_values(struct panel *panel, struct settings *settings, const char *command)
{
	static const char prefix[] = "LCDMUX_VALUE_";
	char name[NAME_LENGTH_MAX + 1];

	for (const char *at = command; (at = strstr(at, prefix));) {
		at += strlen(prefix);
		(void)snprintf(name, sizeof(name), "%.*s",
			       (int)strspn(at, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_"), at);
		if (*name)
			(void)source_use(panel, settings, "run", name);
	}
}

void action_read(struct panel *panel, struct settings *settings, struct reaction *action)
{
	static const char *const turns[] = { "previous", "next", NULL };
	const struct page *page = section_page(panel, settings, "show");
	int turn = settings_choice(settings, "turn", turns, -1);

	action->run = settings_text(settings, "run", NULL);
	action->show = page ? page->name : NULL;
	action->turn = turn < 0 ? 0 : turn ? 1 : -1;
	if (action->run) {
		command_check(panel, settings, "run");
		use_named_values(panel, settings, action->run);
	}
	if (action->show && action->turn)
		settings_fail(settings, "turn", "show and turn both pick a page; remove one");
	if (!action->run && !settings_has(settings, "show") && !settings_has(settings, "turn"))
		settings_fail(settings, NULL,
			      "it does nothing; add run = COMMAND, show = PAGE or turn = next");
}

void key_section_read(struct panel *panel, struct settings *settings)
{
	static const char *const moments[] = { "press", "repeat", "long_press", "release", NULL };

	struct key *key = section_allocate(settings, sizeof(*key));
	if (!key)
		return;

	list_append(&panel->keys, &key->link);
	key->name = settings_string(settings, "key", settings_name(settings));
	if (strlen(key->name) > 31 || strpbrk(key->name, ": "))
		settings_fail(settings, "key", "%.40s names no key; use one word, such as Enter",
			      key->name);
	key->on = moments[settings_choice(settings, "on", moments, 0)];
	key->page = section_page(panel, settings, "page");
	action_read(panel, settings, &key->action);
}

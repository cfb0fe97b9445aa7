#include "clients/panel/show/controls.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "clients/panel/sources/job.h"
#include "common/log.h"

enum { KEYS_MAX = 256 };

static void claim(struct lcdmux *lcd, const struct panel *panel, const struct page *page,
		  const char *sheet)
{
	const char *names[KEYS_MAX + 1] = { NULL };
	size_t count = 0;

	LIST_FOR_EACH(struct key, key, &panel->keys, link) {
		bool listed = false;

		for (size_t i = 0; i < count; i++)
			listed |= strcasecmp(names[i], key->name) == 0;
		if (key->page == page && !listed && count < KEYS_MAX)
			names[count++] = key->name;
	}

	int r = lcdmux_claim_keys(lcd, names, "lifetime=connection page=%s", sheet);
	if (r < 0 && !lcdmux_is_away(r))
		log_warning("cannot have the panel's keys: %s", lcdmux_error(lcd));
}

void controls_claim(struct lcdmux *lcd, const struct panel *panel, const struct glass *glass)
{
	char name[PAGE_NAME_SIZE];

	claim(lcd, panel, NULL, NULL);
	LIST_FOR_EACH(struct page, page, &panel->pages, link)
		for (int i = 0, count = layout_sheets(panel, page, glass); i < count; i++)
			claim(lcd, panel, page, layout_sheet_name(page, i, name));
}

struct errand {
	const struct panel *panel;
	const char *command;
};

/* The environment is the one way in which values reach a command. */
static int run_command(void *data)
{
	const struct errand *errand = data;
	char name[NAME_LENGTH_MAX + 32];

	LIST_FOR_EACH(struct source, source, &errand->panel->sources, link) {
		(void)snprintf(name, sizeof(name), "LCDMUX_VALUE_%s", source->name);
		for (char *letter = name; *letter; letter++)
			*letter = (char)toupper((unsigned char)*letter);
		if (setenv(name, source->state == SOURCE_OK ? source->text : "", true) < 0)
			return EXIT_FAILURE;
	}
	return job_become_shell(errand->command);
}

static void act(struct lcdmux *lcd, const struct panel *panel, sd_event *loop, const char *name,
		const struct reaction *action)
{
	struct errand errand = { panel, action->run };
	struct job_request request = { .run = run_command, .data = &errand, .name = name };
	struct error error;

	if (action->run && job_start(loop, &request, &error) < 0)
		log_warning("%s: %s", name, error.text);
	if (action->show)
		(void)lcdmux_show_page(lcd, action->show, NULL);
	if (action->turn)
		(void)lcdmux_turn_page(lcd, action->turn, NULL);
}

static bool is_sheet_of(const char *sheet, const struct page *page)
{
	size_t length = strlen(page->name);

	return strncmp(sheet, page->name, length) == 0 && (!sheet[length] || sheet[length] == '/');
}

static bool matches(const struct key *key, const struct lcdmux_value *event)
{
	bool now = lcdmux_is(event, "action", key->on) ||
		   (lcdmux_is(event, "action", "press") && strcmp(key->on, "repeat") == 0);

	return now && strcasecmp(key->name, lcdmux_get_string(event, "key") ?: "") == 0 &&
	       (!key->page || is_sheet_of(lcdmux_get_string(event, "page") ?: "", key->page));
}

void controls_feed(struct lcdmux *lcd, const struct panel *panel, sd_event *loop,
		   const struct lcdmux_value *event)
{
	LIST_FOR_EACH(struct key, key, &panel->keys, link)
		if (lcdmux_is(event, "type", "key") && matches(key, event))
			act(lcd, panel, loop, key->name, &key->action);
	LIST_FOR_EACH(struct item, item, &panel->items, link)
		if (lcdmux_is(event, "type", "press") && lcdmux_is(event, "layer", item->name))
			act(lcd, panel, loop, item->name, &item->action);
}

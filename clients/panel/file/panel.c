#include "clients/panel/file/panel.h"

#include <string.h>
#include <strings.h>

#include "clients/panel/file/sections.h"
#include "common/clock.h"
#include "common/settings/suggest.h"
#include "protocol/protocol.h"

#define DAY (86400 * USEC_PER_SEC)

void *section_allocate(struct settings *settings, size_t size)
{
	void *memory = calloc(1, size);

	if (!memory)
		settings_fail(settings, NULL, "out of memory");
	return memory;
}

static struct settings *find_section(struct panel *panel, const char *kind, const char *name,
				     struct suggestion *suggestion)
{
	struct settings *section;

	for (size_t i = 0; (section = ini_section(panel->ini, i)); i++) {
		if (strcmp(settings_kind(section), kind) != 0)
			continue;
		if (strcasecmp(settings_name(section), name) == 0)
			return section;
		if (suggestion)
			suggestion_offer(suggestion, settings_name(section));
	}
	return NULL;
}

struct settings *section_named_by(struct panel *panel, struct settings *settings, const char *key,
				  const char *kind)
{
	const char *name = settings_string(settings, key, NULL);
	CLEANUP(suggestion_finish) struct suggestion suggestion = { .word = name };
	struct settings *section = name ? find_section(panel, kind, name, &suggestion) : NULL;

	if (name && !section && suggestion.best)
		settings_fail(settings, key, "there is no %s %.64s; did you mean %s?", kind, name,
			      suggestion.best);
	else if (name && !section)
		settings_fail(settings, key, "there is no %s %.64s; add a section [%s %.64s]", kind,
			      name, kind, name);
	return section;
}

static struct page *page_of(struct panel *panel, const struct settings *section)
{
	LIST_FOR_EACH(struct page, page, &panel->pages, link)
		if (section && page->name == settings_name(section))
			return page;
	return NULL;
}

const struct page *section_page(struct panel *panel, struct settings *settings, const char *key)
{
	return page_of(panel, section_named_by(panel, settings, key, "page"));
}

/* `off`: only a key or a swipe turns the page. */
static uint64_t read_duration(struct settings *settings, uint64_t fallback)
{
	uint64_t time = settings_duration(settings, "duration", USEC_PER_SEC / 10, NEVER, fallback);

	return time > 365 * DAY ? NEVER : time;
}

static void declare_page(struct panel *panel, struct settings *settings)
{
	struct settings *whole = find_section(panel, "panel", "", NULL);
	uint64_t usual = 5 * USEC_PER_SEC;

	struct page *page = section_allocate(settings, sizeof(*page));
	if (!page)
		return;
	page->name = settings_name(settings);
	page->duration = read_duration(settings, whole ? read_duration(whole, usual) : usual);
	page->priority = (int)settings_int(settings, "priority", -1000000, 1000000, 0);
	list_append(&panel->pages, &page->link);
}

static void read_page_lines(struct panel *panel, struct settings *settings)
{
	lines_read(panel, settings, page_of(panel, settings));
}

static void read_whole(struct panel *panel, struct settings *settings)
{
	(void)settings_size(settings, "size", LIMIT_IMAGE_SIDE, &panel->width, &panel->height);
	(void)read_duration(settings, 5 * USEC_PER_SEC);
	lines_read(panel, settings, NULL);
}

static void check_source_command(struct panel *panel, struct settings *settings)
{
	if (settings_peek(settings, "command"))
		command_check(panel, settings, "command");
}

/* Each pass may refer to what the earlier ones read, so the order in the file is free. */
enum { PASSES = 3 };

static const struct kind {
	const char *name;
	void (*read[PASSES])(struct panel *panel, struct settings *settings);
	enum item_kind item; /* if it has nothing to read with */
} kinds[] = {
	{ "panel", { NULL, NULL, read_whole } },
	{ "page", { declare_page, NULL, read_page_lines } },
	{ "source", { source_section_read, check_source_command } },
	{ "alert", { NULL, alert_section_read } },
	{ "style", { NULL, NULL, style_section_read } },
	{ "key", { NULL, NULL, key_section_read } },
	{ "text", .item = ITEM_TEXT },
	{ "line", .item = ITEM_LINE },
	{ "bar", .item = ITEM_BAR },
	{ "graph", .item = ITEM_GRAPH },
	{ "digits", .item = ITEM_DIGITS },
	{ "icon", .item = ITEM_ICON },
	{ "button", .item = ITEM_BUTTON },
	{ "qr", .item = ITEM_QR },
	{ "box", .item = ITEM_BOX },
};

static bool name_is_right(struct settings *settings)
{
	const char *kind = settings_kind(settings), *name = settings_name(settings);
	bool whole = strcmp(kind, "panel") == 0;

	if (whole && *name)
		settings_fail(settings, NULL, "[panel] takes no name; remove it");
	else if (!whole && !*name)
		settings_fail(settings, NULL, "[%s] needs a name, as in [%s first]", kind, kind);
	else if (strlen(name) > NAME_LENGTH_MAX)
		settings_fail(settings, NULL, "the name is longer than %d bytes; shorten it",
			      NAME_LENGTH_MAX);
	else
		return true;
	return false;
}

/* NULL after noting a mistake. */
static const struct kind *kind_of(struct settings *settings)
{
	CLEANUP(suggestion_finish) struct suggestion other = { .word = settings_kind(settings) };

	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++) {
		if (strcmp(kinds[i].name, other.word) == 0)
			return name_is_right(settings) ? &kinds[i] : NULL;
		suggestion_offer(&other, kinds[i].name);
	}
	if (other.best)
		settings_fail(settings, NULL, "unknown section [%.40s]; did you mean [%s]?",
			      other.word, other.best);
	else
		settings_fail(settings, NULL, "unknown section [%.40s]; start it with one of: %s",
			      other.word, suggestion_list(&other));
	return NULL;
}

static void read_section(struct panel *panel, struct settings *settings, int pass)
{
	const struct kind *kind = kind_of(settings);
	bool last = pass == PASSES - 1;

	if (!kind)
		return;
	if (kind->read[pass])
		kind->read[pass](panel, settings);
	else if (last && !kind->read[0] && !kind->read[1])
		item_section_read(panel, settings, kind->item);
	if (last)
		settings_refuse_unknown(settings);
}

int panel_read(struct ini *ini, struct panel **ret)
{
	struct panel *panel = calloc(1, sizeof(*panel));
	struct settings *section;

	if (!panel) {
		ini_destroy(ini);
		return -ENOMEM;
	}
	panel->ini = ini;
	list_init(&panel->sources);
	list_init(&panel->pages);
	list_init(&panel->alerts);
	list_init(&panel->items);
	list_init(&panel->keys);

	for (size_t i = 0; (section = ini_section(ini, i)); i++)
		settings_lower_name(section);
	for (int pass = 0; pass < PASSES; pass++)
		for (size_t i = 0; (section = ini_section(ini, i)); i++)
			read_section(panel, section, pass);

	if (!ini_mistake(ini, 0) && list_empty(&panel->items) && list_empty(&panel->alerts) &&
	    list_empty(&panel->keys))
		ini_fail(ini, "it shows nothing; start with [page main] and line1 = {host}");
	*ret = panel;
	return 0;
}

int panel_load(const char *path, FILE *mistakes, struct panel **ret)
{
	CLEANUP(panel_destroyp) struct panel *panel = NULL;
	struct ini *ini;

	if (ini_load(path, &ini) < 0 || panel_read(ini, &panel) < 0) {
		(void)fputs("out of memory\n", mistakes);
		return -ENOMEM;
	}
	for (size_t i = 0; ini_mistake(ini, i); i++)
		(void)fprintf(mistakes, "%s\n", ini_mistake(ini, i));
	if (ini_mistake(ini, 0))
		return -EINVAL;
	*ret = STEAL(panel);
	return 0;
}

void panel_destroy(struct panel *panel)
{
	if (!panel)
		return;
	LIST_FOR_EACH(struct item, item, &panel->items, link) {
		for (int part = 0; part < PART_COUNT; part++) {
			free(item->parts[part]);
			buffer_finish(&item->sent[part]);
		}
		buffer_finish(&item->options);
		free(item);
	}
	LIST_FOR_EACH(struct source, source, &panel->sources, link)
		free(source);
	LIST_FOR_EACH(struct page, page, &panel->pages, link)
		free(page);
	LIST_FOR_EACH(struct alert, alert, &panel->alerts, link)
		free(alert);
	LIST_FOR_EACH(struct key, key, &panel->keys, link)
		free(key);
	ini_destroy(panel->ini);
	free(panel);
}

struct source *panel_find_source(const struct panel *panel, const char *name)
{
	LIST_FOR_EACH(struct source, source, &panel->sources, link)
		if (strcasecmp(source->name, name) == 0)
			return source;
	return NULL;
}

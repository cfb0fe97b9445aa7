#include "clients/panel/file/template.h"

#include <string.h>
#include <strings.h>
#include <utf8proc.h>

#include "clients/panel/file/alert.h"
#include "clients/panel/file/sections.h"
#include "common/printable.h"

enum { CHOICES_MAX = 4, WIDTH_MAX = 200 };

struct placeholder {
	char inside[CHOICES_MAX * (NAME_LENGTH_MAX + 4)];
	const char *names[CHOICES_MAX];
	int count, width;
	enum item_kind kind;
};

static bool parse_manner(char *text, struct placeholder *out)
{
	const char *word = strtok_r(text, " ", &text);
	char *end;

	if (!word || strtok_r(NULL, " ", &text))
		return false;
	if (strcasecmp(word, "bar") == 0 || strcasecmp(word, "graph") == 0) {
		out->kind = strcasecmp(word, "bar") == 0 ? ITEM_BAR : ITEM_GRAPH;
		return out->count == 1;
	}

	long width = strtol(word, &end, 10);
	out->width = (int)CLAMP(width, -WIDTH_MAX, WIDTH_MAX);
	return !*end && width == out->width;
}

/* text is at the brace. Returns what follows the placeholder, or NULL if it is none. */
static const char *parse(const char *text, struct placeholder *out)
{
	size_t length = strcspn(text + 1, "{}");
	bool wants_name = true;

	*out = (struct placeholder){ .kind = ITEM_TEXT };
	if (text[1 + length] != '}' || length >= sizeof(out->inside))
		return NULL;

	char *manner = memcpy(out->inside, text + 1, length), *names = strsep(&manner, ":");
	for (const char *word; (word = strtok_r(names, " ", &names)); wants_name = !wants_name) {
		if (wants_name ? out->count == CHOICES_MAX : strcasecmp(word, "or") != 0)
			return NULL;
		if (wants_name)
			out->names[out->count++] = word;
	}
	return wants_name || (manner && !parse_manner(manner, out)) ? NULL : text + length + 2;
}

static bool is_escape(const char *text)
{
	return text[0] == '\\' && text[1] && strchr("\\{}|n", text[1]);
}

/* Like parse(), but it notes mistakes. */
static const char *check(struct panel *panel, struct settings *settings, const char *key,
			 const char *text, struct placeholder *out)
{
	const char *after = parse(text, out);

	if (!after)
		settings_fail(settings, key,
			      "cannot read \"%.30s\"; write {cpu}, {cpu:4}, {cpu:bar} or "
			      "{wifi or address}, and \\{ for a plain brace",
			      text);
	for (int i = 0; after && i < out->count; i++)
		(void)source_use(panel, settings, key, out->names[i]);
	return after;
}

const char *template_read(struct panel *panel, struct settings *settings, const char *key)
{
	const char *text = settings_text(settings, key, NULL);
	struct placeholder found;

	for (const char *at = text; at && *at;) {
		if (*at != '{') {
			at += 1 + is_escape(at);
			continue;
		}
		at = check(panel, settings, key, at, &found);
		if (at && found.kind != ITEM_TEXT)
			settings_fail(
				settings, key,
				"only a line can hold a bar or a graph; use a [line] or a [bar]");
	}
	return text;
}

/* The spaces beside a | are only there for the reader. */
static char *cut(struct settings *settings, const char *from, const char *to, bool after_bar)
{
	from += after_bar ? strspn(from, " ") : 0;
	if (*to == '|') {
		while (to > from && to[-1] == ' ')
			to--;
	}

	char *copy = section_allocate(settings, to - from + 1);
	return copy ? memcpy(copy, from, to - from) : NULL;
}

void template_read_line(struct panel *panel, struct settings *settings, const char *key,
			struct item *item)
{
	const char *start = settings_text(settings, key, ""), *at = start;
	struct placeholder found = { .kind = ITEM_TEXT };
	int bars = 0, gauges = 0;

	for (const char *next; *at; at = next) {
		bool gauge = false;

		next = at + 1 + is_escape(at);
		if (*at == '{') {
			if (!(next = check(panel, settings, key, at, &found)))
				return;
			gauge = found.kind != ITEM_TEXT;
		}
		if (at[0] == '\\' && at[1] == 'n')
			settings_fail(settings, key,
				      "a line cannot break; use the next, or a [text]");
		if (!gauge && *at != '|')
			continue;
		if (gauges > 0 || bars > (gauge ? 0 : 1)) {
			settings_fail(
				settings, key,
				"too many parts; write LEFT | RIGHT, LEFT | MIDDLE | RIGHT or "
				"LEFT {cpu:bar} RIGHT, and \\| for a plain |");
			return;
		}
		item->parts[bars] = cut(settings, start, at, bars > 0);
		if (gauge) {
			item->gauge = found.kind;
			item->source = panel_find_source(panel, found.names[0]);
		}
		++*(gauge ? &gauges : &bars);
		start = next;
	}
	item->parts[bars || gauges ? PART_RIGHT : PART_LEFT] = cut(settings, start, at, bars > 0);
}

int text_cells(const char *text, bool wide_takes_two)
{
	size_t left = strcspn(text, "\n"), step;
	uint32_t character, before = 0;
	int32_t state = 0;
	int cells = 0;

	for (; (step = utf8_decode(text, left, &character)); text += step, left -= step) {
		int width = character < ' ' ? 1 : utf8proc_charwidth((int32_t)character);

		if (utf8proc_grapheme_break_stateful((int32_t)before, (int32_t)character, &state))
			cells += wide_takes_two ? width : MIN(width, 1);
		before = character;
	}
	return cells;
}

static const struct source *fill_one(const struct panel *panel, const struct placeholder *found,
				     struct buffer *out)
{
	const struct source *source = NULL;

	/* One that has not answered yet keeps its turn, or its stand-in would flash by. */
	for (int i = 0; i < found->count && (!source || source->state == SOURCE_FAILED); i++)
		source = panel_find_source(panel, found->names[i]);
	if (!source)
		return NULL;

	const char *text = source_text(source);
	int width = found->width ?: source->width;
	int spare = MAX(abs(width) - text_cells(text, false), 0);

	(void)buffer_printf(out, "%*s%s%*s", width > 0 ? spare : 0, "", text, width < 0 ? spare : 0,
			    "");
	return source;
}

const struct alert *template_fill(const struct panel *panel, const char *text, struct buffer *out)
{
	const struct alert *alert = NULL;
	struct placeholder found;

	(void)buffer_append(out, "", 0);
	while (text && *text) {
		if (*text == '{') {
			if ((text = parse(text, &found)))
				alert = alert_marking(panel, fill_one(panel, &found, out)) ?: alert;
		} else if (is_escape(text)) {
			(void)buffer_append(out, text[1] == 'n' ? "\n" : text + 1, 1);
			text += 2;
		} else {
			(void)buffer_append(out, text++, 1);
		}
	}
	return alert;
}

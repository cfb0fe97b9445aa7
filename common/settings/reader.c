/*
 * Feeds inih line by line. Headings stay here, because inih reports neither an empty nor a
 * repeated section and cuts long names short; and it tells only of the first bad line.
 */

#include <ini.h>
#include <string.h>
#include <strings.h>

#include "common/decoder.h"
#include "common/pasted.h"
#include "common/printable.h"
#include "common/settings/internal.h"

struct reader {
	struct ini *ini;
	struct decoder decoder;
	char *next, *end;
	struct place place;
	bool after_heading;
	struct settings *section; /* NULL after a heading that was refused */
	const char *pending;	  /* the line that inih has and has not reported on */
};

#define reader_fail(reader, ...) mistake_note((reader)->ini, (reader)->place, __VA_ARGS__)

static bool is_comment(const char *text)
{
	return text[0] == '\0' || text[0] == ';' || text[0] == '#';
}

static void open_section(struct reader *reader, const char *kind, const char *name)
{
	struct ini *ini = reader->ini;

	for (size_t i = 0; i < ini->section_count; i++) {
		struct settings *other = ini->sections[i];

		if (strcmp(other->kind, kind) == 0 && strcasecmp(other->name, name) == 0) {
			reader_fail(reader, "[%.40s%s%.40s] is already on line %u; %s", kind,
				    *name ? " " : "", name, other->place.line,
				    *name ? "give each a name of its own" : "join the two");
			return;
		}
	}
	reader->section = section_add(ini, reader->place, kind, name);
}

static void read_heading(struct reader *reader, char *line)
{
	char *close = strchr(line, ']');
	bool quoted;

	reader->after_heading = true;
	reader->section = NULL;
	if (!close) {
		reader_fail(reader, "the heading lacks its closing ]");
		return;
	}
	*close = '\0';
	if (!is_comment(trim_spaces(close + 1)))
		reader_fail(reader, "text follows the heading; put it on a line of its own");

	char *kind = trim_spaces(line + 1), *name = kind + strcspn(kind, " :");
	if (*name)
		*name++ = '\0';
	lower_case(kind);
	pasted_mend_signs(name);
	name = trim_spaces(name);
	open_section(reader, kind, quoting_strip(name, &quoted) ?: name);
}

/* Returns the next line, trimmed and fit to print, or NULL at the end. */
static char *next_line(struct reader *reader)
{
	if (reader->next >= reader->end)
		return NULL;

	char *line = reader->next;
	char *end = memchr(line, '\n', reader->end - line) ?: reader->end;
	bool has_nul = memchr(line, '\0', end - line);

	*end = '\0';
	reader->next = end + 1;
	reader->place.line++;
	pasted_mend_spaces(line);
	/* Ctrl-Z is how DOS ended a file. */
	if (end == reader->end && *line && strchr(line, '\0')[-1] == 0x1A)
		strchr(line, '\0')[-1] = '\0';
	line = trim_spaces(line);
	if (has_nul || (!is_comment(line) && !printable(line))) {
		reader_fail(reader, "the line holds a control character; save it as plain text");
		*line = '\0';
	}
	return line;
}

static char *feed_inih(char *out, int room, void *data)
{
	struct reader *reader = data;
	char *line;

	if (reader->pending)
		reader_fail(reader,
			    "cannot read \"%.60s\"; write KEY = VALUE, or start a comment with ;",
			    reader->pending);
	while ((line = next_line(reader)) && line[0] == '[')
		read_heading(reader, line);

	reader->pending = line && !is_comment(line) ? line : NULL;
	if (!line)
		return NULL;
	(void)snprintf(out, room, "%s\n", line);
	return out;
}

static void add_pair(struct reader *reader, const char *key, char *value)
{
	struct settings *section = reader->section;
	const struct entry *earlier = section_own_entry(section, key);
	bool quoted;
	const char *text = quoting_strip(value, &quoted);

	if (earlier)
		reader_fail(reader, "%.60s is already set on line %u; remove one of the two", key,
			    earlier->place.line);
	else if (section->entry_count >= ENTRIES_MAX)
		reader_fail(reader, "a section can have at most %d keys", ENTRIES_MAX);
	else if (reader->decoder.guessed && decoded_is_garbled(text ?: value))
		reader_fail(reader,
			    "the value of %.60s is in an unknown code page; save the file as UTF-8",
			    key);
	else if (!text)
		reader_fail(reader, "the value of %.60s lacks its closing quote", key);
	else {
		section_add_entry(section, reader->place, key, text, quoted);
		return;
	}
	section->failed = true;
}

static int take_pair(void *data, UNUSED const char *section, const char *name, const char *value)
{
	struct reader *reader = data;

	if (!name || !*name || !value)
		return 1;
	reader->pending = NULL;

	char *key = ini_copy(reader->ini, name, strlen(name));
	char *copy = ini_copy(reader->ini, value, strlen(value));
	if (!key || !copy)
		return 0;

	pasted_mend_signs(key);
	lower_case(key);
	for (char *gap = key; (gap = strpbrk(gap, " -"));)
		*gap = '_';

	if (reader->section)
		add_pair(reader, key, copy);
	else if (!reader->after_heading)
		reader_fail(reader, "%.60s stands before any heading; move it below its [section]",
			    key);
	return 1;
}

void reader_run(struct ini *ini, const char *bytes, size_t size)
{
	CLEANUP(buffer_finish) struct buffer in = { 0 }, text = { 0 };
	struct reader reader = { .ini = ini, .place.file = ini->name };

	if (buffer_append(&in, bytes, size) < 0 ||
	    decoder_run(&reader.decoder, &in, true, &text) < 0) {
		ini->out_of_memory = true;
		return;
	}
	reader.next = buffer_data(&text);
	reader.end = reader.next + buffer_size(&text);

	/* Debian builds inih with its options as variables. Quotes decide what is a comment. */
	ini_allow_multiline = false;
	ini_allow_inline_comments = false;
	ini_use_stack = false;
	ini_initial_alloc = ini_max_line = (int)buffer_size(&text) + 4;

	if (ini_parse_stream(feed_inih, &reader, take_pair, &reader) < 0)
		ini->out_of_memory = true;
}

#include "clients/lcdctl/import/lcdd_conf.h"

#include <fcntl.h>
#include <string.h>
#include <strings.h>

#include "common/decoder.h"
#include "common/pasted.h"

/* A file with every one of LCDd's drivers has about 300 entries. */
enum { MOST_BYTES = 1 << 20, MOST_ENTRIES = 4096 };

static char *trim(char *text)
{
	text += strspn(text, " ");
	for (char *end = strchr(text, '\0'); end > text && end[-1] == ' ';)
		*--end = '\0';
	return text;
}

static char *plain_word(char *text)
{
	text[strcspn(text, ";#")] = '\0';
	pasted_mend_signs(text);
	return trim(text);
}

/* What follows the opening quote, if there is one; a web page may have curled it. */
static char *after_quote(char *text)
{
	static const char *const quotes[] = { "\"", "“", "”", "„" };

	for (size_t i = 0; i < ARRAY_SIZE(quotes); i++)
		if (strncmp(text, quotes[i], strlen(quotes[i])) == 0)
			return text + strlen(quotes[i]);
	return NULL;
}

/* In place. NULL if the quote is not closed, or more than a comment follows. */
static char *read_value(char *value)
{
	char *at = after_quote(value), *out = value;
	bool straight = *value == '"';

	if (!at)
		return plain_word(value);
	for (; straight ? *at != '"' : !after_quote(at); at++) {
		bool escaped = *at == '\\';

		at += escaped;
		if (!*at)
			return NULL;
		/* The escapes of control characters have no place on the glass. */
		*out++ = (char)(escaped && strchr("abfnrtv", *at) ? ' ' : *at);
	}
	at = after_quote(at);
	*out = '\0';
	return *plain_word(at) ? NULL : value;
}

static void read_entry(struct lcdd_entry *entry, char *line)
{
	char *equals = line + strcspn(line, "=;#");

	if (*equals == '=') {
		*equals = '\0';
		entry->value = read_value(trim(equals + 1));
	}
	entry->key = plain_word(line);
}

static int read_lines(struct lcdd_conf *conf, struct error *error)
{
	const char *section = "";
	char *rest = buffer_data(&conf->text), *line;

	for (unsigned number = 1; (line = strsep(&rest, "\n")); number++) {
		pasted_mend_spaces(line);
		line = trim(line);
		/* Ctrl-Z is how DOS ended a file. */
		if (strchr(";#\x1A", *line))
			continue;
		if (*line == '[' && strchr(line, ']')) {
			*strchr(line, ']') = '\0';
			section = trim(line + 1);
			continue;
		}
		if (conf->count == MOST_ENTRIES)
			return error_set(error, -EFBIG,
					 "%s has more than %d settings; is it the right file?",
					 conf->name, MOST_ENTRIES);
		conf->entries[conf->count] = (struct lcdd_entry){ section, .line = number };
		read_entry(&conf->entries[conf->count++], line);
	}
	return 0;
}

int lcdd_conf_load(struct lcdd_conf *conf, const char *path, struct error *error)
{
	bool piped = strcmp(path, "-") == 0;
	CLEANUP(closep) int fd = piped ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_NOCTTY);
	CLEANUP(buffer_finish) struct buffer bytes = { 0 };
	struct decoder decoder = { 0 };

	conf->name = piped ? "standard input" : path;

	int r = fd < 0 ? -errno : buffer_read_all(&bytes, fd, MOST_BYTES);
	if (r < 0)
		return error_set(error, r, "cannot read %s: %m", conf->name);

	conf->entries = calloc(MOST_ENTRIES, sizeof(*conf->entries));
	if (!conf->entries || decoder_run(&decoder, &bytes, true, &conf->text) < 0 ||
	    buffer_append(&conf->text, "\n", 1) < 0)
		return error_no_memory(error);
	if (strlen(buffer_data(&conf->text)) != buffer_size(&conf->text))
		return error_set(error, -EINVAL, "%s is not text; is it the right file?",
				 conf->name);
	conf->not_utf8 = decoder.guessed;
	return read_lines(conf, error);
}

void lcdd_conf_finish(struct lcdd_conf *conf)
{
	buffer_finish(&conf->text);
	free(conf->entries);
}

bool lcdd_entry_is(const struct lcdd_entry *entry, const char *section, const char *key)
{
	return strcasecmp(entry->section, section) == 0 &&
	       (!key || strcasecmp(entry->key, key) == 0);
}

struct lcdd_entry *lcdd_conf_find(const struct lcdd_conf *conf, const char *section,
				  const char *key)
{
	LCDD_FOR_EACH(entry, conf)
		if (lcdd_entry_is(entry, section, key))
			return entry;
	return NULL;
}

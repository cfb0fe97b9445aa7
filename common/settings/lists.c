/* Getters for lists. */

#include <string.h>

#include "common/number.h"
#include "common/settings/internal.h"

#define SEPARATORS " ,"

/* Joins "GPIO 17" and "Up: 5" into one word each, and drops brackets round the whole. */
static void close_gaps(char *list)
{
	size_t length = strlen(list);
	char *to = list;

	if (length >= 2 && list[0] == '[' && list[length - 1] == ']')
		list[0] = list[length - 1] = ',';
	for (const char *from = list; *from; from++) {
		bool before_digit = from[1] >= '0' && from[1] <= '9';
		bool after_prefix = (to - list >= 4 && strncasecmp(to - 4, "gpio", 4) == 0) ||
				    (to - list >= 3 && strncasecmp(to - 3, "bcm", 3) == 0);
		bool by_colon = from[1] == ':' || (to > list && to[-1] == ':');

		if (*from != ' ' || !(by_colon || (after_prefix && before_digit)))
			*to++ = *from;
	}
	*to = '\0';
}

static char *next_word(char **rest)
{
	char *word = *rest + strspn(*rest, SEPARATORS);
	bool quoted = (*word == '"' || *word == '\'') && strchr(word + 1, *word);
	char *end = quoted ? strchr(word + 1, *word) : word + strcspn(word, SEPARATORS);

	if (!*word)
		return NULL;
	*rest = *end ? end + 1 : end;
	*end = '\0';
	return word + quoted;
}

static void spell_word(struct settings *settings, const char *key, size_t index, const char *word)
{
	const struct question *question = section_question(settings, key);
	const char *quote = *word && !strpbrk(word, SEPARATORS) ? ""
			    : strchr(word, '"')			? "'"
								: "\"";

	if (question)
		settings_spell(settings, key, "%s%s%s%s%s", index ? question->answer ?: "" : "",
			       index ? " " : "", quote, word, quote);
}

/* Returns the words, ending in NULL. NULL when the key is absent or wrong. */
static const char **split(struct settings *settings, const char *key, size_t most)
{
	const struct entry *entry = section_ask(settings, key);
	if (!entry)
		return NULL;

	const char **words = ini_allocate(settings->ini, (most + 1) * sizeof(*words));
	const char *list = most == 1 ? section_ask_one(settings, key) : entry->plain;
	char *rest = list ? ini_copy(settings->ini, list, strlen(list)) : NULL;
	size_t count = 0;
	if (!words || !rest)
		return NULL;

	if (!entry->quoted && strchr(rest, ';')) {
		settings_refuse(
			settings, key,
			"separate a list with spaces or commas, and put a space before the ; "
			"of a comment");
		return NULL;
	}
	close_gaps(rest);
	while (count <= most && (words[count] = next_word(&rest)))
		count++;

	if (count == 0)
		settings_fail(settings, key, "%s has no value; give it one, or remove the line",
			      key);
	else if (count > most)
		settings_refuse(settings, key, "give at most %zu value%s", most,
				most == 1 ? "" : "s");
	return count > 0 && count <= most ? words : NULL;
}

size_t settings_words(struct settings *settings, const char *key, const char **words, size_t most)
{
	const char **found = split(settings, key, most);
	size_t count = 0;

	for (; found && found[count]; count++) {
		words[count] = found[count];
		spell_word(settings, key, count, words[count]);
	}
	return count;
}

size_t settings_ints(struct settings *settings, const char *key, long least, long greatest,
		     long *values, size_t most)
{
	const char **words = split(settings, key, most);
	size_t count = 0;

	for (; words && words[count]; count++) {
		char text[NUMBER_TEXT_SIZE];
		long *value = &values[count];

		if (!number_parse_int(words[count], value) || *value < least || *value > greatest) {
			settings_refuse(settings, key,
					"%.30s is not a whole number from %ld to %ld", words[count],
					least, greatest);
			return 0;
		}
		(void)snprintf(text, sizeof(text), "%ld", *value);
		spell_word(settings, key, count, text);
	}
	return count;
}

size_t settings_reals(struct settings *settings, const char *key, double *values, size_t most)
{
	const char **words = split(settings, key, most);
	size_t count = 0;

	for (; words && words[count]; count++) {
		char text[NUMBER_TEXT_SIZE];
		const char *rest = number_scan(words[count], &values[count]);

		if (!rest || *rest) {
			settings_refuse(settings, key, "%.30s is not a number", words[count]);
			return 0;
		}
		spell_word(settings, key, count, number_format(values[count], text));
	}
	return count;
}

size_t settings_lines(struct settings *settings, const char *key, unsigned *lines, size_t most)
{
	const char **words = split(settings, key, most);
	struct question *question = section_question(settings, key);
	size_t count = 0;

	if (!words || !question)
		return 0;
	for (; words[count]; count++) {
		char text[NUMBER_TEXT_SIZE];
		int line = claims_parse_line(settings, key, words[count]);

		if (line < 0)
			return 0;
		lines[count] = line;
		spell_word(settings, key, count, number_format(line, text));
	}

	/* A key that is read twice does not clash with itself. */
	for (size_t i = 0; i < count && !question->lines_claimed; i++)
		settings_claim_line(settings, key, lines[i]);
	question->lines_claimed = true;
	return count;
}

int settings_line(struct settings *settings, const char *key)
{
	unsigned line;

	return settings_lines(settings, key, &line, 1) ? (int)line : -1;
}

#include "clients/lcdproc/model/words.h"

#include <limits.h>
#include <string.h>

#include "clients/lcdproc/bounds.h"
#include "common/macros.h"

static char unescape(char letter)
{
	return letter == 'n' ? '\n' : letter == 'r' ? '\r' : letter == 't' ? '\t' : letter;
}

/* Returns what follows the word, or NULL if a quote or a backslash is left open. */
static const char *copy_word(const char *in, char *out)
{
	char closer = '\0';

	for (; *in && (closer || !strchr(" \t", *in)); in++) {
		if (*in == '\\') {
			if (!*++in)
				return NULL;
			*out++ = unescape(*in);
		} else if (*in == closer) {
			*out = '\0';
			return in + 1;
		} else if (!closer && strchr("\"{", *in)) {
			closer = *in == '{' ? '}' : '"';
		} else {
			*out++ = *in;
		}
	}
	*out = '\0';
	return closer ? NULL : in;
}

bool words_split(const char *line, char *room, struct words *ret)
{
	struct words words = { 0 };

	while (*(line += strspn(line, " \t"))) {
		line = copy_word(line, room);
		if (!line || words.count == MOST_WORDS)
			return false;
		words.at[words.count++] = room;
		room += strlen(room) + 1;
	}
	*ret = words;
	return true;
}

bool word_is(const char *word, const char *other)
{
	return word && strcmp(word, other) == 0;
}

const char *word_undashed(const char *word)
{
	return word + (*word == '-');
}

int word_choice(const char *word, const char *const *names)
{
	for (int i = 0; names[i]; i++)
		if (word_is(word, names[i]))
			return i;
	return -1;
}

int word_leading_number(const char *word)
{
	long number = strtol(word, NULL, 10);

	return CLAMP(number, -MOST_NUMBER, MOST_NUMBER);
}

bool word_number(const char *word, int *ret)
{
	char *end;
	long long number = strtoll(word, &end, 0);

	if (end == word || *end)
		return false;
	*ret = CLAMP(number, INT_MIN, INT_MAX);
	return true;
}

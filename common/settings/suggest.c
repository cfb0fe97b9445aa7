#include "common/settings/suggest.h"

#include <string.h>

enum { NAME_SIZE = 64 };

/* Returns the next letter or digit, in lower case, and moves past it; 0 at the end. */
static char next_letter(const char **text)
{
	while (**text) {
		char c = *(*text)++;

		if (c >= 'A' && c <= 'Z')
			return (char)(c + 'a' - 'A');
		if ((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || c & 0x80)
			return c;
	}
	return 0;
}

bool names_match(const char *a, const char *b)
{
	for (;;) {
		char letter = next_letter(&a);

		if (letter != next_letter(&b))
			return false;
		if (!letter)
			return true;
	}
}

static size_t letters_of(const char *text, char out[NAME_SIZE])
{
	size_t length = 0;

	while (length < NAME_SIZE && (out[length] = next_letter(&text)))
		length++;
	return length;
}

/* How many letters must be added, dropped, changed or swapped with a neighbour. */
static unsigned distance(const char *a, size_t a_length, const char *b, size_t b_length)
{
	unsigned char cost[NAME_SIZE + 1][NAME_SIZE + 1] = { { 0 } };

	for (size_t i = 0; i <= a_length; i++) {
		for (size_t j = 0; j <= b_length; j++) {
			if (i == 0 || j == 0) {
				cost[i][j] = i + j;
				continue;
			}

			int least = MIN(cost[i - 1][j], cost[i][j - 1]) + 1;
			least = MIN(least, cost[i - 1][j - 1] + (a[i - 1] != b[j - 1]));
			if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
				least = MIN(least, cost[i - 2][j - 2] + 1);
			cost[i][j] = least;
		}
	}
	return cost[a_length][b_length];
}

void suggestion_offer(struct suggestion *suggestion, const char *known)
{
	char a[NAME_SIZE], b[NAME_SIZE];
	size_t a_length = letters_of(suggestion->word, a), b_length = letters_of(known, b);
	size_t longer = MAX(a_length, b_length);
	unsigned apart = distance(a, a_length, b, b_length);
	unsigned allowed = longer <= 2 ? 0 : longer <= 5 ? 1 : 2;

	if (apart <= allowed && (!suggestion->best || apart < suggestion->distance)) {
		suggestion->best = known;
		suggestion->distance = apart;
	}
	(void)buffer_printf(&suggestion->offered, "%s%s",
			    buffer_size(&suggestion->offered) ? ", " : "", known);
}

const char *suggestion_list(const struct suggestion *suggestion)
{
	return buffer_data(&suggestion->offered) ?: "(none)";
}

void suggestion_finish(struct suggestion *suggestion)
{
	buffer_finish(&suggestion->offered);
}

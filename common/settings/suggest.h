#pragma once

/* What a user may have meant by a word that is not known. */

#include <stdbool.h>

#include "common/buffer.h"

/* Whether two names are the same but for letter case, spaces and punctuation. */
bool names_match(const char *a, const char *b);

/* Set word, leave the rest zero, and offer each known word. */
struct suggestion {
	const char *word;
	const char *best; /* borrowed; NULL while none is close */
	unsigned distance;
	struct buffer offered;
};

void suggestion_offer(struct suggestion *suggestion, const char *known);

/* All that were offered, as "a, b, c". */
const char *suggestion_list(const struct suggestion *suggestion);

void suggestion_finish(struct suggestion *suggestion);

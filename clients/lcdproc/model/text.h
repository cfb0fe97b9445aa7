#pragma once

/* A client's text, a character to a cell. Zero is no text at all. */

#include <stdbool.h>
#include <stdint.h>

/* Stands in the second cell of a wide character. */
#define TEXT_TAIL UINT32_C(0)

struct text {
	uint32_t *characters;
	int length;
	bool latin1; /* it came as bytes that were not UTF-8 */
};

/* Reads UTF-8, and Latin-1 where it is not. With tails, a wide character takes two cells. */
int text_init(struct text *text, const char *bytes, bool tails);
void text_finish(struct text *text);

bool text_is_wide(uint32_t character);

#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "common/error.h"

/* Ends a text that was cut. */
enum { ELLIPSIS = 0x2026 };

struct text {
	char *source; /* as the client gave it, with a space for each NUL */
	/*
	 * Composed (NFC), one for each grapheme, so that a mark or an emoji's modifiers shift
	 * nothing. Lines end in '\n' (CRLF too; a last one is dropped), tabs are spaces to the
	 * next eighth column, terminal escapes are gone, and other control characters are spaces.
	 */
	uint32_t *characters;
	size_t length;
	size_t size; /* for limits: the source's bytes, with a tab counted as eight */
};

/* Refuses what is not UTF-8 as InvalidParameter. */
int text_init(struct text *text, const char *utf8, size_t size, struct error *error);
void text_finish(struct text *text);

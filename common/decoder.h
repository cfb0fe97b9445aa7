#pragma once

/*
 * Text as people save it, to UTF-8 with \n between lines. It takes UTF-8 and UTF-16, with or
 * without a byte-order mark, and CRLF or CR. A byte that is not UTF-8 is read as Windows-1252,
 * which holds Latin-1. Control characters, NUL included, come through.
 */

#include <stdbool.h>
#include <stdint.h>

#include "common/buffer.h"

enum encoding { ENCODING_UNKNOWN, ENCODING_BYTES, ENCODING_UTF16_LE, ENCODING_UTF16_BE };

/* For text that comes in pieces. Starts as zero. */
struct decoder {
	enum encoding encoding;
	bool guessed;	   /* some byte was read as Windows-1252 */
	bool line_guessed; /* one of this line was */
	uint32_t last;	   /* character */
};

/* Moves text from in to out. Unless at_end, a character that is not yet whole stays in `in`. */
int decoder_run(struct decoder *decoder, struct buffer *in, bool at_end, struct buffer *out);

/*
 * In a line that has had Latin-1 already, whether two bytes that read as `decoded` in UTF-8 are
 * more likely Latin-1 too, such as the end of »Gruß«. `before` is the character before them.
 */
bool decoder_doubts(uint32_t before, uint32_t decoded);

/* Appends a whole text to out, which then has memory even if the text is empty. */
int decode_text(const char *bytes, size_t size, struct buffer *out);

/* Read as Windows-1252, other code pages give mostly accents and signs, as no language does. */
bool decoded_is_garbled(const char *text);

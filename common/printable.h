#pragma once

/* Text that is safe in a terminal, the journal and JSON: UTF-8 without control characters. */

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Decodes the character at text. Returns its length, or 0 if the bytes are not UTF-8. */
size_t utf8_decode(const char *text, size_t size, uint32_t *ret);

/* Writes up to four bytes and returns their number. */
size_t utf8_encode(uint32_t character, char *out);

bool utf8_valid(const char *text, size_t size);

bool printable_character(uint32_t character);
bool printable(const char *text);

/* Replaces every byte of what is not printable with '?'. */
void printable_make(char *text);

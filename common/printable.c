/* Free of utf8proc on purpose: every lcdctl start would pay for loading it. */

#include "common/printable.h"

#include <string.h>

size_t utf8_decode(const char *text, size_t size, uint32_t *ret)
{
	static const uint32_t least[] = { 0, 0, 0x80, 0x800, 0x10000 };
	const uint8_t *bytes = (const uint8_t *)text;

	if (size == 0)
		return 0;
	if (bytes[0] < 0x80) {
		*ret = bytes[0];
		return 1;
	}

	size_t length = bytes[0] >= 0xF0 ? 4 : bytes[0] >= 0xE0 ? 3 : 2;
	if (bytes[0] < 0xC0 || bytes[0] > 0xF4 || length > size)
		return 0;

	uint32_t character = bytes[0] & (0x7F >> length);
	for (size_t i = 1; i < length; i++) {
		if ((bytes[i] & 0xC0) != 0x80)
			return 0;
		character = character << 6 | (bytes[i] & 0x3F);
	}
	if (character < least[length] || character > 0x10FFFF || character >> 11 == 0xD800 >> 11)
		return 0;
	*ret = character;
	return length;
}

size_t utf8_encode(uint32_t character, char *out)
{
	if (character < 0x80) {
		out[0] = (char)character;
		return 1;
	}

	size_t length = character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
	for (size_t i = length - 1; i > 0; i--, character >>= 6)
		out[i] = (char)(0x80 | (character & 0x3F));
	out[0] = (char)(0xF00 >> length | character);
	return length;
}

bool utf8_valid(const char *text, size_t size)
{
	for (size_t at = 0, length; at < size; at += length) {
		uint32_t character;

		length = utf8_decode(text + at, size - at, &character);
		if (length == 0)
			return false;
	}
	return true;
}

bool printable_character(uint32_t character)
{
	bool control = character < 0x20 || (character >= 0x7F && character < 0xA0);
	/* Line separators, and the marks that reorder what follows them. */
	bool layout = (character >= 0x2028 && character <= 0x202E) ||
		      (character >= 0x2066 && character <= 0x2069);

	return !control && !layout;
}

static size_t printable_length(const char *text)
{
	size_t size = strlen(text), at = 0;

	while (at < size) {
		uint32_t character;
		size_t length = utf8_decode(text + at, size - at, &character);

		if (length == 0 || !printable_character(character))
			break;
		at += length;
	}
	return at;
}

bool printable(const char *text)
{
	return text[printable_length(text)] == '\0';
}

void printable_make(char *text)
{
	for (text += printable_length(text); *text; text += printable_length(text))
		*text = '?';
}

#include "common/pasted.h"

#include <string.h>

#include "common/macros.h"
#include "common/printable.h"

enum { KEEP = -1, DROP = -2 };

static int plain_space(uint32_t c)
{
	if (c == '\t' || c == '\v' || c == '\f' || c == 0xA0 || (c >= 0x2000 && c <= 0x200A) ||
	    c == 0x2028 || c == 0x2029 || c == 0x202F || c == 0x205F || c == 0x3000)
		return ' ';
	/* A soft hyphen, spaces without width, and marks of direction. */
	if (c == 0xAD || (c >= 0x200B && c <= 0x200F) || (c >= 0x202A && c <= 0x202E) ||
	    (c >= 0x2060 && c <= 0x2069) || c == 0xFEFF)
		return DROP;
	return KEEP;
}

static int plain_sign(uint32_t c)
{
	if ((c >= 0x2010 && c <= 0x2015) || c == 0x2212)
		return '-';
	if (c >= 0x2018 && c <= 0x201B)
		return '\'';
	if (c >= 0x201C && c <= 0x201F)
		return '"';
	if (c == 0xD7)
		return 'x';
	if (c == 0xB5 || c == 0x3BC)
		return 'u';
	if (c >= 0xFF01 && c <= 0xFF5E)
		return (int)(c - 0xFF01 + '!');
	return KEEP;
}

static void mend(char *text, int (*plain)(uint32_t character))
{
	const char *start = text, *from = text, *end = text + strlen(text);

	while (from < end) {
		uint32_t character = 0;
		size_t length = utf8_decode(from, end - from, &character);
		int instead = length > 0 ? plain(character) : KEEP;

		/* Joiners belong to the spelling of emoji and of some scripts, though not of ASCII.
		 */
		if (instead == DROP && (character == 0x200C || character == 0x200D) &&
		    text > start && text[-1] & 0x80)
			instead = KEEP;
		length = MAX(length, 1);
		if (instead == KEEP) {
			memmove(text, from, length);
			text += length;
		} else if (instead != DROP) {
			*text++ = (char)instead;
		}
		from += length;
	}
	*text = '\0';
}

void pasted_mend_spaces(char *text)
{
	mend(text, plain_space);
}

void pasted_mend_signs(char *text)
{
	mend(text, plain_sign);
}

#include "daemon/content/text.h"

#include <string.h>
#include <utf8proc.h>

#include "common/printable.h"
#include "protocol/errors.h"

enum {
	ESCAPE = 0x1B,
	TAB_STOP = 8,
	/* Composing sorts marks in quadratic time, and no letter takes more than a few. */
	GRAPHEME_BYTES_MAX = 32,
};

struct reader {
	const char *at, *end;
};

static bool byte_within(const struct reader *reader, char low, char high)
{
	return reader->at < reader->end && *reader->at >= low && *reader->at <= high;
}

static bool skip_byte(struct reader *reader, char low, char high)
{
	bool within = byte_within(reader, low, high);

	reader->at += within;
	return within;
}

/* A title or a link. One that is never ended takes only the rest of its line. */
static void skip_control_string(struct reader *reader)
{
	while (reader->at < reader->end && !strchr("\a\033\n", *reader->at))
		reader->at++;
	(void)skip_byte(reader, '\a', '\a');
}

/* What follows an ESC, in the forms of ECMA-48. */
static void skip_escape(struct reader *reader)
{
	if (skip_byte(reader, '[', '[')) {
		while (skip_byte(reader, ' ', '?'))
			;
		(void)skip_byte(reader, '@', '~');
	} else if (skip_byte(reader, ']', '_') || skip_byte(reader, 'P', 'P') ||
		   skip_byte(reader, 'X', 'X')) {
		skip_control_string(reader);
	} else {
		while (skip_byte(reader, ' ', '/'))
			;
		(void)skip_byte(reader, '0', '~');
	}
}

static size_t peek(const struct reader *reader, uint32_t *ret)
{
	return utf8_decode(reader->at, reader->end - reader->at, ret);
}

static bool takes_column(uint32_t character)
{
	const utf8proc_property_t *property = utf8proc_get_property(character);

	return !property->ignorable && property->category != UTF8PROC_CATEGORY_CF &&
	       property->category != UTF8PROC_CATEGORY_MN &&
	       property->category != UTF8PROC_CATEGORY_ME;
}

/* Half-width voicing marks extend a grapheme, but exist to stand in a cell of their own. */
static bool stands_alone(uint32_t character)
{
	return character < 0x80 || character == 0xFF9E || character == 0xFF9F;
}

/* Moves past the rest of the grapheme at start. Returns the size of the part worth composing. */
static size_t skip_grapheme(struct reader *reader, const char *start, uint32_t last)
{
	size_t kept = reader->at - start;
	utf8proc_int32_t state = 0;
	uint32_t next;

	for (size_t size; (size = peek(reader, &next)) > 0; last = next) {
		if (stands_alone(next) || utf8proc_grapheme_break_stateful(last, next, &state))
			break;
		reader->at += size;
		if (reader->at - start <= GRAPHEME_BYTES_MAX)
			kept += size;
	}
	return kept;
}

/* The first character of a grapheme's NFC. */
static uint32_t compose(const char *grapheme, size_t size, uint32_t first)
{
	const utf8proc_option_t options = UTF8PROC_STABLE | UTF8PROC_COMPOSE;
	utf8proc_int32_t parts[2 * GRAPHEME_BYTES_MAX];

	utf8proc_ssize_t count = utf8proc_decompose((const utf8proc_uint8_t *)grapheme, size, parts,
						    ARRAY_SIZE(parts), options);
	if (count <= 0 || (size_t)count > ARRAY_SIZE(parts) ||
	    utf8proc_normalize_utf32(parts, count, options) <= 0)
		return first;
	return parts[0];
}

/* The next character, '\n' or '\t'; 0 for something that shows nothing. */
static uint32_t read_character(struct reader *reader)
{
	const char *start = reader->at;
	uint32_t first = 0;

	reader->at += peek(reader, &first);
	if (first == ESCAPE) {
		skip_escape(reader);
		return 0;
	}
	if (first == '\n' || first == 0x2028 || first == 0x2029 ||
	    (first == '\r' && skip_byte(reader, '\n', '\n')))
		return '\n';
	if (first == '\t')
		return first;
	if (first >= 0xA0 && !takes_column(first))
		return 0;
	if (!printable_character(first))
		return ' ';

	size_t size = skip_grapheme(reader, start, first);
	return size == 1 ? first : compose(start, size, first);
}

static void read_characters(struct text *text, size_t size)
{
	struct reader reader = { text->source, text->source + size };
	size_t line_start = 0;

	while (reader.at < reader.end) {
		uint32_t character = read_character(&reader);

		if (character == '\t') {
			do
				text->characters[text->length++] = ' ';
			while ((text->length - line_start) % TAB_STOP != 0);
		} else if (character != 0) {
			text->characters[text->length++] = character;
		}
		if (character == '\n')
			line_start = text->length;
	}
	if (text->length > 0 && text->characters[text->length - 1] == '\n')
		text->length--;
}

int text_init(struct text *text, const char *utf8, size_t size, struct error *error)
{
	if (!utf8_valid(utf8, size))
		return error_about(
			error, ERROR_INVALID_PARAMETER, "text",
			"the text is not UTF-8; convert it first, with iconv for example");

	size_t most = 1, widened = size;
	for (size_t i = 0; i < size; i++) {
		most += utf8[i] == '\t' ? TAB_STOP : (utf8[i] & 0xC0) != 0x80;
		widened += utf8[i] == '\t' ? TAB_STOP - 1 : 0;
	}

	struct text made = { malloc(size + 1), calloc(most, sizeof(uint32_t)), 0, widened };
	if (!made.source || !made.characters) {
		text_finish(&made);
		return error_no_memory(error);
	}
	for (size_t i = 0; i < size; i++)
		made.source[i] = utf8[i] != '\0' ? utf8[i] : ' ';
	made.source[size] = '\0';

	read_characters(&made, size);
	*text = made;
	return 0;
}

void text_finish(struct text *text)
{
	free(text->source);
	free(text->characters);
	*text = (struct text){ 0 };
}

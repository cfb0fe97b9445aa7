#include "clients/lcdproc/model/text.h"

#include <errno.h>
#include <string.h>
#include <utf8proc.h>

#include "common/decoder.h"
#include "common/macros.h"
#include "common/printable.h"

enum { SOFT_HYPHEN = 0xAD };

bool text_is_wide(uint32_t character)
{
	return character >= 0x1100 && utf8proc_charwidth(character) == 2;
}

static bool takes_cell(uint32_t character)
{
	const utf8proc_property_t *property = utf8proc_get_property(character);

	return !property->ignorable && property->category != UTF8PROC_CATEGORY_CF &&
	       property->category != UTF8PROC_CATEGORY_MN &&
	       property->category != UTF8PROC_CATEGORY_ME;
}

/* Makes one character of `last` and a mark that follows it, if there is one for the two. */
static bool compose(uint32_t *last, uint32_t mark)
{
	utf8proc_int32_t pair[] = { *last, mark };

	if (utf8proc_normalize_utf32(pair, 2, UTF8PROC_STABLE | UTF8PROC_COMPOSE) != 1)
		return false;
	*last = pair[0];
	return true;
}

/* Returns its size. A byte that is not UTF-8 is Latin-1, and always has a cell. */
static size_t read_character(const struct text *text, uint32_t before, const char *at,
			     const char *end, uint32_t *ret)
{
	size_t size = utf8_decode(at, end - at, ret);

	if (size > 0 && text->latin1 && decoder_doubts(before, *ret))
		size = 0;
	if (size == 0)
		*ret = (unsigned char)*at == SOFT_HYPHEN ? '-' : (unsigned char)*at;
	return size ?: 1;
}

static void read_characters(struct text *text, const char *at, const char *end, bool tails)
{
	uint32_t *last = NULL, before = ' ', character = 0;
	utf8proc_int32_t state = 0;

	for (; at < end; before = character) {
		at += read_character(text, before, at, end, &character);

		/* Half-width voicing marks extend a grapheme, but have a cell of their own. */
		bool starts = utf8proc_grapheme_break_stateful(before, character, &state) ||
			      character < 0x80 || character == 0xFF9E || character == 0xFF9F;
		if (!starts && last)
			(void)compose(last, character);
		if (!starts || !takes_cell(character))
			continue;

		last = &text->characters[text->length++];
		*last = character;
		if (tails && text_is_wide(character))
			text->characters[text->length++] = TEXT_TAIL;
	}
}

int text_init(struct text *text, const char *bytes, bool tails)
{
	size_t size = strlen(bytes);

	/* A wide character has more bytes than cells. */
	struct text made = { calloc(size + 1, sizeof(uint32_t)), 0, !utf8_valid(bytes, size) };
	if (!made.characters)
		return -ENOMEM;

	read_characters(&made, bytes, bytes + size, tails);

	/* Only what counts against the client is kept. */
	made.characters =
		reallocarray(made.characters, made.length + 1, sizeof(uint32_t)) ?: made.characters;
	*text = made;
	return 0;
}

void text_finish(struct text *text)
{
	free(text->characters);
	*text = (struct text){ 0 };
}

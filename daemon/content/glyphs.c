#include "daemon/content/glyphs.h"

#include <errno.h>
#include <string.h>

void glyphs_finish(struct glyphs *glyphs)
{
	free(glyphs->items);
	*glyphs = (struct glyphs){ 0 };
}

/* Where the character is, or would go. */
static size_t place_of(const struct glyphs *glyphs, uint32_t character)
{
	size_t low = 0, high = glyphs->count;

	while (low < high) {
		size_t middle = (low + high) / 2;

		if (glyphs->items[middle].character < character)
			low = middle + 1;
		else
			high = middle;
	}
	return low;
}

const struct glyph *glyphs_find(const struct glyphs *glyphs, uint32_t character)
{
	if (!glyphs)
		return NULL;

	size_t at = place_of(glyphs, character);
	bool found = at < glyphs->count && glyphs->items[at].character == character;
	return found ? &glyphs->items[at] : NULL;
}

int glyphs_put(struct glyphs *glyphs, const struct glyph *glyph)
{
	glyphs_remove(glyphs, glyph->character);
	if (glyphs->count == glyphs->capacity) {
		size_t capacity = 2 * glyphs->capacity + CELL_SLOTS_MAX;
		struct glyph *items = reallocarray(glyphs->items, capacity, sizeof(*items));

		if (!items)
			return -ENOMEM;
		glyphs->items = items;
		glyphs->capacity = capacity;
	}

	size_t at = place_of(glyphs, glyph->character);
	memmove(&glyphs->items[at + 1], &glyphs->items[at],
		(glyphs->count++ - at) * sizeof(*glyph));
	glyphs->items[at] = *glyph;
	return 0;
}

void glyphs_remove(struct glyphs *glyphs, uint32_t character)
{
	const struct glyph *glyph = glyphs_find(glyphs, character);

	if (!glyph)
		return;

	size_t at = glyph - glyphs->items;
	memmove(&glyphs->items[at], glyph + 1, (--glyphs->count - at) * sizeof(*glyph));
}

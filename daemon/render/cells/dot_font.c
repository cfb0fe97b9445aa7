#include "daemon/render/cells/dot_font.h"

/* Sorted, each with its character above its dots. */
static const uint64_t entries[] = {
#include "daemon/render/cells/dot_font_table.h"
};

static int compare(const void *key, const void *entry)
{
	return (int)*(const uint32_t *)key - (int)(*(const uint64_t *)entry >> DOTS_COUNT);
}

uint64_t dot_font_find(uint32_t character)
{
	const uint64_t *entry =
		bsearch(&character, entries, ARRAY_SIZE(entries), sizeof(entries[0]), compare);

	return entry ? *entry & DOTS_FULL : 0;
}

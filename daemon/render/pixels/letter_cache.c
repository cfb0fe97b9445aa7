#include "daemon/render/pixels/letter_cache.h"

/* About what a pixman image takes beside its pixels. */
enum { IMAGE_BYTES = 300 };

static size_t size_of(const struct letter *letter)
{
	return sizeof(*letter) + IMAGE_BYTES + letter->mask.stride * letter->mask.area.height;
}

/* The pointer that leads to the key's letter, or the one at the end of its bucket. */
static struct letter **place_of(struct letter_cache *cache, uint64_t key)
{
	uint64_t hash = key * UINT64_C(0x9E3779B97F4A7C15);
	struct letter **place = &cache->buckets[hash >> (64 - LETTER_CACHE_BUCKET_BITS)];

	while (*place && (*place)->key != key)
		place = &(*place)->next;
	return place;
}

static void shrink_to(struct letter_cache *cache, size_t bytes)
{
	LIST_FOR_EACH(struct letter, letter, &cache->by_use, link) {
		if (cache->bytes <= bytes)
			break;
		*place_of(cache, letter->key) = letter->next;
		list_remove(&letter->link);
		cache->bytes -= size_of(letter);
		mask_finish(&letter->mask);
		free(letter);
	}
}

void letter_cache_init(struct letter_cache *cache)
{
	*cache = (struct letter_cache){ 0 };
	list_init(&cache->by_use);
}

void letter_cache_finish(struct letter_cache *cache)
{
	shrink_to(cache, 0);
}

struct letter *letter_cache_find(struct letter_cache *cache, uint64_t key)
{
	struct letter *letter = *place_of(cache, key);

	if (letter) {
		list_remove(&letter->link);
		list_append(&cache->by_use, &letter->link);
	}
	return letter;
}

void letter_cache_add(struct letter_cache *cache, struct letter *letter)
{
	shrink_to(cache, LETTER_CACHE_BYTES - MIN(size_of(letter), LETTER_CACHE_BYTES));
	letter->next = NULL;
	*place_of(cache, letter->key) = letter;
	list_append(&cache->by_use, &letter->link);
	cache->bytes += size_of(letter);
}

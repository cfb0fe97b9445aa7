#pragma once

/* The letters that were drawn last, within a fixed amount of memory. */

#include "common/list.h"
#include "daemon/render/pixels/surface.h"

enum { LETTER_CACHE_BYTES = 1 << 20, LETTER_CACHE_BUCKET_BITS = 9 };

struct letter {
	struct mask mask; /* without an image if the letter is blank */
	int advance;

	uint64_t key;
	struct letter *next; /* in its bucket */
	struct list link;    /* letter_cache.by_use */
};

struct letter_cache {
	struct letter *buckets[1 << LETTER_CACHE_BUCKET_BITS];
	struct list by_use; /* the least recent first */
	size_t bytes;
};

void letter_cache_init(struct letter_cache *cache);
void letter_cache_finish(struct letter_cache *cache);

struct letter *letter_cache_find(struct letter_cache *cache, uint64_t key);

/* Takes a letter from malloc(), and drops others to make room. */
void letter_cache_add(struct letter_cache *cache, struct letter *letter);

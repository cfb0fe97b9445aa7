#pragma once

#include <zlib.h>

#include "tests/fuzz/fuzz.h"

/* A copy in which, if it is a PNG, the checksums are right: else few would get past them. */
static inline uint8_t *png_with_checksums(const uint8_t *data, size_t size)
{
	uint8_t *copy = malloc(size);

	require(copy);
	memcpy(copy, data, size);
	for (size_t at = 8; at + 12 <= size && copy[0] == 0x89;) {
		uint32_t word;

		memcpy(&word, copy + at, 4);

		size_t length = be32toh(word);
		if (length > size - at - 12)
			break;
		word = htobe32(crc32(0, copy + at + 4, length + 4));
		memcpy(copy + at + 8 + length, &word, 4);
		at += length + 12;
	}
	return copy;
}

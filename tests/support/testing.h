#pragma once

/* cmocka with the headers that it needs first, and seeded random numbers. */

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#include "common/macros.h"

#define TEST(name) static void name(UNUSED void **state)

#define assert_contains(text, part)                                                  \
	do {                                                                         \
		const char *text_ = (text), *part_ = (part);                         \
		if (!text_ || !strstr(text_, part_))                                 \
			fail_msg("\"%s\" does not hold \"%s\"", text_ ?: "", part_); \
	} while (0)

/* 0 to bound - 1. The same on every machine, so that a failing seed can be run again. */
static inline unsigned random_below(uint64_t *seed, unsigned bound)
{
	*seed = *seed * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
	return (unsigned)(*seed >> 33) % bound;
}

#pragma once

/* What fuzz targets share. Each is run by libFuzzer, or in the test suite by replay.c. */

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "common/macros.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#define require(condition) ((condition) ? (void)0 : fuzz_fail(#condition, "", __FILE__, __LINE__))
#define require_same(a, b) (strcmp(a, b) == 0 ? (void)0 : fuzz_fail(a, b, __FILE__, __LINE__))
_Noreturn void fuzz_fail(const char *what, const char *other, const char *file, int line);

/* Makes a folder that goes at exit the working directory, once. It has a folder `modules`. */
void fuzz_enter_scratch(void);
void fuzz_write(const char *path, const void *data, size_t size);

/* Requires lines of UTF-8 that a terminal would only print. */
void fuzz_require_lines(const char *text);

/* An input as a series of choices. Past its end each is 0. */
struct dice {
	const uint8_t *data;
	size_t left;
};

/* From 0 to count - 1, where count is at most 256. */
static inline unsigned dice_roll(struct dice *dice, size_t count)
{
	if (dice->left == 0)
		return 0;
	dice->left--;
	return *dice->data++ % count;
}

#define DICE_PICK(dice, array) ((array)[dice_roll(dice, ARRAY_SIZE(array))])

/* Takes what comes before the next such byte, or else all. */
static inline struct dice dice_until(struct dice *dice, uint8_t end)
{
	const uint8_t *found = dice->left ? memchr(dice->data, end, dice->left) : NULL;
	struct dice part = { dice->data, found ? (size_t)(found - dice->data) : dice->left };

	dice->data += part.left + !!found;
	dice->left -= part.left + !!found;
	return part;
}

#pragma once

/* The picture of one cell as a number: five bits to a row, the top row lowest, bit 4 leftmost. */

#include "backends/frame.h"

enum { DOTS_ROW = (1 << CELL_WIDTH) - 1, DOTS_COUNT = CELL_WIDTH * CELL_HEIGHT };

#define DOTS_FULL ((UINT64_C(1) << DOTS_COUNT) - 1)

static inline uint64_t dots_at(int x, int y)
{
	return UINT64_C(1) << (y * CELL_WIDTH + CELL_WIDTH - 1 - x);
}

/* What lies outside the cell is left out. */
static inline uint64_t dots_of_rect(struct rect rect)
{
	rect = rect_intersect(rect, (struct rect){ 0, 0, CELL_WIDTH, CELL_HEIGHT });

	uint64_t row = ((1U << rect.width) - 1) << (CELL_WIDTH - rect.x - rect.width), dots = 0;
	for (int y = rect.y; y < rect.y + rect.height; y++)
		dots |= row << y * CELL_WIDTH;
	return dots;
}

/* Filled to a height from the bottom. */
static inline uint64_t dots_of_level(int level)
{
	return dots_of_rect((struct rect){ 0, CELL_HEIGHT - level, CELL_WIDTH, level });
}

static inline uint64_t dots_of_rows(const uint8_t rows[CELL_HEIGHT])
{
	uint64_t dots = 0;

	for (int y = 0; y < CELL_HEIGHT; y++)
		dots |= (uint64_t)(rows[y] & DOTS_ROW) << y * CELL_WIDTH;
	return dots;
}

static inline void dots_to_rows(uint64_t dots, uint8_t rows[CELL_HEIGHT])
{
	for (int y = 0; y < CELL_HEIGHT; y++)
		rows[y] = dots >> y * CELL_WIDTH & DOTS_ROW;
}

static inline int dots_ink(uint64_t dots)
{
	return __builtin_popcountll(dots);
}

#pragma once

/* Finds a character along a font's chain of fallbacks, and makes its picture. */

#include "daemon/render/pixels/font.h"

/* What the character takes on a line, without making its picture. */
int letter_measure(const struct font *font, uint32_t character);

/* Fills in the mask and the advance. A letter that cannot be made stays blank. */
void letter_draw(struct letter *letter, const struct font *font, uint32_t character);

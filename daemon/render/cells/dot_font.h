#pragma once

#include "daemon/render/cells/dots.h"

/* A character's dots; 0 if the font lacks it. */
uint64_t dot_font_find(uint32_t character);

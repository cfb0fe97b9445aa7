#pragma once

/* The panels that come with lcdmux. */

#include "clients/panel/show/layout.h"

/* The file name of the one that suits a glass; there always is one. */
const char *shipped_for(const struct glass *glass);

/* Each file name in turn; NULL past the last. */
const char *shipped_at(size_t index);

/* For the caller to free. NULL without memory. */
char *shipped_path(const char *name);

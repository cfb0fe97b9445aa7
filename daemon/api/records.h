#pragma once

/* The interface's types Display, Layer and Page. Each is a new object, or NULL without memory. */

#include "daemon/display/display.h"

json_t *record_of_display(const struct display *display);

/* Its content is left out unless the reader may see it. */
json_t *record_of_layer(const struct layer *layer, const struct user *reader);

json_t *record_of_page(const struct page *page);

/* 0 for NEVER, as the options have it. */
double record_seconds(uint64_t usec);

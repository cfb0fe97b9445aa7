#pragma once

/* The files of the state: one document, and a PNG for each image that it names by number. */

#include <jansson.h>

#include "common/buffer.h"
#include "common/error.h"
#include "daemon/content/image.h"

#define STATE_FILE "state.json"

/* *ret is NULL if there is no document. */
int folder_read(const char *folder, json_t **ret, struct error *error);
int folder_read_image(const char *folder, uint64_t number, struct buffer *out, struct error *error);

/* Renames the document, and says so with the cause. */
void folder_set_aside(const char *folder, const char *cause);

int folder_write_image(const char *folder, uint64_t number, const struct image *image,
		       struct error *error);

/* Replaces the document atomically, and then removes the images that it does not name. */
int folder_write(const char *folder, const json_t *document, struct error *error);

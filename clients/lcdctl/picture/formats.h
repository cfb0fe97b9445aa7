#pragma once

/* Picture files. Each decoder gives a bitmap that is small enough to send. */

#include <stdbool.h>

#include "clients/lcdctl/picture/bitmap.h"
#include "common/buffer.h"
#include "common/error.h"

/* Whether the file is a PNG that the daemon takes as it is. Loads no library. */
bool png_file_is_sendable(const uint8_t *data, size_t size);
bool png_file_is(const uint8_t *data, size_t size);
int png_file_decode(const uint8_t *data, size_t size, struct bitmap *ret, struct error *error);
int png_file_encode(const struct bitmap *bitmap, struct buffer *out, struct error *error);

bool jpeg_file_is(const uint8_t *data, size_t size);
int jpeg_file_decode(const uint8_t *data, size_t size, struct bitmap *ret, struct error *error);

/* P1 to P6. */
bool pnm_file_is(const uint8_t *data, size_t size);
int pnm_file_decode(const uint8_t *data, size_t size, struct bitmap *ret, struct error *error);

#pragma once

/* RFC 4648 base64, which is how bytes travel on the socket. */

#include <stddef.h>
#include <stdint.h>

/* A string for the caller to free, or NULL without memory. */
char *base64_encode(const void *data, size_t size);

/* Skips white space, and does not insist on padding. The caller frees *ret. */
int base64_decode(const char *text, size_t length, uint8_t **ret, size_t *ret_size);

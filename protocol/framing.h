#pragma once

/* Varlink's framing: one JSON object and a NUL. */

#include <jansson.h>
#include <stdbool.h>
#include <sys/types.h>

#include "common/buffer.h"
#include "common/error.h"

/* Appends the message and its NUL; on failure, nothing. */
int framing_append(struct buffer *out, const json_t *message);

/*
 * The length, without its NUL, of the first message in the buffer, or -1 while it is not whole.
 * *scanned starts at 0, and spares a message that comes in pieces from being searched again.
 */
ssize_t framing_next(const struct buffer *in, size_t *scanned);

/* Parses a message from someone who is not trusted, within the limits of protocol.h. */
int framing_parse(const char *text, size_t length, json_t **ret, struct error *error);

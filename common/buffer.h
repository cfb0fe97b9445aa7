#pragma once

#include <stddef.h>

#include "common/macros.h"

/* A queue of bytes that grows at its end and is consumed from its start. Zero is empty. */
struct buffer {
	char *memory;
	size_t start, end, capacity;
};

void buffer_finish(struct buffer *buffer);

static inline char *buffer_data(const struct buffer *buffer)
{
	return buffer->memory ? buffer->memory + buffer->start : NULL;
}

static inline size_t buffer_size(const struct buffer *buffer)
{
	return buffer->end - buffer->start;
}

/* Room for size more bytes, which count once buffer_commit() is told. NULL without memory. */
char *buffer_reserve(struct buffer *buffer, size_t size);
void buffer_commit(struct buffer *buffer, size_t size);

/* These keep a NUL behind the contents, which is not counted. */
int buffer_append(struct buffer *buffer, const void *data, size_t size);
int buffer_printf(struct buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);
/* Words that end in NULL, with commas between them but for last_joint: "a, b or c". */
int buffer_join(struct buffer *buffer, const char *const *words, const char *last_joint);

/* Appends all that fd gives. -EFBIG once there are more than limit bytes. */
int buffer_read_all(struct buffer *buffer, int fd, size_t limit);

/* Drops the first size bytes. A large buffer gives its memory back when it empties. */
void buffer_consume(struct buffer *buffer, size_t size);

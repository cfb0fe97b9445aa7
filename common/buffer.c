#include "common/buffer.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { SMALLEST = 256, KEPT_WHEN_EMPTY = 8192, READ_SIZE = 16384 };

void buffer_finish(struct buffer *buffer)
{
	free(buffer->memory);
	*buffer = (struct buffer){ 0 };
}

char *buffer_reserve(struct buffer *buffer, size_t size)
{
	size_t used = buffer_size(buffer);

	/* Moving only when it frees as much as it copies keeps the cost linear. */
	if (buffer->capacity - buffer->end <= size && buffer->start > 0 && buffer->start >= used) {
		memmove(buffer->memory, buffer->memory + buffer->start, used);
		buffer->start = 0;
		buffer->end = used;
	}
	if (buffer->capacity - buffer->end <= size) {
		size_t capacity = MAX(buffer->end + size + 1, buffer->capacity / 2 * 3 + SMALLEST);
		char *memory = realloc(buffer->memory, capacity);

		if (!memory)
			return NULL;
		buffer->memory = memory;
		buffer->capacity = capacity;
	}
	return buffer->memory + buffer->end;
}

void buffer_commit(struct buffer *buffer, size_t size)
{
	buffer->end += size;
	buffer->memory[buffer->end] = '\0';
}

int buffer_append(struct buffer *buffer, const void *data, size_t size)
{
	char *room = buffer_reserve(buffer, size);

	if (!room)
		return -ENOMEM;
	if (size > 0)
		memcpy(room, data, size);
	buffer_commit(buffer, size);
	return 0;
}

int buffer_printf(struct buffer *buffer, const char *format, ...)
{
	char *text;
	va_list values;

	va_start(values, format);
	int size = vasprintf(&text, format, values);
	va_end(values);
	if (size < 0)
		return -ENOMEM;

	int r = buffer_append(buffer, text, size);
	free(text);
	return r;
}

int buffer_join(struct buffer *buffer, const char *const *words, const char *last_joint)
{
	int r = 0;

	for (size_t i = 0; words[i] && r >= 0; i++) {
		const char *joint = i == 0 ? "" : words[i + 1] ? ", " : last_joint;

		r = buffer_printf(buffer, "%s%s", joint, words[i]);
	}
	return r;
}

int buffer_read_all(struct buffer *buffer, int fd, size_t limit)
{
	for (;;) {
		char *room = buffer_reserve(buffer, READ_SIZE);
		if (!room)
			return -ENOMEM;

		ssize_t size = read(fd, room, READ_SIZE);
		if (size < 0 && errno == EINTR)
			continue;
		if (size < 0)
			return -errno;
		buffer_commit(buffer, size);
		if (size == 0)
			return 0;
		if (buffer_size(buffer) > limit)
			return -EFBIG;
	}
}

void buffer_consume(struct buffer *buffer, size_t size)
{
	buffer->start += size;
	if (buffer->start < buffer->end)
		return;
	if (buffer->capacity > KEPT_WHEN_EMPTY)
		buffer_finish(buffer);
	buffer->start = buffer->end = 0;
}

#pragma once

/* The bytes and descriptors of one socket, in both directions. It never blocks. */

#include <stdbool.h>

#include "common/buffer.h"

enum { STREAM_FDS_MAX = 4 };

struct stream {
	int fd;
	struct buffer in, out;
	size_t scanned;
	bool skipping;		 /* the rest of a message that was refused */
	bool read_ended;	 /* what is in `in` is all that will come */
	bool write_ended;	 /* the peer reads no more, so output is dropped */
	int fds[STREAM_FDS_MAX]; /* received, the oldest first */
	size_t fd_count;
};

/* Closes the socket. */
void stream_finish(struct stream *stream);

/* Reads once. */
void stream_read(struct stream *stream);

/* The length of the first message in `in`, or -1 while it is not whole. */
ssize_t stream_next(struct stream *stream);

/* Drops the first message. One that is not whole yet is dropped as it comes. */
void stream_drop(struct stream *stream);

/* The oldest descriptor that came with the messages in hand, or -1. The caller closes it. */
int stream_take_fd(struct stream *stream);

/* Closes the descriptors that no message is left to take. */
void stream_close_strays(struct stream *stream);

/* Writes what the socket takes. */
void stream_flush(struct stream *stream);

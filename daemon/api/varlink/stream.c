#include "daemon/api/varlink/stream.h"

#include <errno.h>
#include <string.h>
#include <sys/socket.h>

#include "protocol/framing.h"

/* Most messages are small, and an idle connection keeps its buffer. */
enum { FIRST_READ = 4 << 10, LARGEST_READ = 256 << 10 };

void stream_finish(struct stream *stream)
{
	buffer_finish(&stream->in);
	buffer_finish(&stream->out);
	stream_close_strays(stream);
	closep(&stream->fd);
}

static void keep_fds(struct stream *stream, struct msghdr *message)
{
	for (struct cmsghdr *part = CMSG_FIRSTHDR(message); part;
	     part = CMSG_NXTHDR(message, part)) {
		if (part->cmsg_level != SOL_SOCKET || part->cmsg_type != SCM_RIGHTS)
			continue;

		for (size_t at = 0; CMSG_LEN(at) < part->cmsg_len; at += sizeof(int)) {
			int fd;

			memcpy(&fd, CMSG_DATA(part) + at, sizeof(fd));
			/* A call takes one. */
			if (at == 0 && stream->fd_count < STREAM_FDS_MAX)
				stream->fds[stream->fd_count++] = fd;
			else
				close(fd);
		}
	}
}

void stream_read(struct stream *stream)
{
	size_t size = stream->skipping ? LARGEST_READ : buffer_size(&stream->in);
	struct iovec room = { .iov_len = CLAMP(size, (size_t)FIRST_READ, (size_t)LARGEST_READ) };
	_Alignas(struct cmsghdr) char control[CMSG_SPACE(sizeof(int))];
	struct msghdr message = { .msg_iov = &room,
				  .msg_iovlen = 1,
				  .msg_control = control,
				  .msg_controllen = sizeof(control) };

	room.iov_base = buffer_reserve(&stream->in, room.iov_len);

	ssize_t got = room.iov_base ? recvmsg(stream->fd, &message, MSG_CMSG_CLOEXEC) : 0;
	if (got <= 0) {
		stream->read_ended = got == 0 || (errno != EAGAIN && errno != EINTR);
		return;
	}

	buffer_commit(&stream->in, got);
	keep_fds(stream, &message);
	if (stream->skipping)
		stream_drop(stream);
}

ssize_t stream_next(struct stream *stream)
{
	ssize_t length = framing_next(&stream->in, &stream->scanned);

	/* So that asking again, or dropping it, does not search a long message twice. */
	if (length >= 0)
		stream->scanned = length;
	return length;
}

void stream_drop(struct stream *stream)
{
	ssize_t length = stream_next(stream);

	stream->skipping = length < 0;
	stream->scanned = 0;
	buffer_consume(&stream->in, length < 0 ? buffer_size(&stream->in) : (size_t)length + 1);

	/* What follows a large message must not keep all its memory. */
	struct buffer rest = { 0 };
	if (stream->in.start > 2 * LARGEST_READ &&
	    buffer_append(&rest, buffer_data(&stream->in), buffer_size(&stream->in)) == 0) {
		buffer_finish(&stream->in);
		stream->in = rest;
	}
}

int stream_take_fd(struct stream *stream)
{
	if (stream->fd_count == 0)
		return -1;

	int fd = stream->fds[0];
	memmove(stream->fds, stream->fds + 1, --stream->fd_count * sizeof(fd));
	return fd;
}

void stream_close_strays(struct stream *stream)
{
	while (buffer_size(&stream->in) == 0 && stream->fd_count > 0)
		close(stream->fds[--stream->fd_count]);
}

void stream_flush(struct stream *stream)
{
	ssize_t size = (ssize_t)buffer_size(&stream->out);

	if (size == 0)
		return;

	ssize_t sent = stream->write_ended
			       ? size
			       : send(stream->fd, buffer_data(&stream->out), size, MSG_NOSIGNAL);
	if (sent < 0 && (errno == EAGAIN || errno == EINTR))
		return;
	stream->write_ended |= sent < 0;
	buffer_consume(&stream->out, sent < 0 ? size : sent);
}

#include "clients/liblcdmux/link.h"

#include <limits.h>
#include <poll.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <sys/un.h>

#include "clients/liblcdmux/lcdmux.h"
#include "common/clock.h"
#include "protocol/errors.h"
#include "protocol/framing.h"
#include "protocol/protocol.h"

enum { READ_BYTES = 4096, MOST_REPLY_BYTES = 128 << 20 };

uint64_t link_deadline(int timeout_ms)
{
	return timeout_ms < 0 ? NEVER : clock_usec() + timeout_ms * USEC_PER_MSEC;
}

int link_timeout(uint64_t deadline)
{
	if (deadline == NEVER)
		return -1;

	uint64_t now = clock_usec();
	return deadline <= now ? 0 : (int)MIN(DIV_ROUND_UP(deadline - now, USEC_PER_MSEC), INT_MAX);
}

static int timed_out(struct error *error)
{
	return error_set(error, LCDMUX_TIMED_OUT,
			 "lcdmuxd does not answer; see `journalctl -u lcdmux`, or restart it");
}

static int lost(struct error *error, int code)
{
	return error_set(error, code, "lcdmuxd closed the connection; see `journalctl -u lcdmux`");
}

static int explain_refusal(int cause, const char *path, struct error *error)
{
	if (cause == EAGAIN)
		return timed_out(error);
	if (cause == EACCES || cause == EPERM)
		return error_set(
			error, LCDMUX_NO_ACCESS,
			"access to %s is denied; join the group lcdmux with "
			"`sudo adduser $USER lcdmux`, then log in again, or ask `lcdctl doctor`",
			path);
	return error_set(error, LCDMUX_NO_DAEMON,
			 "lcdmuxd is not running at %s (%s); start it with "
			 "`sudo systemctl start lcdmux`, or set LCDMUX_SOCKET",
			 path, strerror(cause));
}

int link_open(struct link *link, const char *path, uint64_t deadline, struct error *error)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };

	if (strlen(path) >= sizeof(address.sun_path))
		return error_set(error, -ENAMETOOLONG,
				 "a socket's path is limited to %zu bytes: %s",
				 sizeof(address.sun_path) - 1, path);
	memcpy(address.sun_path, path, strlen(path));

	CLEANUP(closep) int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
	if (fd < 0)
		return error_set(error, -errno, "cannot make a socket: %m");

	/* connect() waits while the daemon's backlog is full, and only this bounds that. */
	int left = link_timeout(deadline);
	struct timeval patience = { left / 1000, left % 1000 * 1000 + 1 };
	if (left >= 0)
		(void)setsockopt(fd, SOL_SOCKET, SO_SNDTIMEO, &patience, sizeof(patience));

	while (connect(fd, (struct sockaddr *)&address, sizeof(address)) < 0)
		if (errno != EINTR)
			return explain_refusal(errno, path, error);

	*link = (struct link){ .fd = STEAL_FD(fd) };
	return 0;
}

void link_close(struct link *link)
{
	closep(&link->fd);
	buffer_finish(&link->in);
	*link = (struct link){ .fd = -1 };
}

static int wait_until(int fd, short events, uint64_t deadline, struct error *error)
{
	struct pollfd wanted = { fd, events, 0 };
	int r;

	while ((r = poll(&wanted, 1, link_timeout(deadline))) < 0)
		if (errno != EINTR)
			return error_set(error, -errno, "cannot wait for lcdmuxd: %m");
	return r == 0 ? timed_out(error) : 0;
}

static ssize_t send_some(int to, const struct buffer *out, int fd)
{
	union {
		struct cmsghdr header;
		char space[CMSG_SPACE(sizeof(int))];
	} control = { .space = { 0 } };
	struct iovec bytes = { buffer_data(out), buffer_size(out) };
	struct msghdr message = { .msg_iov = &bytes, .msg_iovlen = 1 };

	if (fd >= 0) {
		control.header.cmsg_len = CMSG_LEN(sizeof(fd));
		control.header.cmsg_level = SOL_SOCKET;
		control.header.cmsg_type = SCM_RIGHTS;
		memcpy(CMSG_DATA(&control.header), &fd, sizeof(fd));
		message.msg_control = &control;
		message.msg_controllen = sizeof(control.space);
	}
	return sendmsg(to, &message, MSG_NOSIGNAL | MSG_DONTWAIT);
}

static int send_all(struct link *link, struct buffer *out, int fd, uint64_t deadline,
		    struct error *error)
{
	while (buffer_size(out) > 0) {
		ssize_t sent = send_some(link->fd, out, fd);

		if (sent >= 0) {
			buffer_consume(out, sent);
			fd = -1;
			continue;
		}
		if (errno == EPIPE || errno == ECONNRESET)
			return lost(error, -EPIPE);
		if (errno != EAGAIN && errno != EINTR)
			return error_set(error, -errno, "cannot write to lcdmuxd: %m");

		int r = wait_until(link->fd, POLLOUT, deadline, error);
		if (r < 0)
			return r;
	}
	return 0;
}

int link_fill(struct link *link, struct error *error)
{
	size_t wanted = MAX(READ_BYTES, buffer_size(&link->in));

	if (wanted > MOST_REPLY_BYTES)
		return error_set(error, -EPROTO, "a reply has no end; is this lcdmuxd's socket?");

	char *room = buffer_reserve(&link->in, wanted);
	if (!room)
		return error_no_memory(error);

	ssize_t size = recv(link->fd, room, wanted, MSG_DONTWAIT);
	if (size < 0 && (errno == EAGAIN || errno == EINTR))
		return 0;
	if (size <= 0)
		return lost(error, LCDMUX_CONNECTION_LOST);
	buffer_commit(&link->in, size);
	return 1;
}

static int explain_reply(const char *name, const json_t *parameters, struct error *error)
{
	const char *dot = strrchr(name, '.'), *last = dot ? dot + 1 : name;
	const struct named_error *named = named_error_by_name(last);
	const char *message = json_string_value(json_object_get(parameters, "message"));
	const char *subject = json_string_value(json_object_get(parameters, named->subject ?: ""));
	const char *method = json_string_value(json_object_get(parameters, "method"));

	if (strcmp(last, "MethodNotFound") == 0)
		return error_set(error, LCDMUX_NOT_SUPPORTED, "this lcdmuxd has no method %s",
				 method ?: "of that name");
	if (message)
		return error_about(error, named->code, subject ?: "", "%s", message);
	return error_about(error, named->code, subject ?: "", "%s %s", name, subject ?: "");
}

int link_take(struct link *link, json_t **ret, struct error *error)
{
	ssize_t length = framing_next(&link->in, &link->scanned);
	if (length < 0)
		return 0;

	json_auto_t *reply = json_loadb(buffer_data(&link->in), length, 0, NULL);
	buffer_consume(&link->in, length + 1);
	if (!json_is_object(reply))
		return error_set(error, -EPROTO, "a reply is not JSON; is this lcdmuxd's socket?");

	json_t *parameters = json_object_get(reply, "parameters");
	const char *name = json_string_value(json_object_get(reply, "error"));
	if (name)
		return explain_reply(name, parameters, error);

	parameters = json_is_object(parameters) ? json_incref(parameters) : json_object();
	if (!parameters)
		return error_no_memory(error);
	*ret = parameters;
	return 1;
}

static int receive(struct link *link, uint64_t deadline, json_t **ret, struct error *error)
{
	int r;

	while ((r = link_take(link, ret, error)) == 0) {
		r = wait_until(link->fd, POLLIN, deadline, error);
		if (r >= 0)
			r = link_fill(link, error);
		if (r < 0) {
			link_close(link);
			return r;
		}
	}
	return MIN(r, 0);
}

static int frame(struct buffer *out, const char *method, json_t *parameters, struct error *error)
{
	const char *interface = strchr(method, '.') ? "" : VARLINK_INTERFACE ".";
	json_auto_t *message =
		json_pack("{s:s+,s:O,s:o*}", "method", interface, method, "parameters", parameters,
			  "more", strcmp(method, "Watch") == 0 ? json_true() : NULL);

	if (!message || framing_append(out, message) < 0)
		return error_no_memory(error);
	if (buffer_size(out) > LIMIT_MESSAGE_BYTES)
		return error_about(error, LCDMUX_LIMIT_EXCEEDED, "message",
				   "a message is limited to %d MiB; send less at a time",
				   LIMIT_MESSAGE_BYTES >> 20);
	return 0;
}

int link_call(struct link *link, const char *method, json_t *parameters, int fd, uint64_t deadline,
	      json_t **ret, struct error *error)
{
	CLEANUP(buffer_finish) struct buffer out = { 0 };

	int r = frame(&out, method, parameters, error);
	if (r < 0)
		return r;

	r = send_all(link, &out, fd, deadline, error);
	if (r == 0)
		return receive(link, deadline, ret, error);

	/* A daemon that turns a client away says why before it hangs up. */
	json_auto_t *stray = NULL;
	if (r == -EPIPE && link_fill(link, NULL) > 0 && link_take(link, &stray, error) < 0)
		r = error->code;
	link_close(link);
	return r;
}

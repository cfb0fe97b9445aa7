/*
 * Bytes to the socket front. A line is sent on one of two connections, by its length, with a NUL
 * for its end, unless that is a backslash. An empty one hangs up.
 */

#include <sys/socket.h>

#include "daemon/api/varlink/connection.h"
#include "protocol/framing.h"
#include "tests/fuzz/rig.h"

struct peer {
	int fd;
	struct buffer heard;
};

static void dial(struct peer *peer, struct varlink_server *server)
{
	int pair[2];

	require(socketpair(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0, pair) == 0);
	connection_accept(server, pair[0]);
	*peer = (struct peer){ pair[1] };
}

static void hang_up(struct peer *peer)
{
	close(peer->fd);
	buffer_finish(&peer->heard);
}

static void check_reply(const char *text, size_t length)
{
	json_auto_t *reply = json_loadb(text, length, JSON_REJECT_DUPLICATES, NULL);
	bool extra = json_object_get(reply, "error") || json_object_get(reply, "continues");

	require(json_is_object(json_object_get(reply, "parameters")));
	require(json_object_size(reply) == 1U + extra && !memchr(text, 0x7F, length));
}

static void listen_to(struct peer *peer)
{
	size_t scanned = 0;

	(void)buffer_read_all(&peer->heard, peer->fd, SIZE_MAX / 2);
	for (ssize_t length; (length = framing_next(&peer->heard, &scanned)) >= 0;) {
		check_reply(buffer_data(&peer->heard), length);
		buffer_consume(&peer->heard, length + 1);
	}
}

static void say(struct peer *peer, struct dice line)
{
	bool goes_on = line.data[line.left - 1] == '\\';

	(void)send(peer->fd, line.data, line.left - goes_on, MSG_NOSIGNAL);
	if (!goes_on)
		(void)send(peer->fd, "", 1, MSG_NOSIGNAL);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	CLEANUP(closep) int listener = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0);
	struct dice dice = { data, size };
	struct varlink_server *server;
	struct peer peers[2];
	struct api api;
	size_t who = 0;

	rig_init(&api, size % RIG_GLASSES);
	require(varlink_server_create(&api, listener, &server) == 0);
	dial(&peers[0], server);
	dial(&peers[1], server);

	for (bool whole = true; dice.left > 0;) {
		struct dice line = dice_until(&dice, '\n');

		if (line.left == 0) {
			hang_up(&peers[who]);
			dial(&peers[who], server);
			continue;
		}
		who = whole ? line.left % 2 : who;
		whole = line.data[line.left - 1] != '\\';
		say(&peers[who], line);
		rig_settle(&api);
		listen_to(&peers[who]);
	}

	/* One that never ends shows as a timeout. */
	hang_up(&peers[0]);
	hang_up(&peers[1]);
	while (!list_empty(&server->connections))
		(void)sd_event_run(api.loop, USEC_PER_MSEC);
	varlink_server_destroy(server);
	rig_finish(&api);
	return 0;
}

#include "daemon/api/varlink/server.h"

#include <sys/socket.h>

#include "daemon/api/varlink/connection.h"

#define ACCEPT_PAUSE (100 * USEC_PER_MSEC)

static int on_incoming(sd_event_source *source, int listener, UNUSED uint32_t events,
		       void *userdata)
{
	struct varlink_server *server = userdata;

	int fd = accept4(listener, NULL, NULL, SOCK_CLOEXEC | SOCK_NONBLOCK);
	if (fd >= 0) {
		connection_accept(server, fd);
	} else if (errno != EAGAIN && errno != EINTR && errno != ECONNABORTED) {
		/* Out of descriptors or memory: the socket stays readable, and we would spin. */
		(void)sd_event_source_set_enabled(source, SD_EVENT_OFF);
		timer_set(&server->accept_again, clock_usec() + ACCEPT_PAUSE);
	}
	return 0;
}

static void on_accept_again(struct timer *timer)
{
	struct varlink_server *server = CONTAINER_OF(timer, struct varlink_server, accept_again);

	(void)sd_event_source_set_enabled(server->listener, SD_EVENT_ON);
}

DEFINE_CLEANUP(struct varlink_server *, varlink_server_destroy)

int varlink_server_create(struct api *api, int fd, struct varlink_server **ret)
{
	CLEANUP(varlink_server_destroyp) struct varlink_server *server = calloc(1, sizeof(*server));
	if (!server)
		return -ENOMEM;

	server->api = api;
	list_init(&server->connections);

	int r = timer_init(&server->accept_again, api->loop, on_accept_again);
	if (r >= 0)
		r = sd_event_add_io(api->loop, &server->listener, fd, EPOLLIN, on_incoming, server);
	if (r < 0)
		return r;

	*ret = STEAL(server);
	return 0;
}

void varlink_server_destroy(struct varlink_server *server)
{
	if (!server)
		return;

	LIST_FOR_EACH(struct connection, connection, &server->connections, link)
		connection_destroy(connection);
	sd_event_source_disable_unref(server->listener);
	timer_finish(&server->accept_again);
	free(server);
}

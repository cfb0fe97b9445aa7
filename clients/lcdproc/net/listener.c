#include "clients/lcdproc/net/listener.h"

#include <netinet/in.h>
#include <netinet/tcp.h>
#include <stdio.h>

#include "clients/lcdproc/commands/input.h"
#include "common/log.h"

/* Each turn of the loop reads this much from one client, so that none holds up the others. */
enum { READ_SIZE = 4096, KEEPALIVE_SECONDS = 60 };

struct connection {
	struct listener *listener;
	struct list link; /* listener.connections */
	struct client *client;
	sd_event_source *source; /* owns fd */
	int fd;
};

static void connection_destroy(struct connection *connection)
{
	connection->listener->count--;
	connection->listener->full = false;
	list_remove(&connection->link);
	client_destroy(connection->client);
	sd_event_source_disable_unref(connection->source);
	free(connection);
}

/* May destroy the connection. */
static void connection_flush(struct connection *connection)
{
	struct client *client = connection->client;
	struct buffer *output = &client->output;
	size_t size = buffer_size(output);

	if (size > 0) {
		ssize_t sent = send(connection->fd, buffer_data(output), size, MSG_NOSIGNAL);

		/* If the peer has gone, what it sent is still read, up to its end. */
		if (sent >= 0 || errno != EAGAIN)
			buffer_consume(output, sent >= 0 ? (size_t)sent : size);
	}

	uint32_t events = (client->gone ? 0 : EPOLLIN) | (buffer_size(output) ? EPOLLOUT : 0);
	if (events == 0)
		connection_destroy(connection);
	else
		(void)sd_event_source_set_io_events(connection->source, events);
}

static void connection_read(struct connection *connection)
{
	char bytes[READ_SIZE];

	ssize_t size = read(connection->fd, bytes, sizeof(bytes));
	if (size < 0 && errno == EAGAIN)
		return;

	connection->listener->stir(connection->listener);
	if (size > 0)
		input_feed(connection->client, bytes, size);
	else
		input_end(connection->client);
}

static int on_ready(UNUSED sd_event_source *source, UNUSED int fd, uint32_t events, void *userdata)
{
	struct connection *connection = userdata;

	if (events != EPOLLOUT && !connection->client->gone)
		connection_read(connection);
	connection_flush(connection);
	return 0;
}

static void set_option(int fd, int level, int name, int value)
{
	(void)setsockopt(fd, level, name, &value, sizeof(value));
}

/* The source takes the descriptor, if this succeeds. */
static int watch(sd_event *loop, sd_event_source **ret, int *fd, sd_event_io_handler_t handler,
		 void *userdata)
{
	int r = sd_event_add_io(loop, ret, *fd, EPOLLIN, handler, userdata);

	if (r >= 0 && sd_event_source_set_io_fd_own(*ret, true) >= 0)
		*fd = -1;
	return r;
}

static void connection_create(struct listener *listener, int *fd, const char *peer)
{
	struct connection *connection = malloc(sizeof(*connection));
	if (!connection)
		return;

	/* A host that was switched off must not keep its screens for ever. */
	set_option(*fd, SOL_SOCKET, SO_KEEPALIVE, true);
	set_option(*fd, IPPROTO_TCP, TCP_KEEPIDLE, KEEPALIVE_SECONDS);
	set_option(*fd, IPPROTO_TCP, TCP_NODELAY, true);

	*connection =
		(struct connection){ listener, .client = client_create(listener->server, peer),
				     .fd = *fd };
	list_append(&listener->connections, &connection->link);
	listener->count++;
	if (!connection->client || watch(sd_event_source_get_event(listener->source),
					 &connection->source, fd, on_ready, connection) < 0)
		connection_destroy(connection);
}

/* Connections that have not said hello, or have said bye, cannot keep a client out. */
static bool make_room(struct listener *listener)
{
	LIST_FOR_EACH(struct connection, connection, &listener->connections, link)
		if (listener->count >= MOST_CLIENTS &&
		    (!connection->client->greeted || connection->client->gone))
			connection_destroy(connection);
	return listener->count < MOST_CLIENTS;
}

static void turn_away(struct listener *listener, int fd, const char *peer)
{
	char line[64];
	int size = snprintf(line, sizeof(line), "huh? Too many clients; the limit is %d\n",
			    MOST_CLIENTS);

	(void)send(fd, line, size, MSG_NOSIGNAL);
	if (!listener->full)
		log_warning("turned %s away: the limit is %d clients", peer, MOST_CLIENTS);
	listener->full = true;
}

static int on_connect(UNUSED sd_event_source *source, int port, UNUSED uint32_t events,
		      void *userdata)
{
	struct listener *listener = userdata;
	struct address address = { .size = sizeof(address.storage) };
	char peer[ADDRESS_TEXT_SIZE];

	CLEANUP(closep)
	int fd = accept4(port, (struct sockaddr *)&address.storage, &address.size,
			 SOCK_NONBLOCK | SOCK_CLOEXEC);
	if (fd < 0)
		return 0;

	address_format(&address, peer);
	if (make_room(listener))
		connection_create(listener, &fd, peer);
	else
		turn_away(listener, fd, peer);
	return 0;
}

int listener_open(struct listener *listener, sd_event *loop, const struct address *address,
		  struct error *error)
{
	struct address bound = { .size = sizeof(bound.storage) };

	list_init(&listener->connections);
	address_format(address, listener->name);

	CLEANUP(closep)
	int fd = socket(address->storage.ss_family, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
	if (fd >= 0)
		set_option(fd, SOL_SOCKET, SO_REUSEADDR, true);
	if (fd < 0 || bind(fd, (const struct sockaddr *)&address->storage, address->size) < 0 ||
	    listen(fd, SOMAXCONN) < 0 ||
	    getsockname(fd, (struct sockaddr *)&bound.storage, &bound.size) < 0) {
		int r = -errno;

		return error_set(error, r, "cannot listen on %s: %m; %s", listener->name,
				 r == -EADDRINUSE
					 ? "stop LCDd, or choose another port with --listen"
					 : "check --listen");
	}

	address_format(&bound, listener->name);
	int r = watch(loop, &listener->source, &fd, on_connect, listener);
	if (r >= 0)
		r = sd_event_source_set_enabled(listener->source, SD_EVENT_OFF);
	return r < 0 ? error_set(error, r, "cannot watch the port: %m") : 0;
}

void listener_serve(struct listener *listener)
{
	(void)sd_event_source_set_enabled(listener->source, SD_EVENT_ON);
}

void listener_close(struct listener *listener)
{
	if (!listener->source)
		return;

	LIST_FOR_EACH(struct connection, connection, &listener->connections, link)
		connection_destroy(connection);
	listener->source = sd_event_source_disable_unref(listener->source);
}

void listener_flush(struct listener *listener)
{
	LIST_FOR_EACH(struct connection, connection, &listener->connections, link)
		if (buffer_size(&connection->client->output) > 0)
			connection_flush(connection);
}

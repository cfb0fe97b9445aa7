#include "daemon/api/varlink/connection.h"

#include <sys/socket.h>

#include "common/log.h"
#include "daemon/api/varlink/message.h"
#include "daemon/users/watch.h"
#include "protocol/errors.h"
#include "protocol/framing.h"
#include "protocol/protocol.h"

enum {
	LARGEST_PARSED_ON_LOOP = 32 << 10,
	/* With more than this unread, a client's calls wait and its events are dropped. */
	UNREAD_MAX = 16 << 10,
};

static bool is_busy(const struct connection *connection)
{
	return connection->parsing || connection->call.busy;
}

static bool is_clogged(const struct connection *connection)
{
	return buffer_size(&connection->stream.out) > UNREAD_MAX;
}

static void count_buffered(struct connection *connection)
{
	const struct stream *stream = &connection->stream;
	size_t in_call = connection->call.busy ? connection->length : 0;

	client_set_buffered(&connection->client,
			    buffer_size(&stream->in) + buffer_size(&stream->out) + in_call);
}

static void ask_for_turn(struct connection *connection)
{
	turns_ask(&connection->server->api->turns, &connection->turn);
}

/* Takes the message. A reply that is lost would pair later ones with the wrong calls. */
static void append(struct connection *connection, json_t *message)
{
	if (!message || framing_append(&connection->stream.out, message) < 0)
		(void)shutdown(connection->stream.fd, SHUT_RDWR);
	json_decref(message);
	if (!connection->serving)
		ask_for_turn(connection);
}

/* Takes the reply, and refuses it instead if its user has too much waiting to be read. */
static void send_reply(struct connection *connection, json_t *reply)
{
	struct buffer *out = &connection->stream.out;
	size_t before = buffer_size(out);
	struct error error;

	count_buffered(connection);
	append(connection, reply);
	if (client_check_buffered(&connection->client, buffer_size(out) - before, &error) < 0 &&
	    buffer_size(out) - before > UNREAD_MAX) {
		out->end = out->start + before;
		append(connection, message_error(&error));
	}
}

static void on_answer(struct call *call, json_t *reply, const struct error *error)
{
	struct connection *connection = CONTAINER_OF(call, struct connection, call);

	connection->watching = connection->streams && !error;
	if (!connection->oneway)
		send_reply(connection, error ? message_error(error)
					     : message_reply(reply, connection->watching));
	else if (error)
		log_debug("a oneway call was refused: %s", error->text);
	if (!connection->serving)
		ask_for_turn(connection);
}

static void on_event(void *listener, json_t *event)
{
	struct connection *connection = CONTAINER_OF(listener, struct connection, call);

	if (is_clogged(connection))
		stream_flush(&connection->stream);
	connection->lost_events |= is_clogged(connection);
	if (connection->lost_events)
		return;

	json_auto_t *parameters = json_pack("{sO}", "event", event);
	append(connection, parameters ? message_reply(parameters, true) : NULL);
}

static void parse(struct job *job)
{
	struct connection *connection = CONTAINER_OF(job, struct connection, parse);

	(void)framing_parse(buffer_data(&connection->stream.in), connection->length,
			    &connection->parsed, &connection->parse_error);
}

static void dispatch(struct connection *connection)
{
	json_auto_t *message = STEAL(connection->parsed);

	stream_drop(&connection->stream);
	if (!message) {
		append(connection, message_error(&connection->parse_error));
		return;
	}

	struct envelope envelope = message_open(message);
	if (envelope.method) {
		bool takes_fd = method_takes(envelope.method, FIELD_FD);

		connection->oneway = envelope.oneway;
		connection->streams = envelope.method->flags & METHOD_STREAMS;
		call_start(&connection->call, envelope.method, envelope.parameters,
			   takes_fd ? stream_take_fd(&connection->stream) : -1);
	} else if (envelope.oneway) {
		json_decref(envelope.reply);
	} else {
		send_reply(connection, envelope.reply);
	}
}

static void on_parsed(struct job *job)
{
	struct connection *connection = CONTAINER_OF(job, struct connection, parse);

	connection->parsing = false;
	ask_for_turn(connection);
}

/* Refuses a message as soon as it is too large, without waiting for its end. */
static bool refuse_if_too_large(struct connection *connection, ssize_t length)
{
	size_t size = length < 0 ? buffer_size(&connection->stream.in) : (size_t)length;
	struct error error;
	int r = 0;

	count_buffered(connection);
	if (size > LIMIT_MESSAGE_BYTES)
		r = error_about(&error, ERROR_LIMIT_EXCEEDED, "message",
				"a message is limited to %d bytes; send less", LIMIT_MESSAGE_BYTES);
	else if (length < 0 && size > UNREAD_MAX)
		r = client_check_buffered(&connection->client, 1, &error);
	if (r == 0)
		return false;

	stream_drop(&connection->stream);
	append(connection, message_error(&error));
	return true;
}

static bool can_take_call(const struct connection *connection)
{
	return !is_busy(connection) && !connection->watching && !is_clogged(connection);
}

/* Returns whether there was anything to do. */
static bool take_message(struct connection *connection)
{
	ssize_t length = stream_next(&connection->stream);

	if (connection->parse.work) {
		connection->parse.work = NULL;
		dispatch(connection);
		return true;
	}
	if (refuse_if_too_large(connection, length))
		return true;
	if (length < 0)
		return false;

	connection->length = length;
	if (length > LARGEST_PARSED_ON_LOOP) {
		connection->parsing = true;
		connection->parse = (struct job){ parse, on_parsed };
		worker_submit(connection->server->api->worker, &connection->parse,
			      connection->client.user);
	} else {
		parse(&connection->parse);
		dispatch(connection);
	}
	return true;
}

/* Returns false when nothing is left to wait for. */
static bool plan_next_turn(struct connection *connection)
{
	struct stream *stream = &connection->stream;
	uint32_t events = buffer_size(&stream->out) > 0 ? EPOLLOUT : 0;
	bool has_message = can_take_call(connection) && stream_next(stream) >= 0;

	if (has_message)
		ask_for_turn(connection);
	else if (can_take_call(connection) && !stream->read_ended)
		events |= EPOLLIN;

	/* A watcher may close its sending side; it ends with a hang-up, which needs no event. */
	bool listens = events || (connection->watching && !stream->write_ended);
	if (listens)
		(void)sd_event_source_set_io_events(connection->source, events);
	(void)sd_event_source_set_enabled(connection->source, listens ? SD_EVENT_ON : SD_EVENT_OFF);
	return listens || has_message || is_busy(connection);
}

/* May be its end. */
static void serve(struct turn *turn)
{
	struct connection *connection = CONTAINER_OF(turn, struct connection, turn);
	const struct turns *turns = &connection->server->api->turns;

	connection->serving = true;
	for (int i = 0; turns_has_time(turns, i) && can_take_call(connection); i++)
		if (!take_message(connection))
			break;

	stream_flush(&connection->stream);
	if (connection->lost_events && !is_clogged(connection)) {
		json_auto_t *lost = json_pack("{ss}", "type", "lost");

		connection->lost_events = false;
		on_event(&connection->call, lost);
	}
	stream_close_strays(&connection->stream);
	count_buffered(connection);
	connection->serving = false;

	if (!plan_next_turn(connection))
		connection_destroy(connection);
}

static int on_ready(sd_event_source *source, UNUSED int fd, uint32_t events, void *userdata)
{
	struct connection *connection = userdata;
	struct turns *turns = &connection->server->api->turns;

	/* What the peer sent before it went is still served. */
	if (events & (EPOLLHUP | EPOLLERR))
		connection->stream.write_ended = true;
	if (can_take_call(connection) && stream_next(&connection->stream) < 0)
		stream_read(&connection->stream);
	if (turns_must_ask(turns, &connection->turn)) {
		(void)sd_event_source_set_enabled(source, SD_EVENT_OFF);
		ask_for_turn(connection);
	} else {
		turns_give(turns, &connection->turn);
	}
	return 0;
}

static int admit(struct connection *connection, struct error *error)
{
	struct api *api = connection->server->api;
	struct ucred peer;
	socklen_t size = sizeof(peer);

	if (getsockopt(connection->stream.fd, SOL_SOCKET, SO_PEERCRED, &peer, &size) < 0)
		return error_set(error, -errno, "cannot tell who is calling: %m");

	int r = client_init(&connection->client, &api->users, peer.uid, error);
	if (r < 0)
		return r;

	connection->client.process = peer.pid;
	r = sd_event_add_io(api->loop, &connection->source, connection->stream.fd, EPOLLIN,
			    on_ready, connection);
	return r < 0 ? error_set(error, r, "cannot serve another connection: %m") : 0;
}

void connection_accept(struct varlink_server *server, int fd)
{
	struct connection *connection = malloc(sizeof(*connection));
	struct error error;

	if (!connection) {
		close(fd);
		return;
	}

	*connection = (struct connection){
		.server = server,
		.stream.fd = fd,
		.call = { .api = server->api,
			  .client = &connection->client,
			  .answer = on_answer,
			  .deliver = on_event },
	};
	turn_init(&connection->turn, &connection->client, serve);
	list_append(&server->connections, &connection->link);
	if (admit(connection, &error) < 0) {
		append(connection, message_error(&error));
		connection_destroy(connection);
	}
}

void connection_destroy(struct connection *connection)
{
	watches_end(&connection->server->api->displays.host.watches, &connection->call);
	client_finish(&connection->client);
	list_remove(&connection->link);
	turn_cancel(&connection->turn);
	sd_event_source_disable_unref(connection->source);
	stream_flush(&connection->stream);
	stream_finish(&connection->stream);
	json_decref(connection->parsed);
	free(connection);
}

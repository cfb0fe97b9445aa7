#include "daemon/api/dbus/peer.h"

#include <stdio.h>
#include <string.h>

#include "daemon/users/watch.h"
#include "protocol/errors.h"
#include "protocol/protocol.h"

enum {
	/* Until we know whose calls they are, they cannot count towards a user's limit. */
	UNKNOWN_QUEUE_MAX = LIMIT_MESSAGE_BYTES + (1 << 20),
	/* With more than this waiting to be written to the bus, events are dropped. */
	UNSENT_MESSAGES_MAX = 1024,
};

struct pending {
	struct list link; /* peer.queue */
	sd_bus_message *message;
	const struct method *method;
	struct arguments arguments;
};

struct peer {
	struct list link; /* peers.all */
	struct peers *peers;
	sd_bus *bus;
	char *name;
	sd_bus_slot *asking; /* the bus, whose this peer is */
	struct client client;
	struct error refusal; /* why it has no client, once the bus has answered */
	bool left, serving, lost_events;

	struct list queue; /* the first is the call's while that is busy */
	size_t queued_size;
	struct turn turn;
	struct call call;
};

static void reply_with_error(sd_bus_message *message, const struct error *error)
{
	char name[64];

	(void)snprintf(name, sizeof(name), BUS_NAME ".Error.%s",
		       named_error_by_code(error->code)->name);
	(void)sd_bus_reply_method_errorf(message, name, "%s", error->text);
}

static int reply_with_values(const struct pending *pending, json_t *values)
{
	CLEANUP(sd_bus_message_unrefp) sd_bus_message *reply = NULL;
	const struct method *method = pending->method;

	if (!sd_bus_message_get_expect_reply(pending->message))
		return 0;

	int r = sd_bus_message_new_method_return(pending->message, &reply);
	for (const struct field *field = method->out; r >= 0 && field->name; field++)
		if (!(method->flags & METHOD_STREAMS))
			r = convert_append(reply, convert_field_type(field),
					   json_object_get(values, field->name));
	return r < 0 ? r : sd_bus_send(NULL, reply, NULL);
}

static void count_queued(struct peer *peer, ssize_t more)
{
	peer->queued_size += more;
	if (peer->client.user)
		client_set_buffered(&peer->client, peer->queued_size);
}

static void drop_first(struct peer *peer)
{
	struct pending *first = LIST_FIRST(&peer->queue, struct pending, link);

	count_queued(peer, -(ssize_t)first->arguments.size);
	list_remove(&first->link);
	arguments_finish(&first->arguments);
	sd_bus_message_unref(first->message);
	free(first);
}

static void on_answer(struct call *call, json_t *reply, const struct error *error)
{
	struct peer *peer = CONTAINER_OF(call, struct peer, call);
	struct pending *first = LIST_FIRST(&peer->queue, struct pending, link);

	int r = error ? 0 : reply_with_values(first, reply);
	if (error)
		reply_with_error(first->message, error);
	else if (r < 0)
		(void)sd_bus_reply_method_errno(first->message, r, NULL);

	drop_first(peer);
	if (!peer->serving)
		turns_ask(&peer->peers->api->turns, &peer->turn);
}

/* To this peer alone: input is never broadcast. */
static int send_event(struct peer *peer, const char *display, json_t *event)
{
	CLEANUP(sd_bus_message_unrefp) sd_bus_message *signal = NULL;
	CLEANUP(freep) char *path = NULL;

	int r = sd_bus_path_encode(DISPLAY_PATH, display, &path);
	if (r >= 0)
		r = sd_bus_message_new_signal(peer->bus, &signal, path, DISPLAY_INTERFACE, "Event");
	if (r >= 0)
		r = sd_bus_message_set_destination(signal, peer->name);
	if (r >= 0)
		r = convert_append(signal, "s", json_object_get(event, "type"));
	if (r >= 0)
		r = convert_append(signal, "a{sv}", event);
	return r < 0 ? r : sd_bus_send(NULL, signal, NULL);
}

static void on_event(void *listener, json_t *event)
{
	struct peer *peer = CONTAINER_OF(listener, struct peer, call);
	const char *display = json_string_value(json_object_get(event, "display"));
	uint64_t unsent = 0;

	(void)sd_bus_get_n_queued_write(peer->bus, &unsent);
	if (unsent > UNSENT_MESSAGES_MAX) {
		peer->lost_events = true;
		return;
	}

	json_auto_t *lost = peer->lost_events ? json_pack("{ss}", "type", "lost") : NULL;
	if (lost)
		(void)send_event(peer, display, lost);
	peer->lost_events = send_event(peer, display, event) < 0;
}

static void peer_destroy(struct peer *peer)
{
	while (!list_empty(&peer->queue))
		drop_first(peer);
	watches_end(&peer->peers->api->displays.host.watches, &peer->call);
	client_finish(&peer->client);
	list_remove(&peer->link);
	turn_cancel(&peer->turn);
	sd_bus_slot_unref(peer->asking);
	sd_bus_unref(peer->bus);
	free(peer->name);
	free(peer);
}

/* May be its end. */
static void take_turn(struct turn *turn)
{
	struct peer *peer = CONTAINER_OF(turn, struct peer, turn);
	struct turns *turns = &peer->peers->api->turns;

	peer->serving = true;
	for (int i = 0; turns_has_time(turns, i) && !peer->call.busy && !list_empty(&peer->queue);
	     i++) {
		struct pending *first = LIST_FIRST(&peer->queue, struct pending, link);

		call_start(&peer->call, first->method, first->arguments.parameters,
			   STEAL_FD(first->arguments.fd));
	}
	peer->serving = false;

	if (peer->call.busy)
		return;
	if (!list_empty(&peer->queue))
		turns_ask(turns, turn);
	else if (peer->left)
		peer_destroy(peer);
}

static void turn_away(struct peer *peer)
{
	LIST_FOR_EACH(struct pending, pending, &peer->queue, link)
		reply_with_error(pending->message, &peer->refusal);
	peer_destroy(peer);
}

/* May be its end. */
static void serve(struct peer *peer)
{
	struct turns *turns = &peer->peers->api->turns;

	if (peer->asking)
		return;
	if (!peer->client.user)
		turn_away(peer);
	else if (turns_must_ask(turns, &peer->turn))
		turns_ask(turns, &peer->turn);
	else
		turns_give(turns, &peer->turn);
}

static int on_user_known(sd_bus_message *reply, void *userdata, UNUSED sd_bus_error *ret_error)
{
	struct peer *peer = userdata;
	uint32_t uid;

	peer->asking = sd_bus_slot_unref(peer->asking);
	if (sd_bus_message_is_method_error(reply, NULL) ||
	    sd_bus_message_read(reply, "u", &uid) <= 0)
		error_fill(&peer->refusal, ERROR_PERMISSION_DENIED, "",
			   "the bus does not say who is calling; stay connected until the reply");
	else if (client_init(&peer->client, &peer->peers->api->users, uid, &peer->refusal) == 0)
		count_queued(peer, 0);
	serve(peer);
	return 0;
}

static struct peer *peer_get(struct peers *peers, sd_bus *bus, const char *name)
{
	LIST_FOR_EACH(struct peer, known, &peers->all, link)
		if (!known->left && strcmp(known->name, name) == 0)
			return known;

	struct peer *peer = malloc(sizeof(*peer));
	if (!peer)
		return NULL;

	*peer = (struct peer){
		.peers = peers,
		.bus = sd_bus_ref(bus),
		.name = strdup(name),
		.call = { .api = peers->api,
			  .client = &peer->client,
			  .raw_bytes = true,
			  .answer = on_answer,
			  .deliver = on_event },
	};
	list_init(&peer->queue);
	turn_init(&peer->turn, &peer->client, take_turn);
	list_append(&peers->all, &peer->link);
	if (!peer->name ||
	    sd_bus_call_method_async(bus, &peer->asking, "org.freedesktop.DBus",
				     "/org/freedesktop/DBus", "org.freedesktop.DBus",
				     "GetConnectionUnixUser", on_user_known, peer, "s", name) < 0) {
		peer_destroy(peer);
		return NULL;
	}
	return peer;
}

static int check_room(const struct peer *peer, size_t size, struct error *error)
{
	if (peer->client.user)
		return client_check_buffered(&peer->client, size, error);
	if (peer->queued_size == 0 || peer->queued_size + size <= UNKNOWN_QUEUE_MAX)
		return 0;
	return error_about(error, ERROR_LIMIT_EXCEEDED, "buffered",
			   "too many calls are waiting; wait for a reply");
}

static int enqueue(struct peer *peer, sd_bus_message *message, const struct method *method,
		   const char *display, struct error *error)
{
	CLEANUP(arguments_finish) struct arguments arguments = { .fd = -1 };

	int r = convert_arguments(message, method, &arguments, error);
	if (r < 0)
		return r;

	/* The message is kept with its path, which can be long, and the name in it is copied. */
	arguments.size += 2 * strlen(sd_bus_message_get_path(message));
	r = check_room(peer, arguments.size, error);
	if (r < 0)
		return r;
	if (display &&
	    json_object_set_new(arguments.parameters, "display", json_string(display)) < 0)
		return error_set(error, ERROR_NO_SUCH_DISPLAY, "the path names no display");

	struct pending *pending = malloc(sizeof(*pending));
	if (!pending)
		return error_no_memory(error);

	*pending = (struct pending){ .message = sd_bus_message_ref(message),
				     .method = method,
				     .arguments = arguments };
	arguments = (struct arguments){ .fd = -1 };
	list_append(&peer->queue, &pending->link);
	count_queued(peer, (ssize_t)pending->arguments.size);
	return 0;
}

void peers_take_call(struct peers *peers, sd_bus_message *message, const struct method *method,
		     const char *display)
{
	struct peer *peer = peer_get(peers, sd_bus_message_get_bus(message),
				     sd_bus_message_get_sender(message) ?: "");
	struct error error;

	int r = peer ? enqueue(peer, message, method, display, &error) : error_no_memory(&error);
	if (r < 0)
		reply_with_error(message, &error);
	else
		serve(peer);
}

void peers_left(struct peers *peers, const char *name)
{
	LIST_FOR_EACH(struct peer, peer, &peers->all, link) {
		if (name && strcmp(peer->name, name) != 0)
			continue;
		/* One that has gone can no longer be asked about. */
		if (!name && peer->asking) {
			peer_destroy(peer);
			continue;
		}
		peer->left = true;
		serve(peer);
	}
}

void peers_init(struct peers *peers, struct api *api)
{
	peers->api = api;
	list_init(&peers->all);
}

void peers_finish(struct peers *peers)
{
	LIST_FOR_EACH(struct peer, peer, &peers->all, link)
		peer_destroy(peer);
}

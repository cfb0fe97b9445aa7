#pragma once

/* One client of the socket. Its calls are served one at a time, and answered in order. */

#include "daemon/api/call.h"
#include "daemon/api/varlink/server.h"
#include "daemon/api/varlink/stream.h"

struct connection {
	struct list link; /* server.connections */
	struct turn turn;
	struct varlink_server *server;
	sd_event_source *source;
	struct stream stream;
	struct client client;
	bool serving; /* it has its turn */

	/* The message in hand. A large one is parsed on the worker, and stays in the stream. */
	size_t length;
	bool parsing;
	struct job parse;
	json_t *parsed;
	struct error parse_error;

	struct call call;
	bool oneway, streams;

	bool watching;
	bool lost_events;
};

/* Takes the socket. One that cannot be served is told why, and closed. */
void connection_accept(struct varlink_server *server, int fd);
void connection_destroy(struct connection *connection);

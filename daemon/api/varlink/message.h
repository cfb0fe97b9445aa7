#pragma once

/* Varlink's envelope round calls and replies, and the interface org.varlink.service. */

#include <jansson.h>

#include "daemon/api/method.h"

struct envelope {
	bool oneway;
	const struct method *method; /* NULL if `reply` says it all */
	json_t *parameters;	     /* borrowed from the message */
	json_t *reply;		     /* new; NULL without memory */
};

struct envelope message_open(json_t *message);

/* These are new, or NULL without memory. parameters may be NULL. */
json_t *message_reply(json_t *parameters, bool continues);
json_t *message_error(const struct error *error);

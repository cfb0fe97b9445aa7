#pragma once

/* One method with its parameters, checked against the table: a call, or one entry of a batch. */

#include "daemon/api/method.h"
#include "daemon/display/display.h"

struct call;

struct request {
	struct call *call;
	const struct method *method;
	json_t *parameters; /* borrowed from the call; may be NULL */
	struct options options;
	const char *display_name; /* NULL if it names none */
	const char *app;

	bool prepared;
	struct content *content; /* from the method's `prepare` */

	/* While it runs. */
	struct display *display; /* NULL for all of them */
	struct owner *owner;	 /* NULL if display is */
	struct change *change;
};

/* Takes `display` and `app` from the batch, which may be NULL, unless it has its own. */
int request_init(struct request *request, struct call *call, const struct method *method,
		 json_t *parameters, const struct request *batch, struct error *error);
int request_init_entry(struct request *request, const struct request *batch, json_t *entry,
		       struct error *error);

/* Fine on a request that is all zero, or whose init failed. */
void request_finish(struct request *request);

/* Finds its display and owner, and runs its method. */
int request_run(struct request *request, struct change *change, struct error *error);

static inline json_t *request_value(const struct request *request, const char *name)
{
	return json_object_get(request->parameters, name);
}

static inline const char *request_string(const struct request *request, const char *name)
{
	return json_string_value(request_value(request, name));
}

static inline double request_number(const struct request *request, const char *name)
{
	return json_number_value(request_value(request, name));
}

/* The caller, who is not the owner's user when root has given `user`. */
struct user *request_caller(const struct request *request);

/* What to tell the owner about things that this request removes: NULL if it asked itself. */
const char *request_removal(const struct request *request, const struct owner *owner);

/* The terms that the options state for something new. */
struct terms request_terms(const struct request *request);

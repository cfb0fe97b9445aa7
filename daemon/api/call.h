#pragma once

/*
 * A call on its way from a front to its answer: checked, prepared (on the worker if that is slow),
 * run, and committed. A connection has one, so its calls take effect in order.
 */

#include "daemon/api/api.h"
#include "daemon/api/request.h"

struct call {
	/* The front sets these once. */
	struct api *api;
	struct client *client;
	bool raw_bytes; /* strings hold bytes as they are, not as base64 */
	bool unhurried; /* nothing is handed to the worker */
	/* Borrows either the reply's parameters, which may be NULL, or the error. */
	void (*answer)(struct call *call, json_t *reply, const struct error *error);
	/* For the events of a Watch. The listener is the call. */
	void (*deliver)(void *listener, json_t *event);

	/* From call_start() until the answer. */
	bool busy;
	json_t *parameters, *reply;
	int fd;
	struct request request;
	struct request *entries; /* of a batch */
	size_t entry_count;
	long effort_left; /* see call_spend() */
	long pixels_left; /* so that a batch cannot decode more than its user could keep */
	long text_left;	  /* the same */
	struct job job;
	struct turn turn; /* in which it runs, once the worker has prepared it */
	struct error job_error;
	struct waiter waiter;
	struct image *screenshot;
};

/*
 * Keeps a reference to parameters, and takes fd, which may be -1. The answer may come before this
 * returns. The front must not go, nor start another call, until it has.
 */
void call_start(struct call *call, const struct method *method, json_t *parameters, int fd);

/* At the end, after the worker's: runs the calls that only wait for their turn. */
void calls_see_through(struct api *api);

/* For a method that answers later. error is NULL for success. */
void call_answer(struct call *call, const struct error *error);

/* For a method that answers later: runs work on the worker, and answers with call.job_error. */
void call_answer_after(struct call *call, void (*work)(struct job *job));

/*
 * For `prepare`, before work that takes about as long as so many pixels do. False if the loop
 * cannot spare that; `prepare` then returns METHOD_TOO_SLOW, and is called again on the worker.
 */
bool call_spend(struct call *call, long effort);

/* Sets one field of the reply. Takes the value; NULL counts as lack of memory. */
int call_reply(struct call *call, const char *name, json_t *value, struct error *error);

/* Says in the error which entry of the batch it is about. Returns its code. */
int call_blame_entry(size_t index, struct error *error);

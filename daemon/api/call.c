#include "daemon/api/call.h"

#include <limits.h>

#include "protocol/errors.h"
#include "protocol/protocol.h"

/* Some tenths of a millisecond on a desktop computer. */
enum { EFFORT_ON_LOOP = 32768 };

void call_answer(struct call *call, const struct error *error)
{
	json_auto_t *reply = STEAL(call->reply);

	for (size_t i = 0; i < call->entry_count; i++)
		request_finish(&call->entries[i]);
	free(STEAL(call->entries));
	call->entry_count = 0;
	request_finish(&call->request);
	image_destroy(STEAL(call->screenshot));
	json_decref(STEAL(call->parameters));
	closep(&call->fd);

	call->busy = false;
	call->answer(call, error ? NULL : reply, error);
}

int call_reply(struct call *call, const char *name, json_t *value, struct error *error)
{
	call->reply = call->reply ?: json_object();
	return json_object_set_new(call->reply, name, value) < 0 ? error_no_memory(error) : 0;
}

bool call_spend(struct call *call, long effort)
{
	if (call->effort_left == LONG_MAX)
		return true;
	call->effort_left -= effort;
	return call->effort_left >= 0;
}

int call_blame_entry(size_t index, struct error *error)
{
	return error_about(error, error->code, error->subject, "call %zu of the batch: %s",
			   index + 1, error->text);
}

static int read_batch(struct call *call, struct error *error)
{
	json_t *calls = request_value(&call->request, "calls");
	size_t count = json_array_size(calls);

	if (count == 0)
		return 0;
	if (count > LIMIT_BATCH_CALLS)
		return error_about(error, ERROR_LIMIT_EXCEEDED, "calls",
				   "a batch is limited to %d calls; send several",
				   LIMIT_BATCH_CALLS);

	call->entries = calloc(count, sizeof(*call->entries));
	if (!call->entries)
		return error_no_memory(error);

	call->entry_count = count;
	for (size_t i = 0; i < count; i++)
		if (request_init_entry(&call->entries[i], &call->request, json_array_get(calls, i),
				       error) < 0)
			return call_blame_entry(i, error);
	return 0;
}

static int prepare_request(struct request *request, struct error *error)
{
	if (request->prepared || !request->method->prepare)
		return 0;

	int r = request->method->prepare(request, error);
	request->prepared = r == 0;
	return r;
}

static int prepare(struct call *call, struct error *error)
{
	for (size_t i = 0; i < call->entry_count; i++) {
		int r = prepare_request(&call->entries[i], error);
		if (r != 0)
			return r < 0 ? call_blame_entry(i, error) : r;
	}
	return prepare_request(&call->request, error);
}

static void run(struct call *call)
{
	struct change change;
	struct error error;

	change_init(&change);

	int r = request_run(&call->request, &change, &error);
	change_end(&change, r >= 0);
	if (r != METHOD_ANSWERS_LATER)
		call_answer(call, r < 0 ? &error : NULL);
}

static void prepare_on_worker(struct job *job)
{
	struct call *call = CONTAINER_OF(job, struct call, job);

	call->effort_left = LONG_MAX;
	(void)prepare(call, &call->job_error);
}

static void run_in_turn(struct turn *turn)
{
	run(CONTAINER_OF(turn, struct call, turn));
}

void calls_see_through(struct api *api)
{
	LIST_FOR_EACH(struct turn, turn, &api->turns.waiting, link)
		if (turn->serve == run_in_turn)
			turns_give(&api->turns, turn);
}

static void on_job_done(struct job *job)
{
	struct call *call = CONTAINER_OF(job, struct call, job);

	if (call->job_error.code < 0)
		call_answer(call, &call->job_error);
	else if (job->work == prepare_on_worker)
		turns_ask(&call->api->turns, &call->turn);
	else
		call_answer(call, NULL);
}

void call_answer_after(struct call *call, void (*work)(struct job *job))
{
	call->job = (struct job){ work, on_job_done };
	call->job_error.code = 0;
	worker_submit(call->api->worker, &call->job, call->client->user);
}

void call_start(struct call *call, const struct method *method, json_t *parameters, int fd)
{
	struct error error;

	call->busy = true;
	turn_init(&call->turn, call->client, run_in_turn);
	call->parameters = json_incref(parameters);
	call->fd = fd;
	call->effort_left = call->unhurried ? LONG_MAX : EFFORT_ON_LOOP;
	call->pixels_left = LIMIT_USER_PIXEL_BYTES / sizeof(uint32_t);
	call->text_left = LIMIT_USER_TEXT_BYTES;

	int r = request_init(&call->request, call, method, parameters, NULL, &error);
	if (r >= 0)
		r = read_batch(call, &error);
	if (r >= 0)
		r = prepare(call, &error);

	if (r < 0)
		call_answer(call, &error);
	else if (r == METHOD_TOO_SLOW)
		call_answer_after(call, prepare_on_worker);
	else
		run(call);
}

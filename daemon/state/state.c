#include "daemon/state/state.h"

#include <string.h>

#include "common/log.h"
#include "daemon/state/capture.h"
#include "daemon/state/folder.h"
#include "daemon/state/replay.h"

/* Changes within this time share one write, which still ends within a second of the first. */
#define STORE_DELAY (500 * USEC_PER_MSEC)
#define RETRY_DELAY (30 * USEC_PER_SEC)

struct state {
	struct displays *displays;
	char *folder;
	struct timer store; /* something has changed */
	struct timer rest;  /* an image has stopped changing */
	uint64_t last_image;

	/* A worker of its own: a client's large image must not hold up the state. */
	struct worker *worker;
	struct job job;
	bool writing, write_again, failing;
	struct capture capture;
	struct error error; /* code 0 if the last write went well */
};

static void write_capture(struct job *job)
{
	struct state *state = CONTAINER_OF(job, struct state, job);

	LIST_FOR_EACH(struct captured_image, image, &state->capture.images, link)
		if (state->error.code == 0)
			(void)folder_write_image(state->folder, image->number,
						 image->content->image, &state->error);
	if (state->error.code == 0)
		(void)folder_write(state->folder, state->capture.document, &state->error);
}

static void on_written(struct job *job)
{
	struct state *state = CONTAINER_OF(job, struct state, job);
	bool failed = state->error.code < 0;

	if (failed && !state->failing)
		log_warning("layers will not outlive a restart: %s", state->error.text);
	if (failed) {
		capture_forget_images(state->displays);
		timer_advance(&state->store, clock_usec() + RETRY_DELAY);
	}
	if (state->write_again)
		timer_set(&state->store, 0);

	capture_finish(&state->capture);
	state->failing = failed;
	state->writing = state->write_again = false;
}

static void take_capture(struct state *state, bool final)
{
	state->error.code = 0;
	if (capture_init(&state->capture, state->displays, &state->last_image, final) < 0)
		(void)error_no_memory(&state->error);
}

static void store(struct state *state)
{
	timer_set(&state->store, NEVER);
	state->write_again = state->writing;
	if (state->writing)
		return;

	state->writing = true;
	take_capture(state, false);
	worker_submit(state->worker, &state->job, NULL);
}

static void on_store(struct timer *timer)
{
	store(CONTAINER_OF(timer, struct state, store));
}

static void on_rest(struct timer *timer)
{
	store(CONTAINER_OF(timer, struct state, rest));
}

static void on_kept_changed(void *userdata, bool moving)
{
	struct state *state = userdata;

	if (moving)
		timer_set(&state->rest, clock_usec() + LAYER_REST_TIME);
	else
		timer_advance(&state->store, clock_usec() + STORE_DELAY);
}

static void restore_from_folder(struct state *state, struct api *api)
{
	json_auto_t *document = NULL;
	struct error error;

	int r = folder_read(state->folder, &document, &error);
	if (r >= 0 && document)
		r = replay(api, state->folder, document, &error);
	if (r < 0)
		folder_set_aside(state->folder, error.text);
}

static void state_free(struct state *state)
{
	worker_destroy(state->worker);
	timer_finish(&state->store);
	timer_finish(&state->rest);
	free(state->folder);
	free(state);
}
DEFINE_CLEANUP(struct state *, state_free)

int state_create(struct api *api, const char *folder, bool restore, struct state **ret)
{
	CLEANUP(state_freep) struct state *state = malloc(sizeof(*state));
	if (!state)
		return -ENOMEM;

	*state = (struct state){
		.displays = &api->displays,
		.folder = strdup(folder),
		/* Far from any number that the document on disk can name. */
		.last_image = (uint64_t)time(NULL) * USEC_PER_SEC + clock_usec() % USEC_PER_SEC,
		.job = { write_capture, on_written },
	};

	int r = state->folder ? worker_create(api->loop, &state->worker) : -ENOMEM;
	if (r >= 0)
		r = timer_init(&state->store, api->loop, on_store);
	if (r >= 0)
		r = timer_init(&state->rest, api->loop, on_rest);
	if (r < 0)
		return r;

	if (restore) {
		restore_from_folder(state, api);
	} else {
		capture_forget_images(state->displays);
		timer_set(&state->store, 0);
	}
	api->displays.host.kept_changed = on_kept_changed;
	api->displays.host.userdata = state;
	*ret = STEAL(state);
	return 0;
}

void state_destroy(struct state *state)
{
	if (!state)
		return;

	state->displays->host.kept_changed = NULL;
	worker_destroy(STEAL(state->worker));
	if (state->store.due != NEVER || state->rest.due != NEVER) {
		take_capture(state, true);
		write_capture(&state->job);
		on_written(&state->job);
	}
	state_free(state);
}

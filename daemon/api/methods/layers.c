#include <string.h>

#include "daemon/api/methods/methods.h"
#include "protocol/protocol.h"

/* A look at the processor's clock is a system call. */
enum { CALLS_TO_A_LOOK = 8 };

int run_set_layer(struct request *request, struct error *error)
{
	return layer_stage(request->owner, request->change, request_string(request, "layer"),
			   request->content, &request->options, request_terms(request), error);
}

static int refuse_layer(const struct request *request, const char *name, struct error *error)
{
	LIST_FOR_EACH(struct owner, other, &request->display->scene.owners, link)
		if (layer_find(other, name))
			return error_set(
				error, ERROR_NO_SUCH_LAYER,
				"layer '%s' is not yours, but that of user %u with app '%s'; %s",
				name, other->user->uid, other->app,
				other->user == request->owner->user
					? "give that app"
					: "root can remove it, given that app");
	return error_set(error, ERROR_NO_SUCH_LAYER,
			 "there is no layer '%s' on display '%s'; lcdctl layers lists them", name,
			 request->display->name);
}

static int find_layer(const struct request *request, struct layer **ret, struct error *error)
{
	const char *name = request_string(request, "layer");

	*ret = layer_find(request->owner, name);
	return *ret ? 0 : refuse_layer(request, name, error);
}

int run_configure(struct request *request, struct error *error)
{
	CLEANUP(options_finish) struct options options = { 0 };
	struct layer *layer;

	int r = find_layer(request, &layer, error);
	if (r < 0)
		return r;

	const struct layer_version *old = layer_latest(layer);
	options_merge(&options, &old->picture->options, OPTIONS_LAYER);
	options_merge(&options, &request->options, OPTIONS_LAYER);
	return layer_stage(
		request->owner, request->change, layer->name, old->picture->content, &options,
		options_terms(&request->options, request->call->client, old->terms), error);
}

int run_feed_graph(struct request *request, struct error *error)
{
	const struct layer *layer = layer_find(request->owner, request_string(request, "layer"));
	const struct content *old = layer ? layer_latest(layer)->picture->content : NULL;
	size_t kept = 0;

	if (old && old->kind == CONTENT_GRAPH)
		kept = MIN(old->graph.count, (size_t)LIMIT_GRAPH_VALUES - 1);

	request->content = content_create_graph(kept + 1);
	if (!request->content)
		return error_no_memory(error);

	double *values = request->content->graph.values;
	if (kept > 0)
		memcpy(values, old->graph.values + old->graph.count - kept, kept * sizeof(*values));
	values[kept] = request_number(request, "value");
	return run_set_layer(request, error);
}

/* The areas of `rects` within the image, merged, so that repeating one costs nothing. */
static int read_areas(const json_t *rects, const struct image *image, struct damage *ret,
		      struct error *error)
{
	const struct rect whole = { 0, 0, image->width, image->height };
	size_t count = json_array_size(rects);

	if (count % 4 != 0)
		return error_about(
			error, ERROR_INVALID_PARAMETER, "rects",
			"rects must hold four numbers for each area: x, y, width, height");

	*ret = (struct damage){ { whole }, count == 0 };
	for (size_t at = 0; at < count; at += 4) {
		int n[4];

		for (size_t i = 0; i < 4; i++) {
			double value = json_number_value(json_array_get(rects, at + i));

			if (i >= 2 && value < 0)
				return error_about(error, ERROR_INVALID_PARAMETER, "rects",
						   "a width or height in rects is negative");
			n[i] = (int)CLAMP(value, INT32_MIN / 4, INT32_MAX / 4);
		}
		damage_add(ret, rect_intersect(whole, (struct rect){ n[0], n[1], n[2], n[3] }));
	}
	return 0;
}

int run_update_buffer(struct request *request, struct error *error)
{
	struct layer *layer;
	struct damage areas;

	int r = find_layer(request, &layer, error);
	if (r < 0)
		return r;
	if (!content_is_buffer(layer_content(layer)))
		return error_about(error, ERROR_INVALID_PARAMETER, "layer",
				   "layer '%s' is not a buffer; make it one with SetBuffer",
				   layer->name);

	r = read_areas(request_value(request, "rects"), layer_content(layer)->image, &areas, error);
	for (unsigned i = 0; r >= 0 && i < areas.count; i++)
		r = layer_refresh_buffer(layer, areas.rects[i], error);
	return r;
}

/* Root need not say whose layer it means, if just one user has that name under this app. */
static struct layer *find_for_root(const struct request *request, const char *name)
{
	struct layer *found = NULL;

	if (!user_is_root(request_caller(request)) || options_has(&request->options, OPTION_USER))
		return NULL;

	LIST_FOR_EACH(struct owner, owner, &request->display->scene.owners, link) {
		struct layer *layer =
			strcmp(owner->app, request->app) == 0 ? layer_find(owner, name) : NULL;

		if (layer && found)
			return NULL;
		found = found ?: layer;
	}
	return found;
}

int run_remove(struct request *request, struct error *error)
{
	const char *name = request_string(request, "layer");
	struct layer *layer = layer_find(request->owner, name) ?: find_for_root(request, name);

	if (!layer)
		return refuse_layer(request, name, error);
	layer_stage_removal(layer, request->change, request_removal(request, layer->owner));
	return 0;
}

static void clear_owner(struct request *request, struct owner *owner)
{
	const char *reason = request_removal(request, owner);

	LIST_FOR_EACH(struct layer, layer, &owner->layers, owner_link)
		layer_stage_removal(layer, request->change, reason);
	LIST_FOR_EACH(struct page, page, &owner->pages, owner_link)
		page_stage_removal(page, request->change, reason);
}

int run_clear(struct request *request, UNUSED struct error *error)
{
	bool everyone = user_is_root(request_caller(request)) &&
			!options_has(&request->options, OPTION_USER);

	if (!options_bool(&request->options, OPTION_ALL, false)) {
		clear_owner(request, request->owner);
		return 0;
	}
	LIST_FOR_EACH(struct owner, owner, &request->display->scene.owners, link)
		if (everyone || owner->user == request->owner->user)
			clear_owner(request, owner);
	return 0;
}

/* Nobody else is served during a batch, and a short entry can ask for a long layout. */
int run_batch(struct request *request, struct error *error)
{
	/* Of the processor, so that a busy machine refuses nothing. */
	uint64_t end = clock_thread_usec() + LIMIT_BATCH_SECONDS * USEC_PER_SEC;

	for (size_t i = 0; i < request->call->entry_count; i++) {
		if (i % CALLS_TO_A_LOOK == CALLS_TO_A_LOOK - 1 && clock_thread_usec() > end)
			return error_about(
				error, ERROR_LIMIT_EXCEEDED, "time",
				"a batch is limited to %d seconds of work, which were over "
				"at call %zu; send several",
				LIMIT_BATCH_SECONDS, i + 1);
		if (request_run(&request->call->entries[i], request->change, error) < 0)
			return call_blame_entry(i, error);
	}
	return 0;
}

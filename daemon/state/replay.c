#include "daemon/state/replay.h"

#include <string.h>

#include "common/log.h"
#include "daemon/api/call.h"
#include "daemon/scene/value.h"
#include "daemon/state/folder.h"
#include "daemon/state/moment.h"
#include "daemon/state/state.h"

struct replayer {
	struct api *api;
	const char *folder;
	double age;
	json_t *expired_pages; /* their layers went with them */
	struct call call;
	struct error error; /* of the last call; code 0 if it had none */
};

static void on_answer(struct call *call, UNUSED json_t *reply, const struct error *error)
{
	if (error)
		CONTAINER_OF(call, struct replayer, call)->error = *error;
}

static bool has_user(const json_t *entry)
{
	const struct option_spec *spec = &option_specs[OPTION_USER];

	return value_check_number(json_object_get(entry, "user"), "", true, spec->least, spec->most,
				  NULL) == 0;
}

static uid_t user_of(const json_t *entry)
{
	return (uid_t)json_number_value(json_object_get(entry, "user"));
}

/* NULL unless it is one that sets something: others do not belong here, and may answer late. */
static const struct method *method_of(const json_t *entry)
{
	const struct method *method =
		method_find(json_string_value(json_object_get(entry, "method")) ?: "");

	if (!method || !has_user(entry) || !json_is_object(json_object_get(entry, "parameters")))
		return NULL;
	return strncmp(method->name, "Set", 3) == 0 || strcmp(method->name, "ClaimKeys") == 0
		       ? method
		       : NULL;
}

/* Takes the time that has passed off the ttl. Returns whether that, or its page's, has run out. */
static bool has_expired(struct replayer *replayer, const json_t *entry)
{
	json_t *parameters = json_object_get(entry, "parameters");
	json_t *options = json_object_get(parameters, "options"),
	       *own = json_object_get(parameters, "page");
	json_auto_t *page =
		json_pack("[O? O? O? O?]", json_object_get(entry, "user"),
			  json_object_get(parameters, "display"), json_object_get(options, "app"),
			  own ?: json_object_get(options, "page"));
	double ttl = json_number_value(json_object_get(options, "ttl"));
	size_t index;
	json_t *expired;

	json_array_foreach(replayer->expired_pages, index, expired)
		if (json_equal(page, expired) && json_object_get(parameters, "layer"))
			return true;
	if (ttl > replayer->age)
		(void)json_object_set_new(options, "ttl", json_real(ttl - replayer->age));
	if (ttl <= 0 || ttl > replayer->age)
		return false;
	if (own)
		(void)json_array_append(replayer->expired_pages, page);
	return true;
}

static int load_image(struct replayer *replayer, uint64_t number, json_t *parameters)
{
	CLEANUP(buffer_finish) struct buffer png = { 0 };

	int r = folder_read_image(replayer->folder, number, &png, &replayer->error);
	if (r >= 0 &&
	    json_object_set_new(parameters, "data",
				json_stringn_nocheck(buffer_data(&png), buffer_size(&png))) < 0)
		r = error_no_memory(&replayer->error);
	return r;
}

static void replay_call(struct replayer *replayer, json_t *entry)
{
	uint64_t image = (uint64_t)json_integer_value(json_object_get(entry, "image"));
	CLEANUP(client_finish) struct client client = { 0 };
	json_t *parameters = json_object_get(entry, "parameters");
	const struct method *method = method_of(entry);

	replayer->error.code = 0;
	if (has_expired(replayer, entry))
		return;

	int r = client_init(&client, &replayer->api->users, user_of(entry), &replayer->error);
	if (r >= 0 && image)
		r = load_image(replayer, image, parameters);
	if (r >= 0) {
		replayer->call.client = &client;
		call_start(&replayer->call, method, parameters, -1);
		replayer->call.client = NULL;
	}
	(void)json_object_del(parameters, "data");
	if (replayer->error.code < 0)
		log_warning("cannot restore %s '%s': %s", method->name,
			    json_string_value(json_object_get(parameters, "layer")) ?: "",
			    replayer->error.text);
}

/* Makes the page, with nothing on it yet, so that pages take their turns in the old order. */
static struct page *hold_page(struct api *api, const json_t *record)
{
	const json_t *app = json_object_get(record, "app"), *name = json_object_get(record, "page");
	struct display *display = displays_find(
		&api->displays, json_string_value(json_object_get(record, "display")));
	struct page *page = NULL;

	if (!display || !has_user(record) || value_check_name(app, "", NULL) < 0 ||
	    value_check_name(name, "", NULL) < 0)
		return NULL;

	struct user *user = user_get(&api->users, user_of(record));
	CLEANUP(owner_unrefp)
	struct owner *owner =
		user ? owner_get(&display->scene, user, json_string_value(app)) : NULL;
	if (owner)
		(void)page_get(owner, json_string_value(name), &page, NULL);
	return page;
}

static int check_document(const json_t *document, struct error *error)
{
	json_int_t version = json_integer_value(json_object_get(document, "version"));
	const json_t *calls = json_object_get(document, "calls");
	bool whole = version >= 1 && json_is_array(calls);

	if (version > STATE_VERSION)
		return error_set(error, -EPROTO, "its format %lld is that of a newer lcdmux",
				 version);
	for (size_t i = 0; whole && i < json_array_size(calls); i++)
		whole = method_of(json_array_get(calls, i));
	return whole ? 0 : error_set(error, -EBADMSG, "it is damaged: it does not hold a state");
}

int replay(struct api *api, const char *folder, json_t *document, struct error *error)
{
	const json_t *pages = json_object_get(document, "pages");
	size_t index;
	json_t *entry;

	int r = check_document(document, error);
	if (r < 0)
		return r;

	CLEANUP(freep) struct page **held = calloc(json_array_size(pages) + 1, sizeof(*held));
	json_auto_t *expired_pages = json_array();
	if (!held || !expired_pages)
		return error_no_memory(error);

	struct replayer replayer = {
		.api = api,
		.folder = folder,
		.age = moment_age(json_object_get(document, "stored")),
		.expired_pages = expired_pages,
		.call = { .api = api, .raw_bytes = true, .unhurried = true, .answer = on_answer },
	};

	json_array_foreach(pages, index, entry)
		held[index] = hold_page(api, entry);
	json_array_foreach(json_object_get(document, "calls"), index, entry)
		replay_call(&replayer, entry);
	json_array_foreach(pages, index, entry) {
		struct page *page = held[index];

		if (page && page_exists(page) && json_is_true(json_object_get(entry, "shown")))
			pages_show(&page->owner->scene->pages, page);
		page_unref(page);
	}
	return 0;
}

#include "daemon/api/request.h"

#include <string.h>

#include "common/buffer.h"
#include "daemon/api/call.h"
#include "daemon/scene/value.h"
#include "protocol/errors.h"
#include "protocol/protocol.h"

static int check_type(bool right, const char *name, const char *type, struct error *error)
{
	if (right)
		return 0;
	return error_about(error, ERROR_INVALID_PARAMETER, name, "%s must be %s", name, type);
}

static int check_single(enum field_type type, const char *name, const json_t *value,
			struct error *error)
{
	switch (type) {
	case FIELD_NAME:
	case FIELD_NAMES:
		if (json_is_string(value) && json_string_length(value) == 0)
			return error_about(error, ERROR_INVALID_PARAMETER, name,
					   "%s must not be empty", name);
		return value_check_name(value, name, error);
	case FIELD_TEXT:
		if (json_string_length(value) > LIMIT_TEXT_BYTES)
			return error_about(error, ERROR_LIMIT_EXCEEDED, "text",
					   "a text is limited to %d bytes; send less",
					   LIMIT_TEXT_BYTES);
		return check_type(json_is_string(value), name, "a string", error);
	case FIELD_BYTES:
		return check_type(json_is_string(value), name, "bytes", error);
	case FIELD_FLOAT:
	case FIELD_FLOATS:
		return value_check_number(value, name, false, option_specs[OPTION_MIN].least,
					  option_specs[OPTION_MAX].most, error);
	case FIELD_CALLS:
		return check_type(json_is_object(value), name, "a list of calls", error);
	default:
		return value_check_number(value, name, true, INT32_MIN, INT32_MAX, error);
	}
}

static int check_field(const struct method *method, const struct field *field, const json_t *value,
		       struct error *error)
{
	if (!value || json_is_null(value))
		return error_about(error, ERROR_INVALID_PARAMETER, field->name, "%s needs %s",
				   method->name, field->name);
	if (field->type < FIELD_NAMES)
		return check_single(field->type, field->name, value, error);

	int r = check_type(json_is_array(value), field->name, "a list", error);
	for (size_t i = 0; r >= 0 && i < json_array_size(value); i++)
		r = check_single(field->type, field->name, json_array_get(value, i), error);
	return r;
}

static int check_known(const struct method *method, const char *name, struct error *error)
{
	if (strcmp(name, "display") == 0 || strcmp(name, "options") == 0)
		return 0;
	for (const struct field *field = method->in; field->name; field++)
		if (strcmp(name, field->name) == 0)
			return 0;
	return error_about(error, ERROR_INVALID_PARAMETER, name, "%s has no parameter '%.64s'; %s",
			   method->name, name,
			   option_find(name) >= 0 ? "put it into options" : "see the interface");
}

/* Varlink's null is the same as leaving a field out. */
static json_t *given(json_t *value)
{
	return json_is_null(value) ? NULL : value;
}

int request_init(struct request *request, struct call *call, const struct method *method,
		 json_t *parameters, const struct request *batch, struct error *error)
{
	json_t *display = given(json_object_get(parameters, "display"));
	json_t *options = given(json_object_get(parameters, "options"));
	const char *name;
	json_t *value;

	*request = (struct request){ .call = call, .method = method, .parameters = parameters };

	int r = check_type(!given(parameters) || json_is_object(parameters), "parameters",
			   "an object", error);
	json_object_foreach(parameters, name, value)
		r = r < 0 ? r : check_known(method, name, error);
	for (const struct field *field = method->in; r >= 0 && field->name; field++)
		r = check_field(method, field, request_value(request, field->name), error);
	if (r >= 0 && display)
		r = value_check_name(display, "display", error);
	if (r >= 0)
		r = check_type(!options || json_is_object(options), "options", "an object", error);
	if (r >= 0)
		r = options_init(&request->options, options, method->options | OPTION(APP),
				 method->name, error);
	if (r < 0)
		return r;

	request->display_name = json_string_length(display) > 0 ? json_string_value(display) : NULL;
	request->app = options_name(&request->options, OPTION_APP);
	if (batch && !request->display_name)
		request->display_name = batch->display_name;
	if (batch && !options_has(&request->options, OPTION_APP))
		request->app = batch->app;
	return 0;
}

int request_init_entry(struct request *request, const struct request *batch, json_t *entry,
		       struct error *error)
{
	static const char prefix[] = VARLINK_INTERFACE ".";
	json_t *parameters = json_object_get(entry, "parameters");

	int r = value_check_name(json_object_get(entry, "method"), "method", error);
	if (r < 0)
		return r;
	if (json_object_size(entry) != (parameters ? 2 : 1))
		return error_about(error, ERROR_INVALID_PARAMETER, "calls",
				   "a call holds only method and parameters");

	const char *name = json_string_value(json_object_get(entry, "method"));
	bool qualified = strncmp(name, prefix, strlen(prefix)) == 0;
	const struct method *method = method_find(qualified ? name + strlen(prefix) : name);
	if (!method)
		return error_about(error, ERROR_INVALID_PARAMETER, "method",
				   "there is no method '%s'", name);
	if (!(method->flags & METHOD_STAGES))
		return error_about(error, ERROR_INVALID_PARAMETER, "method",
				   "%s cannot be part of a batch; call it on its own",
				   method->name);
	return request_init(request, batch->call, method, parameters, batch, error);
}

void request_finish(struct request *request)
{
	options_finish(&request->options);
	content_unref(STEAL(request->content));
}

static int refuse_display(const struct displays *displays, const char *name, struct error *error)
{
	CLEANUP(buffer_finish) struct buffer known = { 0 };

	LIST_FOR_EACH(struct display, display, &displays->all, link)
		if (buffer_printf(&known, " %s", display->name) < 0)
			return error_no_memory(error);
	return error_set(error, ERROR_NO_SUCH_DISPLAY, "there is no display '%s'; use one of:%s",
			 name, buffer_data(&known));
}

static int find_owner(struct request *request, struct error *error)
{
	struct user *user = request_caller(request);
	uid_t uid = (uid_t)options_number(&request->options, OPTION_USER, user->uid);

	if (uid != user->uid && !user_is_root(user))
		return error_set(error, ERROR_PERMISSION_DENIED,
				 "only root may act on what another user owns; leave out user");

	user = user_get(&request->call->api->users, uid);
	request->owner = user ? owner_get(&request->display->scene, user, request->app) : NULL;
	return request->owner ? 0 : error_no_memory(error);
}

int request_run(struct request *request, struct change *change, struct error *error)
{
	const struct displays *displays = &request->call->api->displays;

	request->change = change;
	if (request->display_name || !(request->method->flags & METHOD_ALL_DISPLAYS)) {
		request->display = displays_find(displays, request->display_name);
		if (!request->display)
			return refuse_display(displays, request->display_name, error);

		int r = find_owner(request, error);
		if (r < 0)
			return r;
	}

	/* What is staged has references of its own, and a reload may come before the answer. */
	int r = request->method->run(request, error);
	owner_unref(STEAL(request->owner));
	return r;
}

struct user *request_caller(const struct request *request)
{
	return request->call->client->user;
}

const char *request_removal(const struct request *request, const struct owner *owner)
{
	bool own = owner->user == request_caller(request) && strcmp(owner->app, request->app) == 0;

	return own ? NULL : "removed";
}

struct terms request_terms(const struct request *request)
{
	return options_terms(&request->options, request->call->client, TERMS_KEEP);
}

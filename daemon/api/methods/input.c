#include <string.h>

#include "daemon/api/methods/methods.h"
#include "daemon/scene/value.h"
#include "daemon/users/watch.h"

int run_claim_keys(struct request *request, struct error *error)
{
	return claims_set(&request->display->keys.claims, request->owner,
			  options_name(&request->options, OPTION_PAGE),
			  request_value(request, "keys"), request_terms(request), error);
}

static int check_may_inject(const struct request *request, struct error *error)
{
	if (request->display->module->sim || user_is_root(request_caller(request)))
		return 0;
	return error_set(error, ERROR_PERMISSION_DENIED,
			 "display '%s' is real hardware, where only root may inject input",
			 request->display->name);
}

static int check_point(const struct request *request, bool raw, struct error *error)
{
	const struct glass *glass = &request->display->scene.renderer->glass;
	const struct panel_info *panel = &request->display->module->panel->info;
	bool own = raw && glass->kind != GLASS_CHARACTER;

	int r = value_check_number(request_value(request, "x"), "x", true, 0,
				   (own ? panel->width : glass->width) - 1, error);
	if (r < 0)
		return r;
	return value_check_number(request_value(request, "y"), "y", true, 0,
				  (own ? panel->height : glass->height) - 1, error);
}

int run_inject_touch(struct request *request, struct error *error)
{
	/* By enum input_type. */
	static const char *const phases[] = { "down", "move", "up", NULL };
	bool raw = options_bool(&request->options, OPTION_RAW, false);

	int r = check_may_inject(request, error);
	if (r >= 0)
		r = check_point(request, raw, error);
	if (r >= 0)
		r = value_check_choice(request_value(request, "phase"), "phase", phases, error);
	if (r < 0)
		return r;

	struct input_event event = {
		.type = r,
		.contact = (int)options_number(&request->options, OPTION_CONTACT, 0),
		.x = (int)request_number(request, "x"),
		.y = (int)request_number(request, "y"),
	};
	r = display_inject(request->display, event, raw);
	if (r == -EINVAL)
		return error_about(error, ERROR_INVALID_PARAMETER, "contact",
				   "this touch panel does not have that many contacts");
	if (r < 0)
		return error_set(error, ERROR_FAILED,
				 "the simulated touch panel cannot keep up; slow down");
	return 0;
}

int run_inject_key(struct request *request, struct error *error)
{
	const char *key = request_string(request, "key");
	enum action action = options_choice(&request->options, OPTION_ACTION, ACTION_PRESS);
	struct input_event event = { .type = INPUT_KEY_DOWN };

	int r = check_may_inject(request, error);
	if (r < 0)
		return r;
	if (strlen(key) >= sizeof(event.key))
		return error_about(error, ERROR_INVALID_PARAMETER, "key",
				   "a key's name has at most %zu bytes", sizeof(event.key) - 1);

	memcpy(event.key, key, strlen(key));
	if (action != ACTION_UP)
		(void)display_inject(request->display, event, false);
	event.type = INPUT_KEY_UP;
	if (action != ACTION_DOWN)
		(void)display_inject(request->display, event, false);
	return 0;
}

int run_watch(struct request *request, struct error *error)
{
	struct call *call = request->call;
	const struct watch wish = {
		.user = request_caller(request),
		.app = (char *)request->app,
		.display = request->display ? request->display->name : NULL,
		.frames = options_bool(&request->options, OPTION_FRAMES, false),
		.deliver = call->deliver,
		.listener = call,
	};

	int r = call_reply(call, "event", json_pack("{ss}", "type", "ready"), error);
	return r < 0 ? r : watch_create(&call->api->displays.host.watches, &wish, error);
}

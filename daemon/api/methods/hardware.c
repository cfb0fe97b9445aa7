#include "daemon/api/methods/methods.h"
#include "daemon/scene/value.h"

static void on_sent(struct waiter *waiter, const struct error *error)
{
	call_answer(CONTAINER_OF(waiter, struct call, waiter), error);
}

static int answer_when_sent(struct request *request, bool reset)
{
	request->call->waiter.done = on_sent;
	presenter_sync(&request->display->presenter, reset, &request->call->waiter);
	return METHOD_ANSWERS_LATER;
}

int run_sync(struct request *request, UNUSED struct error *error)
{
	return answer_when_sent(request, false);
}

int run_reset(struct request *request, UNUSED struct error *error)
{
	return answer_when_sent(request, true);
}

static int check_level(const struct request *request, struct error *error)
{
	return value_check_number(request_value(request, "level"), "level", false, 0, 1, error);
}

int run_set_backlight(struct request *request, struct error *error)
{
	struct lighting *lighting = &request->display->lighting;
	uint32_t color = options_color(&request->options, OPTION_COLOR, 0);

	int r = check_level(request, error);
	if (r < 0)
		return r;
	if (!lighting_has_light(lighting))
		return error_set(
			error, ERROR_NOT_SUPPORTED,
			"display '%s' has no backlight to control; if one is wired, name its "
			"line with the config's backlight key",
			request->display->name);

	lighting_set_level(lighting, request_number(request, "level"),
			   options_has(&request->options, OPTION_COLOR) ? &color : NULL);
	return 0;
}

int run_set_contrast(struct request *request, struct error *error)
{
	const struct panel_info *panel = &request->display->module->panel->info;

	int r = check_level(request, error);
	if (r < 0)
		return r;
	if (!panel->has_contrast)
		return error_set(error, ERROR_NOT_SUPPORTED,
				 "the contrast of display '%s' cannot be set by software; %s",
				 request->display->name,
				 panel->kind == GLASS_CHARACTER ? "turn the trimmer at V0"
								: "set its backlight instead");

	lighting_set_contrast(&request->display->lighting, request_number(request, "level"));
	return 0;
}

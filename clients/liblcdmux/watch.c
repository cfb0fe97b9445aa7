#include <string.h>

#include "clients/liblcdmux/handle.h"

static json_t *app_of(const json_t *parameters)
{
	return json_object_get(json_object_get(parameters, "options"), "app");
}

static const char *display_of(const json_t *parameters)
{
	return json_string_value(json_object_get(parameters, "display")) ?: "";
}

static int queue_events(struct lcdmux *lcd, struct watch *watch, struct error *error)
{
	for (;;) {
		json_auto_t *reply = NULL;

		int r = link_take(&watch->link, &reply, error);
		if (r <= 0)
			return r;

		json_t *event = json_object_get(reply, "event");
		if (json_object_set(event, "app", app_of(watch->parameters)) == 0)
			events_push(lcd, json_incref(event));
	}
}

int watch_read(struct lcdmux *lcd, struct watch *watch, struct error *error)
{
	int r = link_fill(&watch->link, error);

	return r <= 0 ? r : queue_events(lcd, watch, error) ?: 1;
}

int watch_start(struct lcdmux *lcd, struct watch *watch, struct error *error)
{
	uint64_t deadline = link_deadline(lcd->timeout_ms);
	json_auto_t *ready = NULL;

	int r = link_open(&watch->link, lcd->socket, deadline, error);
	if (r >= 0)
		r = link_call(&watch->link, "Watch", watch->parameters, -1, deadline, &ready,
			      error);
	if (r >= 0)
		r = events_follow(lcd, &watch->link, error);
	if (r >= 0)
		r = queue_events(lcd, watch, error);
	if (r < 0)
		events_close(lcd, &watch->link);
	return r == -EPIPE ? error->code = LCDMUX_CONNECTION_LOST : r;
}

void watch_stop(struct lcdmux *lcd, struct watch *watch)
{
	/* The last taps that a dying daemon sent still count. */
	while (watch->link.fd >= 0 && watch_read(lcd, watch, NULL) > 0)
		continue;
	events_close(lcd, &watch->link);
}

void watch_destroy(struct lcdmux *lcd, struct watch *watch)
{
	events_close(lcd, &watch->link);
	list_remove(&watch->list);
	json_decref(watch->parameters);
	free(watch);
}

void watch_remove(struct lcdmux *lcd, const json_t *parameters)
{
	LIST_FOR_EACH(struct watch, watch, &lcd->watches, list)
		if (json_equal(app_of(watch->parameters), app_of(parameters)) &&
		    strcmp(display_of(watch->parameters), display_of(parameters)) == 0)
			watch_destroy(lcd, watch);
}

int watch_add(struct lcdmux *lcd, json_t *parameters)
{
	struct watch *watch = malloc(sizeof(*watch));

	if (!watch)
		return error_no_memory(&lcd->error);
	*watch = (struct watch){ .link.fd = -1, .parameters = json_incref(parameters) };
	list_init(&watch->list);

	int r = session_connect(lcd, &lcd->error);
	if (r >= 0)
		r = watch_start(lcd, watch, &lcd->error);

	bool absent = lcdmux_is_away(r);
	if (r < 0 && !absent) {
		watch_destroy(lcd, watch);
		return r;
	}
	if (absent && !lcd->away)
		session_drop(lcd, &lcd->error);
	watch_remove(lcd, parameters);
	list_append(&lcd->watches, &watch->list);
	return r;
}

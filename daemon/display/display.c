#include "daemon/display/display.h"

#include <string.h>

#include "common/log.h"
#include "daemon/users/watch.h"

static void tell_status(struct display *display)
{
	watches_tell_all(&display->host->watches, display->name, "status");
}

static void on_news(struct scene_observer *observer, enum scene_news news)
{
	struct display *display = CONTAINER_OF(observer, struct display, observer);
	struct display_host *host = display->host;

	/* A scene that is being taken apart has no news. */
	if (!display->module)
		return;

	if (news == SCENE_DAMAGED)
		presenter_schedule(&display->presenter);
	else if (news == SCENE_PAGE_TURNED)
		tell_status(display);
	else if (news == SCENE_NOTICE)
		(void)lighting_wake(&display->lighting);
	else if (host->kept_changed)
		host->kept_changed(host->userdata, news == SCENE_KEPT_MOVING);
}

static void on_layer_lost(struct scene_observer *observer, struct layer *layer)
{
	struct display *display = CONTAINER_OF(observer, struct display, observer);

	touches_cancel(&display->touches, layer);
	focus_leave(&display->keys.focus, layer);
}

static void before_compose(struct presenter *presenter)
{
	focus_settle(&CONTAINER_OF(presenter, struct display, presenter)->keys.focus);
}

static void map_point(struct display *display, bool to_panel, struct input_event *event)
{
	struct renderer *renderer = display->scene.renderer;
	const struct shifter *shifter = &display->presenter.shifter;

	if (!to_panel)
		shifter_map_point(shifter, false, &event->x, &event->y);
	if (renderer->ops->map_point)
		renderer->ops->map_point(renderer, to_panel, &event->x, &event->y);
	if (to_panel)
		shifter_map_point(shifter, true, &event->x, &event->y);
}

static void on_input(struct reader_listener *listener, const struct input_event *raw)
{
	struct display *display = CONTAINER_OF(listener, struct display, listener);
	struct input_event event = *raw;

	/* Without its beginning, the rest of a touch or a key press is ignored. */
	if (lighting_wake(&display->lighting) &&
	    (event.type == INPUT_DOWN || event.type == INPUT_KEY_DOWN))
		return;

	pages_hold(&display->scene.pages);
	if (event.type == INPUT_KEY_DOWN || event.type == INPUT_KEY_UP) {
		keys_feed(&display->keys, &event);
	} else {
		map_point(display, false, &event);
		touches_feed(&display->touches, &event);
	}
}

static void on_input_cause(struct reader_listener *listener)
{
	tell_status(CONTAINER_OF(listener, struct display, listener));
}

int display_inject(struct display *display, struct input_event event, bool raw)
{
	struct input *touch = display_touch(display);
	bool key = event.type == INPUT_KEY_DOWN || event.type == INPUT_KEY_UP;

	if (!key && !raw)
		map_point(display, true, &event);
	if (!key && touch && touch->ops->inject)
		return touch->ops->inject(touch, &event);
	on_input(&display->listener, &event);
	return 0;
}

static struct input *find_input(const struct display *display, bool touch)
{
	for (size_t i = 0; i < display->module->input_count; i++)
		if (display->module->inputs[i]->touch == touch)
			return display->module->inputs[i];
	return NULL;
}

struct input *display_touch(const struct display *display)
{
	return find_input(display, true);
}

bool display_has_keys(const struct display *display)
{
	return find_input(display, false);
}

int display_create(struct display_host *host, const char *name, struct display **ret)
{
	CLEANUP(freep) char *copy = strdup(name);
	CLEANUP(display_destroyp) struct display *display = copy ? malloc(sizeof(*display)) : NULL;
	if (!display)
		return -ENOMEM;

	*display = (struct display){
		.host = host,
		.scene = { copy, host->loop, &host->watches, &display->observer },
		.observer = { on_news, on_layer_lost },
		.listener = { on_input, on_input_cause },
	};
	display->name = STEAL(copy);
	list_init(&display->link);

	/* Each is set up whatever the others do, so that each can be finished. */
	int results[] = {
		scene_init(&display->scene),
		keys_init(&display->keys, &display->scene),
		touches_init(&display->touches, &display->scene),
	};
	int r = MIN(results[0], MIN(results[1], results[2]));
	if (r >= 0)
		r = presenter_init(&display->presenter, &display->scene, before_compose);
	if (r >= 0)
		r = lighting_init(&display->lighting, &display->presenter);
	if (r < 0)
		return r;

	*ret = STEAL(display);
	return 0;
}

void display_destroy(struct display *display)
{
	if (!display)
		return;

	display_stop(display, true);
	list_remove(&display->link);
	keys_finish(&display->keys);
	scene_finish(&display->scene);
	touches_finish(&display->touches);
	lighting_finish(&display->lighting);
	presenter_finish(&display->presenter);
	free(display->name);
	free(display);
}

int display_start(struct display *display, struct display_config *config)
{
	display->config = config;
	display->module = STEAL(config->module);
	display->keys.focus.eager = !display_touch(display);
	scene_set_renderer(&display->scene, STEAL(config->renderer));
	scene_show_start_text(&display->scene, config->start_text);

	int r = presenter_start(
		&display->presenter, display->module, config->repair,
		(struct shift_config){ config->shift_interval, config->shift_distance });
	if (r < 0)
		return r;
	lighting_configure(&display->lighting, config, display->module);

	if (display->module->input_count == 0)
		return 0;
	return reader_create(display->name, display->module, display->host->loop,
			     &display->listener, &display->reader);
}

void display_keep(struct display *display, struct display_config *config)
{
	display->config = display->lighting.config = config;
	module_destroy(STEAL(config->module));
	config->renderer->ops->destroy(config->renderer);
	config->renderer = NULL;
}

void display_stop(struct display *display, bool for_good)
{
	if (!display->module)
		return;

	bool ended = reader_destroy(STEAL(display->reader));
	touches_cancel(&display->touches, NULL);
	keys_release_all(&display->keys);

	if (for_good && display->presenter.output) {
		scene_show_stop_text(&display->scene, display->config->stop_text);
		lighting_stop(&display->lighting);
		presenter_flush(&display->presenter);
	}

	enum parting last = display->config->stop_text ? PARTING_LEAVE_PICTURE : PARTING_POWER_DOWN;
	ended &= presenter_stop(&display->presenter, for_good ? last : PARTING_BRIEF);

	if (ended)
		module_destroy(display->module);
	else
		log_error("%s: a device does not answer, and stays open", display->name);
	display->module = NULL;
}

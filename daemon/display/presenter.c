#include "daemon/display/presenter.h"

#include "daemon/users/watch.h"
#include "protocol/errors.h"

/* A bus paces the frames. This is for outputs that take no time, such as simulated ones. */
#define LEAST_FRAME_TIME (2 * USEC_PER_MSEC)

static bool is_busy(const struct presenter *presenter)
{
	return !presenter->output || presenter->status.done < presenter->posted;
}

void presenter_schedule(struct presenter *presenter)
{
	presenter->stale = true;
	if (!is_busy(presenter))
		timer_advance(&presenter->timer, presenter->rest_until);
}

void presenter_set_light(struct presenter *presenter, uint32_t rgb, bool asleep, double contrast)
{
	struct frame *frame = &presenter->frame;

	if (frame->light == rgb && frame->asleep == asleep && frame->contrast == contrast)
		return;
	frame->light = rgb;
	frame->asleep = asleep;
	frame->contrast = contrast;
	presenter->must_post = true;
	presenter_schedule(presenter);
}

static void post(struct presenter *presenter, bool reset)
{
	presenter->posted = output_post(
		presenter->output, shifter_apply(&presenter->shifter, &presenter->frame), reset);
}

void presenter_flush(struct presenter *presenter)
{
	struct scene *scene = presenter->scene;
	uint64_t now = clock_usec(), next;

	if (!presenter->stale)
		return;

	presenter->before_compose(presenter);
	bool changed = scene_compose(scene, now, &presenter->frame, &next);
	bool shifted = shifter_advance(&presenter->shifter, now, &next);
	if (changed || shifted || presenter->must_post)
		post(presenter, false);
	presenter->stale = presenter->must_post = false;

	/* However heavy the scene, half of the loop's time is left for calls. */
	presenter->rest_until = now + MAX(LEAST_FRAME_TIME, 2 * (clock_usec() - now));
	/* Nothing needs to move on glass that is off. */
	timer_set(&presenter->timer,
		  presenter->frame.asleep ? NEVER : MAX(next, presenter->rest_until));
	if (changed)
		watches_tell_all(scene->watches, scene->name, "frame");
}

static void on_time(struct timer *timer)
{
	struct presenter *presenter = CONTAINER_OF(timer, struct presenter, timer);

	presenter->stale = true;
	if (!is_busy(presenter))
		presenter_flush(presenter);
}

/* Those that wait for no later post than `done`. cause is NULL if it was sent. */
static void answer_waiters(struct presenter *presenter, uint64_t done, const char *cause)
{
	struct error error;

	LIST_FOR_EACH(struct waiter, waiter, &presenter->waiters, link) {
		if (waiter->post > done)
			break;
		if (cause)
			error_fill(&error, ERROR_DISPLAY_OFFLINE, "", "display '%s' is offline: %s",
				   presenter->scene->name, cause);
		list_remove(&waiter->link);
		waiter->done(waiter, cause ? &error : NULL);
	}
}

void presenter_update_status(struct presenter *presenter)
{
	struct output_status *status = &presenter->status;
	bool was_online = status->online;
	int old_code = status->cause.code;

	if (!presenter->output)
		return;

	output_status(presenter->output, status);
	answer_waiters(presenter, status->done, status->online ? NULL : status->cause.text);
	if (status->online != was_online || status->cause.code != old_code)
		watches_tell_all(presenter->scene->watches, presenter->scene->name, "status");
	if (presenter->stale)
		presenter_schedule(presenter);
}

static void on_status(struct bell *bell)
{
	presenter_update_status(CONTAINER_OF(bell, struct presenter, bell));
}

void presenter_sync(struct presenter *presenter, bool reset, struct waiter *waiter)
{
	presenter_flush(presenter);
	if (reset)
		post(presenter, true);
	waiter->post = presenter->posted;
	list_append(&presenter->waiters, &waiter->link);
	presenter_update_status(presenter);
}

int presenter_init(struct presenter *presenter, struct scene *scene,
		   void (*before_compose)(struct presenter *presenter))
{
	*presenter = (struct presenter){ .scene = scene, .before_compose = before_compose };
	list_init(&presenter->waiters);

	int r = timer_init(&presenter->timer, scene->loop, on_time);
	if (r >= 0)
		r = bell_init(&presenter->bell, scene->loop, on_status);
	if (r < 0)
		return r;

	/* A bus that is free must not wait for every busy client to have had a turn. */
	return sd_event_source_set_priority(presenter->bell.source, SD_EVENT_PRIORITY_IMPORTANT);
}

void presenter_finish(struct presenter *presenter)
{
	bell_finish(&presenter->bell);
	timer_finish(&presenter->timer);
	shifter_finish(&presenter->shifter);
	frame_finish(&presenter->frame);
}

int presenter_start(struct presenter *presenter, struct module *module, uint64_t repair,
		    struct shift_config shift)
{
	const struct panel_info *info = &module->panel->info;

	shifter_finish(&presenter->shifter);
	frame_finish(&presenter->frame);

	int r = frame_init(&presenter->frame, info->kind, info->width, info->height);
	if (r >= 0)
		r = shifter_init(&presenter->shifter, shift, presenter->scene->renderer, info,
				 clock_usec());
	if (r >= 0)
		r = output_create(presenter->scene->name, module, repair, &presenter->bell,
				  &presenter->output);
	if (r < 0)
		return r;

	presenter->status = (struct output_status){ 0 };
	presenter->posted = 0;
	presenter->must_post = true;
	presenter_schedule(presenter);
	return 0;
}

bool presenter_stop(struct presenter *presenter, enum parting parting)
{
	answer_waiters(presenter, NEVER, "it is being stopped or set up anew; try again");
	return output_destroy(STEAL(presenter->output), parting);
}

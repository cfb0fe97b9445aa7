#include "daemon/scene/notices.h"

#include <limits.h>

#include "daemon/scene/scene.h"

#define NOTICE_TTL (5 * USEC_PER_SEC)

struct notice *notices_find(const struct notices *notices, int id)
{
	LIST_FOR_EACH(struct notice, notice, &notices->queue, link)
		if (id == 0 || notice->id == id)
			return notice;
	return NULL;
}

/* A notice's time starts when it is shown, so that none is missed while it waits. */
static void show_first(struct notices *notices)
{
	struct notice *first = notices_find(notices, 0);
	uint64_t ttl = NEVER;

	if (first) {
		ttl = options_duration(&first->picture->options, OPTION_TTL, NOTICE_TTL);
		picture_damage(NULL, first->picture);
	}
	notices->shown_at = clock_usec();
	timer_set(&notices->timer, ttl == NEVER ? NEVER : notices->shown_at + ttl);
	scene_notify(CONTAINER_OF(notices, struct scene, notices), SCENE_NOTICE);
}

static void notice_destroy(struct notice *notice)
{
	list_remove(&notice->link);
	notice->owner->user->used[QUOTA_TEXT] -= (long)notice->picture->content->text.size;
	picture_destroy(notice->picture);
	notice->owner->user->used[QUOTA_NOTICES]--;
	owner_unref(notice->owner);
	free(notice);
}

void notices_remove(struct notices *notices, struct notice *notice, const char *reason)
{
	bool shown = notices->queue.next == &notice->link;

	picture_damage(shown ? notice->picture : NULL, NULL);
	owner_tell(notice->owner, json_pack("{ss si ss}", "type", "removed", "notice", notice->id,
					    "reason", reason));
	notice_destroy(notice);
	if (shown)
		show_first(notices);
}

static void on_time_up(struct timer *timer)
{
	struct notices *notices = CONTAINER_OF(timer, struct notices, timer);

	notices_remove(notices, CONTAINER_OF(notices->queue.next, struct notice, link), "expired");
}

int notices_init(struct notices *notices, sd_event *loop)
{
	list_init(&notices->queue);
	return timer_init(&notices->timer, loop, on_time_up);
}

void notices_finish(struct notices *notices)
{
	LIST_FOR_EACH(struct notice, notice, &notices->queue, link)
		notice_destroy(notice);
	timer_finish(&notices->timer);
}

int notices_add(struct notices *notices, struct owner *owner, struct content *content,
		const struct options *options, struct error *error)
{
	CLEANUP(picture_destroyp) struct picture *picture = NULL;
	CLEANUP(freep) struct notice *notice = malloc(sizeof(*notice));
	if (!notice)
		return error_no_memory(error);

	int r = picture_create(owner->scene, content, options, &owner->glyphs, &picture, error);
	if (r >= 0)
		r = user_check(owner->user, QUOTA_NOTICES, 1, error);
	if (r >= 0)
		r = user_charge(owner->user, QUOTA_TEXT, (long)content->text.size, error);
	if (r < 0)
		return r;

	owner->user->used[QUOTA_NOTICES]++;
	notices->last_id = notices->last_id % INT_MAX + 1;
	*notice = (struct notice){ .id = notices->last_id,
				   .owner = owner_ref(owner),
				   .picture = STEAL(picture) };

	bool first = list_empty(&notices->queue);
	list_append(&notices->queue, &STEAL(notice)->link);
	if (first)
		show_first(notices);
	return notices->last_id;
}

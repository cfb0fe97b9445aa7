#include "daemon/users/watch.h"

#include <string.h>

static void watch_destroy(struct watch *watch)
{
	list_remove(&watch->link);
	if (watch->user)
		watch->user->used[QUOTA_WATCHES]--;
	free(watch->app);
	free(watch->display);
	free(watch);
}

static bool same_wish(const struct watch *a, const struct watch *b)
{
	return strcmp(a->app, b->app) == 0 && strcmp(a->display ?: "", b->display ?: "") == 0;
}

int watch_create(struct list *watches, const struct watch *wish, struct error *error)
{
	/* A listener's watches stay side by side, so that telling it once is easy. */
	struct list *place = watches->prev;

	LIST_FOR_EACH(struct watch, other, watches, link) {
		if (other->listener != wish->listener)
			continue;
		if (same_wish(other, wish)) {
			other->frames = wish->frames;
			return 0;
		}
		place = &other->link;
	}

	CLEANUP(freep) struct watch *fresh = malloc(sizeof(*fresh));
	if (!fresh)
		return error_no_memory(error);

	int r = wish->user ? user_charge(wish->user, QUOTA_WATCHES, 1, error) : 0;
	if (r < 0)
		return r;

	struct watch *watch = STEAL(fresh);
	*watch = *wish;
	watch->app = strdup(wish->app);
	watch->display = wish->display ? strdup(wish->display) : NULL;
	list_insert_after(place, &watch->link);
	if (!watch->app || (wish->display && !watch->display)) {
		watch_destroy(watch);
		return error_no_memory(error);
	}
	return 0;
}

void watches_end(struct list *watches, const void *listener)
{
	LIST_FOR_EACH(struct watch, watch, watches, link)
		if (watch->listener == listener)
			watch_destroy(watch);
}

/* user is NULL for everyone. */
static void tell(struct list *watches, const char *display, const struct user *user,
		 const char *app, json_t *event)
{
	const void *told = NULL;

	if (json_object_set_new(event, "display", json_string(display)) < 0)
		return;

	bool frame = strcmp(json_string_value(json_object_get(event, "type")), "frame") == 0;
	LIST_FOR_EACH(struct watch, watch, watches, link) {
		if (watch->listener == told || (frame && !watch->frames) ||
		    (watch->display && strcmp(watch->display, display) != 0) ||
		    (user && (watch->user != user || strcmp(watch->app, app) != 0)))
			continue;
		watch->deliver(watch->listener, event);
		told = watch->listener;
	}
}

void watches_tell_owner(struct list *watches, const char *display, const struct user *user,
			const char *app, json_t *event)
{
	tell(watches, display, user, app, event);
	json_decref(event);
}

void watches_tell_all(struct list *watches, const char *display, const char *type)
{
	json_auto_t *event = json_pack("{ss}", "type", type);

	tell(watches, display, NULL, NULL, event);
}

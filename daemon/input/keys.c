#include "daemon/input/keys.h"

#include <string.h>
#include <strings.h>

#include "daemon/input/button.h"

#define REPEAT_DELAY (500 * USEC_PER_MSEC)
#define REPEAT_INTERVAL (100 * USEC_PER_MSEC)

enum { REPEATS_TO_LONG_PRESS = 4 };

static bool is(const struct held_key *key, const char *name)
{
	return strcasecmp(key->name, name) == 0;
}

static struct held_key *find_held(struct keys *keys, const char *name)
{
	for (int i = 0; i < KEYS_HELD_MAX; i++)
		if (is(&keys->held[i], name))
			return &keys->held[i];
	return NULL;
}

static void tell(const struct held_key *key, const char *action)
{
	const struct page *page = key->keys->scene->pages.shown;

	if (key->owner)
		owner_tell(key->owner,
			   json_pack("{ss ss ss ss*}", "type", "key", "key", key->name, "action",
				     action, "page",
				     page && page->owner == key->owner ? page->name : NULL));
}

/* What a key does that nobody has claimed. A repeat only ever moves the focus. */
static void navigate(const struct held_key *key, bool repeat)
{
	struct focus *focus = &key->keys->focus;
	struct pages *pages = &key->keys->scene->pages;
	bool forward = is(key, "Down") || is(key, "Right") || is(key, "Next");
	bool turns = pages_can_turn(pages);

	if (is(key, "Up") || is(key, "Down")) {
		(void)focus_move(focus, forward, true);
	} else if (is(key, "Left") || is(key, "Right")) {
		if (!turns)
			(void)focus_move(focus, forward, true);
		else if (!repeat)
			pages_turn(pages, forward ? 1 : -1);
	} else if (is(key, "Previous") || is(key, "Next")) {
		/* One knob reaches everything: past the last button lies the next page. */
		if (!focus_move(focus, forward, !turns) && !repeat)
			pages_turn(pages, forward ? 1 : -1);
	} else if (is(key, "Enter") && !repeat) {
		button_look_pressed(focus->layer, true);
		button_press(focus->layer);
	}
}

static void press(struct keys *keys, const char *name)
{
	struct scene *scene = keys->scene;
	struct notice *notice = notices_find(&scene->notices, 0);
	struct held_key *key = find_held(keys, "");

	if (notice) {
		notices_remove(&scene->notices, notice, "dismissed");
		return;
	}
	if (!key || find_held(keys, name))
		return;

	focus_settle(&keys->focus);

	struct owner *owner = claims_find(&keys->claims, name, scene->pages.shown);
	key->claimed = owner;
	if (!owner && scene->pages.shown)
		owner = scene->pages.shown->owner;
	if (!owner && keys->focus.layer)
		owner = keys->focus.layer->owner;

	memcpy(key->name, name, sizeof(key->name));
	key->owner = owner ? owner_ref(owner) : NULL;
	key->repeats = 0;
	timer_set(&key->repeat, clock_usec() + REPEAT_DELAY);
	tell(key, "press");
	if (!key->claimed)
		navigate(key, false);
}

static void release(struct held_key *key)
{
	if (!key || !key->name[0])
		return;

	if (!key->claimed && is(key, "Enter"))
		button_look_pressed(key->keys->focus.layer, false);
	tell(key, "release");
	timer_set(&key->repeat, NEVER);
	owner_unref(STEAL(key->owner));
	key->name[0] = '\0';
}

static void on_repeat(struct timer *timer)
{
	struct held_key *key = CONTAINER_OF(timer, struct held_key, repeat);

	timer_set(timer, clock_usec() + REPEAT_INTERVAL);
	pages_hold(&key->keys->scene->pages);
	tell(key, "repeat");
	if (++key->repeats == REPEATS_TO_LONG_PRESS)
		tell(key, "long_press");
	if (!key->claimed)
		navigate(key, true);
}

void keys_feed(struct keys *keys, const struct input_event *event)
{
	if (event->type == INPUT_KEY_DOWN)
		press(keys, event->key);
	else
		release(find_held(keys, event->key));
}

void keys_release_all(struct keys *keys)
{
	for (int i = 0; i < KEYS_HELD_MAX; i++)
		release(&keys->held[i]);
}

int keys_init(struct keys *keys, struct scene *scene)
{
	keys->scene = keys->focus.scene = scene;
	list_init(&keys->claims);
	for (int i = 0; i < KEYS_HELD_MAX; i++) {
		keys->held[i].keys = keys;

		int r = timer_init(&keys->held[i].repeat, scene->loop, on_repeat);
		if (r < 0)
			return r;
	}
	return 0;
}

void keys_finish(struct keys *keys)
{
	keys_release_all(keys);
	claims_finish(&keys->claims);
	for (int i = 0; i < KEYS_HELD_MAX; i++)
		timer_finish(&keys->held[i].repeat);
}

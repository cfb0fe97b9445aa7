#pragma once

/* Gives each key to its claimant or to the shown page, with repeats and long presses. */

#include "backends/input/input.h"
#include "daemon/input/claims.h"
#include "daemon/input/focus.h"

enum { KEYS_HELD_MAX = 8 };

struct held_key {
	struct keys *keys;
	char name[KEY_NAME_SIZE]; /* empty while the place is free */
	struct owner *owner;	  /* who hears of it until it is released; may be NULL */
	bool claimed;
	unsigned repeats;
	struct timer repeat;
};

struct keys {
	struct scene *scene;
	struct list claims;
	struct focus focus;
	struct held_key held[KEYS_HELD_MAX];
};

/* Finish them even if this fails. */
int keys_init(struct keys *keys, struct scene *scene);
void keys_finish(struct keys *keys);

/* The release of a key whose press was never given is ignored. */
void keys_feed(struct keys *keys, const struct input_event *event);

void keys_release_all(struct keys *keys);

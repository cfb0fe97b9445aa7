#pragma once

/* Gives each finger to the layer under it, and makes taps, long presses and swipes of its path. */

#include "backends/input/input.h"
#include "daemon/scene/scene.h"

struct contact {
	struct touches *touches;
	bool down;
	struct layer *layer; /* the one that receives it, or NULL */
	int notice;	     /* the one that it went down on, or 0 */
	bool turns_pages;
	int start_x, start_y, x, y;
	struct sensor_point sensor;
	bool strayed; /* too far for a tap */
	bool held;    /* long enough for a long press */
	struct timer hold;
};

struct touches {
	struct scene *scene;
	struct contact contacts[CONTACTS_MAX];
};

int touches_init(struct touches *touches, struct scene *scene);
void touches_finish(struct touches *touches);

/* x and y are the clients'. The rest of a contact whose down was never given is ignored. */
void touches_feed(struct touches *touches, const struct input_event *event);

/* Cancels the contacts that the layer has, or with NULL all of them. */
void touches_cancel(struct touches *touches, const struct layer *layer);

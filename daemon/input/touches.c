#include "daemon/input/touches.h"

#include "daemon/input/button.h"

#define LONG_PRESS_TIME (600 * USEC_PER_MSEC)

/* In parts of the glass's longer side, which is the nearest thing to millimetres that we know. */
enum { TAP_PARTS = 24, SWIPE_PARTS = 6 };

static int glass_part(const struct contact *contact, int parts)
{
	const struct glass *glass = &contact->touches->scene->renderer->glass;

	return MAX(glass->width, glass->height) / parts;
}

static json_t *event_of(const struct contact *contact, const char *type, const char *direction)
{
	const struct layer *layer = contact->layer;
	struct rect box = layer_view(layer) ? layer_view(layer)->box : (struct rect){ 0 };

	return json_pack("{ss ss si si si ss*}", "type", type, "layer", layer->name, "contact",
			 (int)(contact - contact->touches->contacts), "x", contact->x - box.x, "y",
			 contact->y - box.y, "direction", direction);
}

static void tell(const struct contact *contact, const char *type, const char *direction)
{
	if (contact->layer)
		owner_tell(contact->layer->owner, event_of(contact, type, direction));
}

/* What the sensor itself reports also says where that has the finger. */
static void tell_sensed(const struct contact *contact, const char *type)
{
	json_t *event = contact->layer ? event_of(contact, type, NULL) : NULL;

	if (!event)
		return;
	if (contact->sensor.known) {
		(void)json_object_set_new(event, "sensor_x", json_real(contact->sensor.x));
		(void)json_object_set_new(event, "sensor_y", json_real(contact->sensor.y));
	}
	owner_tell(contact->layer->owner, event);
}

static bool is_on_layer(const struct contact *contact)
{
	return contact->layer &&
	       rect_holds(layer_view(contact->layer)->box, contact->x, contact->y);
}

static void release(struct contact *contact)
{
	button_look_pressed(STEAL(contact->layer), false);
	contact->down = false;
	timer_set(&contact->hold, NEVER);
}

static void cancel(struct contact *contact)
{
	tell(contact, "cancel", NULL);
	release(contact);
}

static void go_down(struct contact *contact, int x, int y)
{
	struct scene *scene = contact->touches->scene;
	struct notice *notice = notices_find(&scene->notices, 0);
	struct layer *layer = notice ? NULL : scene_layer_at(scene, x, y);

	cancel(contact);
	contact->down = true;
	contact->notice = notice ? notice->id : 0;
	contact->layer = layer && layer_touch(layer) == TOUCH_RECEIVE ? layer : NULL;
	/* A layer that receives may have its own use for a swipe; a button has none. */
	contact->turns_pages = !notice && (!contact->layer || layer_is_button(layer));
	contact->x = contact->start_x = x;
	contact->y = contact->start_y = y;
	contact->strayed = contact->held = false;

	if (contact->layer)
		timer_set(&contact->hold, clock_usec() + LONG_PRESS_TIME);
	button_look_pressed(contact->layer, true);
	tell_sensed(contact, "down");
}

static void follow(struct contact *contact, int x, int y)
{
	contact->x = x;
	contact->y = y;
	if (MAX(abs(x - contact->start_x), abs(y - contact->start_y)) >
	    glass_part(contact, TAP_PARTS)) {
		contact->strayed = true;
		timer_set(&contact->hold, NEVER);
	}
	button_look_pressed(contact->layer, is_on_layer(contact));
}

/* An enum direction, or -1. */
static int swipe_of(const struct contact *contact)
{
	int dx = contact->x - contact->start_x, dy = contact->y - contact->start_y;

	if (contact->held || MAX(abs(dx), abs(dy)) < glass_part(contact, SWIPE_PARTS))
		return -1;
	if (abs(dx) >= abs(dy))
		return dx > 0 ? DIRECTION_RIGHT : DIRECTION_LEFT;
	return dy > 0 ? DIRECTION_DOWN : DIRECTION_UP;
}

static void go_up(struct contact *contact)
{
	struct scene *scene = contact->touches->scene;
	struct notice *notice =
		contact->notice ? notices_find(&scene->notices, contact->notice) : NULL;
	int swipe = swipe_of(contact);

	tell_sensed(contact, "up");
	if (swipe >= 0)
		tell(contact, "swipe", option_specs[OPTION_DIRECTION].choices[swipe]);
	else if (!contact->strayed && !contact->held)
		tell(contact, "tap", NULL);
	if (swipe < 0 && is_on_layer(contact))
		button_press(contact->layer);
	release(contact);

	if (notice)
		notices_remove(&scene->notices, notice, "dismissed");
	else if (contact->turns_pages && (swipe == DIRECTION_LEFT || swipe == DIRECTION_RIGHT))
		pages_turn(&scene->pages, swipe == DIRECTION_LEFT ? 1 : -1);
}

void touches_feed(struct touches *touches, const struct input_event *event)
{
	struct contact *contact = &touches->contacts[event->contact];

	contact->sensor = event->sensor;
	if (event->type == INPUT_DOWN) {
		go_down(contact, event->x, event->y);
	} else if (!contact->down) {
		return;
	} else if (event->type == INPUT_CANCEL) {
		cancel(contact);
	} else if (event->type == INPUT_UP) {
		follow(contact, event->x, event->y);
		go_up(contact);
	} else if (event->x != contact->x || event->y != contact->y) {
		follow(contact, event->x, event->y);
		tell_sensed(contact, "move");
	}
}

void touches_cancel(struct touches *touches, const struct layer *layer)
{
	for (int i = 0; i < CONTACTS_MAX; i++)
		if (!layer || touches->contacts[i].layer == layer)
			cancel(&touches->contacts[i]);
}

static void on_hold(struct timer *timer)
{
	struct contact *contact = CONTAINER_OF(timer, struct contact, hold);

	contact->held = true;
	tell(contact, "long_press", NULL);
}

int touches_init(struct touches *touches, struct scene *scene)
{
	touches->scene = scene;
	for (int i = 0; i < CONTACTS_MAX; i++) {
		touches->contacts[i].touches = touches;

		int r = timer_init(&touches->contacts[i].hold, scene->loop, on_hold);
		if (r < 0)
			return r;
	}
	return 0;
}

void touches_finish(struct touches *touches)
{
	for (int i = 0; i < CONTACTS_MAX; i++)
		timer_finish(&touches->contacts[i].hold);
}

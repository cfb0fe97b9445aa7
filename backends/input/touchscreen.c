/* A touch screen that the kernel drives: multi-touch with slots, or single-touch. */

#include <string.h>

#include "backends/input/evdev.h"
#include "backends/input/sources.h"
#include "common/clock.h"

struct touchscreen {
	struct input input;
	struct contacts contacts;
	struct evdev *evdev;
	int slot_count;	 /* 0 for single-touch */
	unsigned button; /* which says that the single finger is down */
	char name[];
};

static bool has_axis(const struct evdev *evdev, unsigned axis)
{
	int least, most;

	evdev_range(evdev, axis, &least, &most);
	return evdev_has(evdev, EV_ABS, axis) && least < most;
}

static bool is_multi(const struct evdev *evdev)
{
	return evdev_slot_count(evdev) > 0 && has_axis(evdev, ABS_MT_POSITION_X) &&
	       has_axis(evdev, ABS_MT_POSITION_Y);
}

/* Some USB touch screens pose as a mouse with absolute axes, and press BTN_LEFT. */
static unsigned button_of(const struct evdev *evdev)
{
	return evdev_has(evdev, EV_KEY, BTN_TOUCH) ? BTN_TOUCH : BTN_LEFT;
}

static bool fits(const struct evdev *evdev)
{
	return is_multi(evdev) || (has_axis(evdev, ABS_X) && has_axis(evdev, ABS_Y) &&
				   evdev_has(evdev, EV_KEY, button_of(evdev)));
}

static int finger_in(const struct touchscreen *self, int slot)
{
	if (self->slot_count == 0)
		return evdev_value(self->evdev, EV_KEY, self->button) ? 0 : NO_FINGER;

	int id = evdev_slot_value(self->evdev, slot, ABS_MT_TRACKING_ID);
	return id < 0 ? NO_FINGER : id;
}

static void report(struct touchscreen *self, struct input_sink *sink)
{
	const struct evdev *evdev = self->evdev;

	if (self->slot_count == 0)
		contacts_report(&self->contacts, 0, finger_in(self, 0),
				evdev_value(evdev, EV_ABS, ABS_X),
				evdev_value(evdev, EV_ABS, ABS_Y), sink);
	for (int slot = 0; slot < self->slot_count; slot++)
		contacts_report(&self->contacts, slot, finger_in(self, slot),
				evdev_slot_value(evdev, slot, ABS_MT_POSITION_X),
				evdev_slot_value(evdev, slot, ABS_MT_POSITION_Y), sink);
}

/* Where these fingers landed is not known, so they must press nothing. */
static void ignore_present_fingers(struct touchscreen *self, struct input_sink *sink)
{
	for (int slot = 0; slot < MAX(self->slot_count, 1); slot++)
		contacts_ignore(&self->contacts, slot, finger_in(self, slot), sink);
}

static int touchscreen_start(struct input *input, struct error *error)
{
	static const struct evdev_kind kind = { "touch screen", fits };
	struct touchscreen *self = CONTAINER_OF(input, struct touchscreen, input);
	struct axis *x = &self->contacts.x, *y = &self->contacts.y;

	int r = evdev_open(self->name, &kind, &self->evdev, error);
	if (r < 0)
		return r;

	bool multi = is_multi(self->evdev);
	self->slot_count = multi ? MIN(evdev_slot_count(self->evdev), CONTACTS_MAX) : 0;
	self->button = button_of(self->evdev);
	evdev_range(self->evdev, multi ? ABS_MT_POSITION_X : ABS_X, &x->least, &x->most);
	evdev_range(self->evdev, multi ? ABS_MT_POSITION_Y : ABS_Y, &y->least, &y->most);
	ignore_present_fingers(self, NULL); /* no contact is down, so none is cancelled */
	input->fd = evdev_fd(self->evdev);
	return 0;
}

static int touchscreen_read(struct input *input, struct input_sink *sink, struct error *error)
{
	struct touchscreen *self = CONTAINER_OF(input, struct touchscreen, input);
	struct evdev_event event;
	int r;

	while ((r = evdev_next(self->evdev, &event, error)) > 0) {
		if (event.type == EV_SYN && event.code == SYN_REPORT)
			report(self, sink);
		if (event.type == EV_SYN && event.code == SYN_DROPPED)
			ignore_present_fingers(self, sink);
	}
	return r;
}

static void touchscreen_stop(struct input *input, struct input_sink *sink)
{
	struct touchscreen *self = CONTAINER_OF(input, struct touchscreen, input);

	contacts_cancel(&self->contacts, sink);
	evdev_close(STEAL(self->evdev));
	input->fd = -1;
}

static void touchscreen_destroy(struct input *input)
{
	free(CONTAINER_OF(input, struct touchscreen, input));
}

static const struct input_ops touchscreen_ops = {
	.start = touchscreen_start,
	.read = touchscreen_read,
	.stop = touchscreen_stop,
	.destroy = touchscreen_destroy,
};

int touchscreen_create(const char *name, const struct touch_map *map, struct input **ret)
{
	size_t size = strlen(name) + 1;
	struct touchscreen *self = calloc(1, sizeof(*self) + size);
	if (!self)
		return -ENOMEM;

	self->input = (struct input){ &touchscreen_ops, "touch", true, -1, NEVER };
	contacts_init(&self->contacts, map);
	memcpy(self->name, name, size);
	*ret = &self->input;
	return 0;
}

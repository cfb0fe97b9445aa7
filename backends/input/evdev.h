#pragma once

/*
 * A kernel input device, found by name and kept from other programs while it is open. This wraps
 * libevdev, whose header cannot be seen beside input.h: both have a struct input_event.
 */

#include <linux/input-event-codes.h>
#include <stdbool.h>

#include "common/error.h"

struct evdev;

struct evdev_kind {
	const char *noun; /* for messages */
	bool (*fits)(const struct evdev *evdev);
};

struct evdev_event {
	unsigned type, code;
	int value;
};

/* name is the device's own, in any case, or a path. Of several, the first that fits is taken. */
int evdev_open(const char *name, const struct evdev_kind *kind, struct evdev **ret,
	       struct error *error);
void evdev_close(struct evdev *evdev);

int evdev_fd(const struct evdev *evdev);

/*
 * Returns 1, or 0 when no event is pending. When the kernel has lost events, one SYN_DROPPED
 * stands for them, and the state below is up to date again.
 */
int evdev_next(struct evdev *evdev, struct evdev_event *ret, struct error *error);

bool evdev_has(const struct evdev *evdev, unsigned type, unsigned code);
bool evdev_has_type(const struct evdev *evdev, unsigned type);
void evdev_range(const struct evdev *evdev, unsigned axis, int *ret_least, int *ret_most);
/* 0 for a device without multi-touch slots. */
int evdev_slot_count(const struct evdev *evdev);

/* The state after the event last taken. */
int evdev_value(const struct evdev *evdev, unsigned type, unsigned code);
int evdev_slot_value(const struct evdev *evdev, int slot, unsigned axis);

/* KEY_UP, BTN_0, ... or NULL. */
const char *evdev_key_name(unsigned code);

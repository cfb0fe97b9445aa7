#include "backends/input/evdev.h"

#include <fcntl.h>
#include <libevdev/libevdev.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "backends/board/linux.h"
#include "backends/board/names.h"
#include "backends/board/sysfs.h"

#define FOLDER "/dev/input"

struct evdev {
	struct libevdev *device;
	int fd;
};

void evdev_close(struct evdev *evdev)
{
	if (!evdev)
		return;

	libevdev_free(evdev->device);
	closep(&evdev->fd); /* which ends the grab */
	free(evdev);
}
DEFINE_CLEANUP(struct evdev *, evdev_close)

static int open_node(const char *path, struct evdev **ret)
{
	CLEANUP(evdev_closep) struct evdev *evdev = calloc(1, sizeof(*evdev));
	if (!evdev)
		return -ENOMEM;

	evdev->fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC | O_NOCTTY);
	int r = evdev->fd < 0 ? -errno : libevdev_new_from_fd(evdev->fd, &evdev->device);
	if (r < 0)
		return r;

	*ret = STEAL(evdev);
	return 0;
}

static int find_by_path(const char *path, const struct evdev_kind *kind, struct evdev **ret,
			struct error *error)
{
	CLEANUP(evdev_closep) struct evdev *evdev = NULL;

	int r = open_node(path, &evdev);
	if (r == -ENOENT)
		return error_set(error, r, "%s does not exist: plug the %s in, or give its name",
				 path, kind->noun);
	if (r < 0 && r != -ENOTTY && r != -EINVAL)
		return linux_access_error(error, r, path, "input");
	if (r < 0 || !kind->fits(evdev))
		return error_set(error, -ENODEV, "%s is not a %s: evtest lists the input devices",
				 path, kind->noun);

	*ret = STEAL(evdev);
	return 0;
}

/* Some devices pad their names with spaces, which a config file would lose. */
static bool name_matches(const char *name, const char *wanted)
{
	size_t length = strlen(wanted);

	name += strspn(name, " ");
	return strncasecmp(name, wanted, length) == 0 && !name[length + strspn(name + length, " ")];
}

static int find_by_name(const char *name, const struct evdev_kind *kind, struct evdev **ret,
			struct error *error)
{
	CLEANUP(listing_finish) struct listing nodes = listing_read(FOLDER, "event");
	struct names others = { 0 };
	int failure = 0;

	for (size_t i = 0; i < nodes.count; i++) {
		CLEANUP(evdev_closep) struct evdev *evdev = NULL;
		char path[PATH_MAX];

		snprintf(path, sizeof(path), FOLDER "/%s", nodes.entries[i]->d_name);
		int r = open_node(path, &evdev);
		if (!failure && (r == -EACCES || r == -EPERM))
			failure = linux_access_error(error, r, path, "input");
		if (r < 0 || !kind->fits(evdev))
			continue;

		if (name_matches(libevdev_get_name(evdev->device), name)) {
			*ret = STEAL(evdev);
			return 0;
		}
		names_add(&others, libevdev_get_name(evdev->device));
	}
	if (failure)
		return failure;
	return error_set(error, -ENODEV,
			 "no %s is called \"%s\": plug it in, or name one that exists (%s)",
			 kind->noun, name, names_text(&others));
}

int evdev_open(const char *name, const struct evdev_kind *kind, struct evdev **ret,
	       struct error *error)
{
	CLEANUP(evdev_closep) struct evdev *evdev = NULL;

	int r = (name[0] == '/' ? find_by_path : find_by_name)(name, kind, &evdev, error);
	if (!evdev)
		return r;

	/* Else a key would also be typed at the console's login prompt. */
	r = libevdev_grab(evdev->device, LIBEVDEV_GRAB);
	if (r < 0)
		return error_set(error, r,
				 "cannot take the %s \"%s\": %m; stop the program that holds it",
				 kind->noun, name);

	*ret = STEAL(evdev);
	return 0;
}

int evdev_fd(const struct evdev *evdev)
{
	return evdev->fd;
}

static int catch_up(struct evdev *evdev)
{
	struct input_event event;
	int r;

	do
		r = libevdev_next_event(evdev->device, LIBEVDEV_READ_FLAG_SYNC, &event);
	while (r == LIBEVDEV_READ_STATUS_SYNC);
	return r == -EAGAIN ? 0 : r;
}

int evdev_next(struct evdev *evdev, struct evdev_event *ret, struct error *error)
{
	struct input_event event;

	int r = libevdev_next_event(evdev->device, LIBEVDEV_READ_FLAG_NORMAL, &event);
	if (r == -EAGAIN)
		return 0;
	if (r == LIBEVDEV_READ_STATUS_SYNC)
		r = catch_up(evdev);
	if (r < 0)
		return error_set(error, r, "cannot read \"%s\": %m; check its cable",
				 libevdev_get_name(evdev->device));

	*ret = (struct evdev_event){ event.type, event.code, event.value };
	return 1;
}

bool evdev_has(const struct evdev *evdev, unsigned type, unsigned code)
{
	return libevdev_has_event_code(evdev->device, type, code);
}

bool evdev_has_type(const struct evdev *evdev, unsigned type)
{
	return libevdev_has_event_type(evdev->device, type);
}

void evdev_range(const struct evdev *evdev, unsigned axis, int *ret_least, int *ret_most)
{
	*ret_least = libevdev_get_abs_minimum(evdev->device, axis);
	*ret_most = libevdev_get_abs_maximum(evdev->device, axis);
}

int evdev_slot_count(const struct evdev *evdev)
{
	return MAX(libevdev_get_num_slots(evdev->device), 0);
}

int evdev_value(const struct evdev *evdev, unsigned type, unsigned code)
{
	return libevdev_get_event_value(evdev->device, type, code);
}

int evdev_slot_value(const struct evdev *evdev, int slot, unsigned axis)
{
	return libevdev_get_slot_value(evdev->device, slot, axis);
}

const char *evdev_key_name(unsigned code)
{
	return libevdev_event_code_get_name(EV_KEY, code);
}

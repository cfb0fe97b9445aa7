/* An input device, after Linux's evdev.c. */

#include <linux/input.h>
#include <sys/eventfd.h>

#include "tests/support/fake_kernel/internal.h"

enum { SLOTS_MAX = 16, QUEUE_MAX = 256, MT_FIRST = ABS_MT_TOUCH_MAJOR };

struct fake_evdev {
	char name[80];
	uint8_t codes[EV_CNT][KEY_CNT / 8]; /* row 0 has the types */
	uint8_t keys[KEY_CNT / 8];
	struct input_absinfo axes[ABS_CNT];
	int32_t slots[ABS_CNT][SLOTS_MAX];

	struct file *reader, *grabber;
	bool grabbed, unplugged;
	struct input_event queue[QUEUE_MAX];
	size_t queued;
};

static void set_bit(uint8_t *bits, unsigned bit, bool value)
{
	bits[bit / 8] = (bits[bit / 8] & ~(1 << bit % 8)) | value << bit % 8;
}

static void update_readiness(const struct fake_evdev *device)
{
	eventfd_t ignored;

	if (device->reader && (device->queued || device->unplugged))
		(void)eventfd_write(device->reader->fd, 1);
	else if (device->reader)
		(void)eventfd_read(device->reader->fd, &ignored);
}

static int evdev_open(struct file *file)
{
	struct fake_evdev *device = file->device;

	if (device->unplugged)
		return -ENODEV;
	if (!device->reader) {
		device->reader = file;
		device->queued = 0;
	}
	return 0;
}

static void evdev_close(struct file *file)
{
	struct fake_evdev *device = file->device;

	if (device->reader == file)
		device->reader = NULL;
	if (device->grabber == file) {
		device->grabber = NULL;
		device->grabbed = false;
	}
}

static ssize_t evdev_read(struct file *file, void *bytes, size_t size)
{
	struct fake_evdev *device = file->device;
	size_t count = MIN(device->queued, size / sizeof(struct input_event));

	if (device->unplugged)
		return -ENODEV;
	if (count == 0 || device->reader != file)
		return -EAGAIN;

	memcpy(bytes, device->queue, count * sizeof(struct input_event));
	device->queued -= count;
	memmove(device->queue, device->queue + count, device->queued * sizeof(struct input_event));
	update_readiness(device);
	return count * sizeof(struct input_event);
}

static int grab(struct file *file, bool wanted)
{
	struct fake_evdev *device = file->device;

	if (wanted ? device->grabbed : device->grabber != file)
		return wanted ? -EBUSY : -EINVAL;

	device->grabbed = wanted;
	device->grabber = wanted ? file : NULL;
	return 0;
}

static int give(void *to, size_t room, const void *from, size_t size)
{
	memset(to, 0, room);
	memcpy(to, from, MIN(room, size));
	return MIN(room, size);
}

static int evdev_ioctl(struct file *file, unsigned long command, void *argument)
{
	struct fake_evdev *device = file->device;
	unsigned number = _IOC_NR(command), room = _IOC_SIZE(command);
	unsigned type = number - _IOC_NR(EVIOCGBIT(0, 0)), axis = number - _IOC_NR(EVIOCGABS(0));
	int32_t *slots = argument;

	if (command == EVIOCGRAB)
		return grab(file, argument);
	if (_IOC_TYPE(command) != 'E' || _IOC_DIR(command) != _IOC_READ)
		return -EINVAL;
	if (type < EV_CNT)
		return give(argument, room, device->codes[type], sizeof(device->codes[type]));
	if (axis < ABS_CNT)
		return give(argument, room, &device->axes[axis], sizeof(device->axes[axis]));
	if (command == EVIOCGNAME(room))
		return give(argument, room, device->name, sizeof(device->name));
	if (command == EVIOCGKEY(room))
		return give(argument, room, device->keys, sizeof(device->keys));
	if (command == EVIOCGMTSLOTS(room))
		return give(slots + 1, room - sizeof(*slots), device->slots[slots[0]],
			    sizeof(device->slots[0]));
	return give(argument, room, "", 0); /* its identity, properties, LEDs and switches */
}

struct fake_evdev *fake_evdev(unsigned number, const char *name)
{
	static const struct file_ops ops = {
		.open = evdev_open,
		.ioctl = evdev_ioctl,
		.read = evdev_read,
		.close = evdev_close,
	};
	struct fake_evdev *device =
		kernel_add_device(path_of("/dev/input/event%u", number), &ops, sizeof(*device));

	snprintf(device->name, sizeof(device->name), "%s", name);
	set_bit(device->codes[0], EV_SYN, true);
	for (size_t i = 0; i < SLOTS_MAX; i++)
		device->slots[ABS_MT_TRACKING_ID][i] = -1;
	return device;
}

void fake_evdev_key(struct fake_evdev *device, unsigned code)
{
	set_bit(device->codes[0], EV_KEY, true);
	set_bit(device->codes[EV_KEY], code, true);
}

void fake_evdev_axis(struct fake_evdev *device, unsigned code, int least, int most)
{
	set_bit(device->codes[0], EV_ABS, true);
	set_bit(device->codes[EV_ABS], code, true);
	device->axes[code] = (struct input_absinfo){ .minimum = least, .maximum = most };
}

void fake_evdev_send(struct fake_evdev *device, unsigned type, unsigned code, int value)
{
	if (type == EV_KEY)
		set_bit(device->keys, code, value);
	else if (type == EV_ABS && code >= MT_FIRST)
		device->slots[code][device->axes[ABS_MT_SLOT].value] = value;
	else if (type == EV_ABS)
		device->axes[code].value = value;

	assert_true(device->queued < QUEUE_MAX);
	device->queue[device->queued++] =
		(struct input_event){ .type = type, .code = code, .value = value };
	update_readiness(device);
}

void fake_evdev_overflow(struct fake_evdev *device)
{
	device->queued = 0;
	fake_evdev_send(device, EV_SYN, SYN_DROPPED, 0);
}

void fake_evdev_plug(struct fake_evdev *device, bool plugged)
{
	device->unplugged = !plugged;
	update_readiness(device);
}

bool *fake_evdev_grabbed(struct fake_evdev *device)
{
	return &device->grabbed;
}

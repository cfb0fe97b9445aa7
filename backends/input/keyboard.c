/* Keys that the kernel reports: a keyboard, a keypad, a remote control or gpio-keys. */

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "backends/input/evdev.h"
#include "backends/input/key.h"
#include "backends/input/sources.h"
#include "common/clock.h"

struct keyboard {
	struct input input;
	struct evdev *evdev;
	bool down[KEY_CNT]; /* and reported so */
	char name[];
};

/* KEY_UP is Up, KEY_F1 is F1, and BTN_LEFT, which is no arrow, is ButtonLeft. */
static void name_key(unsigned code, char name[KEY_NAME_SIZE])
{
	const char *known = code == KEY_ESC
				    ? "KEY_ESCAPE"
				    : evdev_key_name(code == KEY_KPENTER ? KEY_ENTER : code);
	if (!known) {
		snprintf(name, KEY_NAME_SIZE, "Key%u", code);
		return;
	}

	size_t length = snprintf(name, KEY_NAME_SIZE, "%s", known[0] == 'B' ? "Button" : "");
	for (const char *c = strchr(known, '_') + 1; *c && length < KEY_NAME_SIZE - 1; c++)
		if (*c != '_')
			name[length++] = c[-1] == '_' ? *c : tolower((unsigned char)*c);
	name[length] = '\0';
}

static void set_key(struct keyboard *self, unsigned code, bool down, struct input_sink *sink)
{
	char name[KEY_NAME_SIZE];

	if (code >= KEY_CNT || self->down[code] == down)
		return;

	self->down[code] = down;
	name_key(code, name);
	key_emit(sink, down ? INPUT_KEY_DOWN : INPUT_KEY_UP, name);
}

static bool fits(const struct evdev *evdev)
{
	return evdev_has_type(evdev, EV_KEY);
}

static int keyboard_start(struct input *input, struct error *error)
{
	static const struct evdev_kind kind = { "keyboard", fits };
	struct keyboard *self = CONTAINER_OF(input, struct keyboard, input);

	int r = evdev_open(self->name, &kind, &self->evdev, error);
	if (r < 0)
		return r;

	input->fd = evdev_fd(self->evdev);
	return 0;
}

static void follow_lost_events(struct keyboard *self, struct input_sink *sink)
{
	for (unsigned code = 0; code < KEY_CNT; code++)
		set_key(self, code, evdev_value(self->evdev, EV_KEY, code), sink);
}

static int keyboard_read(struct input *input, struct input_sink *sink, struct error *error)
{
	enum { REPEAT = 2 }; /* the daemon makes its own, alike for all keys */
	struct keyboard *self = CONTAINER_OF(input, struct keyboard, input);
	struct evdev_event event;
	int r;

	while ((r = evdev_next(self->evdev, &event, error)) > 0) {
		if (event.type == EV_KEY && event.value != REPEAT)
			set_key(self, event.code, event.value, sink);
		if (event.type == EV_SYN && event.code == SYN_DROPPED)
			follow_lost_events(self, sink);
	}
	return r;
}

static void keyboard_stop(struct input *input, struct input_sink *sink)
{
	struct keyboard *self = CONTAINER_OF(input, struct keyboard, input);

	for (unsigned code = 0; code < KEY_CNT; code++)
		set_key(self, code, false, sink);
	evdev_close(STEAL(self->evdev));
	input->fd = -1;
}

static void keyboard_destroy(struct input *input)
{
	free(CONTAINER_OF(input, struct keyboard, input));
}

static const struct input_ops keyboard_ops = {
	.start = keyboard_start,
	.read = keyboard_read,
	.stop = keyboard_stop,
	.destroy = keyboard_destroy,
};

int keyboard_create(const char *name, struct input **ret)
{
	size_t size = strlen(name) + 1;
	struct keyboard *self = calloc(1, sizeof(*self) + size);
	if (!self)
		return -ENOMEM;

	self->input = (struct input){ &keyboard_ops, "keyboard", false, -1, NEVER };
	memcpy(self->name, name, size);
	*ret = &self->input;
	return 0;
}

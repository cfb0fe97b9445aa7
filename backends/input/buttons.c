/*
 * Buttons to ground. A press counts from its first edge, so it is neither late nor lost; a
 * release counts once the line has rested high.
 */

#include <string.h>

#include "backends/input/key.h"
#include "backends/input/lines.h"
#include "backends/input/sources.h"
#include "common/clock.h"

#define KEY "keys"

/* Tactile switches are commonly rated for 5 to 10 ms of bounce. */
#define SETTLE (20 * USEC_PER_MSEC)

enum button_state {
	RELEASED,
	PRESSED,
	STUCK, /* pressed since before the start, which must not set anything off */
};

struct button {
	char name[KEY_NAME_SIZE];
	enum button_state state;
	uint64_t settled; /* when its last edge has died away, or NEVER */
};

struct buttons {
	struct input input;
	struct lines lines;
	struct button buttons[GPIO_LINES_MAX];
};

static void button_press(struct button *button, struct input_sink *sink)
{
	if (button->state != RELEASED)
		return;

	button->state = PRESSED;
	key_emit(sink, INPUT_KEY_DOWN, button->name);
}

static void button_release(struct button *button, struct input_sink *sink)
{
	if (button->state == PRESSED)
		key_emit(sink, INPUT_KEY_UP, button->name);
	button->state = RELEASED;
}

static int buttons_start(struct input *input, struct error *error)
{
	struct buttons *self = CONTAINER_OF(input, struct buttons, input);
	uint32_t levels;

	int r = lines_open(&self->lines, input, &levels, error);
	if (r < 0)
		return r;

	for (size_t i = 0; i < self->lines.count; i++) {
		self->buttons[i].state = levels >> i & 1 ? RELEASED : STUCK;
		self->buttons[i].settled = NEVER;
	}
	return 0;
}

/* Asks the lines instead of trusting the last edge, since a full queue loses edges. */
static int settle(struct buttons *self, uint64_t now, struct input_sink *sink, struct error *error)
{
	uint32_t levels;

	int r = lines_get(&self->lines, &levels, error);
	if (r < 0)
		return r;

	for (size_t i = 0; i < self->lines.count; i++) {
		struct button *button = &self->buttons[i];
		bool high = levels >> i & 1;

		if (button->settled <= now) {
			button->settled = NEVER;
			(high ? button_release : button_press)(button, sink);
		} else if (button->settled == NEVER && high != (button->state == RELEASED)) {
			/* Its edge came just now, and was dropped by the asking. */
			button->settled = now + SETTLE;
			if (!high)
				button_press(button, sink);
		}
	}
	return 0;
}

static uint64_t next_due(const struct buttons *self)
{
	uint64_t due = NEVER;

	for (size_t i = 0; i < self->lines.count; i++)
		due = MIN(due, self->buttons[i].settled);
	return due;
}

static int buttons_read(struct input *input, struct input_sink *sink, struct error *error)
{
	struct buttons *self = CONTAINER_OF(input, struct buttons, input);
	uint64_t now = clock_usec();
	unsigned index;
	bool high;
	int r;

	while ((r = lines_next_edge(&self->lines, &index, &high, error)) > 0) {
		self->buttons[index].settled = clock_usec() + SETTLE;
		if (!high)
			button_press(&self->buttons[index], sink);
	}
	if (r == 0 && next_due(self) <= now)
		r = settle(self, now, sink, error);
	input->due = next_due(self);
	return r;
}

static void buttons_stop(struct input *input, struct input_sink *sink)
{
	struct buttons *self = CONTAINER_OF(input, struct buttons, input);

	for (size_t i = 0; i < self->lines.count; i++)
		button_release(&self->buttons[i], sink);
	lines_close(&self->lines, input);
}

static void buttons_destroy(struct input *input)
{
	free(CONTAINER_OF(input, struct buttons, input));
}

static const struct input_ops buttons_ops = {
	.start = buttons_start,
	.read = buttons_read,
	.stop = buttons_stop,
	.destroy = buttons_destroy,
};

int buttons_create(struct settings *settings, struct board *board, struct input **ret)
{
	const char *words[GPIO_LINES_MAX];
	size_t count = settings_words(settings, KEY, words, ARRAY_SIZE(words));
	if (count == 0 || (count == 1 && strcasecmp(words[0], "none") == 0))
		return 0;

	struct buttons *self = calloc(1, sizeof(*self));
	if (!self)
		return -ENOMEM;

	self->input = (struct input){ &buttons_ops, "keys", false, -1, NEVER };
	self->lines = (struct lines){ .board = board, .count = count };
	for (size_t i = 0; i < count; i++) {
		const char *colon = strchr(words[i], ':');

		if (!colon || !colon[1])
			settings_fail(settings, KEY,
				      "\"%s\" is not a button: write its name and its GPIO line, "
				      "as in Enter:13",
				      words[i]);
		else if (key_name_read(settings, KEY, words[i], colon - words[i],
				       self->buttons[i].name))
			self->lines.numbers[i] = settings_line_in(settings, KEY, colon + 1);
	}
	*ret = &self->input;
	return 0;
}

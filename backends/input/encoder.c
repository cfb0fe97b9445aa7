/*
 * A rotary encoder with its common pin on ground. Each edge moves a position by one, so a
 * contact that bounces goes back and forth and adds up to nothing.
 */

#include <string.h>

#include "backends/input/key.h"
#include "backends/input/lines.h"
#include "backends/input/sources.h"
#include "common/clock.h"

/* Mechanical encoders are commonly rated for up to 5 ms of bounce. */
#define SETTLE (10 * USEC_PER_MSEC)

enum { CLOCKWISE, COUNTERCLOCKWISE };

struct encoder {
	struct input input;
	struct lines lines;
	char names[2][KEY_NAME_SIZE];
	int steps; /* edges from one detent to the next */

	uint32_t levels; /* bit 0 is A */
	int position;	 /* edges clockwise of the detent last reported */
	int direction;	 /* of the last edge: 1 or -1 */
};

/* Reports a detent once the position is margin edges past it. */
static void report(struct encoder *self, int margin, struct input_sink *sink)
{
	while (abs(self->position) >= self->steps + margin) {
		const char *name = self->names[self->position > 0 ? CLOCKWISE : COUNTERCLOCKWISE];

		self->position += self->position > 0 ? -self->steps : self->steps;
		key_emit(sink, INPUT_KEY_DOWN, name);
		key_emit(sink, INPUT_KEY_UP, name);
	}
}

static void move(struct encoder *self, uint32_t levels, struct input_sink *sink)
{
	/* Clockwise, A changes before B: the levels run 3, 2, 0, 1. */
	static const int phase[] = { [3] = 0, [2] = 1, [0] = 2, [1] = 3 };
	int ahead = (phase[levels] - phase[self->levels] + 4) % 4;

	if (ahead % 2)
		self->direction = ahead == 1 ? 1 : -1;
	/* Both lines differ only when an edge was lost; the knob has most likely kept going. */
	self->position += ahead % 2 ? self->direction : ahead * self->direction;
	self->levels = levels;

	/* With a detent at every edge, only the next edge or rest tells a turn from a bounce. */
	report(self, self->steps == 1, sink);
}

static int encoder_start(struct input *input, struct error *error)
{
	struct encoder *self = CONTAINER_OF(input, struct encoder, input);

	self->position = 0;
	self->direction = 1;
	return lines_open(&self->lines, input, &self->levels, error);
}

static int encoder_read(struct input *input, struct input_sink *sink, struct error *error)
{
	struct encoder *self = CONTAINER_OF(input, struct encoder, input);
	uint64_t now = clock_usec();
	uint32_t levels;
	unsigned index;
	bool high;
	int r;

	while ((r = lines_next_edge(&self->lines, &index, &high, error)) > 0) {
		move(self, (self->levels & ~(1u << index)) | (uint32_t)high << index, sink);
		input->due = clock_usec() + SETTLE;
	}
	if (r < 0 || now < input->due)
		return r;

	/* At rest. A full queue loses edges, so ask the lines. */
	input->due = NEVER;
	r = lines_get(&self->lines, &levels, error);
	if (r < 0)
		return r;

	move(self, levels, sink);
	report(self, 0, sink);
	return 0;
}

static void encoder_stop(struct input *input, UNUSED struct input_sink *sink)
{
	lines_close(&CONTAINER_OF(input, struct encoder, input)->lines, input);
}

static void encoder_destroy(struct input *input)
{
	free(CONTAINER_OF(input, struct encoder, input));
}

static const struct input_ops encoder_ops = {
	.start = encoder_start,
	.read = encoder_read,
	.stop = encoder_stop,
	.destroy = encoder_destroy,
};

static void read_names(struct encoder *self, struct settings *settings)
{
	const char *words[2];

	settings_default(settings, "encoder_keys", "Down Up");
	size_t count = settings_words(settings, "encoder_keys", words, 2);
	if (count == 1)
		settings_fail(settings, "encoder_keys",
			      "encoder_keys takes two names, the clockwise one first: Down Up");
	for (size_t i = 0; i < count; i++)
		(void)key_name_read(settings, "encoder_keys", words[i], strlen(words[i]),
				    self->names[i]);
}

int encoder_create(struct settings *settings, struct board *board, struct input **ret)
{
	static const char *const steps[] = { "1", "2", "4", NULL };

	if (!settings_has(settings, "encoder")) {
		source_refuse(settings, "encoder_keys", "encoder = 20 21");
		source_refuse(settings, "encoder_steps", "encoder = 20 21");
		return 0;
	}

	struct encoder *self = calloc(1, sizeof(*self));
	if (!self)
		return -ENOMEM;

	self->input = (struct input){ &encoder_ops, "encoder", false, -1, NEVER };
	self->lines.board = board;
	self->lines.count = settings_lines(settings, "encoder", self->lines.numbers, 2);
	if (self->lines.count == 1)
		settings_fail(settings, "encoder", "encoder takes two GPIO lines, A and B: 20 21");
	self->steps = 1 << settings_choice(settings, "encoder_steps", steps, 2);
	read_names(self, settings);
	*ret = &self->input;
	return 0;
}

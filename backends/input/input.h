#pragma once

/* Touch panels, buttons and encoders. They report what happened; gestures are not their job. */

#include "backends/panel.h"

enum { CONTACTS_MAX = 10, KEY_NAME_SIZE = 32, INPUTS_MAX = 4 };

enum input_type {
	INPUT_DOWN,
	INPUT_MOVE,
	INPUT_UP,
	INPUT_CANCEL,
	INPUT_KEY_DOWN, /* debounced; an encoder's step is a down and an up */
	INPUT_KEY_UP,
};

/* Where the sensor puts a finger, before touch_matrix: 0 to 1 each way. */
struct sensor_point {
	bool known;
	double x, y;
};

struct input_event {
	enum input_type type;
	int contact; /* below CONTACTS_MAX; the same from down to up */
	int x, y;    /* on the panel's own pixels: calibrated, but not rotated */
	char key[KEY_NAME_SIZE];
	struct sensor_point sensor;
};

struct input_sink {
	void (*emit)(struct input_sink *sink, const struct input_event *event);
};

struct input;

/* All but inject and destroy are called on the display's input thread, and may block. */
struct input_ops {
	/* Required. Opens the device and sets fd and due. */
	int (*start)(struct input *input, struct error *error);
	/* Required. Called when fd is readable or due has come; sets due again. */
	int (*read)(struct input *input, struct input_sink *sink, struct error *error);
	/*
	 * Required. Cancels contacts, lifts keys and closes the device. Comes after every start,
	 * whether that failed or not, and before the next.
	 */
	void (*stop)(struct input *input, struct input_sink *sink);
	/*
	 * Only a simulated chip has it. Any thread may put a finger on the model, which the real
	 * driver then reads; events come out in order and none is lost. It takes down, move
	 * and up; -EINVAL for a contact that the chip lacks, -ENOBUFS while it is far behind.
	 */
	int (*inject)(struct input *input, const struct input_event *event);
	/* Required. */
	void (*destroy)(struct input *input);
};

struct input {
	const struct input_ops *ops;
	const char *name; /* for messages: "touch", "keys", "encoder" */
	bool touch;	  /* reports contacts, not keys */
	int fd;		  /* or -1 */
	uint64_t due;	  /* by clock_usec(), or NEVER */
};

/*
 * Reads the input keys of a display, and opens no device. Returns how many inputs it made, or
 * -EINVAL after a mistake. An input that the user gave a real device uses real_board, even beside
 * `bus = sim`. width and height are the panel's, in pixels.
 */
int inputs_create(const struct driver_context *context, struct board *real_board, int width,
		  int height, struct input *ret[INPUTS_MAX]);

#pragma once

/* One input on the rig, run as the daemon's thread would, with its events written down. */

#include "backends/input/input.h"
#include "common/clock.h"
#include "tests/unit/backends/rig.h"

static struct input *input;
static struct buffer events; /* "down 0 10,20; +Enter; -Enter; " */

static inline void write_down(UNUSED struct input_sink *to, const struct input_event *event)
{
	static const char *const verbs[] = { "down", "move", "up", "cancel", "+", "-" };
	const char *verb = verbs[event->type];

	assert_int_equal(event->type >= INPUT_KEY_DOWN
				 ? buffer_printf(&events, "%s%s; ", verb, event->key)
				 : buffer_printf(&events, "%s %d %d,%d; ", verb, event->contact,
						 event->x, event->y),
			 0);
}

static struct input_sink sink = { write_down };

static inline void input_drop(void)
{
	if (input) {
		input->ops->stop(input, &sink);
		input->ops->destroy(input);
	}
	input = NULL;
	buffer_finish(&events);
}

/* On a panel of 480x480. With a sim, as under `bus = sim`. */
static inline void input_make(const char *keys, struct sim *sim)
{
	INI_TEXT(text, keys);
	struct driver_context context = { text.settings, NULL, sim ? sim_board(sim) : rig.board,
					  sim };
	struct input *made[INPUTS_MAX] = { 0 };

	input_drop();
	int count = inputs_create(&context, rig.board, 480, 480, made);
	settings_refuse_unknown(text.settings);
	assert_string_equal(ini_text_mistakes(&text), "");
	assert_int_equal(count, 1);
	input = made[0];
}

static inline int input_restart(void)
{
	input->ops->stop(input, &sink);
	return input->ops->start(input, &rig.error);
}

static inline void input_start(const char *keys, struct sim *sim)
{
	input_make(keys, sim);
	if (input->ops->start(input, &rig.error) < 0)
		fail_msg("%s", rig.error.text);
}

static inline int input_read(void)
{
	return input->ops->read(input, &sink, &rig.error);
}

/* Reads while the descriptor says so. */
static inline void input_drain(void)
{
	while (readable(input->fd))
		assert_int_equal(input_read(), 0);
}

/* Also serves its timer, until it asks for no more wake-ups. */
static inline void input_settle(void)
{
	for (input_drain(); input->due != NEVER; input_drain()) {
		board_wait_until(rig.board, input->due * NSEC_PER_USEC);
		assert_int_equal(input_read(), 0);
	}
}

#define assert_events(expected)                                            \
	do {                                                               \
		assert_string_equal(buffer_data(&events) ?: "", expected); \
		buffer_finish(&events);                                    \
	} while (0)

static inline int input_teardown(void **state)
{
	input_drop();
	return rig_teardown(state);
}

#define INPUT_TEST(name) cmocka_unit_test_setup_teardown(name, rig_setup, input_teardown)

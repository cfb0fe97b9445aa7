/* Which inputs a display's keys make. */

#include "backends/input/input.h"
#include "tests/unit/backends/rig.h"

static int count_inputs(struct ini_text *text, struct sim *sim)
{
	struct driver_context context = { text->settings, NULL, rig.board, sim };
	struct input *made[INPUTS_MAX];

	int count = inputs_create(&context, rig.board, 480, 480, made);
	for (int i = 0; i < count; i++)
		made[i]->ops->destroy(made[i]);
	settings_refuse_unknown(text->settings);
	return count;
}

TEST(real_touch_is_used_only_when_asked_for)
{
	static const struct {
		const char *keys;
		int real, simulated;
	} cases[] = {
		{ "", 0, 0 },
		{ "has_touch = st1633i", 0, 1 },
		{ "has_touch = st1633i\ntouch = none", 0, 0 },
		{ "touch = none\ntouch_device = /dev/i2c-10\ntouch_swap = yes", 0, 0 },
		{ "touch_device = /dev/i2c-10", 1, 1 },
		{ "keys = none\nkeyboard = none", 0, 0 },
		{ "touch = evdev:a\nkeys = A:5\nencoder = 6 7\nkeyboard = evdev:b", 4, 4 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		INI_TEXT(real, cases[i].keys);
		INI_TEXT(simulated, cases[i].keys);

		assert_int_equal(count_inputs(&real, NULL), cases[i].real);
		assert_int_equal(count_inputs(&simulated, rig.sim), cases[i].simulated);
		assert_string_equal(ini_text_mistakes(&real), "");
		assert_string_equal(ini_text_mistakes(&simulated), "");
	}
}

TEST(mistakes_name_their_cause)
{
	static const char *const cases[][2] = {
		{ "touch = st1633i", "touch_device is missing" },
		{ "touch = ft5406", "st1633i, xpt2046, evdev:NAME or none" },
		{ "touch = evdev:", "st1633i, xpt2046, evdev:NAME or none" },
		{ "touch_irq = 4", "add touch_device" },
		{ "touch_swap = yes", "has no effect" },
		{ "touch = evdev:a\ntouch_irq = 4", "has no effect" },
		{ "touch = evdev:a\ntouch_matrix = 1 0 0 1", "six numbers" },
		{ "touch = evdev:a\ntouch_matrix = 1 2 0 2 4 0", "one line" },
		{ "touch = evdev:a\ntouch_matrix = 1 0 0 0 nan 0", "nan" },
		{ "touch_device = /dev/i2c-1\ntouch_irq = 4\nkeys = Up:4", "touch_irq" },
		{ "keys = 5 6", "as in Enter:13" },
		{ "keys = :5", "does not name a key" },
		{ "keys = Abcdefghijklmnopqrstuvwxyzabcdef:5", "up to 31" },
		{ "keys = Up:five", "five" },
		{ "encoder = 5", "A and B" },
		{ "encoder = 5 6\nencoder_steps = 3", "encoder_steps" },
		{ "encoder = 5 6\nencoder_keys = Up", "two names" },
		{ "encoder_steps = 2", "add encoder" },
		{ "keyboard = usb", "evdev:NAME" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		INI_TEXT(text, cases[i][0]);

		assert_int_equal(count_inputs(&text, NULL), -EINVAL);
		assert_contains(ini_text_mistakes(&text), cases[i][1]);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		RIG_TEST(real_touch_is_used_only_when_asked_for),
		RIG_TEST(mistakes_name_their_cause),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

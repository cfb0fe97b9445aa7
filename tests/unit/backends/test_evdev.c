/* Touch screens and keyboards, through the real libevdev. */

#include <linux/input-event-codes.h>

#include "tests/unit/backends/input_rig.h"

static struct fake_evdev *device;

static void add_multi(unsigned number, const char *name)
{
	device = fake_evdev(number, name);
	fake_evdev_key(device, BTN_TOUCH);
	fake_evdev_axis(device, ABS_X, 0, 959);
	fake_evdev_axis(device, ABS_Y, 0, 479);
	fake_evdev_axis(device, ABS_MT_SLOT, 0, 11);
	fake_evdev_axis(device, ABS_MT_TRACKING_ID, 0, 65535);
	fake_evdev_axis(device, ABS_MT_POSITION_X, 0, 959);
	fake_evdev_axis(device, ABS_MT_POSITION_Y, 0, 479);
}

static void add_single(unsigned number, unsigned button)
{
	device = fake_evdev(number, button == BTN_TOUCH ? "ADS7846" : "Tablet");
	fake_evdev_key(device, button);
	fake_evdev_axis(device, ABS_X, 100, 4899);
	fake_evdev_axis(device, ABS_Y, -2400, 2399);
}

static void add_keyboard(unsigned number, const char *name)
{
	device = fake_evdev(number, name);
	for (unsigned code = 1; code < KEY_CNT; code++)
		fake_evdev_key(device, code);
}

static void end_frame(void)
{
	fake_evdev_send(device, EV_SYN, SYN_REPORT, 0);
}

static void finger(int slot, int id, int x, int y)
{
	fake_evdev_send(device, EV_ABS, ABS_MT_SLOT, slot);
	fake_evdev_send(device, EV_ABS, ABS_MT_TRACKING_ID, id);
	if (id >= 0) {
		fake_evdev_send(device, EV_ABS, ABS_MT_POSITION_X, x);
		fake_evdev_send(device, EV_ABS, ABS_MT_POSITION_Y, y);
	}
}

static void slide(int slot, int x)
{
	fake_evdev_send(device, EV_ABS, ABS_MT_SLOT, slot);
	fake_evdev_send(device, EV_ABS, ABS_MT_POSITION_X, x);
	end_frame();
}

static void key(unsigned code, int value)
{
	fake_evdev_send(device, EV_KEY, code, value);
	end_frame();
}

TEST(multi_touch_follows_slots_and_tracking_ids)
{
	add_multi(0, "Goodix Capacitive TouchScreen");
	input_start("touch = evdev:goodix capacitive touchscreen", NULL);
	assert_true(*fake_evdev_grabbed(device));

	finger(0, 40, 20, 20);
	finger(3, 41, 959, 479);
	finger(11, 42, 1, 1); /* past the ten contacts */
	end_frame();
	slide(0, 60);
	finger(3, -1, 0, 0);
	end_frame();
	finger(0, -1, 0, 0);
	finger(0, 43, 200, 7);
	end_frame();
	input_settle();
	assert_events("down 0 10,20; down 3 479,479; move 0 30,20; up 3 479,479; "
		      "up 0 30,20; down 0 100,7; ");
}

TEST(single_touch_is_scaled_from_its_range_and_a_quick_tap_is_whole)
{
	static const char *const keys[] = { "touch = evdev:ADS7846", "touch = evdev:Tablet" };

	for (unsigned i = 0; i < 2; i++) {
		unsigned button = i ? BTN_LEFT : BTN_TOUCH;

		add_single(i, button);
		input_start(keys[i], NULL);
		fake_evdev_send(device, EV_ABS, ABS_X, 900); /* hovering */
		end_frame();
		fake_evdev_send(device, EV_KEY, button, 1);
		fake_evdev_send(device, EV_ABS, ABS_X, 200);
		fake_evdev_send(device, EV_ABS, ABS_Y, -2200);
		end_frame();
		key(button, 0);
		input_settle();
		assert_events("down 0 10,20; up 0 10,20; ");
	}
}

TEST(lost_events_cancel_contacts_until_they_lift)
{
	add_multi(0, "panel");
	input_start("touch = evdev:panel", NULL);
	finger(0, 1, 20, 20);
	finger(1, 2, 40, 40);
	end_frame();
	input_settle();
	assert_events("down 0 10,20; down 1 20,40; ");

	finger(0, -1, 0, 0);
	finger(2, 3, 80, 80);
	fake_evdev_overflow(device);
	input_settle();
	slide(1, 100);
	slide(2, 100);
	finger(1, -1, 0, 0);
	end_frame();
	input_settle();
	assert_events("cancel 0 10,20; cancel 1 20,40; ");

	finger(1, 4, 2, 2);
	end_frame();
	input_settle();
	assert_events("down 1 1,2; ");
}

TEST(unplugging_cancels_and_the_device_is_found_under_a_new_number)
{
	add_multi(0, "panel");
	input_start("touch = evdev:panel", NULL);
	finger(0, 1, 20, 20);
	end_frame();
	input_settle();

	fake_evdev_plug(device, false);
	assert_int_equal(input_read(), -ENODEV);
	assert_int_equal(input_restart(), -ENODEV);
	assert_events("down 0 10,20; cancel 0 10,20; ");

	add_multi(7, "panel");
	finger(0, 1, 20, 20); /* there already, so it presses nothing */
	assert_int_equal(input_restart(), 0);
	slide(0, 50);
	input_settle();
	assert_events("");
}

TEST(of_devices_with_one_name_the_one_that_fits_is_taken)
{
	add_keyboard(0, "Combo ");
	add_multi(1, "Combo ");
	input_start("touch = evdev:Combo", NULL);
	assert_true(*fake_evdev_grabbed(device));

	fake_link("/dev/input/by-id/combo", "../event1");
	input_start("touch = evdev:/dev/input/by-id/combo", NULL);
	assert_true(*fake_evdev_grabbed(device));

	input_make("touch = evdev:/dev/input/event0", NULL);
	assert_int_equal(input_restart(), -ENODEV);
	assert_contains(rig.error.text, "not a touch screen");
}

TEST(a_device_that_cannot_be_had_says_why)
{
	add_multi(0, "panel");
	input_make("touch = evdev:pane", NULL);
	assert_int_equal(input_restart(), -ENODEV);
	assert_contains(rig.error.text, "(panel)");

	input_make("touch = evdev:panel", NULL);
	*fake_evdev_grabbed(device) = true;
	assert_int_equal(input_restart(), -EBUSY);

	fake_deny("/dev/input/event0", EACCES);
	assert_int_equal(input_restart(), -EACCES);
	assert_contains(rig.error.text, "group input");
}

TEST(keys_get_plain_names_and_the_kernels_repeats_are_dropped)
{
	static const unsigned codes[] = {
		KEY_ESC,	  KEY_A,    KEY_1, KEY_F10, KEY_KPENTER, KEY_PREVIOUS, KEY_ZOOMIN,
		KEY_CONTEXT_MENU, BTN_LEFT, 84,
	};

	add_keyboard(0, "keypad");
	input_start("keyboard = evdev:keypad", NULL);
	key(KEY_UP, 1);
	key(KEY_UP, 2);
	key(KEY_UP, 0);
	key(KEY_DOWN, 2); /* held since before the start */
	key(KEY_DOWN, 0);
	for (size_t i = 0; i < ARRAY_SIZE(codes); i++)
		key(codes[i], 1);
	input_settle();
	assert_events("+Up; -Up; +Escape; +A; +1; +F10; +Enter; +Previous; +Zoomin; "
		      "+ContextMenu; +ButtonLeft; +Key84; ");
}

TEST(no_key_stays_down_after_lost_events_or_a_stop)
{
	add_keyboard(0, "keypad");
	input_start("keyboard = evdev:keypad", NULL);
	key(KEY_A, 1);
	key(KEY_B, 1);
	input_settle();
	key(KEY_A, 0);
	fake_evdev_overflow(device);
	input_settle();
	assert_events("+A; +B; -A; ");

	input->ops->stop(input, &sink);
	assert_events("-B; ");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		INPUT_TEST(multi_touch_follows_slots_and_tracking_ids),
		INPUT_TEST(single_touch_is_scaled_from_its_range_and_a_quick_tap_is_whole),
		INPUT_TEST(lost_events_cancel_contacts_until_they_lift),
		INPUT_TEST(unplugging_cancels_and_the_device_is_found_under_a_new_number),
		INPUT_TEST(of_devices_with_one_name_the_one_that_fits_is_taken),
		INPUT_TEST(a_device_that_cannot_be_had_says_why),
		INPUT_TEST(keys_get_plain_names_and_the_kernels_repeats_are_dropped),
		INPUT_TEST(no_key_stays_down_after_lost_events_or_a_stop),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

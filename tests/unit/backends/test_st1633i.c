/* The ST1633i driver, on the Linux board and on the simulated one, and the chip's model. */

#include <pthread.h>

#include "backends/sim/st1633i_model.h"
#include "tests/unit/backends/input_rig.h"

#define POLLED "touch_device = /dev/i2c-1\n"
#define WITH_IRQ POLLED "touch_irq = 4\n"

static struct st1633i_model *chip;

static void attach(int width, int height, int reset)
{
	fake_raspberry_pi();
	assert_int_equal(st1633i_model_attach(rig.sim,
					      &(struct st1633i_wiring){ width, height, 4, reset },
					      &chip),
			 0);
}

static void touch(int finger, bool down, int x, int y)
{
	assert_int_equal(st1633i_model_touch(chip, finger, down, x, y), 0);
}

static int inject(enum input_type type, int contact, int x, int y)
{
	return input->ops->inject(input, &(struct input_event){ type, contact, x, y });
}

static struct i2c *open_chip(void)
{
	struct board *board = sim_board(rig.sim);
	struct i2c *i2c;

	assert_int_equal(board->ops->open_i2c(board, "", 0x55, &i2c, NULL), 0);
	return i2c;
}

TEST(the_model_lays_its_registers_out_as_the_kernels_driver_reads_them)
{
	attach(0x320, 0x1E0, -1);
	struct i2c *i2c = open_chip();
	uint8_t bytes[20];

	assert_int_equal(i2c->read(i2c, 0x04, bytes, 3, NULL), 0);
	assert_memory_equal(bytes, "\x31\x20\xE0", 3);

	touch(1, true, 0x2AB, 0x1CD);
	assert_false(sim_input_level(rig.sim, 4));
	assert_int_equal(i2c->read(i2c, 0x12, bytes, 20, NULL), 0);
	assert_memory_equal(bytes, "\0\0\0\0\xA1\xAB\xCD\0\0", 9);
	assert_true(sim_input_level(rig.sim, 4));

	assert_int_equal(sim_faults(rig.sim, NULL), 0);
	assert_int_equal(i2c->write(i2c, (uint8_t[]){ 0x12, 0 }, 2, NULL), 0);
	assert_int_equal(sim_faults(rig.sim, NULL), 1);
	i2c->close(i2c);
}

TEST(a_chip_in_reset_works_only_for_a_driver_that_releases_it)
{
	attach(480, 480, 17);
	input_start(WITH_IRQ "touch_reset = 17", NULL);
	assert_true(sim_level(rig.sim, 17));
	assert_int_equal(sim_faults(rig.sim, NULL), 0);
	input_drop();

	struct gpio_out *line;
	assert_int_equal(
		rig.board->ops->open_outputs(rig.board, &(unsigned){ 17 }, 1, 0, &line, NULL), 0);
	line->close(line);
	input_make(WITH_IRQ, NULL);
	assert_int_equal(input_restart(), -EBUSY);
	assert_contains(rig.error.text, "touch_reset");
	assert_int_not_equal(sim_faults(rig.sim, NULL), 0);
}

TEST(a_starting_chip_is_waited_for_and_a_powered_down_one_is_woken)
{
	attach(480, 480, -1);
	sim_power_cycle(rig.sim);
	input_start(POLLED, NULL);

	struct i2c *i2c = open_chip();
	assert_int_equal(i2c->write(i2c, (uint8_t[]){ 0x02, 0x02 }, 2, NULL), 0);
	i2c->close(i2c);
	assert_int_equal(input_restart(), 0);

	touch(0, true, 10, 20);
	assert_int_equal(input_read(), 0);
	assert_events("down 0 10,20; ");
	assert_int_equal(sim_faults(rig.sim, NULL), 0);
}

TEST(five_fingers_keep_their_slots_across_gaps)
{
	attach(480, 480, -1);
	input_start(WITH_IRQ, NULL);
	for (int i = 0; i < 5; i++)
		touch(i, true, 100 * i, 479 - i);
	touch(0, false, 0, 479);
	touch(4, true, 479, 0);
	input_drain();
	assert_events("down 0 0,479; down 1 100,478; down 2 200,477; down 3 300,476; "
		      "down 4 400,475; up 0 0,479; move 4 479,0; ");
}

TEST(it_polls_only_while_a_finger_is_down_or_without_an_interrupt)
{
	attach(480, 480, -1);
	input_start(WITH_IRQ, NULL);
	assert_int_equal(input_read(), 0);
	assert_true(input->due == NEVER);

	touch(0, true, 1, 2);
	input_drain();
	assert_true(input->due != NEVER);
	touch(0, false, 1, 2);
	input_settle();
	assert_events("down 0 1,2; up 0 1,2; ");

	input_start(POLLED, NULL);
	assert_int_equal(input_read(), 0);
	assert_int_equal(input->fd, -1);
	assert_true(input->due <= clock_usec() + 20 * USEC_PER_MSEC);
}

TEST(positions_are_scaled_by_the_chips_registers_then_calibrated)
{
	static const char *const cases[][2] = {
		{ POLLED, "down 0 10,20; " },
		{ POLLED "touch_swap = yes", "down 0 20,10; " },
		{ POLLED "touch_invert_x = yes", "down 0 469,20; " },
		{ POLLED "touch_invert_y = yes", "down 0 10,459; " },
		{ POLLED "touch_swap = yes\ntouch_invert_x = yes", "down 0 459,10; " },
		{ POLLED "touch_matrix = 0 -1 1 1 0 0", "down 0 459,10; " },
		{ POLLED "touch_matrix = 1 0 0.25 0 1 0.5", "down 0 130,260; " },
		{ POLLED "touch_matrix = 1 0 -1 0 1 100", "down 0 0,479; " },
	};

	attach(1920, 960, -1);
	touch(0, true, 41, 40);
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		input_start(cases[i][0], NULL);
		assert_int_equal(input_read(), 0);
		assert_events(cases[i][1]);
	}
}

TEST(one_failed_read_is_forgiven_and_two_cancel_the_contacts)
{
	attach(480, 480, -1);
	input_start(WITH_IRQ, NULL);
	touch(2, true, 7, 8);
	input_drain();

	for (int i = 0; i < 2; i++) {
		sim_plug(rig.sim, true);
		assert_int_equal(input_read(), 0);
		sim_plug(rig.sim, false);
		assert_int_equal(input_read(), 0);
	}
	assert_int_equal(input_read(), -EREMOTEIO);
	assert_int_equal(input_restart(), -EREMOTEIO);
	assert_events("down 2 7,8; cancel 2 7,8; ");

	sim_plug(rig.sim, true);
	assert_int_equal(input_restart(), 0);
	assert_int_equal(input_read(), 0);
	assert_events("down 2 7,8; ");
}

TEST(a_simulated_chip_needs_no_device_and_ignores_calibration)
{
	input_make("has_touch = st1633i\ntouch_invert_x = yes", rig.sim);
	assert_int_equal(inject(INPUT_DOWN, 0, 10, 20), 0);
	assert_int_equal(inject(INPUT_UP, 0, 11, 900), 0);
	assert_int_equal(inject(INPUT_DOWN, 5, 0, 0), -EINVAL);

	assert_int_equal(input_restart(), 0);
	input_settle();
	assert_events("down 0 10,20; move 0 11,479; up 0 11,479; ");
	assert_int_equal(sim_faults(rig.sim, NULL), 0);
}

enum { TAPS = 300 };

static void *tap_often(UNUSED void *argument)
{
	for (int i = 0; i < TAPS; i++)
		if (inject(INPUT_DOWN, 0, i, 5) < 0 || inject(INPUT_UP, 0, i, 5) < 0)
			abort();
	return NULL;
}

TEST(no_tap_that_another_thread_injects_is_lost)
{
	CLEANUP(buffer_finish) struct buffer expected = { 0 };
	pthread_t thread;

	for (int i = 0; i < TAPS; i++)
		assert_int_equal(buffer_printf(&expected, "down 0 %d,5; up 0 %d,5; ", i, i), 0);

	input_start("has_touch = st1633i", rig.sim);
	assert_int_equal(pthread_create(&thread, NULL, tap_often, NULL), 0);
	while (buffer_size(&events) < buffer_size(&expected)) {
		assert_int_equal(poll(&(struct pollfd){ input->fd, POLLIN }, 1, 60000), 1);
		assert_int_equal(input_read(), 0);
	}
	assert_int_equal(pthread_join(thread, NULL), 0);
	assert_events(buffer_data(&expected));
}

TEST(a_chip_that_is_not_read_refuses_more_touches_but_still_lifts)
{
	int r = 0;

	input_make("has_touch = st1633i", rig.sim);
	for (int i = 0; r == 0 && i < 100000; i++)
		r = inject(INPUT_MOVE, 0, i % 2, 0);
	assert_int_equal(r, -ENOBUFS);
	assert_int_equal(inject(INPUT_UP, 0, 9, 9), 0);
}

TEST(a_device_makes_touch_real_even_beside_a_simulated_display)
{
	input_make("has_touch = st1633i\ntouch = ST1633i\n" POLLED, rig.sim);
	assert_null(input->ops->inject);
	assert_int_equal(input_restart(), -ENOENT);
	assert_contains(rig.error.text, "/dev/i2c-1");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		INPUT_TEST(the_model_lays_its_registers_out_as_the_kernels_driver_reads_them),
		INPUT_TEST(a_chip_in_reset_works_only_for_a_driver_that_releases_it),
		INPUT_TEST(a_starting_chip_is_waited_for_and_a_powered_down_one_is_woken),
		INPUT_TEST(five_fingers_keep_their_slots_across_gaps),
		INPUT_TEST(it_polls_only_while_a_finger_is_down_or_without_an_interrupt),
		INPUT_TEST(positions_are_scaled_by_the_chips_registers_then_calibrated),
		INPUT_TEST(one_failed_read_is_forgiven_and_two_cancel_the_contacts),
		INPUT_TEST(a_simulated_chip_needs_no_device_and_ignores_calibration),
		INPUT_TEST(no_tap_that_another_thread_injects_is_lost),
		INPUT_TEST(a_chip_that_is_not_read_refuses_more_touches_but_still_lifts),
		INPUT_TEST(a_device_makes_touch_real_even_beside_a_simulated_display),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

/* The Linux board's GPIO lines and clock, through the real libgpiod. */

#include <signal.h>
#include <sys/time.h>

#include "common/clock.h"
#include "tests/unit/backends/rig.h"

static int open_outputs(const unsigned *lines, size_t count, uint32_t levels, struct gpio_out **ret)
{
	return rig.board->ops->open_outputs(rig.board, lines, count, levels, ret, &rig.error);
}

/* Requests one line of the chip that gpiochip names, and gives it back. */
static int try_line(const char *gpiochip, unsigned line)
{
	struct gpio_out *out = NULL;

	rig.board->ops->destroy(rig.board);
	assert_int_equal(linux_board_create(gpiochip, &rig.board), 0);
	int r = open_outputs(&line, 1, 1, &out);
	HANDLE_CLOSE(out);
	return r;
}

static unsigned levels_of(const unsigned *lines, size_t count)
{
	unsigned levels = 0;

	for (size_t i = 0; i < count; i++)
		levels |= (unsigned)sim_level(rig.sim, lines[i]) << i;
	return levels;
}

TEST(outputs_follow_the_order_of_the_request_with_one_call_each)
{
	const unsigned lines[] = { 25, 4, 17, 2 };
	struct gpio_out *out;

	fake_raspberry_pi();
	assert_int_equal(open_outputs(lines, 4, 0x9, &out), 0);
	assert_int_equal(levels_of(lines, 4), 0x9);

	(void)sim_take_traffic(rig.sim);
	for (unsigned levels = 0; levels < 16; levels++) {
		assert_int_equal(out->set(out, levels), 0);
		assert_int_equal(levels_of(lines, 4), levels);
	}
	assert_int_equal(sim_take_traffic(rig.sim).gpio_calls, 16);
	out->close(out);
}

TEST(each_pi_is_found_by_label_whatever_its_number)
{
	static const char *const labels[] = { "pinctrl-bcm2835", "pinctrl-bcm2711", "pinctrl-rp1" };

	fake_gpiochip(2, "gpio-brcmstb@107d508500", false);
	struct fake_gpiochip *header = fake_gpiochip(15, "", true);
	for (size_t i = 0; i < ARRAY_SIZE(labels); i++) {
		memcpy(header->label, labels[i], strlen(labels[i]) + 1);
		assert_int_equal(try_line(NULL, 17), 0);
	}
}

TEST(another_boards_chip_is_listed_but_not_driven)
{
	assert_int_equal(try_line(NULL, 17), -ENODEV);
	assert_contains(rig.error.text, "(none)");

	fake_gpiochip(0, "INT34BB:00", true);
	fake_gpiochip(1, "ftdi-cbus", true);
	assert_int_equal(try_line(NULL, 17), -ENODEV);
	assert_contains(rig.error.text, "gpiochip0 is INT34BB:00, gpiochip1 is ftdi-cbus");
	assert_false(sim_level(rig.sim, 17));
}

TEST(gpiochip_takes_a_path_link_name_number_or_label)
{
	static const char *const names[] = {
		"/dev/gpiochip1", "/dev/gpiochip4", "gpiochip1", "gpiochip4", "1", "ftdi-cbus",
	};

	fake_gpiochip(0, "pinctrl-bcm2711", false);
	fake_gpiochip(1, "ftdi-cbus", true);
	fake_link("/dev/gpiochip4", "gpiochip1");
	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		assert_int_equal(try_line(names[i], 3), 0);

	assert_int_equal(try_line("gpiochip7", 3), -ENODEV);
	assert_contains(rig.error.text, "gpiochip1 is ftdi-cbus");

	fake_spi("/dev/spidev0.0");
	assert_int_equal(try_line("/dev/spidev0.0", 3), -ENODEV);
	assert_contains(rig.error.text, "is not a GPIO chip");
}

TEST(a_chip_without_permission_names_the_group)
{
	fake_gpiochip(0, "pinctrl-bcm2711", true);
	fake_deny("/dev/gpiochip0", EACCES);
	assert_int_equal(try_line(NULL, 17), -EACCES);
	assert_contains(rig.error.text, "group gpio");

	fake_gpiochip(1, "pinctrl-rp1", true);
	assert_int_equal(try_line(NULL, 17), 0);
}

TEST(a_busy_line_names_its_holder_and_takes_no_other)
{
	struct fake_gpiochip *chip = fake_gpiochip(0, "pinctrl-bcm2711", true);
	struct gpio_out *out;
	struct gpio_in *in;

	memcpy(chip->holders[8], "spi0 CS0", sizeof("spi0 CS0"));
	assert_int_equal(open_outputs((unsigned[]){ 5, 8 }, 2, 0, &out), -EBUSY);
	assert_contains(rig.error.text, "GPIO 8 is held by spi0 CS0");
	assert_int_equal(
		rig.board->ops->open_inputs(rig.board, (unsigned[]){ 5, 8 }, 2, &in, &rig.error),
		-EBUSY);
	assert_contains(rig.error.text, "GPIO 8 is held by spi0 CS0");
	assert_string_equal(chip->holders[5], "");
}

TEST(a_line_cannot_be_named_twice_or_lie_past_the_chip)
{
	struct gpio_out *out;

	fake_raspberry_pi();
	assert_int_equal(open_outputs((unsigned[]){ 5, 5, 6 }, 3, 0, &out), -EBUSY);
	assert_int_equal(try_line(NULL, 54), -EINVAL);
	assert_contains(rig.error.text, "lines 0 to 53");
}

TEST(inputs_are_pulled_up_and_give_edges_in_their_order)
{
	const unsigned lines[] = { 13, 5, 6 }, order[] = { 2, 0, 2, 1, 0, 1 };
	bool expected[] = { true, true, true }, level;
	struct gpio_in *in;
	uint32_t levels;
	unsigned index;

	fake_raspberry_pi();
	assert_int_equal(rig.board->ops->open_inputs(rig.board, lines, 3, &in, &rig.error), 0);
	assert_false(readable(in->fd));
	for (size_t i = 0; i < ARRAY_SIZE(order); i++)
		sim_drive(rig.sim, lines[order[i]], !sim_input_level(rig.sim, lines[order[i]]));

	assert_true(readable(in->fd));
	for (size_t i = 0; i < ARRAY_SIZE(order); i++) {
		expected[order[i]] = !expected[order[i]];
		assert_int_equal(in->next_edge(in, &index, &level), 1);
		assert_int_equal(index, order[i]);
		assert_int_equal(level, expected[index]);
	}
	assert_int_equal(in->next_edge(in, &index, &level), 0);

	sim_drive(rig.sim, 5, false);
	assert_int_equal(in->get(in, &levels), 0);
	assert_int_equal(levels, 0x5);
	assert_false(readable(in->fd));
	in->close(in);
}

static void ignore_signal(UNUSED int number)
{
}

TEST(a_wait_never_ends_early_even_under_signals)
{
	static const uint64_t waits[] = { 0, 450, 40000, 99000, 101000, 5 * NSEC_PER_MSEC };
	struct itimerval often = { { 0, 500 }, { 0, 500 } }, never = { 0 };

	assert_int_equal(
		sigaction(SIGALRM, &(struct sigaction){ .sa_handler = ignore_signal }, NULL), 0);
	assert_int_equal(setitimer(ITIMER_REAL, &often, NULL), 0);
	for (size_t i = 0; i < ARRAY_SIZE(waits); i++) {
		uint64_t start = clock_nsec();

		board_wait(rig.board, waits[i]);
		assert_true(clock_nsec() - start >= waits[i]);
	}
	assert_int_equal(setitimer(ITIMER_REAL, &never, NULL), 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		RIG_TEST(outputs_follow_the_order_of_the_request_with_one_call_each),
		RIG_TEST(each_pi_is_found_by_label_whatever_its_number),
		RIG_TEST(another_boards_chip_is_listed_but_not_driven),
		RIG_TEST(gpiochip_takes_a_path_link_name_number_or_label),
		RIG_TEST(a_chip_without_permission_names_the_group),
		RIG_TEST(a_busy_line_names_its_holder_and_takes_no_other),
		RIG_TEST(a_line_cannot_be_named_twice_or_lie_past_the_chip),
		RIG_TEST(inputs_are_pulled_up_and_give_edges_in_their_order),
		RIG_TEST(a_wait_never_ends_early_even_under_signals),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

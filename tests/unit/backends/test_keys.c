/* Buttons and encoders, through the real libgpiod. */

#include "tests/unit/backends/input_rig.h"

enum { A = 20, B = 21 };

static void start(const char *keys)
{
	if (access("/dev/gpiochip0", F_OK) < 0)
		fake_raspberry_pi();
	input_start(keys, NULL);
}

/* Reads only after the last bounce, since a slow machine would turn one into a rest. */
static void bounce_to(unsigned line, bool level, unsigned bounces)
{
	for (unsigned i = 0; i < 2 * bounces + 1; i++)
		sim_drive(rig.sim, line, i % 2 ? !level : level);
	input_drain();
}

/* "AB" moves A and then B to their other levels. */
static void turn(const char *edges, unsigned bounces)
{
	for (; *edges; edges++) {
		unsigned line = *edges == 'A' ? A : B;

		bounce_to(line, !sim_input_level(rig.sim, line), bounces);
	}
}

TEST(a_bouncing_press_is_one_press_and_rest_needs_no_wake_up)
{
	start("keys = up:5, ENTER:GPIO13, myKey:6");
	assert_true(input->due == NEVER);

	bounce_to(13, false, 4);
	assert_events("+Enter; "); /* at once */
	input_settle();
	assert_events("");

	bounce_to(13, true, 4);
	input_settle();
	assert_events("-Enter; ");

	bounce_to(6, false, 0);
	bounce_to(5, false, 1);
	input->ops->stop(input, &sink);
	assert_events("+myKey; +Up; -Up; -myKey; ");
}

TEST(a_press_that_is_over_before_the_read_is_not_lost)
{
	start("keys = Down:6");
	sim_drive(rig.sim, 6, false);
	sim_drive(rig.sim, 6, true);
	input_settle();
	assert_events("+Down; -Down; ");
}

TEST(a_held_button_that_chatters_stays_held)
{
	start("keys = Down:6");
	bounce_to(6, false, 0);
	input_settle();
	sim_drive(rig.sim, 6, true);
	sim_drive(rig.sim, 6, false);
	input_settle();
	assert_events("+Down; ");
}

TEST(a_button_held_since_before_the_start_counts_from_its_next_press)
{
	sim_drive(rig.sim, 6, false);
	start("keys = Down:6");
	bounce_to(6, true, 3);
	input_settle();
	assert_events("");

	bounce_to(6, false, 0);
	assert_events("+Down; ");
}

TEST(buttons_are_real_even_beside_a_simulated_display)
{
	CLEANUP(sim_destroyp) struct sim *other = NULL;

	assert_int_equal(sim_create(&other), 0);
	struct fake_gpiochip *chip = fake_gpiochip(0, "pinctrl-rp1", true);
	input_start("keys = Up:5", other);
	assert_string_equal(chip->holders[5], "lcdmux");
}

TEST(a_detent_is_one_key_however_the_contacts_bounce)
{
	static const struct {
		const char *keys, *clockwise, *back;
	} kinds[] = {
		{ "encoder = 20 21", "ABAB", "BABA" },
		{ "encoder = 20 21\nencoder_steps = 2", "AB", "BA" },
		{ "encoder = 20 21\nencoder_steps = 1", "A", "A" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++) {
		start(kinds[i].keys);
		for (unsigned bounces = 0; bounces < 3; bounces++) {
			turn(kinds[i].clockwise, bounces);
			input_settle();
			assert_events("+Down; -Down; ");
			turn(kinds[i].back, bounces);
			input_settle();
			assert_events("+Up; -Up; ");
		}
	}
}

TEST(a_knob_that_falls_back_into_its_detent_sends_nothing)
{
	start("encoder = 20 21");
	turn("ABA", 1);
	input_settle();
	turn("ABA", 1);
	input_settle();
	assert_events("");
}

TEST(a_fast_spin_that_is_read_late_loses_no_detent)
{
	start("encoder = 20 21\nencoder_keys = next previous");
	for (int i = 0; i < 3 * 4; i++)
		sim_drive(rig.sim, i % 2 ? A : B, i % 4 >= 2);
	input_settle();
	assert_events("+Previous; -Previous; +Previous; -Previous; +Previous; -Previous; ");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		INPUT_TEST(a_bouncing_press_is_one_press_and_rest_needs_no_wake_up),
		INPUT_TEST(a_press_that_is_over_before_the_read_is_not_lost),
		INPUT_TEST(a_held_button_that_chatters_stays_held),
		INPUT_TEST(a_button_held_since_before_the_start_counts_from_its_next_press),
		INPUT_TEST(buttons_are_real_even_beside_a_simulated_display),
		INPUT_TEST(a_detent_is_one_key_however_the_contacts_bounce),
		INPUT_TEST(a_knob_that_falls_back_into_its_detent_sends_nothing),
		INPUT_TEST(a_fast_spin_that_is_read_late_loses_no_detent),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

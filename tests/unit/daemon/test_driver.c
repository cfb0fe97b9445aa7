/* The display thread's decisions, with a real controller on a simulated backpack. */

#include "daemon/display/driver.h"
#include "tests/support/ini_text.h"

#define HOUR (3600 * USEC_PER_SEC)

struct rig {
	struct module *module;
	struct driver driver;
	struct frame frame;
};

static int set_up(void **state)
{
	INI_TEXT(text, "controller = hd44780\nsize = 20x4\nrom = a00\nbus = sim\nwiring = i2c\n");
	struct rig *rig = *state = test_calloc(1, sizeof(*rig));

	assert_int_equal(module_create(text.settings, &rig->module), 0);
	assert_int_equal(driver_init(&rig->driver, "test", rig->module, HOUR), 0);
	assert_int_equal(frame_init(&rig->frame, GLASS_CHARACTER, 20, 4), 0);
	return 0;
}

static int tear_down(void **state)
{
	struct rig *rig = *state;

	driver_stop(&rig->driver, PARTING_POWER_DOWN);
	driver_finish(&rig->driver);
	module_destroy(rig->module);
	frame_finish(&rig->frame);
	test_free(rig);
	return 0;
}

static void post(struct rig *rig, const char *text, bool reset)
{
	memcpy(rig->frame.cells.codes[0], text, strlen(text));
	driver_take(&rig->driver, &rig->frame, reset);
}

static void send(struct rig *rig, const char *text)
{
	post(rig, text, false);
	do
		driver_work(&rig->driver);
	while (driver_owes_frame(&rig->driver));
}

static bool is_right(struct rig *rig)
{
	return sim_shows(rig->module->sim, &rig->frame);
}

TEST(the_newest_content_appears_when_the_module_is_back)
{
	struct rig *rig = *state;

	send(rig, "first");
	assert_true(is_right(rig));

	sim_plug(rig->module->sim, false);
	send(rig, "second");
	assert_int_equal(rig->driver.panel.cause.code, -EREMOTEIO);
	send(rig, "third!");

	sim_plug(rig->module->sim, true);
	sim_power_cycle(rig->module->sim);
	rig->driver.panel.retry_at = 0;
	driver_work(&rig->driver);
	driver_work(&rig->driver);
	assert_int_equal(rig->driver.panel.cause.code, 0);
	assert_true(is_right(rig));
	assert_int_equal(sim_faults(rig->module->sim, &(const char *){ NULL }), 0);
}

TEST(retries_back_off_to_two_seconds)
{
	struct rig *rig = *state;
	uint64_t last_wait = 0;

	sim_plug(rig->module->sim, false);
	for (int try = 0; try < 12; try++) {
		rig->driver.panel.retry_at = 0;
		driver_work(&rig->driver);
		assert_in_range(rig->driver.panel.wait, MIN(last_wait + 1, 2000000), 2000000);
		assert_int_equal(driver_due(&rig->driver), rig->driver.panel.retry_at);
		last_wait = rig->driver.panel.wait;
	}
	assert_int_equal(last_wait, 2000000);
}

TEST(frames_do_not_hurry_a_retry_but_a_reset_does)
{
	struct rig *rig = *state;

	sim_plug(rig->module->sim, false);
	send(rig, "lost");
	rig->driver.panel.retry_at = NEVER;
	sim_plug(rig->module->sim, true);
	send(rig, "waits");
	assert_false(rig->driver.started);

	post(rig, "reset", true);
	while (driver_owes_frame(&rig->driver))
		driver_work(&rig->driver);
	assert_true(is_right(rig));
}

TEST(a_repair_mends_the_glass_and_plans_the_next)
{
	struct rig *rig = *state;

	for (unsigned seed = 1; seed <= 20; seed++) {
		send(rig, "noise");
		sim_scramble(rig->module->sim, seed);
		assert_false(is_right(rig));

		rig->driver.repair_at = 0;
		while (driver_due(&rig->driver) <= clock_usec())
			driver_work(&rig->driver);
		assert_true(is_right(rig));
		assert_true(driver_due(&rig->driver) > clock_usec() + HOUR / 2);
	}
}

TEST(the_last_picture_is_right_though_noise_came_just_before)
{
	struct rig *rig = *state;

	for (unsigned seed = 1; seed <= 20; seed++) {
		driver_work(&rig->driver);
		send(rig, "hello");
		sim_scramble(rig->module->sim, seed);
		send(rig, "Bye  ");
		driver_stop(&rig->driver, PARTING_LEAVE_PICTURE);
		assert_true(is_right(rig));
	}
}

TEST(an_update_goes_before_the_rest_of_a_repair)
{
	struct rig *rig = *state;

	send(rig, "before");
	rig->driver.repair_at = 0;
	driver_work(&rig->driver);
	assert_int_equal(rig->driver.repair_step, 1);

	post(rig, "AFTER!", false);
	driver_work(&rig->driver);
	assert_true(is_right(rig));
	assert_in_range(rig->driver.repair_step, 1, 2);
}

TEST(a_stream_of_frames_does_not_starve_a_repair)
{
	struct rig *rig = *state;

	send(rig, "before");
	rig->driver.repair_at = 0;
	post(rig, "AFTER!", false);
	driver_work(&rig->driver);
	assert_int_equal(rig->driver.repair_step, 1);
}

#define WITH_RIG(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void)
{
	const struct CMUnitTest tests[] = {
		WITH_RIG(the_newest_content_appears_when_the_module_is_back),
		WITH_RIG(retries_back_off_to_two_seconds),
		WITH_RIG(frames_do_not_hurry_a_retry_but_a_reset_does),
		WITH_RIG(a_repair_mends_the_glass_and_plans_the_next),
		WITH_RIG(the_last_picture_is_right_though_noise_came_just_before),
		WITH_RIG(an_update_goes_before_the_rest_of_a_repair),
		WITH_RIG(a_stream_of_frames_does_not_starve_a_repair),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

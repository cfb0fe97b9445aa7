/* A module that is not at its I2C address, on the Linux board. The listener is at 0x27. */

#include "backends/sim/character/lcd_glass.h"
#include "daemon/display/driver.h"
#include "tests/unit/backends/rig.h"

#define BACKPACK "controller = hd44780\nsize = 20x4\nbus = i2c\n"

static struct module *module;
static struct driver driver;

static void start_with(const char *keys)
{
	INI_TEXT(text, keys);

	assert_int_equal(module_create(text.settings, &module), 0);
	assert_int_equal(driver_init(&driver, "test", module, NEVER), 0);
	driver_work(&driver);
}

static int tear_down(void **state)
{
	driver_stop(&driver, PARTING_BRIEF);
	driver_finish(&driver);
	module_destroy(module);
	return rig_teardown(state);
}

static void plug_backpack_at(unsigned address)
{
	const struct lcd_spec spec = { LCD_HD44780, 190000, 20, 4, false, 8 };
	const struct lcd_wiring wiring = { 0, { 2 }, 1, { 4, 5, 6, 7 }, 4 };

	assert_non_null(lcd_attach_expander(rig.sim, &spec, &wiring, LCD_PCF8574, address));
}

TEST(the_cause_names_who_answers_and_nothing_is_written_to_them)
{
	fake_i2c(1, 100000);
	plug_backpack_at(0x3F);
	start_with(BACKPACK "address = 0x20");
	assert_contains(driver.panel.cause.text, "nothing answers at 0x20");
	assert_contains(driver.panel.cause.text, "Something answers at 0x27, 0x3f:");
	assert_int_equal(buffer_size(&rig.heard), 0);
}

TEST(an_oled_is_looked_for_on_its_own_bus)
{
	fake_i2c(3, 100000)->held_address = LISTENER_ADDRESS;
	plug_backpack_at(0x3D);
	start_with("controller = ssd1306\nsize = 128x64\nbus = i2c\ndevice = /dev/i2c-3");
	assert_contains(driver.panel.cause.text, "Something answers at 0x3d:");
}

TEST(an_empty_bus_adds_nothing_to_the_cause)
{
	fake_i2c(1, 100000);
	sim_plug(rig.sim, false);
	start_with(BACKPACK);
	assert_contains(driver.panel.cause.text, "nothing answers at 0x27");
	assert_null(strstr(driver.panel.cause.text, "Something"));
}

TEST(a_retry_leaves_the_other_chips_alone_but_a_reset_looks_again)
{
	fake_i2c(1, 100000);
	start_with(BACKPACK "address = 0x20");
	plug_backpack_at(0x3F);

	(void)sim_take_traffic(rig.sim);
	driver.panel.retry_at = 0;
	driver_work(&driver);
	assert_int_equal(sim_take_traffic(rig.sim).transfers, 1);
	assert_contains(driver.panel.cause.text, "Something answers at 0x27:");

	driver.wants_reset = true;
	driver_work(&driver);
	assert_contains(driver.panel.cause.text, "Something answers at 0x27, 0x3f:");
}

#define WITH_RIG(test) cmocka_unit_test_setup_teardown(test, rig_setup, tear_down)

int main(void)
{
	const struct CMUnitTest tests[] = {
		WITH_RIG(the_cause_names_who_answers_and_nothing_is_written_to_them),
		WITH_RIG(an_oled_is_looked_for_on_its_own_bus),
		WITH_RIG(an_empty_bus_adds_nothing_to_the_cause),
		WITH_RIG(a_retry_leaves_the_other_chips_alone_but_a_reset_looks_again),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

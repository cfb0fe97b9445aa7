#include "common/clock.h"
#include "tests/unit/config/loading.h"

#define SIM "[display a]\nmodule = hd44780\nbus = sim\n"
#define GPIO "module = hd44780\nbus = gpio\nrs = 25\nenable = 24\ndata = 23 17 18 22\n"

static void assert_one_mistake(const char *text, const char *expected)
{
	LOAD(loaded, text);

	assert_contains(loaded.mistakes, expected);
	assert_string_equal(strchr(loaded.mistakes, '\n'), "\n");
	assert_string_equal(loaded.clean, "");
}

TEST(keys_that_are_not_given_have_their_defaults)
{
	LOAD(loaded, SIM);
	const struct display_config *display = display_of(&loaded, 0);

	assert_null(loaded.config->state_dir);
	assert_string_equal(loaded.config->group, "lcdmux");
	assert_false(loaded.config->screenshots_root_only);
	assert_int_equal(display->repair, 10 * USEC_PER_SEC);
	assert_true(display->idle == NEVER && display->light_level == 1);
	assert_int_equal(display->light_color, 0xFFFFFFFF);
	assert_null(display->start_text);
	assert_int_equal(display->stop_light, STOP_LIGHT_OFF);
}

TEST(keys_that_are_given_count)
{
	LOAD(loaded, SIM "repair = off\nidle = 5min\nbrightness = 25%\nbacklight_color = #ff8000\n"
			 "stop_text = \" Bye\\nC:\\\\new \\o/\"\n"
			 "[daemon]\nstate = /var/lib/x\ngroup = video\nscreenshots = root\n");
	const struct display_config *display = display_of(&loaded, 0);

	assert_string_equal(loaded.config->state_dir, "/var/lib/x");
	assert_string_equal(loaded.config->group, "video");
	assert_true(loaded.config->screenshots_root_only);
	assert_true(display->repair == NEVER && display->light_level == 0.25);
	assert_int_equal(display->idle, 300 * USEC_PER_SEC);
	assert_int_equal(display->light_color, 0xFFFF8000);
	assert_string_equal(display->stop_text, " Bye\nC:\\new \\o/");
	assert_int_equal(display->stop_light, STOP_LIGHT_KEEP);
}

TEST(state_goes_to_the_runtime_directory_unless_off)
{
	assert_int_equal(setenv("RUNTIME_DIRECTORY", "/run/a:/run/b", 1), 0);
	LOAD(usual, SIM);
	LOAD(off, SIM "[daemon]\nstate = off\n");
	assert_int_equal(unsetenv("RUNTIME_DIRECTORY"), 0);

	assert_string_equal(usual.config->state_dir, "/run/a");
	assert_null(off.config->state_dir);
	assert_one_mistake(SIM "[daemon]\nstate = here\n", "lcdmux.conf:5: state = here: ");
}

TEST(two_spellings_have_one_summary_and_two_meanings_have_two)
{
	LOAD(plain, SIM "size = 20x4\n");
	LOAD(loose, "[Display A]\nSIZE = '20 X 4'\nrepair = 10000ms\nbus = SIM\nmodule = HD-44780");
	LOAD(other, SIM "size = 20x2\n");

	assert_string_equal(display_of(&loose, 0)->summary, display_of(&plain, 0)->summary);
	assert_string_not_equal(display_of(&other, 0)->summary, display_of(&plain, 0)->summary);
}

TEST(a_display_needs_a_fit_name)
{
	assert_one_mistake("[display]\n" GPIO, "lcdmux.conf:1: the display has no name");
	assert_one_mistake("[display Default]\n" GPIO, "lcdmux.conf:1: \"default\" always means");
	assert_one_mistake("[display ../a]\n" GPIO,
			   "lcdmux.conf:1: \"../a\" cannot name a display");
	assert_one_mistake(SIM "[display A]\n" GPIO,
			   "lcdmux.conf:4: [display A] is already on line 1");
}

TEST(a_config_needs_a_display)
{
	assert_one_mistake("", "lcdmux.conf: there is no display");
	assert_one_mistake("[daemon]\n", "lcdmux.conf: there is no display");
}

TEST(a_misspelling_gets_a_suggestion)
{
	assert_one_mistake("[dispaly a]\n" GPIO,
			   ":1: unknown section dispaly; did you mean display?");
	assert_one_mistake(SIM "sise = 20x4\n", ":4: unknown key sise; did you mean size?");
	assert_one_mistake(SIM "[daemon]\ngrup = a\n", ":5: unknown key grup; did you mean group?");
	assert_one_mistake("[display a]\nmodule = hd4478\nbus = sim\n",
			   ":2: unknown module hd4478; did you mean hd44780?");
}

TEST(a_wrong_or_missing_bus_lists_the_right_ones)
{
	assert_one_mistake("[display a]\nmodule = hd44780\nbus = drm\nrs = 1\n",
			   ":3: bus = drm: the choices are gpio, i2c");
	assert_one_mistake("[display a]\nmodule = hd44780\n", ":1: bus is missing");
}

TEST(a_key_of_another_bus_is_not_passed_over)
{
	assert_one_mistake("[display a]\n" GPIO "address = 0x27\n", ":7: address ");
	assert_one_mistake("[display a]\n" GPIO "wiring = i2c\n",
			   ":7: wiring is only for bus = sim");
}

TEST(one_run_reports_all_mistakes_in_order)
{
	LOAD(loaded,
	     "[display a]\nidle = 5\n" GPIO "backlight = gpio:25\nrepiar = 1s\n[daemon]\nx = 1\n");
	const char *rest = loaded.mistakes;
	static const char *const expected[] = { "lcdmux.conf:2: idle",
						"lcdmux.conf:8: backlight: GPIO25",
						"lcdmux.conf:9: unknown key repiar",
						"lcdmux.conf:11: x" };

	for (size_t i = 0; i < ARRAY_SIZE(expected); i++) {
		assert_contains(rest, expected[i]);
		rest = strstr(rest, expected[i]);
	}
}

TEST(displays_cannot_share_an_address)
{
	assert_one_mistake("[display a]\nmodule = hd44780\nbus = i2c\naddress = 0x27\n"
			   "[display b]\nmodule = hd44780\nbus = i2c\naddress = 0x27\n",
			   ":8: address: address 0x27 on /dev/i2c-1 is already taken");
}

#define TFT "[display a]\nmodule = st7789\nbus = spi\ndevice = /dev/spidev0.0\n"

TEST(the_lines_of_a_bus_in_use_serve_nothing_else)
{
	assert_one_mistake(TFT "dc = 10\n", ":5: dc: GPIO10 is already taken by device");
	assert_one_mistake("[display a]\nmodule = ssd1306\nbus = i2c\nkeys = Up:3\n",
			   ":4: keys: GPIO3 is already taken by device");
	assert_one_mistake(TFT "dc = 9\n[display b]\nmodule = hd44780\nbus = i2c\nkeys = Up:11\n",
			   ":9: keys: GPIO11 is already taken by device of [display a]");
}

TEST(simulated_displays_follow_the_file_and_get_free_names)
{
	LOAD(loaded, "[display sim]\n" GPIO, "hd44780:20x4", "Sim2=hd44780", "KSECB4004GYZ-R02");
	static const char *const names[] = { "sim", "sim3", "sim2", "sim4" };

	for (size_t i = 0; i < ARRAY_SIZE(names); i++) {
		assert_string_equal(display_of(&loaded, i)->name, names[i]);
		assert_int_equal(display_of(&loaded, i)->module->sim != NULL, i > 0);
	}
	assert_int_equal(display_of(&loaded, 1)->renderer->glass.cols, 20);
	assert_int_equal(display_of(&loaded, 1)->renderer->glass.rows, 4);
}

TEST(a_wrong_word_to_simulate_is_named)
{
	LOAD(loaded, NULL, "banana", "hd44780:big", "a=hd44780", "A=hd44780", "b=");

	assert_contains(loaded.mistakes,
			"--simulate banana: unknown module banana; the modules are ");
	assert_contains(loaded.mistakes, "KSECB4004GYZ-R02");
	assert_contains(loaded.mistakes, "--simulate hd44780:big: size = big: ");
	assert_contains(loaded.mistakes,
			"--simulate A=hd44780: there is already a display called A");
	assert_contains(loaded.mistakes, "--simulate b=: module has no value");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(keys_that_are_not_given_have_their_defaults),
		cmocka_unit_test(keys_that_are_given_count),
		cmocka_unit_test(state_goes_to_the_runtime_directory_unless_off),
		cmocka_unit_test(two_spellings_have_one_summary_and_two_meanings_have_two),
		cmocka_unit_test(a_display_needs_a_fit_name),
		cmocka_unit_test(a_config_needs_a_display),
		cmocka_unit_test(a_misspelling_gets_a_suggestion),
		cmocka_unit_test(a_wrong_or_missing_bus_lists_the_right_ones),
		cmocka_unit_test(a_key_of_another_bus_is_not_passed_over),
		cmocka_unit_test(one_run_reports_all_mistakes_in_order),
		cmocka_unit_test(displays_cannot_share_an_address),
		cmocka_unit_test(the_lines_of_a_bus_in_use_serve_nothing_else),
		cmocka_unit_test(simulated_displays_follow_the_file_and_get_free_names),
		cmocka_unit_test(a_wrong_word_to_simulate_is_named),
	};

	return cmocka_run_group_tests(tests, enter_scratch, leave_scratch);
}

/* Backlights, on a fake /sys and GPIO chip. */

#include "backends/light/light.h"
#include "tests/unit/backends/rig.h"

#define PWM "/sys/class/pwm/pwmchip"
#define LED "/sys/class/leds/lcd:white"
#define PANEL "/sys/class/backlight/10-0045"

#define assert_file(path, text) assert_string_equal(fake_file_text(path), text)

DEFINE_CLEANUP(struct light *, light_destroy)
#define LIGHT(name, keys) CLEANUP(light_destroyp) struct light *(name) = make_light(keys, NULL)

static struct light *make_light(const char *keys, struct sim *sim)
{
	INI_TEXT(text, keys);
	struct driver_context context = { text.settings, "gpio", rig.board, sim };
	struct light *light;

	int r = light_create(&context, &light);
	settings_refuse_unknown(text.settings);
	assert_string_equal(ini_text_mistakes(&text), "");
	assert_int_equal(r, 0);
	return light;
}

static void set(struct light *light, uint32_t rgb)
{
	if (light_set(light, rgb, &rig.error) < 0)
		fail_msg("%s", rig.error.text);
}

static void add_class_device(const char *folder, const char *most)
{
	char path[128];

	snprintf(path, sizeof(path), "%s/max_brightness", folder);
	fake_file(path, most);
	snprintf(path, sizeof(path), "%s/brightness", folder);
	fake_file(path, "0");
}

TEST(a_line_is_on_for_any_light_and_written_only_on_a_change)
{
	static const char *const forms[] = {
		"backlight = gpio:16",
		"backlight = 16",
		"backlight = GPIO16",
		"backlight = GPIO:BCM16",
	};

	fake_raspberry_pi();
	for (size_t i = 0; i < ARRAY_SIZE(forms); i++) {
		LIGHT(light, forms[i]);

		assert_false(light_has_color(light));
		set(light, 0x000001);
		assert_true(sim_level(rig.sim, 16));
		(void)sim_take_traffic(rig.sim);
		set(light, 0x000001);
		assert_int_equal(sim_take_traffic(rig.sim).gpio_calls, 0);
		set(light, 0);
		assert_false(sim_level(rig.sim, 16));
	}
}

TEST(active_low_turns_lines_and_duty_cycles_round)
{
	fake_raspberry_pi();
	fake_pwmchip(0, "fe20c000.pwm", 2);
	LIGHT(light, "backlight = pwm:0 5 6\nbacklight_active_low = yes");

	set(light, 0x33FF00);
	assert_file(PWM "0/pwm0/duty_cycle", "800000");
	assert_false(sim_level(rig.sim, 5));
	assert_true(sim_level(rig.sim, 6));
}

TEST(pwm_is_exported_waits_for_udev_and_stays_as_it_is_after_a_stop)
{
	fake_pwmchip(0, "fe20c000.pwm", 2);
	fake_udev_lag(2);
	LIGHT(light, "backlight = pwm:1");

	set(light, 0x009933); /* 60% in its brightest part */
	light_stop(light);
	assert_file(PWM "0/pwm1/period", "1000000");
	assert_file(PWM "0/pwm1/duty_cycle", "600000");
	assert_file(PWM "0/pwm1/enable", "1");

	set(light, 0);
	assert_file(PWM "0/pwm1/duty_cycle", "0");
	assert_file(PWM "0/pwm1/enable", "1");
}

TEST(pwm_takes_over_from_a_longer_period_and_an_inverted_polarity)
{
	fake_pwmchip(0, "fe20c000.pwm", 2);
	fake_file(PWM "0/pwm0/period", "20000000");
	fake_file(PWM "0/pwm0/duty_cycle", "15000000");
	fake_file(PWM "0/pwm0/polarity", "inversed");
	fake_file(PWM "0/pwm0/enable", "1");
	LIGHT(light, "backlight = pwm:0\nbacklight_frequency = 25kHz");

	set(light, 0xFFFFFF);
	assert_file(PWM "0/pwm0/period", "40000");
	assert_file(PWM "0/pwm0/duty_cycle", "40000");
	assert_file(PWM "0/pwm0/polarity", "normal");
	assert_file(PWM "0/pwm0/enable", "1");
}

TEST(a_pi_5_gets_the_headers_pwm_and_never_the_fans)
{
	LIGHT(light, "backlight = pwm:1");

	fake_pwmchip(0, "107d517a80.pwm", 2);
	fake_pwmchip(6, "1f0009c000.pwm", 4);
	assert_int_equal(light_set(light, 0xFFFFFF, &rig.error), -ENODEV);
	assert_contains(rig.error.text, "dtoverlay=pwm");

	fake_pwmchip(7, "1-0040", 16);
	fake_pwmchip(23, "1f00098000.pwm", 4);
	set(light, 0xFFFFFF);
	assert_file(PWM "23/pwm1/enable", "1");
	assert_file(PWM "0/export", "");
	assert_file(PWM "6/export", "");
	assert_file(PWM "7/export", "");
}

TEST(a_pwm_chip_is_named_by_number_name_or_device)
{
	fake_pwmchip(0, "fe20c000.pwm", 2);
	fake_pwmchip(2, "1-0040", 16);
	LIGHT(light, "backlight = pwm:2:13, pwm:pwmchip2:14, pwm:1-0040:15");

	set(light, 0xFF3300);
	assert_file(PWM "2/pwm13/duty_cycle", "1000000");
	assert_file(PWM "2/pwm14/duty_cycle", "200000");
	assert_file(PWM "2/pwm15/duty_cycle", "0");

	LIGHT(mistaken, "backlight = pwm:18");
	assert_int_equal(light_set(mistaken, 1, &rig.error), -ENODEV);
	assert_contains(rig.error.text, "not the GPIO number");
}

TEST(a_kernel_backlight_is_scaled_powered_and_never_dark_when_dim)
{
	add_class_device(PANEL, "31\n");
	fake_file(PANEL "/bl_power", "4\n");
	LIGHT(light, "backlight = sysfs:10-0045");

	set(light, 0x999999);
	assert_file(PANEL "/brightness", "19");
	assert_file(PANEL "/bl_power", "0");
	set(light, 0x010101);
	assert_file(PANEL "/brightness", "1");
	set(light, 0);
	assert_file(PANEL "/brightness", "0");
	assert_file(PANEL "/bl_power", "4");
}

TEST(bl_power_needs_permission_only_to_come_on)
{
	add_class_device(PANEL, "255\n");
	fake_file(PANEL "/bl_power", "0\n");
	fake_deny(PANEL "/bl_power", EACCES);
	LIGHT(light, "backlight = sysfs:10-0045");

	set(light, 0);
	set(light, 0xFFFFFF);
	fake_file(PANEL "/bl_power", "4\n");
	assert_int_equal(light_set(light, 0x808080, &rig.error), -EACCES);
	assert_contains(rig.error.text, "powered off");
}

TEST(kinds_mix_and_an_led_loses_its_trigger)
{
	fake_raspberry_pi();
	fake_pwmchip(0, "fe20c000.pwm", 2);
	add_class_device(LED, "255\n");
	fake_file(LED "/trigger", "none [heartbeat]");
	LIGHT(light, "backlight = pwm:0 led:lcd:white gpio:16");

	assert_true(light_has_color(light));
	set(light, 0xFF8000);
	assert_file(PWM "0/pwm0/duty_cycle", "1000000");
	assert_file(LED "/brightness", "128");
	assert_file(LED "/trigger", "none");
	assert_false(sim_level(rig.sim, 16));

	set(light, 0x000020);
	assert_true(sim_level(rig.sim, 16));
	set(light, 0x202020); /* full blue would drown a dim white */
	assert_false(sim_level(rig.sim, 16));
	set(light, 0xFFFFFF);
	assert_true(sim_level(rig.sim, 16));
}

TEST(three_switches_keep_a_colours_hue_at_any_level)
{
	static const uint32_t cases[][2] = {
		{ 0xFF8000, 0x110 }, { 0x1A0D00, 0x110 }, { 0xFF2000, 0x100 },
		{ 0x010101, 0x111 }, { 0x000208, 0x001 }, { 0x000000, 0x000 },
	};

	fake_raspberry_pi();
	LIGHT(light, "backlight = 5 6 7");
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		set(light, cases[i][0]);
		assert_int_equal(sim_level(rig.sim, 5) << 8 | sim_level(rig.sim, 6) << 4 |
					 sim_level(rig.sim, 7),
				 cases[i][1]);
	}
}

TEST(a_missing_channel_lights_no_other_and_is_tried_again)
{
	fake_raspberry_pi();
	add_class_device("/sys/class/leds/ACT", "1");
	LIGHT(light, "backlight = 5 6 led:lcd:white");

	assert_int_equal(light_set(light, 0xFFFFFF, &rig.error), -ENOENT);
	assert_contains(rig.error.text, "(ACT)");
	assert_false(sim_level(rig.sim, 5));

	add_class_device(LED, "1");
	fake_deny(LED "/brightness", EACCES);
	assert_int_equal(light_set(light, 0xFFFFFF, &rig.error), -EACCES);
	assert_contains(rig.error.text, "group video");

	fake_deny(LED "/brightness", 0);
	set(light, 0xFFFFFF);
	assert_file(LED "/brightness", "1");
}

TEST(a_simulated_light_drives_nothing)
{
	CLEANUP(light_destroyp) struct light *fitted = make_light("has_backlight = rgb", rig.sim);
	CLEANUP(light_destroyp)
	struct light *wired = make_light("has_backlight = rgb\nbacklight = 16", rig.sim);

	fake_raspberry_pi();
	assert_true(light_has_color(fitted));
	assert_false(light_has_color(wired));
	set(fitted, 0xFFFFFF);
	set(wired, 0xFFFFFF);
	assert_int_equal(sim_take_traffic(rig.sim).gpio_calls, 0);

	assert_null(make_light("", rig.sim));
	assert_null(make_light("has_backlight = yes\nbacklight = none", rig.sim));
	assert_null(make_light("has_backlight = yes", NULL));
	assert_null(make_light("backlight = OFF", NULL));
}

TEST(mistakes_name_their_line_and_cause)
{
	static const char *const cases[][2] = {
		{ "backlight = yes", "is not a light" },
		{ "backlight = 5 6", "one channel, or three" },
		{ "backlight = 5 6 7 8", "backlight" },
		{ "backlight = 5 none 7", "is not a light" },
		{ "backlight = 5 6 5", "5" },
		{ "backlight = pwm:0 pwm:1 pwm:0", "PWM channel 0" },
		{ "backlight = pwm:", "is not a light" },
		{ "backlight = pwm::1", "is not a light" },
		{ "backlight = pwm:-1", "is not a light" },
		{ "backlight = pwm:99999999999999999999", "is not a light" },
		{ "backlight = gpio:", "backlight" },
		{ "backlight = led:", "is not a light" },
		{ "backlight = led:../../x", "is not a light" },
		{ "backlight_active_low = yes\nbacklight = led:x", "gpio: or pwm:" },
		{ "backlight_frequency = 1kHz\nbacklight = 5", "pwm:" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		INI_TEXT(text, cases[i][0]);
		struct driver_context context = { text.settings, "gpio", rig.board, NULL };
		struct light *light;

		assert_int_equal(light_create(&context, &light), -EINVAL);
		assert_contains(ini_text_mistakes(&text), "test:2: ");
		assert_contains(ini_text_mistakes(&text), cases[i][1]);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		RIG_TEST(a_line_is_on_for_any_light_and_written_only_on_a_change),
		RIG_TEST(active_low_turns_lines_and_duty_cycles_round),
		RIG_TEST(pwm_is_exported_waits_for_udev_and_stays_as_it_is_after_a_stop),
		RIG_TEST(pwm_takes_over_from_a_longer_period_and_an_inverted_polarity),
		RIG_TEST(a_pi_5_gets_the_headers_pwm_and_never_the_fans),
		RIG_TEST(a_pwm_chip_is_named_by_number_name_or_device),
		RIG_TEST(a_kernel_backlight_is_scaled_powered_and_never_dark_when_dim),
		RIG_TEST(bl_power_needs_permission_only_to_come_on),
		RIG_TEST(kinds_mix_and_an_led_loses_its_trigger),
		RIG_TEST(three_switches_keep_a_colours_hue_at_any_level),
		RIG_TEST(a_missing_channel_lights_no_other_and_is_tried_again),
		RIG_TEST(a_simulated_light_drives_nothing),
		RIG_TEST(mistakes_name_their_line_and_cause),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

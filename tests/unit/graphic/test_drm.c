/* The drm controller on its simulated display. test_kms.c has the kernel's side. */

#include "tests/unit/graphic/rig.h"

static void start(struct rig *rig, const char *keys)
{
	assert_int_equal(rig_create(rig, &drm_controller, NULL, true, keys), 0);
	rig_start(rig);
}

TEST(random_frames_arrive_in_each_format)
{
	static const char *const configs[] = { "size = 61x47\n",
					       "size = 61x47\nformat = RGB565\n" };

	for (uint64_t i = 0, seed = 0; i < ARRAY_SIZE(configs); i++) {
		RIG(rig);

		start(&rig, configs[i]);
		for (int round = 0; round < 300; round++) {
			if (random_below(&seed, 20) == 0) {
				rig.panel->ops->stop(rig.panel);
				rig_start(&rig);
			}
			for (unsigned n = random_below(&seed, 4); n > 0; n--)
				rig_scribble(&rig, &seed);
			rig.frame.asleep = random_below(&seed, 5) == 0;
			rig_flush(&rig);
			rig_assert_shown(&rig);
		}
	}
}

TEST(only_damage_is_copied)
{
	RIG(rig);

	start(&rig, "size = 16x16\n");
	for (int round = 0; round < 4; round++) {
		/* Once both buffers have had a whole frame, change a pixel on the quiet. */
		rig.frame.pixels[255] = round < 2 ? 0 : 0x010101;
		rig.frame.pixels[0]++;
		damage_add(&rig.frame.damage, (struct rect){ 0, 0, 1, 1 });
		rig_flush(&rig);
		assert_int_equal(sim_shows(rig.sim, &rig.frame), round < 2);
	}
}

TEST(power_down_turns_the_display_off)
{
	RIG(rig);

	start(&rig, "size = 16x16\ncard = vc4\nconnector = DSI\n");
	rig.frame.asleep = true;
	assert_false(sim_shows(rig.sim, &rig.frame));
	rig.panel->ops->power_down(rig.panel);
	rig_assert_shown(&rig);
}

TEST(wrong_keys_are_refused)
{
	RIG(rig);

	assert_int_equal(rig_create(&rig, &drm_controller, "drm", false, "format = yuv\n"),
			 -EINVAL);
	assert_contains(rig.mistakes, "rgb565");
	assert_contains(rig.mistakes, "size");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(random_frames_arrive_in_each_format),
		cmocka_unit_test(only_damage_is_copied),
		cmocka_unit_test(power_down_turns_the_display_off),
		cmocka_unit_test(wrong_keys_are_refused),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

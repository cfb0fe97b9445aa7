/* The drm controller on libdrm, whose calls into the kernel are faked. */

#include <drm_fourcc.h>

#include "backends/buses/kms_output.h"
#include "tests/unit/graphic/fake_drm.h"
#include "tests/unit/graphic/rig.h"

static void create(struct rig *rig, const char *format)
{
	char keys[128];

	(void)snprintf(keys, sizeof(keys), "size = 48x32\ncard = %s/card2\nformat = %s\n",
		       fake.folder, format);
	assert_int_equal(rig_create(rig, &drm_controller, "drm", false, keys), 0);
}

static void start(struct rig *rig)
{
	create(rig, "xrgb8888");
	rig_start(rig);
}

static void paint(struct rig *rig, int x, int y, uint32_t color)
{
	rig->frame.pixels[y * 48 + x] = color;
	damage_add(&rig->frame.damage, (struct rect){ x, y, 1, 1 });
}

static void assert_scanned_out(const struct rig *rig)
{
	uint32_t row[48];

	assert_true(fake.on);
	for (int y = 0; y < 32; y++) {
		fake_drm_read(y, 0, row, sizeof(row));
		assert_memory_equal(row, rig->frame.pixels + y * 48, sizeof(row));
	}
}

static struct kms_output assert_finds(const char *card, const char *connector, int width,
				      int height, const char *name)
{
	struct kms_wish wish = { fake.folder, card, connector };
	struct kms_output output;

	assert_int_equal(kms_output_find(&wish, width, height, &output, NULL), 0);
	assert_contains(output.name, name);
	assert_int_equal(output.crtc, FAKE_CRTC);
	assert_int_equal(close(output.fd), 0);
	return output;
}

static void assert_refuses(struct kms_wish wish, int code, const char *reason)
{
	struct kms_output output;
	struct error error;

	assert_int_equal(kms_output_find(&wish, 800, 480, &output, &error), code);
	assert_contains(error.text, reason);
}

TEST(outputs_are_found_by_type_name_or_driver)
{
	assert_finds(NULL, NULL, 48, 32, "HDMI-A-2");
	assert_finds(NULL, "dsi", 48, 32, "DSI-1");
	assert_finds(NULL, "DSI-1", 48, 32, "card2");
	assert_finds(NULL, "HDMI", 48, 32, "HDMI-A-2");
	assert_finds("card2", NULL, 48, 32, "DSI-1");
	assert_finds("drm-rp1-dsi", NULL, 48, 32, "DSI-1");
}

TEST(only_the_connector_that_is_asked_for_is_probed)
{
	assert_finds(NULL, "DSI", 48, 32, "DSI-1");
	assert_finds("card2", NULL, 48, 32, "DSI-1");
	assert_int_equal(fake.probes, 2);
}

TEST(of_several_modes_of_the_size_the_preferred_is_taken)
{
	assert_int_equal(assert_finds(NULL, NULL, 80, 60, "card1").mode.vrefresh, 60);
}

TEST(a_search_that_fails_says_what_exists)
{
	assert_refuses((struct kms_wish){ fake.folder, "vc4" }, -EINVAL, "it has: 80x60 48x32");
	assert_refuses((struct kms_wish){ fake.folder, NULL, "DS" }, -ENODEV,
		       "HDMI-A-1 of card1 (vc4, unplugged), HDMI-A-2 of card1 (vc4), "
		       "DSI-1 of card2 (drm-rp1-dsi)");
	assert_refuses((struct kms_wish){ fake.folder, NULL, "HDMI-A-1" }, -ENODEV, "unplugged");
	assert_refuses((struct kms_wish){ "/nonexistent" }, -ENODEV, "vc4-kms-v3d");
	assert_refuses((struct kms_wish){ fake.folder, "/nonexistent/card0" }, -ENOENT,
		       "/nonexistent/card0");
}

TEST(a_desktop_is_named_as_the_cause)
{
	struct kms_output output;
	struct error error;

	fake.held = true;
	assert_int_equal(
		kms_output_find(&(struct kms_wish){ fake.folder }, 80, 60, &output, &error),
		-EBUSY);
	assert_contains(error.text, "desktop");
}

TEST(random_frames_are_scanned_out_by_either_kind_of_flip)
{
	for (uint64_t seed = 0, atomic = 0; atomic < 2; atomic++) {
		RIG(rig);

		fake.takes_damage = atomic;
		fake.flips = 0;
		start(&rig);
		assert_int_equal(fake.fourcc, DRM_FORMAT_XRGB8888);
		for (int round = 0; round < 50; round++) {
			rig_scribble(&rig, &seed);
			rig_flush(&rig);
			assert_scanned_out(&rig);
		}
		rig_flush(&rig);
		assert_int_equal(fake.flips, 50);
		assert_int_equal(fake.clip_count > 0, atomic);
		assert_int_equal(fake.blobs, 0);
	}
}

TEST(damage_hints_cover_what_changed_and_no_more)
{
	RIG(rig);

	fake.takes_damage = true;
	start(&rig);
	for (uint32_t round = 1; round <= 3; round++) {
		paint(&rig, 5, 7, round);
		rig_flush(&rig);
	}
	assert_int_equal(fake.clip_count, 1);
	assert_memory_equal(fake.clips, (&(struct drm_mode_rect){ 5, 7, 6, 8 }),
			    sizeof(*fake.clips));
}

TEST(rgb565_has_red_at_the_top)
{
	static const uint16_t wanted[] = { 0xF800, 0x07E0, 0x001F, 0x8408 };
	uint16_t pixels[4];
	RIG(rig);

	create(&rig, "rgb565");
	rig_start(&rig);
	paint(&rig, 1, 3, 0xFFFF0000);
	paint(&rig, 2, 3, 0xFF00FF00);
	paint(&rig, 3, 3, 0xFF0000FF);
	paint(&rig, 4, 3, 0xFF808040);
	rig_flush(&rig);
	fake_drm_read(3, 2, pixels, sizeof(pixels));
	assert_memory_equal(pixels, wanted, sizeof(wanted));
	assert_int_equal(fake.fourcc, DRM_FORMAT_RGB565);
}

TEST(a_card_without_rgb565_gets_advice)
{
	RIG(rig);

	fake.lacks_rgb565 = true;
	create(&rig, "rgb565");
	assert_int_equal(rig.panel->ops->start(rig.panel, &rig.error), -EINVAL);
	assert_contains(rig.error.text, "format = xrgb8888");
}

TEST(what_is_drawn_in_sleep_shows_on_waking)
{
	RIG(rig);

	start(&rig);
	rig.frame.asleep = true;
	paint(&rig, 1, 1, 0x123456);
	rig_flush(&rig);
	assert_false(fake.on);

	rig.frame.asleep = false;
	rig_flush(&rig);
	assert_scanned_out(&rig);
}

TEST(a_stuck_flip_times_out_and_a_restart_recovers)
{
	RIG(rig);

	start(&rig);
	fake.stuck = sim_board(rig.sim);
	paint(&rig, 1, 1, 0x123456);
	assert_int_equal(rig.panel->ops->flush(rig.panel, &rig.frame, &rig.error), -ETIMEDOUT);
	assert_contains(rig.error.text, "DSI-1");

	fake.stuck = NULL;
	rig.panel->ops->stop(rig.panel);
	rig_start(&rig);
	rig_flush(&rig);
	assert_scanned_out(&rig);
}

TEST(losing_the_card_is_reported)
{
	RIG(rig);

	start(&rig);
	fake.flip_error = EACCES;
	assert_int_equal(rig.panel->ops->flush(rig.panel, &rig.frame, &rig.error), -EACCES);
	assert_contains(rig.error.text, "has taken the card");
}

#define WITH_CARDS(test) cmocka_unit_test_setup_teardown(test, fake_drm_plug, fake_drm_unplug)

int main(void)
{
	const struct CMUnitTest tests[] = {
		WITH_CARDS(outputs_are_found_by_type_name_or_driver),
		WITH_CARDS(only_the_connector_that_is_asked_for_is_probed),
		WITH_CARDS(of_several_modes_of_the_size_the_preferred_is_taken),
		WITH_CARDS(a_search_that_fails_says_what_exists),
		WITH_CARDS(a_desktop_is_named_as_the_cause),
		WITH_CARDS(random_frames_are_scanned_out_by_either_kind_of_flip),
		WITH_CARDS(damage_hints_cover_what_changed_and_no_more),
		WITH_CARDS(rgb565_has_red_at_the_top),
		WITH_CARDS(a_card_without_rgb565_gets_advice),
		WITH_CARDS(what_is_drawn_in_sleep_shows_on_waking),
		WITH_CARDS(a_stuck_flip_times_out_and_a_restart_recovers),
		WITH_CARDS(losing_the_card_is_reported),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

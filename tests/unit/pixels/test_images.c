#include "tests/unit/pixels/rig.h"

TEST(a_black_and_white_image_arrives_dot_for_dot)
{
	for (int way = 0; way < 4; way++) {
		bool emissive = way % 2;
		RIG(rig, ((struct panel_info){ GLASS_MONO, 240, 64, emissive }), "");
		uint64_t seed = way;
		struct content *noise = noise_of(240, 64, false, &seed);

		rig_set(&rig, 0, noise, "dither=%s", way / 2 ? "true" : "false");
		rig_draw(&rig);
		assert_memory_equal(rig.picture->pixels, noise->image->pixels, 240 * 64 * 4);
		for (int i = 0; i < 240 * 64; i++)
			assert_int_equal(frame_dot(&rig.frame, i % 240, i / 240),
					 noise->image->pixels[i] ==
						 (emissive ? COLOR_WHITE : COLOR_BLACK));
	}
}

TEST(colour_glass_shows_each_pixel_as_it_is)
{
	RIG(rig, TFT, "rotate = 270");
	uint64_t seed = 1;
	struct content *noise = noise_of(480, 480, true, &seed);

	rig_set(&rig, 0, noise, "x=0");
	rig_draw(&rig);
	/* Over black, a premultiplied pixel stays as it is. */
	for (int i = 0; i < 480 * 480; i++)
		assert_int_equal(rig.picture->pixels[i], noise->image->pixels[i] | COLOR_BLACK);
}

TEST(a_grey_is_dithered_to_its_share_and_holds_still)
{
	RIG(rig, LCD, "");
	uint8_t before[240 * 8];

	for (uint32_t level = 0; level < 256; level += 32) {
		rig_set(&rig, 0, plain_image_of(64, 64, COLOR_BLACK | level * 0x010101), "x=-3");
		rig_draw(&rig);
		assert_int_equal(rig_count(&rig, (struct rect){ 5, 3, 8, 8 }, COLOR_WHITE),
				 level / 4);
	}
	memcpy(before, rig.frame.pages, sizeof(before));
	rig_set(&rig, 0, plain_image_of(64, 64, 0xFFE0E0E0), "x=-2");
	rig_draw(&rig);
	assert_memory_equal(rig.frame.pages, before, 61);
}

TEST(without_dither_greys_are_cut_at_half)
{
	RIG(rig, LCD, "");

	rig_set(&rig, 0, plain_image_of(8, 8, 0xFF7F7F7F), "dither=false");
	rig_set(&rig, 1, plain_image_of(8, 8, 0xFF808080), "x=8 dither=false");
	rig_draw(&rig);
	assert_int_equal(rig_count(&rig, (struct rect){ 0, 0, 8, 8 }, COLOR_BLACK), 64);
	assert_rect(rig_bounds_of(&rig, COLOR_BLACK), 0, 0, 8, 8);
}

TEST(each_fit_gives_its_box_and_picture)
{
	static const struct {
		int width, height;
		const char *options;
		struct rect box, picture;
	} cases[] = {
		{ 40, 20, "x=5 y=6", { 5, 6, 40, 20 }, { 5, 6, 40, 20 } },
		{ 40, 20, "x=220 y=-5", { 220, -5, 40, 20 }, { 220, 0, 20, 15 } },
		{ 480, 64, "", { 0, 0, 240, 32 }, { 0, 0, 240, 32 } },
		{ 100, 128, "", { 0, 0, 50, 64 }, { 0, 0, 50, 64 } },
		{ 40, 20, "width=20", { 0, 0, 20, 10 }, { 0, 0, 20, 10 } },
		{ 40, 20, "width=60 height=60", { 0, 0, 60, 60 }, { 0, 0, 40, 20 } },
		{ 40, 20, "align=center valign=bottom", { 0, 0, 240, 64 }, { 100, 44, 40, 20 } },
		{ 40, 20, "fit=contain", { 0, 0, 128, 64 }, { 0, 0, 128, 64 } },
		{ 40,
		  20,
		  "width=60 height=60 fit=contain valign=middle",
		  { 0, 0, 60, 60 },
		  { 0, 15, 60, 30 } },
		{ 40, 20, "width=60 height=60 fit=cover", { 0, 0, 60, 60 }, { 0, 0, 60, 60 } },
		{ 40, 20, "width=7 height=60 fit=stretch", { 0, 0, 7, 60 }, { 0, 0, 7, 60 } },
		{ 40, 20, "width=10 height=60 fit=none", { 0, 0, 10, 60 }, { 0, 0, 10, 20 } },
		{ 4096, 1, "width=1 height=9 fit=stretch", { 0, 0, 1, 9 }, { 0, 0, 1, 9 } },
		{ 4096,
		  1,
		  "width=32767 height=32767 fit=cover",
		  { 0, 0, 32767, 32767 },
		  { 0, 0, 240, 64 } },
	};
	RIG(rig, LCD, "");

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		struct content *image =
			plain_image_of(cases[i].width, cases[i].height, COLOR_BLACK);
		struct view *view = rig_set(&rig, 0, image, "%s", cases[i].options);

		rig_draw(&rig);
		if (!rect_equal(view->box, cases[i].box) ||
		    !rect_equal(rig_bounds_of(&rig, COLOR_BLACK), cases[i].picture))
			fail_msg("%dx%d with '%s'", cases[i].width, cases[i].height,
				 cases[i].options);
	}
}

TEST(cover_crops_both_sides_unless_it_is_aligned)
{
	RIG(rig, TFT, "");
	CLEANUP(content_unrefp)
	struct content *image = image_of(3, 1, FORMAT_GRAY, "\x10\x20\x30", 3);

	rig_set(&rig, 0, content_ref(image), "width=9 height=9 fit=cover");
	rig_set(&rig, 1, content_ref(image), "x=9 width=9 height=9 fit=cover align=right");
	rig_draw(&rig);
	assert_rect(rig_bounds_of(&rig, 0xFF202020), 0, 0, 9, 9);
	assert_rect(rig_bounds_of(&rig, 0xFF303030), 9, 0, 9, 9);
}

TEST(fine_stripes_scale_down_to_an_even_grey)
{
	enum { SIDE = 1000 };
	static uint8_t stripes[SIDE / 8 * SIDE];
	RIG(rig, TFT, "");

	memset(stripes, 0xAA, sizeof(stripes));
	rig_set(&rig, 0, image_of(SIDE, SIDE, FORMAT_MONO, stripes, sizeof(stripes)), "width=77");
	rig_draw(&rig);
	assert_int_equal(rig_count(&rig, (struct rect){ 0, 0, 77, 77 }, 0xFF808080), 77 * 77);
}

TEST(a_changed_area_damages_only_itself)
{
	RIG(rig, TFT, "");
	struct content *image = plain_image_of(100, 100, COLOR_WHITE);
	struct view *view = rig_set(&rig, 0, image, "x=50 y=-10");

	rig_draw(&rig);
	rig.renderer->ops->image_changed(rig.renderer, view, (struct rect){ 7, 8, 9, 10 });
	rig_draw(&rig);
	assert_rect(rig_damage(&rig), 57, 0, 9, 8);

	view = rig_set(&rig, 0, content_ref(image), "width=200 fit=contain");
	rig_draw(&rig);
	rig.renderer->ops->image_changed(rig.renderer, view, (struct rect){ 50, 50, 5, 5 });
	rig_draw(&rig);
	assert_within(((struct rect){ 100, 100, 10, 10 }), rig_damage(&rig));
	assert_within(rig_damage(&rig), ((struct rect){ 90, 90, 30, 30 }));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_black_and_white_image_arrives_dot_for_dot),
		cmocka_unit_test(colour_glass_shows_each_pixel_as_it_is),
		cmocka_unit_test(a_grey_is_dithered_to_its_share_and_holds_still),
		cmocka_unit_test(without_dither_greys_are_cut_at_half),
		cmocka_unit_test(each_fit_gives_its_box_and_picture),
		cmocka_unit_test(cover_crops_both_sides_unless_it_is_aligned),
		cmocka_unit_test(fine_stripes_scale_down_to_an_even_grey),
		cmocka_unit_test(a_changed_area_damages_only_itself),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

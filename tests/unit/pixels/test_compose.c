/* The glass, its keys, and how layers come together. */

#include "tests/unit/pixels/rig.h"

#define RECTANGLE text_of(CONTENT_TEXT, "")

TEST(the_default_grids_hold_a_character_displays_script)
{
	RIG(lcd, LCD, "");
	RIG(tft, TFT, "");
	RIG(upright, LCD, "rotate = 90\nfont_size = 16");

	assert_rect(
		((struct rect){ lcd.renderer->glass.cols, lcd.renderer->glass.rows,
				lcd.renderer->glass.cell_width, lcd.renderer->glass.cell_height }),
		40, 8, 6, 8);
	assert_int_equal(tft.renderer->glass.cols, 40);
	assert_int_equal(tft.renderer->glass.rows, 20);
	assert_int_equal(upright.renderer->glass.cols, 64 / 12);
	assert_int_equal(upright.renderer->glass.rows, 240 / 16);
}

TEST(wrong_keys_are_mistakes_of_the_config)
{
	static const char *const keys[][2] = {
		{ "rotate = 45", "270" },
		{ "mirror = z", "mirror" },
		{ "font = /etc/passwd", "sans" },
		{ "font_size = 100", "does not fit the 240x64 glass" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(keys); i++) {
		CLEANUP(ini_destroyp) struct ini *ini = NULL;
		struct renderer *renderer;
		char text[64];

		snprintf(text, sizeof(text), "[display a]\n%s\n", keys[i][0]);
		assert_int_equal(ini_from_text("f", text, strlen(text), &ini), 0);
		assert_int_equal(pixel_renderer_create(ini_section(ini, 0), &LCD, &renderer),
				 -EINVAL);
		assert_contains(ini_mistake(ini, 0), "f:2:");
		assert_contains(ini_mistake(ini, 0), keys[i][1]);
	}
}

TEST(picture_and_touch_turn_together)
{
	/* Where the clients' (2, 1) is on a panel of 40x24. */
	static const struct {
		const char *keys;
		int x, y;
	} cases[] = {
		{ "rotate = 0", 2, 1 },
		{ "rotate = 90", 38, 2 },
		{ "rotate = 180", 37, 22 },
		{ "rotate = 270", 1, 21 },
		{ "mirror = x", 37, 1 },
		{ "mirror = y", 2, 22 },
		{ "rotate = 90\nmirror = x", 1, 2 },
	};

	for (size_t i = 0; i < 2 * ARRAY_SIZE(cases); i++) {
		int x = cases[i / 2].x, y = cases[i / 2].y;
		RIG(rig, ((struct panel_info){ i % 2 ? GLASS_COLOR : GLASS_MONO, 40, 24, true }),
		    cases[i / 2].keys);

		rig_draw(&rig);
		rig_set(&rig, 0, RECTANGLE, "x=2 y=1 width=1 height=1 background=white");
		assert_true(rig_draw(&rig));
		assert_true(i % 2 ? (rig.frame.pixels[y * 40 + x] & 0xFFFFFF) == 0xFFFFFF
				  : frame_dot(&rig.frame, x, y));
		assert_rect(rig_damage(&rig), x, y, 1, 1);
		assert_rect(rig_bounds_of(&rig, COLOR_WHITE), 2, 1, 1, 1);

		rig.renderer->ops->map_point(rig.renderer, false, &x, &y);
		assert_true(x == 2 && y == 1);
		rig.renderer->ops->map_point(rig.renderer, true, &x, &y);
		assert_true(x == cases[i / 2].x && y == cases[i / 2].y);
	}
}

TEST(at_180_a_touch_at_10_20_arrives_as_469_459)
{
	RIG(rig, TFT, "rotate = 180");
	int x = 10, y = 20;

	rig.renderer->ops->map_point(rig.renderer, false, &x, &y);
	assert_int_equal(x, 469);
	assert_int_equal(y, 459);
}

TEST(bare_glass_drives_no_dot)
{
	static const uint8_t none[240 * 8];
	RIG(lcd, LCD, "");
	RIG(oled, OLED, "");

	rig_draw(&lcd);
	rig_draw(&oled);
	assert_memory_equal(lcd.frame.pages, none, 240 * 8);
	assert_memory_equal(oled.frame.pages, none, 128 * 8);
	assert_true(rect_empty(rig_bounds_but(&lcd, COLOR_WHITE)));
	assert_true(rect_empty(rig_bounds_but(&oled, COLOR_BLACK)));
}

TEST(alpha_and_opacity_blend_with_what_is_beneath)
{
	RIG(rig, TFT, "");

	rig_set(&rig, 0, RECTANGLE, "width=9 height=9 background=#0000ff");
	rig_set(&rig, 1, RECTANGLE, "x=0 width=1 height=1 background=#ff000033");
	rig_set(&rig, 2, RECTANGLE, "x=1 width=1 height=1 background=#ff0000 opacity=0.2");
	rig_set(&rig, 3, plain_image_of(1, 1, 0x33FF0000), "x=2");
	rig_set(&rig, 4, plain_image_of(1, 1, 0xFFFF0000), "x=3 opacity=0.2");
	rig_draw(&rig);
	for (int x = 0; x < 4; x++)
		assert_int_equal(rig_pixel(&rig, x, 0), 0xFF3300CC);
}

static bool look_alike(struct rig *a, struct rig *b)
{
	rig_draw(a);
	rig_draw(b);
	return memcmp(a->picture->pixels, b->picture->pixels,
		      sizeof(uint32_t) * a->picture->width * a->picture->height) == 0;
}

TEST(on_the_grid_text_covers_text_as_on_character_glass)
{
	static const char *const cases[][3] = {
		{ "DOOR", "row=1 col=2", "aaDOORaaaa" },
		{ "a b", "row=1 cols=5", "a b  aaaaa" },
		{ "DOOR", "row=1 cols=10 align=right", "      DOOR" },
		{ "DOOR", "row=1 col=2 overflow=scroll", "aaDOORaaaa" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		RIG(two, LCD, "");
		RIG(one, LCD, "");

		rig_set(&two, 0, text_of(CONTENT_TEXT, "aaaaaaaaaa"), "row=1");
		rig_draw(&two);
		rig_set(&two, 1, text_of(CONTENT_TEXT, cases[i][0]), "%s", cases[i][1]);
		rig_set(&one, 0, text_of(CONTENT_TEXT, cases[i][2]), "row=1");
		assert_true(look_alike(&two, &one));
	}
}

TEST(images_and_backgrounds_show_round_letters_but_widgets_do_not)
{
	RIG(with, TFT, "");
	RIG(without, TFT, "");

	for (int i = 0; i < 2; i++) {
		struct rig *rig = i ? &with : &without;

		rig_set(rig, 0, plain_image_of(24, 24, 0xFF00FF00), "x=0");
		rig_set(rig, 1, RECTANGLE, "x=24 width=24 height=24 background=#0000ff");
		rig_set(rig, 3, text_of(CONTENT_TEXT, ". . "), "row=0");
	}
	rig_set(&with, 2, bar_of(1), "x=0 width=48 height=24");
	assert_true(look_alike(&with, &without));
	assert_int_equal(rig_pixel(&with, 18, 12), 0xFF00FF00);
	assert_int_equal(rig_pixel(&with, 42, 12), 0xFF0000FF);
}

TEST(text_that_is_placed_by_pixel_or_transparent_hides_nothing)
{
	static const char *const options[] = { "x=0", "y=0", "background=transparent" };

	for (size_t i = 0; i < ARRAY_SIZE(options); i++) {
		RIG(two, LCD, "");
		RIG(one, LCD, "");

		rig_set(&two, 0, text_of(CONTENT_TEXT, "a c"), "row=0");
		rig_set(&two, 1, text_of(CONTENT_TEXT, " b d"), "%s", options[i]);
		rig_set(&one, 0, text_of(CONTENT_TEXT, "abcd"), "row=0");
		assert_true(look_alike(&two, &one));
	}
}

TEST(a_translucent_layers_background_does_not_show_through_its_letters)
{
	RIG(rig, TFT, "");

	rig_set(&rig, 0, text_of(CONTENT_TEXT, "█ "),
		"color=#ff0000 background=#00ff00 opacity=0.2");
	rig_draw(&rig);
	assert_int_equal(rig_pixel(&rig, 6, 12), 0xFF330000);
	assert_int_equal(rig_pixel(&rig, 18, 12), 0xFF003300);
}

TEST(what_an_opaque_layer_hides_is_not_even_read)
{
	RIG(rig, TFT, "");
	struct content *hidden = plain_image_of(40, 40, 0x80FF0000);

	rig_set(&rig, 0, hidden, "x=10");
	rig_set(&rig, 1, RECTANGLE, "width=30 height=50 background=white");
	rig_set(&rig, 2, plain_image_of(30, 50, COLOR_WHITE), "x=30");

	/* Reading this would crash. */
	uint32_t *pixels = hidden->image->pixels;
	hidden->image->pixels = (uint32_t *)sizeof(*pixels);
	rig_draw(&rig);
	hidden->image->pixels = pixels;
	assert_rect(rig_bounds_of(&rig, COLOR_WHITE), 0, 0, 60, 50);
}

TEST(colours_stay_legible_on_mono_glass)
{
	static const struct {
		const char *options;
		uint32_t ink, paper;
	} cases[] = {
		{ "color=yellow", COLOR_BLACK, COLOR_WHITE },
		{ "color=white", COLOR_BLACK, COLOR_WHITE },
		{ "color=#ff000040", COLOR_BLACK, COLOR_WHITE },
		{ "color=#404040 background=#202020", COLOR_WHITE, COLOR_BLACK },
		{ "color=#c0c0c0 background=#e0e0e0", COLOR_BLACK, COLOR_WHITE },
		{ "background=#000080", COLOR_WHITE, COLOR_BLACK },
		{ "background=yellow", COLOR_BLACK, COLOR_WHITE },
	};
	RIG(rig, LCD, "");

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		rig_set(&rig, 0, text_of(CONTENT_TEXT, "█ "), "%s", cases[i].options);
		rig_draw(&rig);
		assert_int_equal(rig_count(&rig, (struct rect){ 0, 0, 6, 8 }, cases[i].ink), 48);
		assert_int_equal(rig_count(&rig, (struct rect){ 6, 0, 6, 8 }, cases[i].paper), 48);
	}
}

TEST(opacity_is_dithered_on_mono_glass_or_cut_at_half)
{
	RIG(rig, LCD, "");

	rig_set(&rig, 0, RECTANGLE, "width=8 height=8 background=black opacity=0.25");
	rig_set(&rig, 1, RECTANGLE,
		"x=8 width=8 height=8 background=black opacity=0.4 dither=false");
	rig_set(&rig, 2, RECTANGLE,
		"x=16 width=8 height=8 background=black opacity=0.6 dither=false");
	rig_draw(&rig);
	assert_int_equal(rig_count(&rig, (struct rect){ 0, 0, 8, 8 }, COLOR_BLACK), 16);
	assert_int_equal(rig_count(&rig, (struct rect){ 8, 0, 8, 8 }, COLOR_BLACK), 0);
	assert_int_equal(rig_count(&rig, (struct rect){ 16, 0, 8, 8 }, COLOR_BLACK), 64);
}

TEST(only_the_background_shows_in_the_dark_half_of_a_blink)
{
	RIG(rig, TFT, "");

	rig_set(&rig, 0, text_of(CONTENT_TEXT, "Hi"), "background=#0000ff")->dark = true;
	rig_draw(&rig);
	assert_int_equal(rig_count(&rig, (struct rect){ 0, 0, 24, 24 }, 0xFF0000FF), 24 * 24);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_default_grids_hold_a_character_displays_script),
		cmocka_unit_test(wrong_keys_are_mistakes_of_the_config),
		cmocka_unit_test(picture_and_touch_turn_together),
		cmocka_unit_test(at_180_a_touch_at_10_20_arrives_as_469_459),
		cmocka_unit_test(bare_glass_drives_no_dot),
		cmocka_unit_test(alpha_and_opacity_blend_with_what_is_beneath),
		cmocka_unit_test(on_the_grid_text_covers_text_as_on_character_glass),
		cmocka_unit_test(images_and_backgrounds_show_round_letters_but_widgets_do_not),
		cmocka_unit_test(text_that_is_placed_by_pixel_or_transparent_hides_nothing),
		cmocka_unit_test(a_translucent_layers_background_does_not_show_through_its_letters),
		cmocka_unit_test(what_an_opaque_layer_hides_is_not_even_read),
		cmocka_unit_test(colours_stay_legible_on_mono_glass),
		cmocka_unit_test(opacity_is_dithered_on_mono_glass_or_cut_at_half),
		cmocka_unit_test(only_the_background_shows_in_the_dark_half_of_a_blink),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

#include <zbar.h>

#include "protocol/errors.h"
#include "tests/unit/pixels/rig.h"

#define RED UINT32_C(0xFFFF0000)
#define SMALL_TFT ((struct panel_info){ GLASS_COLOR, 120, 100 })

static uint64_t look(struct rig *rig)
{
	uint64_t hash = 0;

	rig_draw(rig);
	for (int i = 0; i < rig->picture->width * rig->picture->height; i++)
		hash = hash * 31 + rig->picture->pixels[i];
	return hash;
}

TEST(a_bar_grows_the_way_it_is_told)
{
	static const struct rect filled[] = {
		[DIRECTION_RIGHT] = { 0, 0, 25, 80 },
		[DIRECTION_LEFT] = { 75, 0, 25, 80 },
		[DIRECTION_UP] = { 0, 60, 100, 20 },
		[DIRECTION_DOWN] = { 0, 0, 100, 20 },
	};
	RIG(rig, SMALL_TFT, "");

	for (size_t way = 0; way < ARRAY_SIZE(filled); way++) {
		rig_set(&rig, 0, bar_of(15),
			"width=100 height=80 min=10 max=30 color=#f00 direction=%s",
			option_specs[OPTION_DIRECTION].choices[way]);
		rig_draw(&rig);
		assert_true(rect_equal(rig_bounds_of(&rig, RED), filled[way]));
	}
}

TEST(a_mono_bar_is_a_row_to_the_right_edge_and_stops_at_its_ends)
{
	RIG(rig, LCD, "");
	struct rect middle = { 12, 11, 228, 1 };
	static const double values[] = { -5, 0, 0.5, 1, 1e30 };
	/* The frame's two sides, and its 224 columns inside. */
	static const int dots[] = { 2, 2, 114, 226, 226 };

	for (size_t i = 0; i < ARRAY_SIZE(values); i++) {
		assert_rect(rig_set(&rig, 0, bar_of(values[i]), "row=1 col=2")->box, 12, 8, 228, 8);
		rig_draw(&rig);
		assert_int_equal(rig_count(&rig, middle, COLOR_BLACK), dots[i]);
	}
}

TEST(a_graph_shows_the_newest_values_on_the_right)
{
	static const double values[] = { 99, 0, 1, 7, 3 };
	RIG(rig, LCD, "");

	rig_set(&rig, 0, graph_of(values, 5), "width=4 height=8");
	rig_draw(&rig);
	assert_rect(rig_bounds_of(&rig, COLOR_BLACK), 0, 0, 4, 8);
	assert_int_equal(rig_count(&rig, (struct rect){ 0, 0, 1, 8 }, COLOR_BLACK), 1);
	assert_int_equal(rig_count(&rig, (struct rect){ 2, 0, 1, 8 }, COLOR_BLACK), 8);

	rig_set(&rig, 0, graph_of(values, 0), "width=4 height=8");
	rig_draw(&rig);
	assert_true(rect_empty(rig_bounds_of(&rig, COLOR_BLACK)));
}

TEST(a_colour_graph_is_a_line_over_a_fainter_area)
{
	RIG(rig, SMALL_TFT, "");

	rig_set(&rig, 0, graph_of((double[]){ 5, 5 }, 2), "height=100 max=10 color=#f00");
	rig_draw(&rig);
	assert_rect(rig_bounds_of(&rig, RED), 0, 49, 120, 2);
	assert_rect(rig_bounds_but(&rig, COLOR_BLACK), 0, 49, 120, 51);
}

TEST(digits_fill_their_height_and_keep_their_places)
{
	for (int height = 7; height <= 64; height += 3) {
		RIG(rig,
		    ((struct panel_info){ height % 2 ? GLASS_MONO : GLASS_COLOR, 320, 64, true }),
		    "");
		int width = rig_set(&rig, 0, text_of(CONTENT_DIGITS, "80:08"), "height=%d", height)
				    ->box.width;

		rig_draw(&rig);
		assert_in_range(rig_bounds_but(&rig, COLOR_BLACK).height, height * 6 / 7, height);
		assert_int_equal(
			rig_set(&rig, 0, text_of(CONTENT_DIGITS, " 1 11"), "height=%d", height)
				->box.width,
			width);
	}
}

TEST(digits_shrink_rather_than_lose_an_end)
{
	RIG(rig, OLED, "");

	assert_in_range(rig_set(&rig, 0, text_of(CONTENT_DIGITS, "12:34:56"), "rows=8")->box.width,
			110, 128);
}

TEST(a_changed_large_digit_damages_only_itself)
{
	RIG(rig, TFT, "");

	rig_set(&rig, 0, text_of(CONTENT_DIGITS, "12:34"), "row=0");
	rig_draw(&rig);
	int width = rig_set(&rig, 0, text_of(CONTENT_DIGITS, "12:35"), "row=0")->box.width;
	rig_draw(&rig);
	assert_within(rig_damage(&rig), ((struct rect){ width * 3 / 4, 0, width / 4, 72 }));
	assert_true(rig_damage(&rig).width * rig_damage(&rig).height < 480 * 480 / 50);
}

TEST(every_icon_has_a_look_of_its_own_at_every_size)
{
	static const char *const sizes[] = { "cols=1", "height=16", "height=24", "height=47" };

	for (size_t i = 0; i < 2 * ARRAY_SIZE(sizes); i++) {
		RIG(rig, ((struct panel_info){ i % 2 ? GLASS_MONO : GLASS_COLOR, 48, 48 }),
		    i % 2 ? "" : "font_size = 24");
		uint64_t blank = look(&rig), looks[ICON_COUNT];

		for (int icon = 0; icon < ICON_COUNT; icon++) {
			rig_set(&rig, 0, icon_of(icon), "%s", sizes[i / 2]);
			looks[icon] = look(&rig);
			assert_true(looks[icon] != blank);
			for (int other = 0; other < icon; other++)
				if (looks[icon] == looks[other])
					fail_msg("%s looks like %s with %s", icon_names[icon],
						 icon_names[other], sizes[i / 2]);
		}
	}
}

TEST(a_button_looks_different_when_focused_and_when_pressed)
{
	static const char *const options[] = { "rows=1", "rows=3", "rows=1 background=black",
					       "rows=3 background=black",
					       "rows=3 background=white" };

	for (size_t i = 0; i < 3 * ARRAY_SIZE(options); i++) {
		RIG(rig, i % 3 == 0 ? LCD : i % 3 == 1 ? OLED : SMALL_TFT, "");
		struct view *view =
			rig_set(&rig, 0, text_of(CONTENT_BUTTON, "OK"), "%s", options[i / 3]);
		uint64_t looks[3];

		for (int phase = 0; phase < 3; phase++) {
			view->focused = phase > 0;
			view->pressed = phase > 1;
			rig.renderer->ops->damage(rig.renderer, view, view);
			looks[phase] = look(&rig);
		}
		assert_true(looks[0] != looks[1] && looks[1] != looks[2] && looks[0] != looks[2]);
	}
}

TEST(a_buttons_label_is_centred_on_its_face)
{
	RIG(rig, SMALL_TFT, "font = fixed\nfont_size = 8");

	rig_set(&rig, 0, text_of(CONTENT_BUTTON, "█"),
		"width=100 height=60 color=#f00 background=#00f");
	rig_draw(&rig);
	assert_rect(rig_bounds_of(&rig, RED), 47, 26, 6, 8);
	assert_int_equal(rig_pixel(&rig, 20, 20), 0xFF0000FF);
}

TEST(a_cursor_leaves_its_character_legible)
{
	RIG(rig, LCD, "");

	rig_set(&rig, 0, cursor_of(SHAPE_UNDERLINE), "row=1 col=1");
	rig_draw(&rig);
	assert_rect(rig_bounds_of(&rig, COLOR_BLACK), 6, 15, 6, 1);

	rig_set(&rig, 0, text_of(CONTENT_TEXT, "▌"), "row=0");
	rig_set(&rig, 1, cursor_of(SHAPE_BLOCK), "row=0");
	rig_draw(&rig);
	assert_rect(rig_bounds_of(&rig, COLOR_BLACK), 3, 0, 3, 8);
}

TEST(a_notice_takes_the_whole_glass_and_dims_it_round_a_centred_card)
{
	RIG(rig, TFT, "");

	rig_set(&rig, 0, plain_image_of(480, 480, COLOR_WHITE), "x=0");
	assert_rect(rig_set(&rig, 1, text_of(CONTENT_NOTICE, "Door open"), "background=#f00")->box,
		    0, 0, 480, 480);
	rig_draw(&rig);

	struct rect card = rig_bounds_of(&rig, RED);
	assert_in_range(2 * card.x + card.width, 479, 481);
	assert_in_range(2 * card.y + card.height, 479, 481);
	assert_in_range(card.height, 24, 120);
	assert_within(rig_bounds_of(&rig, COLOR_WHITE), card);
	assert_in_range(color_luma(rig_pixel(&rig, 0, 0)), 0x20, 0x80);
}

/* A camera sees each pixel of the glass as several. */
static void assert_scans_as(const struct rig *rig, const char *text)
{
	enum { ZOOM = 3 };
	int width = rig->picture->width * ZOOM, height = rig->picture->height * ZOOM;
	CLEANUP(freep) uint8_t *grey = malloc(width * height);
	zbar_image_scanner_t *scanner = zbar_image_scanner_create();
	zbar_image_t *image = zbar_image_create();

	for (int i = 0; i < width * height; i++)
		grey[i] = color_luma(rig_pixel(rig, i % width / ZOOM, i / width / ZOOM));
	zbar_image_scanner_set_config(scanner, ZBAR_NONE, ZBAR_CFG_ENABLE, 0);
	zbar_image_scanner_set_config(scanner, ZBAR_QRCODE, ZBAR_CFG_ENABLE, 1);
	zbar_image_scanner_set_config(scanner, ZBAR_QRCODE, ZBAR_CFG_BINARY, 1);
	zbar_image_set_format(image, zbar_fourcc('Y', '8', '0', '0'));
	zbar_image_set_size(image, width, height);
	zbar_image_set_data(image, grey, width * height, NULL);

	assert_int_equal(zbar_scan_image(scanner, image), 1);
	assert_string_equal(zbar_symbol_get_data(zbar_image_first_symbol(image)), text);
	zbar_image_destroy(image);
	zbar_image_scanner_destroy(scanner);
}

TEST(a_qr_code_scans_on_each_glass_whatever_its_colours)
{
	static const char *const texts[] = { "http://192.0.2.7/",
					     "WIFI:T:WPA;S:Küche;P:a long pass phrase;;" };
	static const char *const options[] = {
		"x=20", "color=white background=black",
		"height=64 color=#004 background=#ffc align=center"
	};

	for (size_t i = 0; i < 3 * ARRAY_SIZE(texts) * ARRAY_SIZE(options); i++) {
		RIG(rig, i % 3 == 0 ? LCD : i % 3 == 1 ? OLED : SMALL_TFT, "");

		rig_set(&rig, 0, text_of(CONTENT_QR, texts[i / 3 % 2]), "%s", options[i / 6]);
		rig_draw(&rig);
		assert_scans_as(&rig, texts[i / 3 % 2]);
	}
}

TEST(a_qr_code_has_whole_pixels_to_a_module_and_a_quiet_zone)
{
	RIG(rig, LCD, "");

	/* Version 1 has 21 modules, and with four on each side 29. */
	assert_rect(rig_set(&rig, 0, text_of(CONTENT_QR, "hello"), "x=0")->box, 0, 0, 58, 58);
	rig_draw(&rig);
	assert_rect(rig_bounds_of(&rig, COLOR_BLACK), 8, 8, 42, 42);
}

TEST(a_qr_code_that_cannot_be_shown_is_refused)
{
	static char long_text[3000];
	RIG(rig, LCD, "");

	memset(long_text, 'x', sizeof(long_text) - 1);
	assert_int_equal(rig_try(&rig, 0, text_of(CONTENT_QR, "hello"), style_of("rows=3")),
			 ERROR_INVALID_PARAMETER);
	assert_contains(rig.error.text, "25 pixels and has 24");
	assert_int_equal(rig_try(&rig, 0, text_of(CONTENT_QR, long_text), style_of("")),
			 ERROR_INVALID_PARAMETER);
	assert_contains(rig.error.text, "too many");
	assert_int_equal(rig_try(&rig, 0, text_of(CONTENT_QR, ""), style_of("")),
			 ERROR_INVALID_PARAMETER);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_bar_grows_the_way_it_is_told),
		cmocka_unit_test(a_mono_bar_is_a_row_to_the_right_edge_and_stops_at_its_ends),
		cmocka_unit_test(a_graph_shows_the_newest_values_on_the_right),
		cmocka_unit_test(a_colour_graph_is_a_line_over_a_fainter_area),
		cmocka_unit_test(digits_fill_their_height_and_keep_their_places),
		cmocka_unit_test(digits_shrink_rather_than_lose_an_end),
		cmocka_unit_test(a_changed_large_digit_damages_only_itself),
		cmocka_unit_test(every_icon_has_a_look_of_its_own_at_every_size),
		cmocka_unit_test(a_button_looks_different_when_focused_and_when_pressed),
		cmocka_unit_test(a_buttons_label_is_centred_on_its_face),
		cmocka_unit_test(a_cursor_leaves_its_character_legible),
		cmocka_unit_test(a_notice_takes_the_whole_glass_and_dims_it_round_a_centred_card),
		cmocka_unit_test(a_qr_code_scans_on_each_glass_whatever_its_colours),
		cmocka_unit_test(a_qr_code_has_whole_pixels_to_a_module_and_a_quiet_zone),
		cmocka_unit_test(a_qr_code_that_cannot_be_shown_is_refused),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

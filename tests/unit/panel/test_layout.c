#include "clients/panel/shipped.h"
#include "tests/unit/panel/rig.h"

static const struct glass lcd = { GLASS_CHARACTER, 16, 2, 80, 16 };

#define LAYOUT(name, panel, glass)                 \
	CLEANUP(layout_finish) struct layout name; \
	layout_init(&(name), panel, CONTAINER_OF((panel)->items.prev, struct item, link), glass)

#define assert_part(layout, part, words) \
	assert_contains(buffer_data(&(layout).layers[part].options), words)

TEST(a_bar_takes_the_room_between_the_texts)
{
	PANEL(panel, "[page a]\nline2 = CPU {cpu:bar}{cpu:4}\n");
	give(panel, "cpu", "25");
	LAYOUT(layout, panel, &lcd);

	assert_part(layout, PART_MIDDLE, "min=0 max=100");
	assert_part(layout, PART_MIDDLE, "row=1 col=4 rows=1 cols=8");
	assert_part(layout, PART_RIGHT, "col=12 rows=1 cols=4");
	assert_true(layout.layers[PART_MIDDLE].values[0] == 25);
}

TEST(a_long_left_part_gives_way_to_the_right)
{
	PANEL(panel, "[page a]\nline1 = a-very-long-host-name | 12:34\n");
	LAYOUT(layout, panel, &lcd);

	assert_part(layout, PART_LEFT, "overflow=scroll row=0 col=0 rows=1 cols=10");
	assert_part(layout, PART_RIGHT, "col=11 rows=1 cols=5");
}

TEST(lines_past_the_last_row_go_on_further_sheets)
{
	PANEL(panel, "[page a]\nline1 = x\nline6 = | four |\n");
	LAYOUT(layout, panel, &lcd);

	assert_string_equal(layout.page, "a/3");
	assert_part(layout, PART_MIDDLE, "row=1 col=6 rows=1 cols=4");
	assert_false(layout.layers[PART_LEFT].wanted);
}

TEST(places_stretch_with_the_glass_and_fonts_with_its_tighter_side)
{
	static const struct glass tall = { GLASS_COLOR, 40, 26, 240, 320 };
	PANEL(panel, "[panel]\nsize = 480x480\n[text a]\ntext = a\nx = 40\ny = 120\nwidth = 440\n"
		     "height = 60\nfont_size = 48\n");
	LAYOUT(layout, panel, &tall);

	assert_part(layout, 0, "x=20 y=80 width=220 height=40 font_size=24");
}

TEST(digits_that_cannot_be_large_are_plain_text)
{
	PANEL(panel, "[source a]\nfile = /x\n[digits a]\ntext = {a}\n");

	give(panel, "a", "-4.5°C");
	LAYOUT(large, panel, &lcd);
	assert_int_equal(large.layers[0].kind, ITEM_DIGITS);
	assert_string_equal(buffer_data(&large.layers[0].text), "-4.5°");

	give(panel, "a", "3d 4h");
	LAYOUT(plain, panel, &lcd);
	assert_int_equal(plain.layers[0].kind, ITEM_TEXT);
}

TEST(an_alert_marks_only_the_part_with_its_value)
{
	PANEL(panel, "[alert a]\nsource = cpu\nabove = 50%\ncolor = red\n"
		     "[page a]\nline1 = CPU | {cpu}\n");
	give(panel, "cpu", "51");
	LAYOUT(layout, panel, &lcd);

	assert_part(layout, PART_RIGHT, "color=red");
	assert_null(strstr(buffer_data(&layout.layers[PART_LEFT].options), "color"));
}

TEST(every_glass_gets_a_shipped_panel_that_fits)
{
	static const struct {
		struct glass glass;
		const char *name;
	} cases[] = {
		{ { GLASS_CHARACTER, 8, 1, 40, 8 }, "8x2.conf" },
		{ { GLASS_CHARACTER, 16, 4, 80, 32 }, "16x2.conf" },
		{ { GLASS_CHARACTER, 40, 2, 200, 16 }, "16x2.conf" },
		{ { GLASS_CHARACTER, 40, 4, 200, 32 }, "40x4.conf" },
		{ { GLASS_MONO, 12, 5, 72, 40 }, "8x2.conf" },
		{ { GLASS_MONO, 21, 4, 128, 32 }, "20x4.conf" },
		{ { GLASS_MONO, 22, 8, 132, 64 }, "128x64.conf" },
		{ { GLASS_MONO, 40, 8, 240, 64 }, "240x64.conf" },
		{ { GLASS_COLOR, 22, 20, 135, 240 }, "128x128.conf" },
		{ { GLASS_COLOR, 66, 20, 800, 480 }, "480x480.conf" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		assert_string_equal(shipped_for(&cases[i].glass), cases[i].name);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_bar_takes_the_room_between_the_texts),
		cmocka_unit_test(a_long_left_part_gives_way_to_the_right),
		cmocka_unit_test(lines_past_the_last_row_go_on_further_sheets),
		cmocka_unit_test(places_stretch_with_the_glass_and_fonts_with_its_tighter_side),
		cmocka_unit_test(digits_that_cannot_be_large_are_plain_text),
		cmocka_unit_test(an_alert_marks_only_the_part_with_its_value),
		cmocka_unit_test(every_glass_gets_a_shipped_panel_that_fits),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

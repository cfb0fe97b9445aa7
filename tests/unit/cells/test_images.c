#include "common/color.h"
#include "tests/unit/cells/rig.h"

static void expect_black(int width, int height, const char *options, struct rect dots)
{
	RIG(rig, ROM_A00, 16, 2);

	rig_add_image(&rig, width, height, COLOR_BLACK, options);
	rig_expect_only(&rig, dots);
}

/* Changes the pixels, as a client does in a buffer. */
static void paint(struct rig *rig, struct view *view, struct rect area, uint32_t pixel)
{
	const struct image *image = view->content->image;

	for (int y = area.y; y < area.y + area.height; y++)
		for (int x = area.x; x < area.x + area.width; x++)
			image->pixels[y * image->width + x] = pixel;
	rig->renderer->ops->image_changed(rig->renderer, view, area);
}

TEST(black_and_white_show_dot_for_dot)
{
	RIG(rig, ROM_A00, 16, 2);
	struct view *view = rig_add_image(&rig, 13, 9, COLOR_WHITE, "x=7 y=3");
	uint64_t seed = 1;

	for (int i = 0; i < 13 * 9; i++)
		if (random_below(&seed, 2))
			paint(&rig, view, (struct rect){ i % 13, i / 13, 1, 1 }, COLOR_BLACK);
	rig_compose(&rig);
	for (int i = 0; i < 13 * 9; i++)
		assert_int_equal(rig_dot(&rig, 7 + i % 13, 3 + i / 13),
				 view->content->image->pixels[i] == COLOR_BLACK);
	assert_box(view, 7, 3, 13, 9);
}

TEST(an_image_partly_off_the_glass_is_clipped)
{
	expect_black(10, 8, "x=-3 y=-2", (struct rect){ 0, 0, 7, 6 });
	expect_black(10, 8, "x=77 y=12", (struct rect){ 77, 12, 3, 4 });
	expect_black(10, 8, "x=32767 y=-32767", (struct rect){ 0 });
}

TEST(an_image_that_does_not_fit_shrinks_in_proportion)
{
	expect_black(200, 100, "", (struct rect){ 0, 0, 32, 16 });
	expect_black(20, 8, "width=10", (struct rect){ 0, 0, 10, 4 });
	expect_black(4096, 1, "", (struct rect){ 0, 0, 80, 1 });
}

TEST(each_fit_meets_the_box_in_its_own_way)
{
	expect_black(2, 2, "width=20 height=8", (struct rect){ 0, 0, 2, 2 });
	expect_black(2, 2, "width=20 height=8 fit=contain", (struct rect){ 0, 0, 8, 8 });
	expect_black(2, 2, "width=20 height=8 fit=stretch", (struct rect){ 0, 0, 20, 8 });
	expect_black(9, 9, "width=20 height=8 fit=none", (struct rect){ 0, 0, 9, 8 });
	expect_black(4096, 1, "cols=32767 rows=32767 fit=cover", (struct rect){ 0, 0, 80, 16 });
}

TEST(cover_keeps_the_middle)
{
	RIG(rig, ROM_A00, 16, 2);
	struct view *view = rig_add_image(&rig, 3, 1, COLOR_WHITE, "width=8 height=8 fit=cover");

	paint(&rig, view, (struct rect){ 1, 0, 1, 1 }, COLOR_BLACK);
	rig_expect_only(&rig, (struct rect){ 0, 0, 8, 8 });
}

TEST(an_image_is_aligned_to_the_dot)
{
	expect_black(4, 4, "align=center valign=bottom", (struct rect){ 38, 12, 4, 4 });
}

TEST(grey_is_dithered_or_cut_at_half)
{
	const struct {
		const char *options;
		uint32_t pixel;
		int ink;
	} cases[] = {
		{ "", 0xFF808080, 32 },
		{ "", 0xFFC0C0C0, 16 },
		{ "dither=false", 0xFF808080, 0 },
		{ "dither=false", 0xFF7F7F7F, 64 },
		{ "", 0x40000000, 16 },
		{ "background=black", 0, 64 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		RIG(rig, ROM_A00, 16, 2);

		rig_add_image(&rig, 8, 8, cases[i].pixel, cases[i].options);
		rig_compose(&rig);
		assert_int_equal(rig_ink(&rig, (struct rect){ 0, 0, 80, 16 }), cases[i].ink);
	}
}

TEST(only_wholly_transparent_cells_do_not_cover)
{
	RIG(rig, ROM_A00, 8, 1);

	rig_add_text(&rig, "abcd", "");

	struct view *view = rig_add_image(&rig, 20, 8, COLOR_TRANSPARENT, "");
	paint(&rig, view, (struct rect){ 5, 0, 1, 1 }, COLOR_WHITE);
	paint(&rig, view, (struct rect){ 10, 0, 1, 1 }, COLOR_BLACK);
	assert_reads(rig, "a ▒d|");
}

TEST(without_slots_cells_show_how_much_ink_they_have)
{
	RIG(rig, ROM_A00, 8, 2);
	struct view *view = rig_add_image(&rig, 40, 8, COLOR_WHITE, "row=1");

	rig_add_text(&rig, "ąćęłńóśź", "");
	for (int col = 0; col < 8; col++)
		paint(&rig, view, (struct rect){ 5 * col, 0, 5, col + 1 }, COLOR_BLACK);
	assert_reads(rig, "ąćęłńóśź|.:+*##██|");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(black_and_white_show_dot_for_dot),
		cmocka_unit_test(an_image_partly_off_the_glass_is_clipped),
		cmocka_unit_test(an_image_that_does_not_fit_shrinks_in_proportion),
		cmocka_unit_test(each_fit_meets_the_box_in_its_own_way),
		cmocka_unit_test(cover_keeps_the_middle),
		cmocka_unit_test(an_image_is_aligned_to_the_dot),
		cmocka_unit_test(grey_is_dithered_or_cut_at_half),
		cmocka_unit_test(only_wholly_transparent_cells_do_not_cover),
		cmocka_unit_test(without_slots_cells_show_how_much_ink_they_have),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

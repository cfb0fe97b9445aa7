#include "tests/unit/cells/rig.h"

static void expect_over_dots(const char *text, const char *options, const char *reads)
{
	RIG(rig, ROM_A00, 8, 3);

	rig_add_text(&rig, "........\n........\n........", "");
	rig_add_text(&rig, text, options);
	assert_reads(rig, reads);
}

TEST(a_box_is_as_large_as_its_text)
{
	expect_over_dots("a b\nc", "row=1 col=2", "........|..a b...|..c  ...|");
	expect_over_dots("", "", "........|........|........|");
}

TEST(a_size_covers_and_clips)
{
	expect_over_dots("a", "cols=3 rows=2", "a  .....|   .....|........|");
	expect_over_dots("abcd\ne", "cols=3 rows=1", "abc.....|........|........|");
}

TEST(alignment_reaches_the_edge_and_covers_it_only_with_a_background)
{
	expect_over_dots("a b", "col=2 align=right", ".....a b|........|........|");
	expect_over_dots("ab\nabcd", "align=center", "...ab...|..abcd..|........|");
	expect_over_dots("ab", "row=1 valign=bottom", "........|........|ab......|");
	expect_over_dots("ab", "col=2 align=right background=white", "..    ab|........|........|");
	expect_over_dots("ab", "valign=middle background=white", "  ......|ab......|  ......|");
}

TEST(wrapped_text_is_as_high_as_it_needs)
{
	expect_over_dots("one two six", "col=1 overflow=wrap", ".one two|.six....|........|");
}

TEST(an_ellipsis_takes_one_cell)
{
	expect_over_dots("abcdefghi", "overflow=ellipsis", "abcdefg…|........|........|");
	expect_over_dots("abcdefgh", "overflow=ellipsis", "abcdefgh|........|........|");
	expect_over_dots("a\nb", "rows=1 cols=3 overflow=ellipsis", "a… .....|........|........|");
}

TEST(with_a_transparent_background_spaces_do_not_cover)
{
	expect_over_dots("a b", "cols=6 background=transparent", "a.b.....|........|........|");
	expect_over_dots("a b", "cols=6 background=black", "a b   ..|........|........|");
}

TEST(less_than_half_opacity_hides)
{
	expect_over_dots("a", "opacity=0.49", "........|........|........|");
	expect_over_dots("a", "opacity=0.5", "a.......|........|........|");
}

TEST(text_placed_in_dots_snaps_to_cells)
{
	expect_over_dots("abc", "x=14 y=8 width=6", "........|..ab....|........|");
	expect_over_dots("abc", "x=-1", "bc......|........|........|");
}

TEST(what_is_off_the_glass_is_clipped)
{
	expect_over_dots("1\n2\n3\n4\n5\n6\n7\n8\n9", "row=-5", "6.......|7.......|8.......|");
	expect_over_dots("1\n2", "row=-5 rows=8 valign=bottom", " .......|1.......|2.......|");
	expect_over_dots("abc\ndef", "row=-1 col=-1", "ef......|........|........|");
	expect_over_dots("abc\ndef", "row=2 col=6", "........|........|......ab|");
	expect_over_dots("a", "row=32767 col=32767 overflow=wrap", "........|........|........|");
	expect_over_dots("a",
			 "row=-32766 col=-32766 rows=32767 cols=32767 align=right valign=bottom",
			 "a.......|........|........|");
}

TEST(a_view_tells_its_box_in_dots)
{
	RIG(rig, ROM_A00, 16, 2);

	assert_box(rig_add_text(&rig, "abc", "row=1 col=2"), 10, 8, 15, 8);
	assert_box(rig_add_text(&rig, "abc", "col=2 overflow=scroll"), 10, 0, 70, 8);
}

TEST(in_the_dark_of_a_blink_only_the_background_shows)
{
	RIG(rig, ROM_A00, 8, 1);

	rig_add_text(&rig, "........", "");
	rig_add_text(&rig, "ab", "")->dark = true;
	rig_add_text(&rig, "ab", "col=4 background=transparent")->dark = true;
	assert_reads(rig, "  ......|");
}

TEST(a_marquee_pauses_moves_by_cells_and_comes_round)
{
	RIG(rig, ROM_A00, 5, 2);
	struct view *view = rig_add_text(&rig, "abcdef\nfits", "overflow=scroll speed=4");
	const char *const steps[] = { "bcdef|fits|", "cdef|fits|",  "def|fits|",
				      "ef|fits|",    "f|fits|",	    "    a|fits|",
				      "   ab|fits|", "  abc|fits|", " abcd|fits|" };
	uint64_t age = 0;

	for (int round = 0; round < 2; round++) {
		assert_int_equal(rig_animate(&rig, view, age), age + 1500 * USEC_PER_MSEC);
		assert_reads(rig, "abcde|fits|");
		age += 1500 * USEC_PER_MSEC;
		for (size_t i = 0; i < ARRAY_SIZE(steps); i++, age += 250 * USEC_PER_MSEC) {
			assert_int_equal(rig_animate(&rig, view, age), age + 250 * USEC_PER_MSEC);
			assert_reads(rig, steps[i]);
		}
	}
}

TEST(what_cannot_be_seen_to_move_needs_no_timer)
{
	RIG(rig, ROM_A00, 5, 2);
	const char *const still[][2] = {
		{ "abcde", "overflow=scroll" },
		{ "abcdef", "" },
		{ "abcdef", "overflow=scroll row=2" },
		{ "abcdef", "overflow=scroll col=5" },
		{ "abcdef", "overflow=scroll opacity=0" },
		{ "a\nb\nabcdef", "overflow=scroll" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(still); i++)
		assert_true(rig_animate(&rig, rig_add_text(&rig, still[i][0], still[i][1]), 0) ==
			    NEVER);
}

TEST(the_topmost_uncovered_cursor_shows_and_covers_nothing)
{
	RIG(rig, ROM_A00, 8, 2);

	rig_add_text(&rig, "abc", "");
	rig_add_cursor(&rig, SHAPE_UNDERLINE, "col=1");
	rig_add_cursor(&rig, SHAPE_BLOCK, "row=1 col=2");
	rig_add_cursor(&rig, SHAPE_BLOCK, "row=2");
	assert_reads(rig, "abc||");
	assert_int_equal(rig.frame.cells.cursor, CURSOR_BLOCK);
	assert_int_equal(rig.frame.cells.cursor_row, 1);
	assert_int_equal(rig.frame.cells.cursor_col, 2);

	rig_add_text(&rig, "", "row=1 cols=8");
	assert_true(rig_compose(&rig));
	assert_int_equal(rig.frame.cells.cursor, CURSOR_UNDERLINE);
	assert_int_equal(rig.frame.cells.cursor_col, 1);

	rig_add_text(&rig, "abc", "");
	assert_true(rig_compose(&rig));
	assert_int_equal(rig.frame.cells.cursor, CURSOR_NONE);
}

TEST(compose_tells_whether_the_cells_changed)
{
	RIG(rig, ROM_A00, 40, 4);

	assert_false(rig_compose(&rig));
	rig_add_text(&rig, "ą", "");
	assert_true(rig_compose(&rig));
	while (rig.count < RIG_LAYERS_MAX)
		rig_add_text(&rig, "ą", "cols=40 rows=4 background=transparent");
	assert_false(rig_compose(&rig));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_box_is_as_large_as_its_text),
		cmocka_unit_test(a_size_covers_and_clips),
		cmocka_unit_test(alignment_reaches_the_edge_and_covers_it_only_with_a_background),
		cmocka_unit_test(wrapped_text_is_as_high_as_it_needs),
		cmocka_unit_test(an_ellipsis_takes_one_cell),
		cmocka_unit_test(with_a_transparent_background_spaces_do_not_cover),
		cmocka_unit_test(less_than_half_opacity_hides),
		cmocka_unit_test(text_placed_in_dots_snaps_to_cells),
		cmocka_unit_test(what_is_off_the_glass_is_clipped),
		cmocka_unit_test(a_view_tells_its_box_in_dots),
		cmocka_unit_test(in_the_dark_of_a_blink_only_the_background_shows),
		cmocka_unit_test(a_marquee_pauses_moves_by_cells_and_comes_round),
		cmocka_unit_test(what_cannot_be_seen_to_move_needs_no_timer),
		cmocka_unit_test(the_topmost_uncovered_cursor_shows_and_covers_nothing),
		cmocka_unit_test(compose_tells_whether_the_cells_changed),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

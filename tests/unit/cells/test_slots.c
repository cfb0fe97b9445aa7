#include "tests/unit/cells/rig.h"

TEST(nine_polish_letters_give_eight_glyphs_and_a_base_letter)
{
	RIG(rig, ROM_A00, 16, 2);

	rig_add_text(&rig, "ąćęłńóśźż", "");
	assert_reads(rig, "ąćęłńóśźz||");
	assert_int_equal(rig_slots_shown(&rig), 8);
	assert_int_equal(rig.frame.cells.codes[0][8], 'z');
	assert_false(rig_compose(&rig));
}

TEST(a_40x4_has_sixteen_slots)
{
	RIG(rig, ROM_A00, 40, 4);

	rig_add_text(&rig, "ąćęł\nńóśźż\nĄĆĘŁ\nŃÓŚŹŻ", "");
	assert_reads(rig, "ąćęł|ńóśźz|ĄĆĘŁ|ŃÓŚŹZ|");
	assert_int_equal(rig_slots_shown(&rig), 16);
}

TEST(six_slots_are_all_that_an_st7032_uses)
{
	RIG(rig, ROM_ST7032, 16, 2);

	rig_add_text(&rig, "ąćęłńóśźż", "");
	assert_reads(rig, "ąćęłńóśzz||");
}

TEST(the_same_dots_share_a_slot)
{
	RIG(rig, ROM_A00, 16, 2);
	const struct glyph left_edge = { 0xE000, '?', { 16, 16, 16, 16, 16, 16, 16, 16 } };

	assert_int_equal(glyphs_put(&rig.glyphs, &left_edge), 0);
	rig_add_text(&rig, "\uE000\uE000", "");
	rig_add_bar(&rig, 0.2, "row=1 cols=1");
	rig_compose(&rig);
	assert_int_equal(rig_slots_shown(&rig), 1);
}

TEST(a_full_cell_takes_a_slot_only_where_the_rom_has_none)
{
	for (enum rom rom = ROM_A00; rom <= ROM_ST7032; rom++) {
		RIG(rig, rom, 16, 2);

		rig_add_bar(&rig, 0.5, "");
		rig_expect_only(&rig, (struct rect){ 0, 0, 40, 8 });
		assert_int_equal(rig_slots_shown(&rig), rom == ROM_A02 || rom == ROM_ST7032);
	}
}

TEST(a_new_letter_waits_until_a_slot_is_free)
{
	RIG(rig, ROM_A00, 16, 2);
	struct view *first = rig_add_text(&rig, "ą", "row=1");

	rig_add_text(&rig, "ćęłńóśź", "row=1 col=1");
	rig_compose(&rig);

	struct cells before = rig.frame.cells;
	rig_add_text(&rig, "ż", "");
	assert_reads(rig, "z|ąćęłńóśź|");
	rig_remove(&rig, first);
	assert_reads(rig, "ż| ćęłńóśź|");
	assert_memory_equal(&rig.frame.cells.codes[1][1], &before.codes[1][1], 7);
}

TEST(what_is_covered_or_off_the_glass_takes_no_slot)
{
	RIG(rig, ROM_A00, 8, 2);

	rig_add_text(&rig, "ĄĆĘŁŃÓŚŹ", "");
	rig_add_text(&rig, "covering", "");
	rig_add_text(&rig, "ĄĆĘŁąćęłńóśźŻ", "row=1 col=-4");
	assert_reads(rig, "covering|ąćęłńóśź|");
}

TEST(blinking_text_keeps_its_slots_in_the_dark)
{
	RIG(rig, ROM_A00, 16, 2);
	struct view *blinking = rig_add_text(&rig, "ąćęłńóśź", "");

	rig_add_text(&rig, "ż", "row=1");
	assert_reads(rig, "ąćęłńóśź|z|");
	blinking->dark = true;
	assert_reads(rig, "|z|");
	assert_reads(rig, "|z|");
	blinking->dark = false;
	assert_reads(rig, "ąćęłńóśź|z|");
}

TEST(scrolling_letters_keep_their_slots)
{
	RIG(rig, ROM_A00, 12, 2);
	struct view *view = rig_add_text(&rig, "...ąćęłńóśźż...", "overflow=scroll");

	assert_reads(rig, "...ąćęłńóśźz||");

	struct cells before = rig.frame.cells;
	rig_animate(&rig, view, rig_animate(&rig, view, 0));
	assert_reads(rig, "..ąćęłńóśźz.||");
	assert_memory_equal(rig.frame.cells.slots, before.slots, sizeof(before.slots));
}

TEST(a_new_glyph_avoids_a_slot_that_is_on_the_glass)
{
	RIG(rig, ROM_A00, 16, 2);
	int last = -1;

	for (int step = 0; step < 40; step++) {
		struct view *view =
			rig_add_graph(&rig, &(double){ step % 7 + 1 }, 1, "cols=1 max=8");

		rig_compose(&rig);
		assert_int_not_equal(rig.frame.cells.codes[0][0], last);
		last = rig.frame.cells.codes[0][0];
		rig_remove(&rig, view);
	}
}

TEST(a_glyph_that_returns_is_not_loaded_again)
{
	RIG(rig, ROM_A00, 16, 2);
	struct view *view = rig_add_text(&rig, "ąć", "");

	rig_compose(&rig);

	struct cells before = rig.frame.cells;
	rig_remove(&rig, view);
	rig_compose(&rig);
	rig_add_text(&rig, "ć", "");
	rig_compose(&rig);
	assert_int_equal(rig.frame.cells.codes[0][0], before.codes[0][1]);
	assert_memory_equal(rig.frame.cells.slots, before.slots, sizeof(before.slots));
}

TEST(letters_come_before_a_graph)
{
	RIG(rig, ROM_A00, 16, 2);

	rig_add_graph(&rig, (double[]){ 1, 2, 3, 4, 5, 6, 7, 8 }, 8, "");
	rig_add_text(&rig, "ąćęłńóśź", "row=1");
	assert_reads(rig, "        ____████|ąćęłńóśź|");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(nine_polish_letters_give_eight_glyphs_and_a_base_letter),
		cmocka_unit_test(a_40x4_has_sixteen_slots),
		cmocka_unit_test(six_slots_are_all_that_an_st7032_uses),
		cmocka_unit_test(the_same_dots_share_a_slot),
		cmocka_unit_test(a_full_cell_takes_a_slot_only_where_the_rom_has_none),
		cmocka_unit_test(a_new_letter_waits_until_a_slot_is_free),
		cmocka_unit_test(what_is_covered_or_off_the_glass_takes_no_slot),
		cmocka_unit_test(blinking_text_keeps_its_slots_in_the_dark),
		cmocka_unit_test(scrolling_letters_keep_their_slots),
		cmocka_unit_test(a_new_glyph_avoids_a_slot_that_is_on_the_glass),
		cmocka_unit_test(a_glyph_that_returns_is_not_loaded_again),
		cmocka_unit_test(letters_come_before_a_graph),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "daemon/render/icon_dots.h"
#include "tests/unit/cells/rig.h"

static void expect_bar(double value, const char *options, struct rect dots)
{
	RIG(rig, ROM_A00, 20, 4);

	rig_add_bar(&rig, value, options);
	rig_expect_only(&rig, dots);
	assert_in_range(rig_slots_shown(&rig), 0, 1);
}

static void expect_words(enum content_kind kind, const char *text, const char *options,
			 const char *reads)
{
	RIG(rig, ROM_A00, 16, 2);

	rig_add_words(&rig, kind, text, options);
	assert_reads(rig, reads);
}

TEST(a_bar_is_one_dot_fine_in_every_direction)
{
	for (int n = 0; n <= 100; n++) {
		expect_bar(n / 100.0, "row=1", (struct rect){ 0, 8, n, 8 });
		expect_bar(n, "max=100 direction=left", (struct rect){ 100 - n, 0, n, 8 });
	}
	for (int n = 0; n <= 32; n++) {
		expect_bar(n / 32.0, "col=1 direction=up", (struct rect){ 5, 32 - n, 5, n });
		expect_bar(n / 32.0, "cols=2 direction=down", (struct rect){ 0, 0, 10, n });
	}
}

TEST(a_bar_keeps_to_its_range)
{
	expect_bar(0, "cols=4 min=-10 max=30", (struct rect){ 0, 0, 5, 8 });
	expect_bar(1e300, "cols=4", (struct rect){ 0, 0, 20, 8 });
	expect_bar(-1, "cols=4", (struct rect){ 0 });
	expect_bar(1, "cols=4 min=1 max=1", (struct rect){ 0 });
}

TEST(without_a_slot_a_bar_ends_at_the_nearest_cell)
{
	RIG(rig, ROM_A00, 8, 3);

	rig_add_text(&rig, "ąćęłńóśź", "");
	rig_add_bar(&rig, 12, "row=1 max=40");
	rig_add_bar(&rig, 13, "row=2 max=40");
	assert_reads(rig, "ąćęłńóśź|██|███|");
}

TEST(without_any_block_a_bar_is_hashes)
{
	RIG(rig, ROM_ST7032, 8, 2);

	rig_add_text(&rig, "ąćęłńś", "");
	rig_compose(&rig);
	rig_add_bar(&rig, 13, "row=1 max=40");
	assert_reads(rig, "ąćęłńś|###|");
}

TEST(a_wide_graph_has_a_cell_for_each_value_and_the_newest_on_the_right)
{
	RIG(rig, ROM_A00, 10, 3);

	rig_add_graph(&rig, (double[]){ 0, 10, 20, 30, 40, 50, 60, 70, 80 }, 9, "");
	rig_add_graph(&rig, (double[]){ -8, 0, 4, 8 }, 4, "row=1 rows=2");
	assert_reads(rig, "  ▁▂▃▄▅▆▇█|        ▄█|       ███|");
}

TEST(a_small_graph_has_a_dot_column_for_each_value)
{
	RIG(rig, ROM_A00, 16, 2);
	double values[50];

	for (int i = 0; i < 50; i++)
		values[i] = i * 7 % 9;
	rig_add_graph(&rig, values, 50, "cols=8");
	rig_compose(&rig);
	for (int x = 0; x < 40; x++)
		for (int y = 0; y < 8; y++)
			assert_int_equal(rig_dot(&rig, x, y), 8 - y <= values[10 + x]);
}

TEST(a_graph_short_of_slots_uses_the_nearest_level)
{
	RIG(rig, ROM_A00, 10, 2);

	rig_add_text(&rig, "ąćęłńóś", "");
	rig_add_graph(&rig, (double[]){ 1, 3, 4, 5, 7, 0 }, 6, "row=1 max=8");
	assert_reads(rig, "ąćęłńóś|    _▄▄▄█|");
}

TEST(a_graph_of_nothing_is_blank)
{
	RIG(rig, ROM_A00, 10, 3);

	rig_add_graph(&rig, NULL, 0, "");
	rig_add_graph(&rig, (double[]){ 0, 0 }, 2, "row=1");
	rig_add_graph(&rig, (double[]){ 1, 2 }, 2, "row=2 min=5");
	assert_reads(rig, "|||");
}

TEST(a_large_clock_fits_sixteen_columns)
{
	expect_words(CONTENT_DIGITS, "12:34", "", "▀█  ══█▪══█ █▄█|▄█▄ █▄▄▪▄▄█   █|");
	expect_words(CONTENT_DIGITS, "12 34", "", "▀█  ══█ ══█ █▄█|▄█▄ █▄▄ ▄▄█   █|");
}

TEST(units_stay_small_beside_large_digits)
{
	expect_words(CONTENT_DIGITS, "7°C", "align=right", "          ▀▀█ °C|            █|");
	expect_words(CONTENT_DIGITS, " 7%", "", "    ▀▀█|      █ %|");
}

TEST(large_digits_all_differ_and_six_slots_are_enough)
{
	for (int rows = 2; rows <= 4; rows++) {
		RIG(rig, ROM_ST7032, 40, rows);
		const uint32_t(*cells)[CELL_COLS_MAX] = rig.shot.characters;
		struct view *view = rig_add_words(&rig, CONTENT_DIGITS, "0123456789", "");

		rig_compose(&rig);
		assert_box(view, 0, 0, 39 * 5, rows * 8);
		for (int a = 0; a < 10; a++) {
			for (int b = 0; b < a; b++) {
				bool same = true;

				for (int row = 0; row < rows; row++)
					same &= !memcmp(&cells[row][4 * a], &cells[row][4 * b],
							3 * sizeof(uint32_t));
				assert_false(same);
			}
		}
		rig_remove(&rig, view);
		rig_add_words(&rig, CONTENT_DIGITS, "-12:38.0", "");
		assert_null(strchr(rig_read(&rig), '8'));
	}
}

TEST(digits_are_plain_on_one_row_or_when_too_wide)
{
	expect_words(CONTENT_DIGITS, "12:34", "row=1", "|12:34|");
	expect_words(CONTENT_DIGITS, "12:34:56", "", "12:34:56||");
}

TEST(digits_short_of_slots_are_plain_and_leave_the_slots_to_others)
{
	RIG(rig, ROM_A00, 20, 4);
	struct view *letters = rig_add_text(&rig, "ąćęłńóś", "");

	rig_compose(&rig);
	rig_add_words(&rig, CONTENT_DIGITS, "8", "row=2");
	rig_add_text(&rig, "ż", "row=1");
	assert_reads(rig, "ąćęłńóś|ż|8||");
	assert_false(rig_compose(&rig));
	rig_remove(&rig, letters);
	assert_reads(rig, "|ż|█═█|█▄█|");
}

TEST(every_icon_has_its_own_picture_and_a_stand_in)
{
	uint8_t pictures[ICON_COUNT][CELL_HEIGHT];

	for (enum icon icon = 0; icon < ICON_COUNT; icon++) {
		RIG(rig, ROM_ST7032, 8, 2);

		icon_dots(icon, pictures[icon]);
		for (enum icon other = 0; other < icon; other++)
			assert_memory_not_equal(pictures[icon], pictures[other], CELL_HEIGHT);

		struct view *view = rig_add_icon(&rig, icon, "");
		rig_compose(&rig);
		assert_true(rig_ink(&rig, view->box) > 0);

		rig_remove(&rig, view);
		rig_add_text(&rig, "ąćęłńś", "row=1");
		rig_compose(&rig);
		rig_add_icon(&rig, icon, "");
		rig_compose(&rig);
		assert_in_range(rig.frame.cells.codes[0][0], '!', 0x7F);
		assert_int_not_equal(rig.frame.cells.codes[0][0], '?');
	}
}

TEST(an_icon_that_the_rom_has_takes_no_slot)
{
	RIG(rig, ROM_A02, 8, 2);

	rig_add_icon(&rig, ICON_PLAY, "");
	rig_add_icon(&rig, ICON_BELL, "col=1");
	rig_add_icon(&rig, ICON_HEART, "col=2");
	rig_compose(&rig);
	assert_memory_equal(rig.frame.cells.codes[0], "\x10\x98\x9D", 3);
}

TEST(a_button_has_three_looks_of_one_width)
{
	RIG(rig, ROM_A00, 16, 1);
	struct view *button = rig_add_words(&rig, CONTENT_BUTTON, "OK", "");

	assert_reads(rig, "[ OK ]|");
	button->focused = true;
	assert_reads(rig, "> OK <|");
	button->pressed = true;
	assert_reads(rig, "█ OK █|");
}

TEST(a_buttons_label_is_centred_or_cut)
{
	expect_words(CONTENT_BUTTON, "OK", "cols=10", "[   OK   ]||");
	expect_words(CONTENT_BUTTON, "OK", "cols=10 align=left", "[ OK     ]||");
	expect_words(CONTENT_BUTTON, "OK", "col=12", "            [OK]||");
	expect_words(CONTENT_BUTTON, "Cancel", "cols=6", "[Can…]||");
	expect_words(CONTENT_BUTTON, "OK", "align=right valign=bottom", "|          [ OK ]|");
}

TEST(a_qr_code_shows_its_text)
{
	expect_words(CONTENT_QR, "http://192.0.2.7:8080/", "", "http://192.0.2.7|:8080/|");
}

TEST(a_notice_is_centred_and_covers_the_glass_or_its_box)
{
	RIG(rig, ROM_A00, 8, 3);

	rig_add_text(&rig, "........\n........\n........", "");

	struct view *notice = rig_add_words(&rig, CONTENT_NOTICE, "Door", "");
	assert_true(rig_animate(&rig, notice, 0) == NEVER);
	assert_reads(rig, "|  Door||");
	rig_remove(&rig, notice);
	rig_add_words(&rig, CONTENT_NOTICE, "Door", "row=1 rows=1");
	assert_reads(rig, "........|  Door|........|");
}

TEST(a_long_notice_turns_its_pages)
{
	RIG(rig, ROM_A00, 8, 2);
	struct view *notice = rig_add_words(&rig, CONTENT_NOTICE, "Back door left open", "");

	assert_int_equal(rig_animate(&rig, notice, 0), 2 * USEC_PER_SEC);
	assert_reads(rig, "  Back|  door|");
	assert_int_equal(rig_animate(&rig, notice, 2 * USEC_PER_SEC), 4 * USEC_PER_SEC);
	assert_reads(rig, "  left|  open|");
	rig_animate(&rig, notice, 4 * USEC_PER_SEC);
	assert_reads(rig, "  Back|  door|");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_bar_is_one_dot_fine_in_every_direction),
		cmocka_unit_test(a_bar_keeps_to_its_range),
		cmocka_unit_test(without_a_slot_a_bar_ends_at_the_nearest_cell),
		cmocka_unit_test(without_any_block_a_bar_is_hashes),
		cmocka_unit_test(
			a_wide_graph_has_a_cell_for_each_value_and_the_newest_on_the_right),
		cmocka_unit_test(a_small_graph_has_a_dot_column_for_each_value),
		cmocka_unit_test(a_graph_short_of_slots_uses_the_nearest_level),
		cmocka_unit_test(a_graph_of_nothing_is_blank),
		cmocka_unit_test(a_large_clock_fits_sixteen_columns),
		cmocka_unit_test(units_stay_small_beside_large_digits),
		cmocka_unit_test(large_digits_all_differ_and_six_slots_are_enough),
		cmocka_unit_test(digits_are_plain_on_one_row_or_when_too_wide),
		cmocka_unit_test(digits_short_of_slots_are_plain_and_leave_the_slots_to_others),
		cmocka_unit_test(every_icon_has_its_own_picture_and_a_stand_in),
		cmocka_unit_test(an_icon_that_the_rom_has_takes_no_slot),
		cmocka_unit_test(a_button_has_three_looks_of_one_width),
		cmocka_unit_test(a_buttons_label_is_centred_or_cut),
		cmocka_unit_test(a_qr_code_shows_its_text),
		cmocka_unit_test(a_notice_is_centred_and_covers_the_glass_or_its_box),
		cmocka_unit_test(a_long_notice_turns_its_pages),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

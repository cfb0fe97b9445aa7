/* What the glass shows: after a start, after each frame, and on the way there. */

#include "common/clock.h"
#include "tests/unit/character/rig.h"

static void check_random_frames(struct rig *rig)
{
	for (int i = 0; i < 15; i++) {
		rig_shuffle(rig);
		rig_flush(rig);
		rig_assert_right(rig);
	}
}

TEST(random_frames_reach_the_glass_without_a_fault)
{
	rig_for_all(check_random_frames);
}

static void check_start_after_noise(struct rig *rig)
{
	for (int i = 0; i < 4; i++) {
		rig->panel->ops->stop(rig->panel);
		sim_scramble(rig->sim, random_below(&rig->seed, 1000000));
		rig_start(rig);
		rig_shuffle(rig);
		rig_flush(rig);
		rig_assert_right(rig);
	}
}

TEST(a_start_works_from_any_state)
{
	rig_for_all(check_start_after_noise);
}

/* Another program died with E high, in the first or second half of any byte. */
TEST(a_start_works_when_e_was_left_high)
{
	static const unsigned lines[] = { 23, 17, 18, 22, 25, 24 };

	for (unsigned levels = 0; levels < 64; levels++) {
		RIG(rig, WIRES_GPIO_4, (struct rig_glass){ 16, 2 }, (struct rig_options){ 0 });
		struct board *board = sim_board(rig.sim);
		struct gpio_out *out;

		rig_start(&rig);
		rig.panel->ops->stop(rig.panel);
		rig.glass->chips[0].state.half = levels & 0x20;
		rig.glass->chips[0].state.high_nibble = 0;

		board_wait(board, NSEC_PER_MSEC);
		assert_int_equal(
			board->ops->open_outputs(board, lines, 6, levels & 0x1F, &out, NULL), 0);
		board_wait(board, NSEC_PER_USEC);
		assert_int_equal(out->set(out, levels | 0x20), 0);
		board_wait(board, NSEC_PER_USEC);
		out->close(out);

		rig_start(&rig);
		rig_shuffle(&rig);
		rig_flush(&rig);
		rig_assert_right(&rig);
	}
}

struct change {
	const struct rig *rig;
	struct cells before;
	uint64_t busy_sum; /* changes with each byte that a controller takes */
};

static bool has_cursor(const struct cells *cells, int row, int col)
{
	return cells->cursor != CURSOR_NONE && cells->cursor_row == row && cells->cursor_col == col;
}

/* Only a cell that keeps its slot may see the glyph change, row by row. */
static bool is_between(const struct change *change, struct lcd_look look, int row, int col)
{
	const struct panel_info *info = &change->rig->panel->info;
	const struct cells *before = &change->before, *after = &change->rig->frame.cells;
	bool was = look.code == before->codes[row][col], will = look.code == after->codes[row][col];
	int bank = row * info->banks / info->height;

	if (look.code >= info->slots)
		return was || will || (look.code == ' ' && before->codes[row][col] < info->slots);

	for (int y = 0; y < CELL_HEIGHT; y++)
		if (!(was && look.dots[y] == before->slots[bank][look.code][y]) &&
		    !(will && look.dots[y] == after->slots[bank][look.code][y]))
			return false;
	return true;
}

static void watch_change(const struct lcd_glass *glass, void *data)
{
	struct change *change = data;
	const struct rig *rig = change->rig;
	uint64_t busy_sum = glass->chips[0].busy_until + glass->chips[1].busy_until;
	int cursors = 0;

	if (busy_sum == change->busy_sum)
		return;
	change->busy_sum = busy_sum;

	for (int row = 0; row < glass->spec.rows; row++) {
		for (int col = 0; col < glass->spec.cols; col++) {
			struct lcd_look look = lcd_glass_look(glass, row, col);

			if (look.code < 0 || !is_between(change, look, row, col))
				fail_msg("%s: a wrong glyph at %d, %d", rig->name, row, col);
			if (!look.underline && !look.blink)
				continue;
			if (++cursors > 1 || !(has_cursor(&change->before, row, col) ||
					       has_cursor(&rig->frame.cells, row, col)))
				fail_msg("%s: a stray cursor at %d, %d", rig->name, row, col);
		}
	}
}

static void flush_watched(struct rig *rig, const struct cells *before)
{
	struct change change = { rig, *before };

	rig->glass->watch = watch_change;
	rig->glass->watch_data = &change;
	rig_flush(rig);
	rig->glass->watch = NULL;
	rig->glass->watch_data = NULL;
	rig_assert_right(rig);
}

TEST(after_no_byte_is_there_a_wrong_glyph_or_a_stray_cursor)
{
	static const struct {
		int wires;
		struct rig_glass glass;
	} cases[] = {
		{ WIRES_GPIO_4, { 8, 1 } },   { WIRES_GPIO_8, { 40, 4 } },
		{ WIRES_PCF8574, { 16, 1 } }, { WIRES_PCF8574, { 20, 4 } },
		{ WIRES_ST7032I, { 8, 2 } },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		RIG(rig, cases[i].wires, cases[i].glass, (struct rig_options){ 0 });

		rig_start(&rig);
		rig_flush(&rig);
		for (int round = 0; round < 100; round++) {
			struct cells before = rig.frame.cells;

			rig_shuffle(&rig);
			rig.frame.asleep = false;
			flush_watched(&rig, &before);
		}
	}
}

TEST(two_cells_can_trade_slots_while_both_glyphs_change)
{
	RIG(rig, WIRES_GPIO_4, (struct rig_glass){ 16, 2 }, (struct rig_options){ 0 });
	struct cells *cells = &rig.frame.cells;

	rig_start(&rig);
	cells->codes[0][0] = 0;
	cells->codes[0][1] = 1;
	memset(cells->slots[0][0], 0x01, CELL_HEIGHT);
	memset(cells->slots[0][1], 0x02, CELL_HEIGHT);
	rig_flush(&rig);

	struct cells before = *cells;
	cells->codes[0][0] = 1;
	cells->codes[0][1] = 0;
	memset(cells->slots[0][0], 0x04, CELL_HEIGHT);
	memset(cells->slots[0][1], 0x08, CELL_HEIGHT);
	flush_watched(&rig, &before);
}

TEST(each_timing_suits_the_oscillator_that_it_promises)
{
	static const struct {
		int wires;
		struct rig_options options;
	} cases[] = {
		{ WIRES_GPIO_4, { "timing = datasheet\n", .oscillator_hz = 270000 } },
		{ WIRES_PCF8574, { "timing = datasheet\n", 400000, .oscillator_hz = 270000 } },
		{ WIRES_GPIO_8, { "timing = 430us\n", .oscillator_hz = 27000 } },
		{ WIRES_MCP23008, { "timing = 430us\n", 400000, .oscillator_hz = 27000 } },
		{ WIRES_PCF8574, { "timing = 129us\n", .oscillator_hz = 90000 } },
		{ WIRES_PCF8574, { "", 1000000 } },
		{ WIRES_ST7032I, { "timing = datasheet\n", 400000, .oscillator_hz = 380000 } },
		{ WIRES_ST7032I, { "timing = 263us\n", 400000, .oscillator_hz = 38000 } },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		RIG(rig, cases[i].wires, (struct rig_glass){ 20, 4 }, cases[i].options);

		rig_start(&rig);
		check_random_frames(&rig);
		sim_scramble(rig.sim, i);
		rig_repair(&rig);
		rig_assert_right(&rig);
	}
}

TEST(the_datasheet_timing_is_too_fast_for_the_slowest_chip)
{
	RIG(rig, WIRES_GPIO_4, (struct rig_glass){ 16, 2 },
	    (struct rig_options){ .keys = "timing = datasheet\n" });
	const char *fault;

	rig_start(&rig);
	assert_int_not_equal(sim_faults(rig.sim, &fault), 0);
	assert_contains(fault, "busy");
}

TEST(an_st7032i_gets_the_supply_bytes_of_its_voltage)
{
	static const struct {
		const char *keys;
		struct lcd_supply supply;
	} cases[] = {
		{ "", { .booster = true, .ratio = 4, .contrast = 0x20 } }, /* 70 56 6C */
		{ "supply = 5V\n", { .ratio = 4, .contrast = 0x09 } },	   /* 79 50 6C */
		{ "follower = 7\ncontrast = 6%\n",
		  { .booster = true, .ratio = 7, .contrast = 0x04 } }, /* 74 54 6F */
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		RIG(rig, WIRES_ST7032I, (struct rig_glass){ 16, 2 },
		    (struct rig_options){ .keys = cases[i].keys });
		const struct lcd_supply *supply = &rig.glass->chips[0].state.supply;

		rig_start(&rig);
		rig.frame.contrast = rig.panel->info.contrast;
		rig_flush(&rig);
		rig_assert_right(&rig);
		assert_int_equal(supply->booster, cases[i].supply.booster);
		assert_int_equal(supply->ratio, cases[i].supply.ratio);
		assert_int_equal(supply->contrast, cases[i].supply.contrast);

		rig.panel->ops->power_down(rig.panel);
		assert_false(supply->booster || supply->follower);
	}
}

static void check_power_down(struct rig *rig)
{
	rig->frame.cells.codes[0][0] = 'A';
	rig_flush(rig);
	rig->panel->ops->stop(rig->panel);
	rig_assert_right(rig);

	rig_start(rig);
	rig_flush(rig);
	rig->panel->ops->power_down(rig->panel);
	rig->frame.asleep = true;
	rig_assert_right(rig);
}

TEST(a_stop_keeps_the_picture_and_a_power_down_does_not)
{
	rig_for_all(check_power_down);
}

TEST(a_lost_backpack_is_an_error_and_a_new_start_brings_all_back)
{
	RIG(rig, WIRES_PCF8574, (struct rig_glass){ 20, 4 }, (struct rig_options){ 0 });
	const struct panel_ops *ops = rig.panel->ops;
	struct error error;

	rig_start(&rig);
	sim_plug(rig.sim, false);
	rig.frame.cells.codes[3][19] = 'Z';
	assert_int_equal(ops->flush(rig.panel, &rig.frame, &error), -EREMOTEIO);
	assert_contains(error.text, "0x27");
	assert_int_equal(ops->repair(rig.panel, &rig.frame, 0, &error), -EREMOTEIO);
	ops->stop(rig.panel);
	assert_int_equal(ops->start(rig.panel, &error), -EREMOTEIO);
	ops->stop(rig.panel);

	sim_power_cycle(rig.sim);
	sim_plug(rig.sim, true);
	rig_start(&rig);
	rig_flush(&rig);
	rig_assert_right(&rig);
}

TEST(an_adapter_that_sends_single_bytes_is_refused_for_an_mcp)
{
	RIG(rig, WIRES_MCP23008, (struct rig_glass){ 16, 2 },
	    (struct rig_options){ .write_max = 1 });
	struct error error;

	assert_int_equal(rig.panel->ops->start(rig.panel, &error), -EOPNOTSUPP);
	assert_contains(error.text, "another I2C adapter");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(random_frames_reach_the_glass_without_a_fault),
		cmocka_unit_test(a_start_works_from_any_state),
		cmocka_unit_test(a_start_works_when_e_was_left_high),
		cmocka_unit_test(after_no_byte_is_there_a_wrong_glyph_or_a_stray_cursor),
		cmocka_unit_test(two_cells_can_trade_slots_while_both_glyphs_change),
		cmocka_unit_test(each_timing_suits_the_oscillator_that_it_promises),
		cmocka_unit_test(the_datasheet_timing_is_too_fast_for_the_slowest_chip),
		cmocka_unit_test(an_st7032i_gets_the_supply_bytes_of_its_voltage),
		cmocka_unit_test(a_stop_keeps_the_picture_and_a_power_down_does_not),
		cmocka_unit_test(a_lost_backpack_is_an_error_and_a_new_start_brings_all_back),
		cmocka_unit_test(an_adapter_that_sends_single_bytes_is_refused_for_an_mcp),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

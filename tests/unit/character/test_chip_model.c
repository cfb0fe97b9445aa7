/* The HD44780 model against a small driver of the test's own, which breaks one rule at a time. */

#include "backends/sim/character/lcd_glass.h"
#include "common/clock.h"
#include "tests/support/testing.h"

enum { RS = 1 << 8, RW = 1 << 9, E = 1 << 10 }; /* after DB0 to DB7 */
enum { US = 1000, MS = 1000000, LONG_ENOUGH = 5 * MS };

struct bench {
	struct sim *sim;
	struct lcd_glass *glass;
	uint64_t now;
};

static void bench_finish(struct bench *bench)
{
	sim_destroy(bench->sim);
}

#define BENCH(name, value) CLEANUP(bench_finish) struct bench name = (value)

/* Sets the pins, and lets time pass. */
static void pins(struct bench *bench, unsigned levels, uint64_t nsec)
{
	lcd_glass_drive(&bench->glass->model, bench->now, levels);
	bench->now += nsec;
}

/* The next strobe's E rises wait after this one's fell. */
static void strobe(struct bench *bench, unsigned levels, uint64_t wait)
{
	pins(bench, levels, 100);
	pins(bench, levels | E, 1000);
	pins(bench, levels, wait - 100);
}

static void put(struct bench *bench, unsigned levels)
{
	strobe(bench, levels, LONG_ENOUGH);
}

static void put_text(struct bench *bench, const char *text)
{
	for (; *text; text++)
		put(bench, RS | *text);
}

static struct bench cold(struct lcd_spec spec)
{
	static const struct lcd_wiring wiring = {
		.data = { 0, 1, 2, 3, 4, 5, 6, 7 },
		.data_count = 8,
		.rs = 8,
		.rw = 9,
		.enable = { 10, 11 },
	};
	struct bench bench = { 0 };

	assert_int_equal(sim_create(&bench.sim), 0);
	bench.glass = lcd_attach_gpio(bench.sim, &spec, &wiring);
	assert_non_null(bench.glass);
	return bench;
}

static struct lcd_spec hd44780(int cols, int rows)
{
	return (struct lcd_spec){ LCD_HD44780, 270000, cols, rows, .slots = 8 };
}

static struct bench started(struct lcd_spec spec)
{
	static const uint8_t commands[] = { 0x30, 0x30, 0x30, 0x38, 0x08, 0x01, 0x06, 0x0C };
	struct bench bench = cold(spec);

	bench.now = 41 * MS;
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		put(&bench, commands[i]);
	assert_int_equal(sim_faults(bench.sim, NULL), 0);
	return bench;
}

/* rule is NULL for no fault. */
static void assert_fault(struct bench *bench, const char *rule)
{
	const char *first;
	unsigned count = sim_faults(bench->sim, &first);

	if (rule)
		assert_contains(first, rule);
	else if (count)
		fail_msg("%s", first);
}

static void assert_row(struct bench *bench, int row, const char *text)
{
	for (int col = 0; text[col]; col++)
		assert_int_equal(lcd_glass_look(bench->glass, row, col).code, text[col]);
}

TEST(each_bus_time_is_enforced_to_the_nanosecond)
{
	static const struct {
		const char *rule;
		size_t tight; /* the step that is as short as it may be */
		struct {
			unsigned levels, nsec;
		} steps[4];
	} cases[] = {
		{ "before E rose", 0, { { RS, 100 }, { RS | E, 999 }, { RS, 999 }, { RS } } },
		{ "E high for less", 1, { { 0, 999 }, { E, 460 }, { 0, 999 }, { 0 } } },
		{ "before E fell", 1, { { E, 999 }, { E | 0x80, 195 }, { 0x80, 999 }, { 0x80 } } },
		{ "data held", 1, { { E, 999 }, { 0, 40 }, { 0x80, 999 }, { 0x80 } } },
		{ "R/W held", 1, { { E, 999 }, { 0, 20 }, { RS, 999 }, { RS } } },
		{ "E cycle", 1, { { E, 600 }, { 0, 600 }, { E, 600 }, { 0 } } },
		{ "E low for less", 1, { { E, 2000 }, { 0, 150 }, { E, 600 }, { 0 } } },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		for (unsigned early = 0; early < 2; early++) {
			BENCH(bench, started(hd44780(16, 2)));

			/* In 4-bit mode, where two strobes can follow each other at once. */
			put(&bench, 0x28);
			for (size_t s = 0; s < 4; s++)
				pins(&bench, cases[i].steps[s].levels,
				     cases[i].steps[s].nsec - (s == cases[i].tight ? early : 0));
			assert_fault(&bench, early ? cases[i].rule : NULL);
		}
	}
}

TEST(rs_must_not_change_while_e_is_high)
{
	BENCH(bench, started(hd44780(16, 2)));

	pins(&bench, E, US);
	pins(&bench, E | RS, US);
	assert_fault(&bench, "while E was high");
}

TEST(a_read_is_a_fault_and_writes_nothing)
{
	BENCH(bench, started(hd44780(16, 2)));

	put(&bench, RW | RS | 'A');
	assert_fault(&bench, "read");
	assert_row(&bench, 0, " ");
}

TEST(a_write_to_a_busy_chip_is_a_fault_and_is_lost)
{
	static const struct {
		enum lcd_family family;
		unsigned oscillator_hz, levels, nsec;
	} cases[] = {
		{ LCD_HD44780, 270000, 0x80, 39 * US },
		{ LCD_HD44780, 270000, RS | ' ', 43 * US },
		{ LCD_HD44780, 270000, 0x01, 1530 * US },
		{ LCD_HD44780, 270000, 0x02, 1530 * US },
		{ LCD_HD44780, 135000, RS | ' ', 86 * US },
		{ LCD_ST7032_NORMAL, 380000, 0x80, 26300 },
		{ LCD_ST7032_NORMAL, 380000, 0x01, 1080 * US },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		for (unsigned early = 0; early < 2; early++) {
			BENCH(bench, started((struct lcd_spec){ cases[i].family,
								cases[i].oscillator_hz, 16, 2 }));

			strobe(&bench, cases[i].levels, cases[i].nsec - early);
			put(&bench, 0x08);
			assert_fault(&bench, early ? "busy" : NULL);
			assert_int_equal(bench.glass->chips[0].state.on, early);
		}
	}
}

TEST(the_initialisation_by_instruction_is_enforced)
{
	static const struct {
		const char *rule;
		unsigned power_up, first, second, third_byte;
	} cases[] = {
		{ NULL, 40 * MS, 4100 * US, 100 * US, 0x30 },
		{ "power-up", 39 * MS, 4100 * US, 100 * US, 0x30 },
		{ "busy", 40 * MS, 4099 * US, 100 * US, 0x30 },
		{ "busy", 40 * MS, 4100 * US, 99 * US, 0x30 },
		{ "three function sets", 40 * MS, 4100 * US, 100 * US, 0x28 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		BENCH(bench, cold(hd44780(16, 2)));

		bench.now = cases[i].power_up;
		strobe(&bench, 0x30, cases[i].first);
		strobe(&bench, 0x30, cases[i].second);
		put(&bench, cases[i].third_byte);
		assert_fault(&bench, cases[i].rule);
	}
}

TEST(data_outside_ddram_is_a_fault)
{
	static const struct {
		uint8_t function, address;
		bool outside;
	} cases[] = {
		{ 0x38, 0x27 }, { 0x38, 0x28, true }, { 0x38, 0x67 },	    { 0x38, 0x68, true },
		{ 0x30, 0x28 }, { 0x30, 0x4F },	      { 0x30, 0x50, true },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		BENCH(bench, started(hd44780(16, 2)));

		put(&bench, cases[i].function);
		put(&bench, 0x80 | cases[i].address);
		put_text(&bench, "A");
		assert_fault(&bench, cases[i].outside ? "outside DDRAM" : NULL);
	}
}

TEST(a_stray_nibble_garbles_what_follows)
{
	BENCH(bench, started(hd44780(16, 2)));

	put(&bench, 0x28);
	put_text(&bench, "\x40\x10\x50\x40\x20");
	assert_row(&bench, 0, "AT ");
	assert_true(bench.glass->chips[0].state.half);
}

TEST(rows_start_at_their_addresses)
{
	static const struct {
		int cols, rows;
		uint8_t starts[4];
	} cases[] = {
		{ 16, 2, { 0x00, 0x40 } },
		{ 16, 4, { 0x00, 0x40, 0x10, 0x50 } },
		{ 20, 4, { 0x00, 0x40, 0x14, 0x54 } },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		BENCH(bench, started(hd44780(cases[i].cols, cases[i].rows)));

		for (int row = 0; row < cases[i].rows; row++) {
			assert_row(&bench, row, "   ");
			put(&bench, 0x80 | cases[i].starts[row]);
			put_text(&bench, "ab");
			assert_row(&bench, row, "ab ");
		}
	}
}

TEST(the_two_kinds_of_16x1_need_their_own_line_modes)
{
	struct lcd_spec spec = hd44780(16, 1);
	BENCH(linear, started(spec));
	spec.split = true;
	BENCH(split, started(spec));

	put(&split, 0xC0);
	put_text(&split, "A");
	assert_row(&split, 0, "        A");

	assert_int_equal(lcd_glass_look(linear.glass, 0, 0).code, -1);
	put(&linear, 0x30);
	put_text(&linear, "123456789");
	assert_row(&linear, 0, "123456789");
}

TEST(a_display_shift_lasts_until_home)
{
	BENCH(bench, started(hd44780(16, 2)));

	put_text(&bench, "abc");
	put(&bench, 0x18);
	put(&bench, 0x80);
	assert_row(&bench, 0, "bc ");
	put(&bench, 0x1C);
	put(&bench, 0x1C);
	assert_row(&bench, 0, " abc");
	put(&bench, 0x02);
	assert_row(&bench, 0, "abc");
}

TEST(the_entry_mode_turns_the_counter_and_shifts_the_display)
{
	BENCH(bench, started(hd44780(16, 2)));

	put(&bench, 0x82);
	put(&bench, 0x04);
	put_text(&bench, "ab");
	assert_row(&bench, 0, " ba");
	put(&bench, 0x07);
	put_text(&bench, "c");
	assert_row(&bench, 0, "ba ");
}

TEST(shows_sees_cells_glyphs_cursor_and_sleep)
{
	BENCH(bench, started(hd44780(16, 2)));
	struct frame frame;

	assert_int_equal(frame_init(&frame, GLASS_CHARACTER, 16, 2), 0);
	assert_true(sim_shows(bench.sim, &frame));

	frame.cells.codes[0][0] = 1;
	memset(frame.cells.slots[0][1], 0x04, CELL_HEIGHT);
	put_text(&bench, "\x01");
	assert_false(sim_shows(bench.sim, &frame));
	put(&bench, 0x48);
	put_text(&bench, "\x04\x04\x04\x04\x04\x04\x04\x04");
	assert_true(sim_shows(bench.sim, &frame));

	frame.cells.cursor = CURSOR_UNDERLINE;
	frame.cells.cursor_row = 1;
	put(&bench, 0x0E);
	assert_false(sim_shows(bench.sim, &frame));
	put(&bench, 0xC0);
	assert_true(sim_shows(bench.sim, &frame));

	frame.asleep = true;
	assert_false(sim_shows(bench.sim, &frame));
	put(&bench, 0x08);
	assert_true(sim_shows(bench.sim, &frame));
}

TEST(noise_reaches_every_interface_state_and_a_power_cut_resets)
{
	BENCH(bench, started(hd44780(16, 2)));
	const struct lcd_state *chip = &bench.glass->chips[0].state;
	unsigned seen = 0;

	for (unsigned seed = 0; seed < 100; seed++) {
		sim_scramble(bench.sim, seed);
		seen |= 1U << (chip->four_bits + chip->half);
	}
	assert_int_equal(seen, 7);

	sim_power_cycle(bench.sim);
	assert_false(chip->on || chip->four_bits || chip->two_lines || chip->shift);
}

TEST(an_st7032_in_normal_mode_takes_supply_bytes_for_other_instructions)
{
	BENCH(bench, started((struct lcd_spec){ LCD_ST7032_NORMAL, 380000, 16, 2 }));

	put(&bench, 0x39);
	put(&bench, 0x56);
	assert_int_equal(bench.glass->chips[0].state.memory, LCD_IN_CGRAM);
	assert_false(bench.glass->chips[0].state.supply.booster);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(each_bus_time_is_enforced_to_the_nanosecond),
		cmocka_unit_test(rs_must_not_change_while_e_is_high),
		cmocka_unit_test(a_read_is_a_fault_and_writes_nothing),
		cmocka_unit_test(a_write_to_a_busy_chip_is_a_fault_and_is_lost),
		cmocka_unit_test(the_initialisation_by_instruction_is_enforced),
		cmocka_unit_test(data_outside_ddram_is_a_fault),
		cmocka_unit_test(a_stray_nibble_garbles_what_follows),
		cmocka_unit_test(rows_start_at_their_addresses),
		cmocka_unit_test(the_two_kinds_of_16x1_need_their_own_line_modes),
		cmocka_unit_test(a_display_shift_lasts_until_home),
		cmocka_unit_test(the_entry_mode_turns_the_counter_and_shifts_the_display),
		cmocka_unit_test(shows_sees_cells_glyphs_cursor_and_sleep),
		cmocka_unit_test(noise_reaches_every_interface_state_and_a_power_cut_resets),
		cmocka_unit_test(
			an_st7032_in_normal_mode_takes_supply_bytes_for_other_instructions),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

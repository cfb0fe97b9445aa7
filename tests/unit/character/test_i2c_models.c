/* The models of the expanders and of the ST7032i's port, against bytes from their datasheets. */

#include "backends/sim/character/lcd_glass.h"
#include "common/clock.h"
#include "tests/support/testing.h"

enum { ADDRESS = 0x20, ST7032I = -1 };

struct bench {
	struct sim *sim;
	struct lcd_glass *glass;
	struct i2c *i2c;
};

static void bench_finish(struct bench *bench)
{
	HANDLE_CLOSE(bench->i2c);
	sim_destroy(bench->sim);
}

#define BENCH(name, ...) CLEANUP(bench_finish) struct bench name = bench_make(__VA_ARGS__)

/* The commonest PCF8574 map, from bit `first` on. The chip is reset and idle. */
static struct bench bench_make(int kind, unsigned first, unsigned hz)
{
	struct lcd_spec spec = { LCD_HD44780, 190000, 16, 2, .slots = 8 };
	struct lcd_wiring wiring = {
		.rs = first,
		.rw = (int)first + 1,
		.enable = { first + 2 },
		.light = { first + 3 },
		.light_count = 1,
		.data = { first + 4, first + 5, first + 6, first + 7 },
		.data_count = 4,
	};
	struct bench bench = { 0 };

	assert_int_equal(sim_create(&bench.sim), 0);
	if (kind == ST7032I) {
		spec = (struct lcd_spec){ LCD_ST7032_EXTENDED, 350000, 16, 2, .slots = 6 };
		bench.glass = lcd_attach_st7032i(bench.sim, &spec, ADDRESS);
	} else {
		bench.glass = lcd_attach_expander(bench.sim, &spec, &wiring, kind, ADDRESS);
		sim_power_cycle(bench.sim);
	}

	struct board *board = sim_board(bench.sim);
	sim_set_i2c(bench.sim, hz, 8192);
	assert_int_equal(board->ops->open_i2c(board, "", ADDRESS, &bench.i2c, NULL), 0);
	board_wait(board, 41 * NSEC_PER_MSEC);
	return bench;
}

#define SEND(bench, ...)                                                                     \
	assert_int_equal((bench).i2c->write((bench).i2c, (const uint8_t[]){ __VA_ARGS__ },   \
					    sizeof((const uint8_t[]){ __VA_ARGS__ }), NULL), \
			 0)

static const char *fault(const struct bench *bench)
{
	const char *first;

	return sim_faults(bench->sim, &first) ? first : "";
}

static uint8_t nibble(const struct bench *bench)
{
	return bench->glass->ports[0].pins.data >> 4;
}

TEST(a_pcf8574_powers_up_in_a_strobe_that_is_not_held_against_the_driver)
{
	BENCH(bench, LCD_PCF8574, 0, 100000);

	assert_true(bench.glass->ports[0].pins.enable);
	SEND(bench, 0x00);
	assert_string_equal(fault(&bench), "");
	SEND(bench, 0x05);
	assert_contains(fault(&bench), "before E rose");
}

TEST(a_stream_that_suits_100_khz_is_too_fast_at_400)
{
	for (unsigned hz = 100000; hz <= 400000; hz *= 4) {
		BENCH(bench, LCD_PCF8574, 0, hz);

		SEND(bench, 0x00, 0x84, 0x80, 0x84, 0x80);
		assert_string_equal(fault(&bench), hz == 100000 ? "" : "written while busy");
	}
}

TEST(shows_sees_the_backpacks_light)
{
	BENCH(bench, LCD_PCF8574, 0, 100000);
	struct frame frame = { .asleep = true, .light = 0x000001 };

	assert_true(sim_shows(bench.sim, &frame));
	SEND(bench, 0x00);
	assert_false(sim_shows(bench.sim, &frame));
	frame.light = 0;
	assert_true(sim_shows(bench.sim, &frame));
}

TEST(an_mcp23008_drives_only_outputs_and_streams_only_with_seqop)
{
	BENCH(bench, LCD_MCP23008, 0, 100000);

	SEND(bench, 0x09, 0x50);
	assert_int_equal(nibble(&bench), 0xF);
	SEND(bench, 0x00, 0x00);
	assert_int_equal(nibble(&bench), 0x5);

	/* GPIO, OLAT, and then round to IODIR. */
	SEND(bench, 0x09, 0x10, 0x20, 0x80);
	assert_int_equal(nibble(&bench), 0xA);

	SEND(bench, 0x00, 0x00);
	SEND(bench, 0x05, 0x20);
	SEND(bench, 0x09, 0x10, 0x20, 0x80);
	assert_int_equal(nibble(&bench), 0x8);
	assert_string_equal(fault(&bench), "");

	SEND(bench, 0x12, 0x00);
	assert_contains(fault(&bench), "no such register");
}

TEST(an_mcp23017_alternates_its_ports_unless_bank_is_set)
{
	BENCH(bench, LCD_MCP23017, 8, 100000);

	SEND(bench, 0x00, 0x00, 0x00);
	SEND(bench, 0x0A, 0x20);
	SEND(bench, 0x13, 0x10, 0x20, 0x30, 0x40);
	assert_int_equal(nibble(&bench), 0x3);

	SEND(bench, 0x0A, 0xA0);
	SEND(bench, 0x19, 0x10, 0x20, 0x30, 0x40);
	assert_int_equal(nibble(&bench), 0x4);

	SEND(bench, 0x05, 0x00);
	SEND(bench, 0x15, 0x70);
	assert_int_equal(nibble(&bench), 0x7);
	assert_string_equal(fault(&bench), "");
}

static void power_st7032i(struct bench *bench, unsigned settle_msec)
{
	SEND(*bench, 0x00, 0x38, 0x39, 0x14, 0x70, 0x56, 0x6C);
	board_wait(sim_board(bench->sim), settle_msec * NSEC_PER_MSEC);
	SEND(*bench, 0x00, 0x38, 0x0C);
}

TEST(an_st7032i_follows_its_control_bytes)
{
	BENCH(bench, ST7032I, 0, 100000);
	struct frame frame;

	assert_int_equal(frame_init(&frame, GLASS_CHARACTER, 16, 2), 0);
	power_st7032i(&bench, 200);
	SEND(bench, 0xC0, 'a', 0x80, 0xC1, 0x40, 'b', 0x80);
	frame.cells.codes[0][0] = 'a';
	frame.cells.codes[1][1] = 'b';
	frame.cells.codes[1][2] = 0x80;
	assert_true(sim_shows(bench.sim, &frame));
	assert_string_equal(fault(&bench), "");

	frame.contrast = 0.6;
	assert_false(sim_shows(bench.sim, &frame));
	SEND(bench, 0x38, 0x0C);
	assert_contains(fault(&bench), "control byte");
}

TEST(a_cgram_address_in_the_second_table_switches_the_supply_off)
{
	BENCH(bench, ST7032I, 0, 100000);

	power_st7032i(&bench, 200);
	assert_int_equal(lcd_glass_look(bench.glass, 0, 0).code, ' ');
	SEND(bench, 0x00, 0x39, 0x40 + 4 * 8);
	assert_int_equal(lcd_glass_look(bench.glass, 0, 0).code, -1);
}

TEST(an_st7032i_enforces_its_times_and_is_never_read)
{
	BENCH(hasty, ST7032I, 0, 100000);
	BENCH(streamed, ST7032I, 0, 400000);
	BENCH(overclocked, ST7032I, 0, 1000000);
	BENCH(asked, ST7032I, 0, 100000);
	uint8_t byte;

	power_st7032i(&hasty, 199);
	assert_contains(fault(&hasty), "200 ms");
	SEND(streamed, 0x40, 'a', 'b');
	assert_contains(fault(&streamed), "busy");
	SEND(overclocked, 0x00, 0x38);
	assert_contains(fault(&overclocked), "400 kHz");
	assert_int_equal(asked.i2c->read(asked.i2c, 0x00, &byte, 1, NULL), 0);
	assert_contains(fault(&asked), "read");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(
			a_pcf8574_powers_up_in_a_strobe_that_is_not_held_against_the_driver),
		cmocka_unit_test(a_stream_that_suits_100_khz_is_too_fast_at_400),
		cmocka_unit_test(shows_sees_the_backpacks_light),
		cmocka_unit_test(an_mcp23008_drives_only_outputs_and_streams_only_with_seqop),
		cmocka_unit_test(an_mcp23017_alternates_its_ports_unless_bank_is_set),
		cmocka_unit_test(an_st7032i_follows_its_control_bytes),
		cmocka_unit_test(a_cgram_address_in_the_second_table_switches_the_supply_off),
		cmocka_unit_test(an_st7032i_enforces_its_times_and_is_never_read),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

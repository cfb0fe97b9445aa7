/* The model is the drivers' oracle, so here drivers written by hand do wrong things to it. */

#include <math.h>

#include "tests/unit/graphic/rig.h"

/* Lines 0 to 7 are the data. */
enum { DC = 1 << 8, RESET = 1 << 9, STROBE = 1 << 10, MASTER = 1 << 11, SLAVE = 1 << 12 };
enum { BOTH = MASTER | SLAVE, LINES = 13 };

struct bench {
	struct sim *sim;
	struct st7565_model *model;
	struct gpio_out *out;
	struct spi *spi;
	struct frame frame;
	uint32_t levels;
};

#define BENCH(name, kind) CLEANUP(bench_finish) struct bench name = bench_make(kind, 0, 10000000)
#define BYTES(...) (const uint8_t[]){ __VA_ARGS__ }, sizeof((const uint8_t[]){ __VA_ARGS__ })

static void toggle(struct bench *bench, uint32_t lines, unsigned then_wait)
{
	bench->levels ^= lines;
	assert_int_equal(bench->out->set(bench->out, bench->levels), 0);
	board_wait(sim_board(bench->sim), then_wait);
}

static struct bench bench_make(enum dc_kind kind, unsigned mode, unsigned hz)
{
	static const unsigned lines[LINES] = { 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12 };
	struct dc_wiring wiring = {
		kind, 2, 8, 9, true, { 11, 12 }, { "spi" }, hz, { 0, 1, 2, 3, 4, 5, 6, 7 }, 10
	};
	struct bench bench = { .levels = BOTH | (kind == DC_8080 ? STROBE : 0) };

	assert_int_equal(sim_create(&bench.sim), 0);
	assert_int_equal(st7565_model_attach(bench.sim, &wiring, &dem_glass, &bench.model), 0);
	assert_int_equal(frame_init(&bench.frame, GLASS_MONO, 240, 64), 0);

	struct board *board = sim_board(bench.sim);
	struct spi_config config = { "spi", mode, hz, true };
	assert_int_equal(board->ops->open_spi(board, &config, &bench.spi, NULL), 0);
	assert_int_equal(
		board->ops->open_outputs(board, lines, LINES, bench.levels, &bench.out, NULL), 0);
	board_wait(board, 1000);
	toggle(&bench, RESET, 1000);
	return bench;
}

static void bench_finish(struct bench *bench)
{
	HANDLE_CLOSE(bench->out);
	HANDLE_CLOSE(bench->spi);
	frame_finish(&bench->frame);
	sim_destroy(bench->sim);
}

static void clock_out(struct bench *bench, const uint8_t *bytes, size_t count)
{
	assert_int_equal(bench->spi->write(bench->spi, bytes, count, NULL), 0);
}

/* lines names the chips to select, and DC for data. */
static void send(struct bench *bench, uint32_t lines, const uint8_t *bytes, size_t count)
{
	toggle(bench, lines, 20);
	clock_out(bench, bytes, count);
	board_wait(sim_board(bench->sim), 40);
	toggle(bench, lines, 0);
}

static void bring_up(struct bench *bench)
{
	static const uint8_t blank[132];

	send(bench, BOTH, BYTES(0xA2, 0xA0, 0xC8, 0xF8, 0x00, 0x27, 0x81, 0x20, 0x2F));
	for (uint8_t page = 0; page < 9; page++) {
		send(bench, BOTH, BYTES(0xB0 + page, 0x10, 0x00));
		send(bench, BOTH | DC, blank, sizeof(blank));
	}
	send(bench, BOTH, BYTES(0xAF));

	send(bench, SLAVE, BYTES(0xB2, 0x11, 0x03));
	send(bench, SLAVE | DC, BYTES(0x01));
	bench->frame.pages[2 * 240 + 120 + 0x13] = 0x01;
}

static const char *fault_of(struct bench *bench)
{
	const char *fault;

	return sim_faults(bench->sim, &fault) ? fault : "";
}

static bool shows(struct bench *bench)
{
	return sim_shows(bench->sim, &bench->frame);
}

TEST(the_datasheets_sequence_shows_a_dot_at_11_volts)
{
	BENCH(bench, DC_SPI);

	bring_up(&bench);
	assert_string_equal(fault_of(&bench), "");
	assert_true(shows(&bench));
	assert_true(fabs(st7565_chip_volts(st7565_model_chip(bench.model, 0)) - 11.04) < 0.01);
	bench.frame.pages[0] = 0x80;
	assert_false(shows(&bench));
}

TEST(memory_that_was_never_cleared_is_seen)
{
	BENCH(bench, DC_SPI);

	send(&bench, BOTH, BYTES(0xC8, 0x27, 0x81, 0x20, 0x2F, 0xAF));
	assert_false(shows(&bench));
}

TEST(each_wrong_setting_is_seen)
{
	static const struct {
		uint32_t chip;
		uint8_t command;
	} wrongs[] = {
		{ SLAVE, 0xA1 },  { SLAVE, 0xC0 },  { SLAVE, 0x41 },  { SLAVE, 0xA7 },
		{ SLAVE, 0xA5 },  { SLAVE, 0xAE },  { MASTER, 0xAE }, { MASTER, 0xA3 },
		{ MASTER, 0x2B }, { MASTER, 0x26 }, { MASTER, 0xE2 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(wrongs); i++) {
		BENCH(bench, DC_SPI);

		bring_up(&bench);
		send(&bench, wrongs[i].chip, &wrongs[i].command, 1);
		assert_false(shows(&bench));
	}
}

TEST(the_slave_makes_no_voltage)
{
	BENCH(bench, DC_SPI);

	bring_up(&bench);
	send(&bench, SLAVE, BYTES(0x81, 0x3F, 0x28));
	assert_string_equal(fault_of(&bench), "");
	assert_true(shows(&bench));
}

TEST(forbidden_commands_are_faults)
{
	static const struct {
		uint8_t bytes[2];
		const char *rule;
	} wrongs[] = {
		{ { 0x81, 44 }, "12 V" },	    { { 0x81, 0xB7 }, "12 V" },
		{ { 0xF8, 0x01 }, "booster" },	    { { 0xFC, 0xE3 }, "test" },
		{ { 0xAC, 0xE3 }, "undefined" },    { { 0xB9, 0xE3 }, "page" },
		{ { 0xE2, 0x2F }, "before ratio" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(wrongs); i++) {
		BENCH(bench, DC_SPI);

		bring_up(&bench);
		send(&bench, MASTER, wrongs[i].bytes, 2);
		assert_contains(fault_of(&bench), wrongs[i].rule);
	}
}

TEST(a_moment_over_12_volts_is_a_fault)
{
	BENCH(bench, DC_SPI);

	send(&bench, MASTER, BYTES(0x25, 0x81, 63, 0x2F));
	assert_string_equal(fault_of(&bench), "");
	send(&bench, MASTER, BYTES(0x27, 0x81, 32));
	assert_contains(fault_of(&bench), "12 V");
}

TEST(the_column_stops_at_131_and_is_fixed_while_modifying)
{
	BENCH(bench, DC_SPI);
	const struct st7565_chip *chip = st7565_model_chip(bench.model, 0);

	send(&bench, MASTER, BYTES(0xB0, 0x18, 0x02, 0xE0, 0x10));
	send(&bench, MASTER | DC, BYTES(1, 2, 3));
	assert_memory_equal(&chip->ram[0][130], "\1\3", 2);
	send(&bench, MASTER, BYTES(0xEE));
	assert_int_equal(chip->column, 130);

	send(&bench, MASTER, BYTES(0x04));
	send(&bench, MASTER | DC, BYTES(1));
	assert_contains(fault_of(&bench), "131");
}

TEST(reset_needs_a_microsecond_and_another_after_it)
{
	BENCH(brief, DC_SPI);
	toggle(&brief, RESET, 999);
	toggle(&brief, RESET, 0);
	assert_contains(fault_of(&brief), "reset pulse");

	BENCH(hasty, DC_SPI);
	toggle(&hasty, RESET, 1000);
	toggle(&hasty, RESET, 0);
	send(&hasty, MASTER, BYTES(0xE3));
	assert_contains(fault_of(&hasty), "soon after reset");

	BENCH(held, DC_SPI);
	bring_up(&held);
	toggle(&held, RESET, 1000);
	assert_false(shows(&held));
	assert_int_equal(st7565_model_abrupt_resets(held.model), 2);
	send(&held, MASTER, BYTES(0xE3));
	assert_contains(fault_of(&held), "during reset");
}

TEST(spi_keeps_to_its_modes_and_speed)
{
	static const struct {
		unsigned mode, hz;
		bool right;
	} cases[] = { { 3, 20000000, true }, { 0, 20000001, false }, { 1, 1000000, false } };

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		CLEANUP(bench_finish)
		struct bench bench = bench_make(DC_SPI, cases[i].mode, cases[i].hz);

		send(&bench, MASTER, BYTES(0xE3));
		assert_int_equal(sim_faults(bench.sim, NULL) == 0, cases[i].right);
	}
}

TEST(select_keeps_clear_of_the_clock)
{
	BENCH(early, DC_SPI);
	toggle(&early, MASTER, 19);
	clock_out(&early, BYTES(0xE3));
	assert_contains(fault_of(&early), "after select");

	BENCH(late, DC_SPI);
	toggle(&late, MASTER, 20);
	clock_out(&late, BYTES(0xE3));
	toggle(&late, MASTER, 0);
	assert_contains(fault_of(&late), "after the last clock");
}

TEST(parallel_cycles_keep_their_times)
{
	static const struct {
		unsigned before_data, after_data, pause;
		const char *rule;
	} cases[] = {
		{ 40, 40, 160, "" },	  { 39, 40, 161, "pulse" }, { 41, 39, 160, "set-up" },
		{ 40, 40, 159, "cycle" }, { 121, 40, 79, "pause" },
	};

	for (enum dc_kind kind = DC_8080; kind <= DC_6800; kind++) {
		for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
			BENCH(bench, kind);

			toggle(&bench, MASTER, 0);
			toggle(&bench, STROBE, cases[i].before_data);
			toggle(&bench, 0x40 + 21, cases[i].after_data);
			toggle(&bench, STROBE, cases[i].pause);
			toggle(&bench, STROBE, 0);
			assert_contains(fault_of(&bench), cases[i].rule);
			assert_int_equal(sim_faults(bench.sim, NULL), cases[i].rule[0] != '\0');
			assert_int_equal(st7565_model_chip(bench.model, 0)->start_line, 21);
			assert_int_equal(st7565_model_chip(bench.model, 1)->start_line, 0);
		}
	}
}

TEST(the_address_holds_still_during_the_strobe)
{
	BENCH(bench, DC_8080);

	toggle(&bench, MASTER, 0);
	toggle(&bench, STROBE, 100);
	toggle(&bench, DC, 100);
	assert_contains(fault_of(&bench), "D/C");
}

TEST(noise_and_a_power_cut_spoil_the_picture)
{
	BENCH(bench, DC_SPI);

	bring_up(&bench);
	sim_power_cycle(bench.sim);
	assert_false(shows(&bench));
	bring_up(&bench);
	assert_true(shows(&bench));
	sim_scramble(bench.sim, 1);
	assert_false(shows(&bench));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_datasheets_sequence_shows_a_dot_at_11_volts),
		cmocka_unit_test(memory_that_was_never_cleared_is_seen),
		cmocka_unit_test(each_wrong_setting_is_seen),
		cmocka_unit_test(the_slave_makes_no_voltage),
		cmocka_unit_test(forbidden_commands_are_faults),
		cmocka_unit_test(a_moment_over_12_volts_is_a_fault),
		cmocka_unit_test(the_column_stops_at_131_and_is_fixed_while_modifying),
		cmocka_unit_test(reset_needs_a_microsecond_and_another_after_it),
		cmocka_unit_test(spi_keeps_to_its_modes_and_speed),
		cmocka_unit_test(select_keeps_clear_of_the_clock),
		cmocka_unit_test(parallel_cycles_keep_their_times),
		cmocka_unit_test(the_address_holds_still_during_the_strobe),
		cmocka_unit_test(noise_and_a_power_cut_spoil_the_picture),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

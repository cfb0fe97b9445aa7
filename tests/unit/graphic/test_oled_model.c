/* The SSD1306 and SH1106 models, fed by hand with what their datasheets say. */

#include "backends/sim/oled_model.h"
#include "tests/unit/graphic/bench.h"

static struct oled_chip *make(struct bench *bench, bool sh1106, enum dc_kind kind, unsigned hz)
{
	struct oled_glass glass = { sh1106, 128, 64, sh1106 ? 2 : 0, .com_alternative = true };
	struct oled_chip *chip;

	bench_init(bench, kind, hz);
	assert_int_equal(oled_model_attach(bench->sim, &bench->wiring, &glass, &chip), 0);
	assert_int_equal(frame_init(&bench->frame, GLASS_MONO, 128, 64), 0);
	bench->frame.light = 0xFFFFFF;
	bench_open(bench);
	bench_wait(bench, 1);
	return chip;
}

/* Column 19 of page 3 then shows its top dot. */
static void make_lit(struct bench *bench, bool sh1106, enum dc_kind kind, unsigned column)
{
	struct oled_chip *chip = make(bench, sh1106, kind, 400000);

	memset(chip->ram, 0, sizeof(chip->ram));
	if (!sh1106)
		COMMANDS(bench, 0x8D, 0x14);
	COMMANDS(bench, 0xA1, 0xC8, 0xAF, 0xB3, column & 0x0F, 0x10 | column >> 4);
	DATA(bench, 0x01);
	bench->frame.pages[3 * 128 + 19] = 0x01;
}

TEST(a_byte_is_eight_dots_with_bit_0_on_top)
{
	for (int i2c = 0; i2c < 2; i2c++) {
		BENCH(bench);

		make_lit(&bench, false, i2c ? DC_I2C : DC_SPI, 19);
		assert_true(bench_shows(&bench));
		assert_string_equal(bench_fault(&bench), "");
		bench.frame.pages[3 * 128 + 19] = 0x80;
		assert_false(bench_shows(&bench));
	}
}

TEST(the_sh1106_needs_its_offset_of_two_columns)
{
	BENCH(right);
	BENCH(wrong);

	make_lit(&right, true, DC_SPI, 21);
	make_lit(&wrong, true, DC_SPI, 19);
	assert_true(bench_shows(&right));
	assert_false(bench_shows(&wrong));
}

TEST(each_wrong_setting_spoils_the_picture)
{
	static const uint8_t spoilers[][2] = {
		{ 0xAE, 0xE3 }, { 0xA5, 0xE3 }, { 0xA7, 0xE3 }, { 0xC0, 0xE3 }, { 0x41, 0xE3 },
		{ 0x2F, 0xE3 }, { 0x8D, 0x10 }, { 0xA8, 0x1F }, { 0xD3, 0x01 }, { 0xDA, 0x02 },
		{ 0xDA, 0x32 }, { 0x81, 0x10 }, { 0xD6, 0x01 }, { 0x23, 0x20 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(spoilers); i++) {
		BENCH(bench);

		make_lit(&bench, false, DC_SPI, 19);
		COMMANDS(&bench, spoilers[i][0], spoilers[i][1]);
		assert_false(bench_shows(&bench));
	}
}

TEST(scrolling_leaves_the_memory_moved)
{
	BENCH(bench);

	make_lit(&bench, false, DC_SPI, 19);
	COMMANDS(&bench, 0x2F, 0x2E);
	assert_false(bench_shows(&bench));
}

TEST(remapping_affects_only_later_data)
{
	BENCH(bench);

	make_lit(&bench, false, DC_SPI, 19);
	COMMANDS(&bench, 0xA0);
	assert_true(bench_shows(&bench));
}

TEST(a_command_waits_for_its_arguments_across_transfers)
{
	BENCH(bench);
	struct oled_chip *chip = make(&bench, false, DC_I2C, 400000);

	COMMANDS(&bench, 0x81);
	COMMANDS(&bench, 0xAF);
	assert_int_equal(chip->contrast, 0xAF);
	assert_false(chip->on);
}

TEST(an_argument_sent_as_data_is_a_fault)
{
	BENCH(bench);

	make(&bench, false, DC_SPI, 1000000);
	COMMANDS(&bench, 0x81);
	DATA(&bench, 0x7F);
	assert_contains(bench_fault(&bench), "not data");
}

TEST(the_sh1106_has_no_window)
{
	BENCH(bench);

	make(&bench, true, DC_SPI, 1000000);
	COMMANDS(&bench, 0x21, 0x00, 0x7F);
	assert_contains(bench_fault(&bench), "no such command");
}

TEST(each_chip_has_its_clock_limit)
{
	static const struct {
		bool sh1106;
		enum dc_kind kind;
		unsigned hz;
	} limits[] = { { false, DC_SPI, 10000000 },
		       { true, DC_SPI, 4000000 },
		       { false, DC_I2C, 400000 } };

	for (size_t i = 0; i < 2 * ARRAY_SIZE(limits); i++) {
		BENCH(bench);

		make(&bench, limits[i / 2].sh1106, limits[i / 2].kind, limits[i / 2].hz + i % 2);
		COMMANDS(&bench, 0xE3);
		assert_int_equal(strstr(bench_fault(&bench), "clock") != NULL, i % 2);
	}
}

TEST(noise_reaches_the_states_that_are_hard_to_leave)
{
	BENCH(bench);
	struct oled_chip *chip = make(&bench, false, DC_SPI, 1000000);
	unsigned pending = 0, scrolling = 0, windowed = 0;

	for (unsigned seed = 0; seed < 40; seed++) {
		sim_scramble(bench.sim, seed);
		pending += chip->received > 0;
		scrolling += chip->scrolling;
		windowed += chip->addressing != OLED_PAGED;
	}
	assert_true(pending > 5 && scrolling > 5 && windowed > 5);
	sim_power_cycle(bench.sim);
	assert_false(chip->on || chip->pump || chip->received);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_byte_is_eight_dots_with_bit_0_on_top),
		cmocka_unit_test(the_sh1106_needs_its_offset_of_two_columns),
		cmocka_unit_test(each_wrong_setting_spoils_the_picture),
		cmocka_unit_test(scrolling_leaves_the_memory_moved),
		cmocka_unit_test(remapping_affects_only_later_data),
		cmocka_unit_test(a_command_waits_for_its_arguments_across_transfers),
		cmocka_unit_test(an_argument_sent_as_data_is_a_fault),
		cmocka_unit_test(the_sh1106_has_no_window),
		cmocka_unit_test(each_chip_has_its_clock_limit),
		cmocka_unit_test(noise_reaches_the_states_that_are_hard_to_leave),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

/* The SSD1306 and SH1106 drivers, with their module files, against the models. */

#include "backends/sim/oled_model.h"
#include "common/clock.h"
#include "tests/unit/graphic/module_rig.h"

static const struct wires {
	enum dc_kind kind;
	int reset;
	size_t write_max;
} wirings[] = {
	{ DC_I2C, -1, 8192 }, { DC_SPI, 25 },	 { DC_I2C, 25, 8192 }, { DC_SPI, -1 },
	{ DC_I2C, -1, 33 },   { DC_I2C, -1, 3 }, { DC_I2C, -1, 2 },
};

static const struct oled_glass chips[] = {
	{ false, 128, 64, 0, .com_alternative = true },
	{ true, 128, 64, 2, .com_alternative = true },
};

static struct oled_chip *make(struct rig *rig, struct oled_glass glass, struct wires wires,
			      const char *more)
{
	const struct controller *controller =
		glass.sh1106 ? &sh1106_controller : &ssd1306_controller;
	struct dc_wiring wiring = rig_wiring(wires.kind, wires.reset);
	struct oled_chip *chip;
	char keys[256];

	(void)snprintf(keys, sizeof(keys), "size = %dx%d\n%s%s%s", glass.width, glass.height,
		       wires.kind == DC_SPI ? SPI_KEYS : "", wires.reset < 0 ? "" : "reset = 25\n",
		       more);
	(void)rig_create_module(rig, controller, controller->name,
				wires.kind == DC_SPI ? "spi" : "i2c", keys);
	sim_set_i2c(rig->sim, 100000, wires.write_max);
	assert_int_equal(oled_model_attach(rig->sim, &wiring, &glass, &chip), 0);
	sim_scramble(rig->sim, (unsigned)wires.write_max);
	if (wires.reset >= 0)
		oled_chip_reset(chip);
	rig_start(rig);
	assert_false(chip->on);
	rig_flush(rig);
	rig_assert_shown(rig);
	return chip;
}

static void draw_at_random(struct rig *rig, uint64_t *seed, int frames)
{
	while (frames-- > 0) {
		rig_scribble(rig, seed);
		rig->frame.contrast = random_below(seed, 5) / 4.0;
		rig->frame.asleep = random_below(seed, 5) == 0;
		rig_flush(rig);
		rig_assert_shown(rig);
	}
}

TEST(random_frames_arrive_on_each_wiring)
{
	for (uint64_t i = 0; i < 2 * ARRAY_SIZE(wirings); i++) {
		uint64_t seed = i;
		RIG(rig);

		make(&rig, chips[i % 2], wirings[i / 2], "");
		draw_at_random(&rig, &seed, 20);
	}
}

TEST(the_common_sizes_need_no_other_key)
{
	static const struct oled_glass glasses[] = {
		{ false, 128, 32, 0 },
		{ false, 96, 16, 0 },
		{ false, 64, 48, 32, .com_alternative = true },
		{ false, 64, 32, 32, .com_alternative = true },
		{ false, 72, 40, 28, .com_alternative = true, .lacks_reference = true },
	};
	uint64_t seed = 1;

	for (size_t i = 0; i < ARRAY_SIZE(glasses); i++) {
		RIG(rig);

		make(&rig, glasses[i], wirings[0], "");
		draw_at_random(&rig, &seed, 10);
		sim_scramble(rig.sim, i);
		rig_repair_all(&rig, NULL, false);
		rig_assert_shown(&rig);
	}
}

TEST(keys_describe_any_other_glass)
{
	uint64_t seed = 2;
	RIG(rig);

	make(&rig, (struct oled_glass){ true, 100, 20, 31, 7 }, wirings[1],
	     "column_offset = 31\nrow_offset = 7\ncom_pins = sequential\n");
	draw_at_random(&rig, &seed, 10);
}

/* Page, two column nibbles and the byte; on I2C twice an address and a control byte. */
TEST(one_dot_costs_4_bytes_on_spi_and_8_on_i2c)
{
	for (size_t i = 0; i < 2 * ARRAY_SIZE(wirings); i++) {
		const struct wires *wires = &wirings[i / 2];
		RIG(rig);

		make(&rig, chips[i % 2], *wires, "");
		rig.frame.pages[5 * 128 + 77] ^= 4;
		frame_damage_all(&rig.frame);
		assert_int_equal(rig_cost_of_flush(&rig).bytes, wires->kind == DC_SPI	? 4
								: wires->write_max == 2 ? 12
								: wires->write_max == 3 ? 10
											: 8);
		assert_int_equal(rig_cost_of_flush(&rig).bytes, 0);
	}
}

TEST(the_light_scales_the_current)
{
	RIG(rig);
	struct oled_chip *chip = make(&rig, chips[0], wirings[0], "");

	rig.frame.contrast = 1;
	rig_flush(&rig);
	assert_int_equal(chip->contrast, 0xFF);
	rig.frame.light = 0x404040;
	rig_flush(&rig);
	assert_int_equal(chip->contrast, 0x40);
}

TEST(one_repair_mends_any_state_and_a_power_cut)
{
	for (uint64_t i = 0; i < 2 * ARRAY_SIZE(wirings); i++) {
		uint64_t seed = i;
		RIG(rig);
		const struct oled_chip *chip = make(&rig, chips[i % 2], wirings[i / 2], "");
		const struct oled_chip healthy = *chip;

		for (unsigned round = 0; round < 25; round++) {
			draw_at_random(&rig, &seed, 1);
			if (round % 8 == 0)
				sim_power_cycle(rig.sim);
			else
				sim_scramble(rig.sim, random_below(&seed, 1U << 30));
			rig_repair_all(&rig, round % 2 ? &seed : NULL, false);
			rig_assert_shown(&rig);
			assert_true(chip->clock == healthy.clock && chip->vcom == healthy.vcom &&
				    chip->precharge == healthy.precharge &&
				    chip->pump_voltage == healthy.pump_voltage);
		}
	}
}

TEST(repair_is_unseen_and_its_steps_are_short)
{
	for (uint64_t i = 0; i < 4; i++) {
		uint64_t seed = i;
		RIG(rig);

		make(&rig, chips[i % 2], wirings[i / 2], "");
		assert_in_range(rig_repair_all(&rig, &seed, true), 1, 5 * NSEC_PER_MSEC);
	}
}

TEST(a_module_that_comes_back_gets_the_whole_frame)
{
	uint64_t seed = 3;
	RIG(rig);

	make(&rig, chips[0], wirings[0], "");
	sim_plug(rig.sim, false);
	rig_scribble(&rig, &seed);
	assert_int_equal(rig.panel->ops->flush(rig.panel, &rig.frame, &rig.error), -EREMOTEIO);
	rig.panel->ops->stop(rig.panel);
	sim_power_cycle(rig.sim);
	sim_plug(rig.sim, true);
	rig_start(&rig);
	rig_flush(&rig);
	rig_assert_shown(&rig);
}

TEST(powering_down_stops_the_display_and_the_pump)
{
	RIG(rig);
	struct oled_chip *chip = make(&rig, chips[0], wirings[1], "");

	rig.panel->ops->power_down(rig.panel);
	assert_false(chip->on || chip->pump);
}

TEST(an_adapter_of_single_bytes_is_refused)
{
	RIG(rig);

	assert_int_equal(rig_create_module(&rig, &ssd1306_controller, "ssd1306", "i2c", ""), 0);
	sim_set_i2c(rig.sim, 100000, 1);
	assert_int_equal(rig.panel->ops->start(rig.panel, &rig.error), -EOPNOTSUPP);
	assert_contains(rig.error.text, "another I2C adapter");
}

TEST(wrong_keys_are_explained)
{
	static const char *const cases[][3] = {
		{ "i2c", "size = 64x128", "size = 128x64 and rotate = 90" },
		{ "i2c", "size = 140x64", "up to 132 columns" },
		{ "i2c", "column_offset = 5", "0 to 4" },
		{ "i2c", "address = 0x78", "0x3c" },
		{ "i2c", "dc = 24", "dc" },
		{ "spi", SPI_KEYS "speed = 8MHz", "4" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		RIG(rig);

		(void)rig_create_module(&rig, &sh1106_controller, "sh1106", cases[i][0],
					cases[i][1]);
		assert_contains(rig.mistakes, cases[i][2]);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(random_frames_arrive_on_each_wiring),
		cmocka_unit_test(the_common_sizes_need_no_other_key),
		cmocka_unit_test(keys_describe_any_other_glass),
		cmocka_unit_test(one_dot_costs_4_bytes_on_spi_and_8_on_i2c),
		cmocka_unit_test(the_light_scales_the_current),
		cmocka_unit_test(one_repair_mends_any_state_and_a_power_cut),
		cmocka_unit_test(repair_is_unseen_and_its_steps_are_short),
		cmocka_unit_test(a_module_that_comes_back_gets_the_whole_frame),
		cmocka_unit_test(powering_down_stops_the_display_and_the_pump),
		cmocka_unit_test(an_adapter_of_single_bytes_is_refused),
		cmocka_unit_test(wrong_keys_are_explained),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

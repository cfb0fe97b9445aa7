#include "tests/bench/fake_pi/modules.h"

#include "backends/sim/st7565_model.h"
#include "backends/sim/wires.h"
#include "common/clock.h"
#include "tests/support/testing.h"

static void note_changes(const struct lcd_glass *glass, void *data)
{
	struct watched_glass *watched = data;
	const struct sim *sim = glass->model.sim;

	for (int chip = 0; chip < glass->chip_count; chip++) {
		const struct lcd_state *state = &glass->chips[chip].state;
		struct lcd_state *seen = &watched->seen[chip];

		if (state->on == seen->on && memcmp(state->ddram, seen->ddram, LCD_DDRAM_SIZE) == 0)
			continue;
		for (int i = 0; i < LCD_DDRAM_SIZE; i++)
			if (state->ddram[i] != seen->ddram[i])
				watched->arrivals[state->ddram[i]] =
					(struct arrival){ sim->now, sim->traffic.transfers };
		watched->changed = sim->now;
		*seen = *state;
	}
}

static void watch(struct watched_glass *watched, struct lcd_glass *glass)
{
	assert_non_null(glass);
	watched->glass = glass;
	glass->watch = note_changes;
	glass->watch_data = watched;
}

static struct lcd_glass *attach_backpack(struct sim *sim, unsigned oscillator_hz, bool low_data)
{
	const struct lcd_spec spec = { LCD_HD44780, oscillator_hz, 20, 4, .slots = 8 };
	const struct lcd_wiring usual = { 0, { 2 }, 1, { 4, 5, 6, 7 }, 4 };
	const struct lcd_wiring low = { 4, { 6 }, 5, { 0, 1, 2, 3 }, 4 };

	return lcd_attach_expander(sim, &spec, low_data ? &low : &usual, LCD_PCF8574, 0x27);
}

static struct lcd_glass *attach_parallel(struct sim *sim, unsigned oscillator_hz)
{
	const struct lcd_spec spec = { LCD_HD44780, oscillator_hz, 40, 4, .slots = 8 };
	const struct lcd_wiring wiring = {
		.rs = 25,
		.rw = -1,
		.enable = { 24, 27 },
		.data = { 23, 17, 18, 22 },
		.data_count = 4,
	};

	return lcd_attach_gpio(sim, &spec, &wiring);
}

static struct model *attach_graphic(struct sim *sim)
{
	const struct dc_wiring wiring = {
		.kind = DC_SPI,
		.chips = 2,
		.dc = 5,
		.reset = 6,
		.devices = { "/dev/spidev0.0", "/dev/spidev0.1" },
	};
	const struct st7565_glass glass = {
		.height = 64,
		.bonds = { { 0, 120, 0 }, { 120, 120, 0 } },
		.commons_upward = true,
		.least_volts = 10.5,
		.most_volts = 11.5,
	};

	assert_int_equal(st7565_model_attach(sim, &wiring, &glass, NULL), 0);
	return sim->models[sim->model_count - 1];
}

void modules_attach(struct modules *modules, struct sim *sim, const char *words)
{
	unsigned oscillator_hz = strstr(words, "typical") ? 270000 : 190000;

	board_wait_until(sim_board(sim), clock_nsec());
	if (strstr(words, "backpack"))
		watch(&modules->backpack,
		      attach_backpack(sim, oscillator_hz, strstr(words, "lcdxio")));
	if (strstr(words, "parallel"))
		watch(&modules->parallel, attach_parallel(sim, oscillator_hz));
	if (strstr(words, "graphic"))
		modules->graphic = attach_graphic(sim);
	if (!strstr(words, "cold"))
		sim_power_cycle(sim);
}

/*
 * The display drivers from config text to glass, through the Linux board and the real libraries.
 * The models are wired here, so a driver that misreads its keys shows a wrong picture.
 */

#include <linux/i2c.h>
#include <linux/spi/spidev.h>

#include "backends/module.h"
#include "backends/sim/character/lcd_glass.h"
#include "backends/sim/st7565_model.h"
#include "tests/unit/backends/rig.h"

#define CHARACTER "controller = hd44780\nhas_backlight = no\n"
#define GRAPHIC                                                                               \
	"controller = st7565\nsize = 240x64\nsplit = 120\nvoltage = 10.5 11.5\nratio = 6.5\n" \
	"dc = 24\nreset = 25\n"

/* The slowest oscillator of the HD44780's datasheet. */
static const struct lcd_spec glass_20x4 = { LCD_HD44780, 190000, 20, 4, false, 8 };
static const struct lcd_spec glass_40x4 = { LCD_HD44780, 190000, 40, 4, false, 8 };

static const struct st7565_glass glass_240x64 = {
	.height = 64,
	.bonds = { { 0, 120, 0 }, { 120, 120, 0 } },
	.commons_upward = true,
	.least_volts = 10.5,
	.most_volts = 11.5,
};

static void scribble(struct frame *frame, uint64_t *seed)
{
	for (int y = 0; y < frame->height; y++)
		for (int x = 0; x < frame->width; x++)
			if (frame->kind == GLASS_CHARACTER)
				frame->cells.codes[y][x] = ' ' + random_below(seed, 224);
			else if (y % 8 == 0)
				frame->pages[y / 8 * frame->width + x] = random_below(seed, 256);
	frame_damage_all(frame);
}

static void assert_drives(const char *keys)
{
	INI_TEXT(text, keys);
	CLEANUP(module_destroyp) struct module *module = NULL;
	CLEANUP(frame_finish) struct frame frame = { 0 };
	const char *fault;
	uint64_t seed = 3;

	int r = module_create(text.settings, &module);
	assert_string_equal(ini_text_mistakes(&text), "");
	assert_int_equal(r, 0);

	struct panel *panel = module->panel;
	assert_int_equal(
		frame_init(&frame, panel->info.kind, panel->info.width, panel->info.height), 0);
	frame.contrast = panel->info.contrast;
	if (panel->ops->start(panel, &rig.error) < 0)
		fail_msg("%s", rig.error.text);

	for (int i = 0; i < 2; i++) {
		scribble(&frame, &seed);
		assert_false(sim_shows(rig.sim, &frame));
		if (panel->ops->flush(panel, &frame, &rig.error) < 0)
			fail_msg("%s", rig.error.text);
		assert_true(sim_shows(rig.sim, &frame));
	}
	panel->ops->stop(panel);
	if (sim_faults(rig.sim, &fault))
		fail_msg("%s", fault);
}

TEST(hd44780_on_four_data_lines)
{
	struct lcd_wiring wiring = { 25, { 24, 27 }, -1, { 23, 17, 18, 22 }, 4 };

	fake_raspberry_pi();
	assert_non_null(lcd_attach_gpio(rig.sim, &glass_40x4, &wiring));
	assert_drives(CHARACTER "size = 40x4\nbus = gpio\nrs = 25\nenable = 24 27\n"
				"data = 23 17 18 22");
}

TEST(hd44780_on_eight_data_lines)
{
	struct lcd_wiring wiring = { 26, { 9 }, -1, { 5, 6, 12, 13, 23, 17, 18, 22 }, 8 };

	fake_raspberry_pi();
	assert_non_null(lcd_attach_gpio(rig.sim, &glass_20x4, &wiring));
	assert_drives(CHARACTER "size = 20x4\nbus = gpio\nrs = 26\nenable = 9\n"
				"data = 5 6 12 13 23 17 18 22");
}

/* On each adapter that can write this many bytes at once. */
static void assert_drives_on_adapters(const char *keys, size_t least)
{
	static const struct {
		unsigned long functions;
		size_t write_max;
	} adapters[] = {
		{ I2C_FUNC_I2C, 8192 },
		{ I2C_FUNC_SMBUS_EMUL, 33 },
		{ I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA | I2C_FUNC_SMBUS_WORD_DATA, 3 },
		{ I2C_FUNC_SMBUS_BYTE | I2C_FUNC_SMBUS_BYTE_DATA, 2 },
		{ I2C_FUNC_SMBUS_BYTE, 1 },
	};
	struct fake_i2c *adapter = fake_i2c(1, 400000);

	for (size_t i = 0; i < ARRAY_SIZE(adapters) && adapters[i].write_max >= least; i++) {
		adapter->functions = adapters[i].functions;
		sim_power_cycle(rig.sim);
		assert_drives(keys);
	}
}

TEST(hd44780_on_a_pcf8574)
{
	struct lcd_wiring wiring = { 0, { 2 }, 1, { 4, 5, 6, 7 }, 4 };

	assert_non_null(lcd_attach_expander(rig.sim, &glass_20x4, &wiring, LCD_PCF8574, 0x3F));
	assert_drives_on_adapters(CHARACTER "size = 20x4\nbus = i2c\naddress = 0x3f", 1);
}

TEST(hd44780_on_an_mcp23008)
{
	struct lcd_wiring wiring = { 1, { 2 }, -1, { 3, 4, 5, 6 }, 4 };

	assert_non_null(lcd_attach_expander(rig.sim, &glass_20x4, &wiring, LCD_MCP23008, 0x20));
	assert_drives_on_adapters(
		CHARACTER "size = 20x4\nbus = i2c\naddress = 0x20\nexpander = mcp23008", 2);
}

TEST(hd44780_on_an_mcp23017)
{
	struct lcd_wiring wiring = { 15, { 13 }, 14, { 12, 11, 10, 9 }, 4 };

	assert_non_null(lcd_attach_expander(rig.sim, &glass_20x4, &wiring, LCD_MCP23017, 0x20));
	assert_drives_on_adapters(
		CHARACTER "size = 20x4\nbus = i2c\naddress = 0x20\nexpander = mcp23017", 2);
}

static void attach_st7565(struct dc_wiring wiring)
{
	wiring.chips = 2;
	wiring.dc = 24;
	wiring.reset = 25;
	assert_int_equal(st7565_model_attach(rig.sim, &wiring, &glass_240x64, NULL), 0);
}

TEST(st7565_on_two_spi_devices)
{
	fake_raspberry_pi();
	attach_st7565(
		(struct dc_wiring){ DC_SPI, .devices = { "/dev/spidev0.0", "/dev/spidev0.1" } });
	assert_drives(GRAPHIC "bus = spi\ndevice = /dev/spidev0.0 /dev/spidev0.1");
}

TEST(st7565_on_gpio_selects_of_a_pi_5)
{
	fake_gpiochip(11, "pinctrl-rp1", true);
	fake_spi("/dev/spidev0.0")->refused_mode = SPI_NO_CS;
	attach_st7565((struct dc_wiring){ DC_SPI, .gpio_selects = true, .selects = { 5, 6 },
					  .devices = { "/dev/spidev0.0" } });
	assert_drives(GRAPHIC "bus = spi\ndevice = /dev/spidev0.0\nselect = 5 6");
}

TEST(st7565_on_8080)
{
	fake_raspberry_pi();
	attach_st7565((struct dc_wiring){ DC_8080, .gpio_selects = true, .selects = { 5, 6 },
					  .data = { 4, 17, 27, 22, 10, 9, 11, 26 }, .strobe = 23 });
	assert_drives(GRAPHIC
		      "bus = 8080\nselect = 5 6\nstrobe = 23\ndata = 4 17 27 22 10 9 11 26");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		RIG_TEST(hd44780_on_four_data_lines),
		RIG_TEST(hd44780_on_eight_data_lines),
		RIG_TEST(hd44780_on_a_pcf8574),
		RIG_TEST(hd44780_on_an_mcp23008),
		RIG_TEST(hd44780_on_an_mcp23017),
		RIG_TEST(st7565_on_two_spi_devices),
		RIG_TEST(st7565_on_gpio_selects_of_a_pi_5),
		RIG_TEST(st7565_on_8080),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

#include "backends/module.h"
#include "tests/support/ini_text.h"

#define HD44780 "controller = hd44780\n"
#define GPIO HD44780 "bus = gpio\n"
#define I2C HD44780 "bus = i2c\nsize = 16x2\n"
#define PINS "rs = 25\nenable = 24\ndata = 23 17 18 22\n"
#define ST7032I "controller = st7032\nexpander = none\n"

static struct module *create(struct ini_text *text)
{
	struct module *module = NULL;
	int r = module_create(text->settings, &module);

	settings_refuse_unknown(text->settings);
	assert_string_equal(ini_text_mistakes(text), "");
	assert_int_equal(r, 0);
	return module;
}

TEST(each_mistake_is_named_with_its_cure)
{
	static const char *const cases[][2] = {
		{ GPIO PINS, "size is missing" },
		{ GPIO PINS "size = 20x3\n", "8x1, 16x1, 8x2 to 40x2, 16x4, 20x4 or 40x4" },
		{ GPIO PINS "size = 4x20\n", "4x20 is no character glass" },
		{ GPIO PINS "size = 41x2\n", "41x2 is no character glass" },
		{ GPIO PINS "size = 24x4\n", "24x4 is no character glass" },
		{ GPIO PINS "size = 40x4\n", "give enable two pins" },
		{ GPIO PINS "size = 16x2\nlayout = split\n", "two kinds of 16x1" },
		{ GPIO PINS "size = 16x2\ntiming = fast\n", "safe" },
		{ GPIO PINS "size = 16x2\ntiming = 70s\n", "timing" },
		{ GPIO PINS "size = 16x2\nslots = 9\n", "slots" },
		{ GPIO PINS "size = 16x2\nrw = 25\n", "25" },
		{ GPIO "size = 16x2\n", "data is missing" },
		{ GPIO "size = 16x2\nrs = 25\nenable = 24 27\ndata = 1 2 3 4\n",
		  "give enable one pin" },
		{ GPIO "size = 16x2\nrs = 25\nenable = 24\ndata = 1 2 3\n",
		  "give four (DB4 to DB7)" },
		{ I2C "rs = 4\n", "rs and data both use bit 4" },
		{ I2C "rs = 0 1\n", "rs is one bit" },
		{ I2C "rs = 8\n", "rs" },
		{ I2C "rw = 1 3\n", "rw is one bit" },
		{ I2C "backlight_bit = 2\n", "enable and backlight_bit both use bit 2" },
		{ I2C "backlight_bit = 1 3\n", "give one, or red, green and blue" },
		{ I2C "data = 4 5 6\n", "give four, DB4 to DB7" },
		{ I2C "backpack = mjkdz\nexpander = mcp23008\n", "has the expander pcf8574" },
		{ I2C "expander = mcp23017\nrs = 0\n", "both ports" },
		{ I2C "expander = none\n", "module = st7032i" },
		{ ST7032I "bus = i2c\nsize = 40x4\n", "two controllers" },
		{ ST7032I "bus = i2c\nsize = 16x2\nspeed = 1MHz\n", "speed" },
		{ ST7032I "bus = i2c\nsize = 16x2\nsupply = 12V\n", "3.3V" },
		{ ST7032I "bus = gpio\nsize = 16x2\n" PINS, "use bus = i2c" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		INI_TEXT(text, cases[i][0]);
		struct module *module = NULL;

		assert_int_equal(module_create(text.settings, &module), -EINVAL);
		assert_contains(ini_text_mistakes(&text), cases[i][1]);
	}
}

TEST(two_displays_cannot_have_one_address)
{
	INI_TEXT(text, "[display a]\n" I2C "[display b]\n" I2C "address = 0x27\n");
	CLEANUP(module_destroyp) struct module *first = create(&text);
	struct module *second = NULL;

	assert_non_null(first);
	assert_int_equal(module_create(ini_section(text.ini, 1), &second), -EINVAL);
	assert_contains(ini_text_mistakes(&text), "address 0x27 on /dev/i2c-1");
}

TEST(a_backpacks_rw_and_light_give_way_to_other_signals)
{
	INI_TEXT(text, I2C "rs = 4\nenable = 5\ndata = 0 1 2 3\n");
	CLEANUP(module_destroyp) struct module *module = create(&text);

	assert_contains(ini_text_printed(&text), "rw = none\n");
	assert_contains(ini_text_printed(&text), "backlight_bit = none\n");
	assert_false(module->panel->info.has_light);
}

TEST(a_backpack_switches_the_light_only_of_a_module_that_has_one)
{
	INI_TEXT(lit, I2C);
	INI_TEXT(unlit, I2C "has_backlight = no\n");
	CLEANUP(module_destroyp) struct module *with = create(&lit);
	CLEANUP(module_destroyp) struct module *without = create(&unlit);

	assert_true(with->panel->info.has_light);
	assert_false(without->panel->info.has_light);
}

/* Shows one more letter on a simulated module, and returns what that took. */
static struct sim_traffic simulate(struct module *module)
{
	struct panel *panel = module->panel;
	struct frame frame;

	assert_int_equal(frame_init(&frame, GLASS_CHARACTER, panel->info.width, panel->info.height),
			 0);
	assert_int_equal(panel->ops->start(panel, NULL), 0);
	assert_int_equal(panel->ops->flush(panel, &frame, NULL), 0);
	(void)sim_take_traffic(module->sim);

	frame.cells.codes[0][0] = 'A';
	assert_false(sim_shows(module->sim, &frame));
	assert_int_equal(panel->ops->flush(panel, &frame, NULL), 0);
	assert_true(sim_shows(module->sim, &frame));
	assert_int_equal(sim_faults(module->sim, NULL), 0);

	struct sim_traffic traffic = sim_take_traffic(module->sim);
	panel->ops->stop(panel);
	return traffic;
}

TEST(bus_sim_simulates_the_wiring_that_the_keys_describe)
{
	static const struct {
		const char *keys;
		unsigned gpio_calls, bytes;
	} cases[] = {
		{ HD44780 "size = 40x4\n", 6 },
		{ HD44780 "size = 16x1\ntiming = 200us\n", 6 },
		{ HD44780 "size = 16x2\nrw = 26\n" PINS, 6 },
		{ HD44780 "size = 16x2\ndata = 5 6 12 13 23 17 18 22\n", 3 },
		{ HD44780 "size = 16x2\nwiring = i2c\n", 0, 6 },
		{ HD44780 "size = 20x4\ndevice = /dev/i2c-1\naddress = 0x3F\n", 0, 6 },
		{ HD44780 "size = 40x4\nspeed = 400kHz\nenable = 2 1\n", 0, 6 },
		{ HD44780 "size = 16x2\nbackpack = adafruit-plate\n", 0, 7 },
		{ ST7032I "size = 8x2\n", 0, 3 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		char keys[256];

		(void)snprintf(keys, sizeof(keys), "bus = sim\nhas_backlight = no\n%s",
			       cases[i].keys);
		INI_TEXT(text, keys);
		CLEANUP(module_destroyp) struct module *module = create(&text);
		struct sim_traffic traffic = simulate(module);

		assert_int_equal(traffic.gpio_calls, cases[i].gpio_calls);
		assert_int_equal(traffic.bytes, cases[i].bytes);
	}
}

TEST(the_module_files_describe_their_modules)
{
	static const struct {
		const char *name;
		int cols, rows, banks, slots;
		enum rom rom;
		bool light;
	} cases[] = {
		{ "KSECB4004GYZ-R02", 40, 4, 2, 8, ROM_CYRILLIC, true },
		{ "C404ALBSBSW6WN55PAB", 40, 4, 2, 8, ROM_A00, true },
		{ "SC1602013-V06", 16, 2, 1, 6, ROM_ST7032, false },
		{ "hd44780", 16, 2, 1, 8, ROM_A00, true },
		{ "st7032i", 16, 2, 1, 6, ROM_ST7032, false },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		CLEANUP(ini_destroyp) struct ini *ini = NULL;
		CLEANUP(module_destroyp) struct module *module = NULL;
		char path[4096];

		(void)snprintf(path, sizeof(path), "%s/conf/modules/%s.conf",
			       getenv("LCDMUX_SOURCE") ?: ".", cases[i].name);
		assert_int_equal(ini_load(path, &ini), 0);
		assert_null(ini_mistake(ini, 0));
		settings_default(ini_section(ini, 0), "bus", "sim");
		assert_int_equal(module_create(ini_section(ini, 0), &module), 0);

		const struct panel_info *info = &module->panel->info;
		assert_int_equal(info->width, cases[i].cols);
		assert_int_equal(info->height, cases[i].rows);
		assert_int_equal(info->banks, cases[i].banks);
		assert_int_equal(info->slots, cases[i].slots);
		assert_int_equal(info->rom, cases[i].rom);
		assert_int_equal(module->light != NULL, cases[i].light);
		(void)simulate(module);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(each_mistake_is_named_with_its_cure),
		cmocka_unit_test(two_displays_cannot_have_one_address),
		cmocka_unit_test(a_backpacks_rw_and_light_give_way_to_other_signals),
		cmocka_unit_test(a_backpack_switches_the_light_only_of_a_module_that_has_one),
		cmocka_unit_test(bus_sim_simulates_the_wiring_that_the_keys_describe),
		cmocka_unit_test(the_module_files_describe_their_modules),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

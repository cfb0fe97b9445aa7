/* Module files: the shipped ones, and a user's own. */

#include "common/settings/catalog.h"
#include "tests/unit/config/loading.h"

#define MINE \
	"[module]\nname = Mine 1\naliases = 2004A, big blue\ncontroller = hd44780\nsize = 20x4\n"

/* The least wiring of each bus. A module with two controllers takes the second. */
static const struct {
	const char *bus, *keys[2];
} wirings[] = {
	{ "gpio",
	  { "rs = 25\nenable = 24\ndata = 23 17 18 22",
	    "rs = 25\nenable = 24 27\ndata = 23 17 18 22" } },
	{ "i2c", { "device = /dev/i2c-1", "device = /dev/i2c-1" } },
	{ "spi",
	  { "device = /dev/spidev0.0\ndc = 24\nreset = 25",
	    "device = /dev/spidev0.0 /dev/spidev0.1\ndc = 24\nreset = 25" } },
	{ "8080",
	  { "data = 4 5 6 7 8 9 10 11\ndc = 24\nreset = 25\nstrobe = 23\nselect = 20",
	    "data = 4 5 6 7 8 9 10 11\ndc = 24\nreset = 25\nstrobe = 23\nselect = 20 21" } },
	{ "6800",
	  { "data = 4 5 6 7 8 9 10 11\ndc = 24\nreset = 25\nstrobe = 23\nselect = 20",
	    "data = 4 5 6 7 8 9 10 11\ndc = 24\nreset = 25\nstrobe = 23\nselect = 20 21" } },
	{ "drm", { "card = /dev/dri/card0", "card = /dev/dri/card0" } },
};

static const char *keys_for(const char *bus, const struct panel_info *info)
{
	bool two = info->kind == GLASS_CHARACTER ? info->banks == 2
						 : info->kind == GLASS_MONO && info->width > 132;

	for (size_t i = 0; i < ARRAY_SIZE(wirings); i++) {
		if (strcmp(wirings[i].bus, bus) == 0)
			return wirings[i].keys[two];
	}
	fail_msg("add the wiring of %s to this test", bus);
	return "";
}

static void assert_reads_back(const char *module, const char *how, const char *bus,
			      const char *keys)
{
	CLEANUP(buffer_finish) struct buffer text = { 0 };

	assert_int_equal(buffer_printf(&text, "[display a]\nmodule = %s\n%s = %s\n%s", module, how,
				       bus, keys),
			 0);
	LOAD(first, buffer_data(&text));
	if (*first.mistakes)
		fail_msg("%s\n%s", buffer_data(&text), first.mistakes);

	LOAD(second, first.clean);
	if (*second.mistakes)
		fail_msg("%s\n%s", first.clean, second.mistakes);
	assert_string_equal(second.clean, first.clean);
}

static void check_shipped(const char *name)
{
	LOAD(simulated, NULL, name);
	const struct module *module = display_of(&simulated, 0)->module;

	assert_string_equal(display_of(&simulated, 0)->module_name, name);
	for (const char *const *bus = module->controller->buses; *bus; bus++) {
		const char *keys = keys_for(*bus, &module->panel->info);

		if (strcmp(name, "st7032i") == 0 && strcmp(*bus, "i2c") != 0)
			continue; /* it has no parallel port */
		assert_reads_back(name, "bus", *bus, keys);
		assert_reads_back(name, "bus = sim\nwiring", *bus, "");
		assert_reads_back(name, "bus", "sim", keys);
	}
}

TEST(every_shipped_module_loads_on_every_bus_and_reads_back)
{
	CLEANUP(catalog_finish) struct catalog catalog;
	size_t count = 0;

	assert_int_equal(catalog_init(&catalog, NULL, NULL), 0);
	LIST_FOR_EACH(struct module_file, file, &catalog.files, link) {
		check_shipped(file->name);
		count++;
	}
	assert_true(count >= 6);
}

TEST(a_module_is_named_as_it_is_printed)
{
	LOAD(loaded, NULL, "DEM 240064B FGH-P(RGB)", "ksecb4004gyz r02");

	assert_string_equal(display_of(&loaded, 0)->module_name, "DEM240064B");
	assert_string_equal(display_of(&loaded, 1)->module_name, "KSECB4004GYZ-R02");
}

TEST(a_file_beside_the_config_is_found_by_each_of_its_names)
{
	write_file("modules/own.conf", MINE);
	LOAD(loaded, "", "own", "mine1", "2004a", "Big-Blue");
	LOAD(part, "", "blue");

	for (size_t i = 0; i < 4; i++)
		assert_string_equal(display_of(&loaded, i)->module_name, "Mine 1");
	assert_contains(part.mistakes, "unknown module blue");
}

TEST(the_config_overrides_the_module)
{
	write_file("modules/own.conf", MINE "rom = a02\ndot_color = red\n");
	LOAD(loaded, "[display a]\nmodule = own\nbus = sim\nsize = 8x2\n");
	const struct display_config *display = display_of(&loaded, 0);

	assert_int_equal(display->module->panel->info.width, 8);
	assert_int_equal(display->module->panel->info.rom, ROM_A02);
	assert_int_equal(display->dot_color, 0xFFFF0000);
}

TEST(a_users_file_hides_the_shipped_one_under_its_aliases_too)
{
	write_file("modules/DEM240064B.conf", "[module]\ncontroller = hd44780\nsize = 8x1\n");
	LOAD(loaded, "", "DEM 240064B FGH-P(RGB)");
	assert_int_equal(remove("modules/DEM240064B.conf"), 0);

	assert_int_equal(display_of(&loaded, 0)->module->panel->info.width, 8);
}

TEST(a_mistake_in_a_module_file_is_reported_at_its_line)
{
	static const char *const cases[][2] = {
		{ MINE "rom = a01\n", "modules/own.conf:6: rom = a01: " },
		{ MINE "dot_colr = red\n",
		  "modules/own.conf:6: unknown key dot_colr; did you mean dot_color?" },
		{ MINE "banana = 1\n", "modules/own.conf:6: banana means nothing here" },
		{ MINE "size = 8x1\n", "modules/own.conf:6: size is already set on line 5" },
		{ MINE "[display x]\n", "modules/own.conf:6: a module file has one section" },
		{ "[module]\ncontroller = z80\n",
		  "modules/own.conf:2: controller = z80: the choices are hd44780" },
		{ "[module]\ncontroler = hd44780\n", "modules/own.conf:2: unknown key controler" },
		{ "", "modules/own.conf: the file is empty" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		write_file("modules/own.conf", cases[i][0]);
		LOAD(used, "[display a]\nmodule = own\nbus = sim\n");
		LOAD(unused, "[display a]\nmodule = hd44780\nbus = sim\n");

		assert_contains(used.mistakes, cases[i][1]);
		assert_string_equal(unused.mistakes, "");
	}
}

TEST(a_module_file_may_hold_keys_for_another_bus)
{
	write_file("modules/own.conf", MINE "address = 0x3f\n");
	LOAD(gpio, "[display a]\nmodule = own\nbus = gpio\nrs = 1\nenable = 2\ndata = 3 4 5 6\n");
	LOAD(i2c, "[display a]\nmodule = own\nbus = i2c\n");

	assert_string_equal(gpio.mistakes, "");
	assert_contains(i2c.clean, "address = 0x3f\n");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(every_shipped_module_loads_on_every_bus_and_reads_back),
		cmocka_unit_test(a_module_is_named_as_it_is_printed),
		cmocka_unit_test(a_file_beside_the_config_is_found_by_each_of_its_names),
		cmocka_unit_test(the_config_overrides_the_module),
		cmocka_unit_test(a_users_file_hides_the_shipped_one_under_its_aliases_too),
		cmocka_unit_test(a_mistake_in_a_module_file_is_reported_at_its_line),
		cmocka_unit_test(a_module_file_may_hold_keys_for_another_bus),
	};

	return cmocka_run_group_tests(tests, enter_scratch, leave_scratch);
}

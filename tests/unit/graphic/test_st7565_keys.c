#include "tests/unit/graphic/rig.h"

#define TWO_DEVICES "device = /dev/spidev0.0 /dev/spidev0.1\n"
#define CONTROL "dc = 24\nreset = 25\n"
#define WIDE "size = 240x64\n"
#define VOLTS "voltage = 10.5 11.5\n"

/* Without a bus, the module is simulated. */
static void assert_refused(const char *bus, const char *keys, const char *reason)
{
	RIG(rig);

	assert_int_equal(rig_create(&rig, &st7565_controller, bus, !bus, keys), -EINVAL);
	assert_contains(rig.mistakes, reason);
	/* One mistake must not bring others in its train. */
	assert_string_equal(strchr(rig.mistakes, '\n'), "\n");
}

TEST(no_config_can_ask_for_12_volts)
{
	assert_refused(NULL, WIDE "voltage = 11 11.9\n", "12 V");
	assert_refused(NULL, WIDE "voltage = -5 11\n", "within 4 and 11.8");
	assert_refused(NULL, WIDE "voltage = 13 11\n", "the lower first");
	assert_refused(NULL, WIDE "voltage = 11\n", "the lower first");
	assert_refused(NULL, WIDE VOLTS "ratio = 7.0\n", "6.5");
	assert_refused(NULL, WIDE VOLTS "contrast = 150%\n", "contrast");
}

TEST(the_ratio_must_reach_the_voltage)
{
	assert_refused(NULL, WIDE VOLTS "ratio = 5.0\n", "6.4 to 10.5 V");
	assert_refused(NULL, WIDE "voltage = 7 9\nratio = 6.5\n", "does not cover");
	assert_refused(NULL, WIDE "voltage = 11.05 11.06\nratio = 6.5\n", "no step");
}

TEST(the_glass_must_fit_the_chips)
{
	assert_refused(NULL, VOLTS, "size");
	assert_refused(NULL, VOLTS "size = 128x65\n", "64 rows");
	assert_refused(NULL, VOLTS "size = 265x64\n", "264");
	assert_refused(NULL, VOLTS WIDE "split = 100\n", "108 to 132");
	assert_refused(NULL, VOLTS "size = 100x64\nsplit = 120\n", "1 to 100");
	assert_refused(NULL, VOLTS WIDE "column_offset = 13\n", "12 at most");
	assert_refused(NULL, VOLTS "size = 128x64\nswap = yes\n", "has one");
}

TEST(each_chip_needs_one_way_to_be_selected)
{
	assert_refused("spi", DEM_KEYS CONTROL "device = /dev/spidev0.0\n", "select = 5 6");
	assert_refused("spi", DEM_KEYS CONTROL TWO_DEVICES "select = 5 6\n", "one device");
	assert_refused("spi", DEM_KEYS CONTROL "device = /dev/spidev0.0\nselect = 5\n",
		       "2 GPIO lines");
	assert_refused("spi", VOLTS CONTROL TWO_DEVICES "size = 128x64\n", "one chip");
}

TEST(missing_and_wrong_wires_are_named)
{
	assert_refused("spi", DEM_KEYS CONTROL, "device");
	assert_refused("spi", DEM_KEYS CONTROL "device = spidev0.0 /dev/spidev0.1\n", "path");
	assert_refused("spi", DEM_KEYS TWO_DEVICES "dc = 24\n", "reset");
	assert_refused("spi", DEM_KEYS TWO_DEVICES "reset = 25\n", "dc");
	assert_refused("spi", DEM_KEYS TWO_DEVICES CONTROL "speed = 21MHz\n", "speed");
	assert_refused("8080", DEM_KEYS CONTROL "select = 5 6\nstrobe = 7\ndata = 1 2 3 4\n",
		       "D0 to D7");
	assert_refused("6800", DEM_KEYS CONTROL "select = 5 6\ndata = 1 2 3 4 7 8 9 10\n",
		       "strobe");
}

TEST(a_wire_serves_one_signal)
{
	assert_refused("spi", DEM_KEYS TWO_DEVICES "dc = 24\nreset = 24\n", "24");
	assert_refused("spi", DEM_KEYS CONTROL "device = /dev/spidev0.0 /dev/spidev0.0\n",
		       "/dev/spidev0.0");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(no_config_can_ask_for_12_volts),
		cmocka_unit_test(the_ratio_must_reach_the_voltage),
		cmocka_unit_test(the_glass_must_fit_the_chips),
		cmocka_unit_test(each_chip_needs_one_way_to_be_selected),
		cmocka_unit_test(missing_and_wrong_wires_are_named),
		cmocka_unit_test(a_wire_serves_one_signal),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

/* The kernel's files are as proc(5) describes them. */

#include <math.h>
#include <sys/mman.h>

#include "common/clock.h"
#include "tests/unit/panel/rig.h"

#define SOURCE(name, type) \
	CLEANUP(freep) struct source *(name) = source_create(type, source_type_find(type))

/* What the source shows once it has read a file with this content. */
static const char *shown(struct source *source, const char *content)
{
	CLEANUP(closep) int fd = memfd_create("source", MFD_CLOEXEC);
	struct reading reading = { .number = NAN };
	char path[64];

	assert_int_equal(write(fd, content, strlen(content)), strlen(content));
	(void)snprintf(path, sizeof(path), "/proc/self/fd/%d", fd);
	source->subject = path;
	source_take(source, source->type->read(source, &reading), &reading);
	source->subject = NULL;
	return source_text(source);
}

TEST(the_kernel_s_files_give_their_figures)
{
	static const char memory[] =
		"MemTotal:  4194304 kB\nMemFree: 1 kB\nMemAvailable: 3145728 kB\n";
	static const char wireless[] = "Inter-| sta-|   Quality        |   Discarded packets\n"
				       " face | tus | link level noise |  nwid  crypt   frag\n"
				       " wlan0: 0000   49.  -61.  -256        0      0      0\n";
	static const char *const cases[][3] = {
		{ "uptime", "273600.52 900.10\n", "3d 4h" },
		{ "load", "0.84 0.70 0.61 1/200 999\n", "0.84" },
		{ "load15", "0.84 0.70 0.61 1/200 999\n", "0.61" },
		{ "memory", memory, "25%" },
		{ "memory_used", memory, "1.0G" },
		{ "memory_free", memory, "3.0G" },
		{ "memory", "", "--" },
		{ "temperature", "47774\n", "48°C" },
		{ "temperature", "-250\n", "0°C" },
		{ "temperature", "error\n", "--" },
		{ "wifi", wireless, "78%" },
		{ "wifi_dbm", wireless, "-61" },
		{ "wifi", " wlan0: 0000    0     0     0\n", "--" },
		{ "file", "\xef\xbb\xbf  \033[1;31mred\033[0m\r\n\r\n", "red" },
		{ "file", "21\xb0\n", "21°" },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		SOURCE(source, cases[i][0]);

		assert_string_equal(shown(source, cases[i][1]), cases[i][2]);
	}
}

TEST(cpu_is_the_busy_share_since_the_last_reading)
{
	SOURCE(cpu, "cpu");

	assert_string_equal(shown(cpu, "cpu  50 0 50 900 0 0 0 0 0 0\n"), "10%");
	assert_string_equal(shown(cpu, "cpu  90 5 60 920 20 0 5 0 40 0\n"), "60%");
	assert_string_equal(shown(cpu, "cpu  90 5 60 920 20 0 5 0 40 0\n"), "60%");
}

TEST(a_rate_needs_two_readings_and_survives_a_reset)
{
	SOURCE(upload, "upload");

	upload->interface = "eth0";
	assert_string_equal(shown(upload, "  eth0: 1 2 0 0 0 0 0 0 1000 3\n"), "--");
	/* As if that had been when the clock started. */
	upload->last_base = 1e-9;

	double seconds = (double)clock_usec() / USEC_PER_SEC - upload->last_base;
	(void)shown(upload, "lo: 9 9\n  eth0:5 2 0 0 0 0 0 0 5000001000 3\n");
	assert_true(upload->number <= 5e9 / seconds &&
		    upload->number >= 5e9 / ((double)clock_usec() / USEC_PER_SEC));

	double before = upload->number;
	(void)shown(upload, "  eth0: 1 2 0 0 0 0 0 0 10 3\n");
	assert_true(upload->number == before);
	assert_string_equal(shown(upload, "lo: 9 9\n"), "--");
}

TEST(formats_write_what_the_manual_says)
{
	static const char *const cases[][3] = {
		{ "", "47 apples", "47 apples" },
		{ "decimals = 1\nunit = \" %s V\"\nscale = 0.001", "3312", "3.3 %s V" },
		{ "decimals = 2", "0,5", "0.50" },
		{ "format = bytes", "999", "999B" },
		{ "format = bytes", "1000", "1.0K" },
		{ "format = rate", "348160", "340K/s" },
		{ "format = bits", "1500000", "12Mb/s" },
		{ "format = duration", "59", "0m" },
		{ "format = duration", "15120", "4h 12m" },
		{ "format = fahrenheit", "100", "212°F" },
		{ "format = number\nmissing = none", "1e999", "none" },
	};
	char text[256];

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		(void)snprintf(text, sizeof(text),
			       "[page a]\nline1 = {a}\n[source a]\nfile = /x\n%s", cases[i][0]);
		PANEL(panel, text);

		give(panel, "a", cases[i][1]);
		assert_string_equal(source_text(panel_find_source(panel, "a")), cases[i][2]);
	}
}

TEST(only_a_clock_with_seconds_ticks_every_second)
{
	PANEL(panel, "[page a]\nline1 = {clock}\n[source fine]\ntype = clock\nformat = %T\n");

	assert_int_equal(panel_find_source(panel, "clock")->interval, 60 * USEC_PER_SEC);
	assert_int_equal(panel_find_source(panel, "fine")->interval, USEC_PER_SEC);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(the_kernel_s_files_give_their_figures),
		cmocka_unit_test(cpu_is_the_busy_share_since_the_last_reading),
		cmocka_unit_test(a_rate_needs_two_readings_and_survives_a_reset),
		cmocka_unit_test(formats_write_what_the_manual_says),
		cmocka_unit_test(only_a_clock_with_seconds_ticks_every_second),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

/* When the light changes, beside a panel that notes its brightness at each operation. */

#include "daemon/display/driver.h"
#include "tests/unit/backends/rig.h"

#define LED "/sys/class/leds/panel/"

static char seen[8];

static int note_start(UNUSED struct panel *panel, UNUSED struct error *error)
{
	seen[strlen(seen)] = fake_file_text(LED "brightness")[0];
	return 0;
}

static int note_flush(struct panel *panel, UNUSED const struct frame *frame, struct error *error)
{
	return note_start(panel, error);
}

static void do_nothing(UNUSED struct panel *panel)
{
}

static void send(struct driver *driver, uint32_t light)
{
	CLEANUP(frame_finish) struct frame frame = { 0 };

	assert_int_equal(frame_init(&frame, GLASS_CHARACTER, 8, 1), 0);
	frame.light = light;
	driver_take(driver, &frame, false);
	while (driver_due(driver) != NEVER)
		driver_work(driver);
}

TEST(the_light_comes_on_after_the_picture_and_goes_off_before_it)
{
	static const struct panel_ops ops = { note_start, note_flush, .stop = do_nothing };
	struct panel panel = { &ops, { GLASS_CHARACTER, 8, 1 } };
	struct module module = { .panel = &panel };
	CLEANUP(driver_finish) struct driver driver = { 0 };
	INI_TEXT(text, "backlight = led:panel");

	fake_file(LED "max_brightness", "1");
	fake_file(LED "brightness", "0");
	assert_int_equal(light_create(&(struct driver_context){ text.settings, "spi", rig.board },
				      &module.light),
			 0);
	assert_int_equal(driver_init(&driver, "test", &module, NEVER), 0);

	send(&driver, 0xFFFFFF);
	assert_string_equal(seen, "00");
	assert_string_equal(fake_file_text(LED "brightness"), "1");
	send(&driver, 0);
	assert_string_equal(seen, "000");

	driver_stop(&driver, PARTING_BRIEF);
	light_destroy(module.light);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		RIG_TEST(the_light_comes_on_after_the_picture_and_goes_off_before_it),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

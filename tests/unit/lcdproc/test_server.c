#include "tests/unit/lcdproc/rig.h"

TEST(priority_numbers_fall_into_classes)
{
	static const int cases[][2] = { { 1, PRIORITY_FOREGROUND },
					{ 64, PRIORITY_FOREGROUND },
					{ 65, PRIORITY_INFO },
					{ 191, PRIORITY_INFO },
					{ 192, PRIORITY_BACKGROUND } };

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		say(client, "screen_set s -priority %d", cases[i][0]);
		assert_int_equal(server.shown->priority, cases[i][1]);
	}
}

TEST(only_info_and_foreground_take_turns_and_enter_holds_them)
{
	assert_int_equal(screen_turn(server.shown), 32);
	press("Enter");
	assert_int_equal(screen_turn(server.shown), 0);
	assert_contains(glass(), "| Hold");
	press("Enter");
	say(client, "screen_set s -priority foreground -duration 5");
	assert_int_equal(screen_turn(server.shown), 5);
	say(client, "screen_set s -priority alert");
	assert_int_equal(screen_turn(server.shown), 0);
}

TEST(a_timeout_counts_only_frames_on_show)
{
	say(client, "screen_add t\nscreen_set t -timeout 10");
	server_advance(&server, 100);
	server_show(&server, screen_find(client, "t"));
	server_advance(&server, 109);
	assert_string_equal(heard(client), "ignore s\nlisten t\n");
	server_advance(&server, 110);
	assert_string_equal(heard(client), "ignore t\n");
	assert_null(screen_find(client, "t"));
}

TEST(the_light_is_the_servers_then_the_clients_then_the_screens)
{
	assert_int_equal(server_light(&server), SETTING_OPEN);
	say(client, "screen_set s -backlight off");
	assert_int_equal(server_light(&server), SETTING_OFF);
	say(client, "backlight on");
	assert_int_equal(server_light(&server), SETTING_ON);
	say(client, "backlight toggle");
	assert_int_equal(server_light(&server), SETTING_OFF);
	server.backlight = SETTING_ON;
	assert_int_equal(server_light(&server), SETTING_ON);
}

static int count_changes_of_light(int frames)
{
	int changes = 0;

	while (frames-- > 0) {
		enum setting before = server_light(&server);

		server_advance(&server, server.frame + 1);
		changes += server_light(&server) != before;
	}
	return changes;
}

TEST(flash_is_twice_as_quick_as_blink)
{
	say(client, "backlight blink");
	assert_true(server_counts_frames(&server));
	assert_int_equal(count_changes_of_light(16), 2);
	say(client, "backlight flash");
	assert_int_equal(count_changes_of_light(16), 4);
	say(client, "backlight on");
	assert_false(server_counts_frames(&server));
}

TEST(a_shared_key_needs_a_screen_on_show_and_an_exclusive_one_does_not)
{
	struct client *other = join();

	say(client, "client_add_key A");
	say(other, "client_add_key A\nclient_add_key -exclusively b");
	assert_string_equal(press("A B"), "key A\n");
	assert_string_equal(heard(other), "key b\n");
	server_show(&server, NULL);
	assert_string_equal(press("A"), "ignore s\n");

	assert_reply("client_add_key B", "huh? Could not reserve key \"B\"\nsuccess");
	client_destroy(other);
	assert_reply("client_add_key -exclusively B", "success");
	assert_reply("client_del_key B", "success");
	assert_string_equal(press("B"), "");
}

static void assert_limit(const char *before, const char *after, int room, const char *refusal)
{
	for (int i = 0; i < room; i++)
		assert_string_equal(say(client, "%s%d%s", before, i, after), "success\n");
	assert_contains(say(client, "%smore%s", before, after), refusal);
}

TEST(each_limit_is_the_clients_own)
{
	assert_limit("screen_add ", "", 31, "huh? Too many screens; the limit is 32");
	assert_limit("widget_add s ", " string", 1024, "huh? Too many widgets; the limit is 1024");
	assert_limit("client_add_key ", "", 32, "huh? Too many keys; the limit is 32");
	assert_limit("menu_add_item {} ", " ip", 512, "huh? Too many menu items; the limit is 512");
	assert_string_equal(say(join(), "screen_add s\nwidget_add s w string"),
			    "success\nsuccess\n");
	assert_reply("screen_del s\nscreen_add t\nwidget_add t w string",
		     "ignore s\nsuccess\nsuccess\nsuccess");
}

TEST(text_past_the_limit_changes_nothing)
{
	for (int i = 0; i < 16; i++)
		assert_string_equal(say(client,
					"widget_add s %d string\nwidget_set s %d 1 1 {%-4096d}", i,
					i, i),
				    "success\nsuccess\n");
	assert_contains(say(client, "widget_set s 15 2 1 {%-4097d}", 0), "huh? Too much text");
	assert_string_equal(glass(), "15");
	assert_reply("widget_set s 15 2 1 less", "success");
}

TEST(ids_and_nesting_have_limits)
{
	assert_string_equal(say(client, "screen_add %0128d", 0), "success\n");
	assert_contains(say(client, "screen_add %0129d", 0), "huh? Name too long");
	say(client, "widget_add s 0 frame\nmenu_add_item {} 0 menu");
	for (int i = 1; i <= 17; i++) {
		assert_contains(say(client, "widget_add s %d frame -in %d", i, i - 1),
				i <= 16 ? "success" : "huh? Too many frames in frames");
		assert_contains(say(client, "menu_add_item %d %d menu", i - 1, i),
				i < 16	  ? "success"
				: i == 16 ? "huh? Too many menus in menus"
					  : "huh? Cannot find");
	}
}

TEST(only_a_frame_holds_widgets)
{
	widget("t", "title", "x");
	assert_reply("widget_add s a string -in t", "huh? Error finding frame");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		RIG_TEST(priority_numbers_fall_into_classes),
		RIG_TEST(only_info_and_foreground_take_turns_and_enter_holds_them),
		RIG_TEST(a_timeout_counts_only_frames_on_show),
		RIG_TEST(the_light_is_the_servers_then_the_clients_then_the_screens),
		RIG_TEST(flash_is_twice_as_quick_as_blink),
		RIG_TEST(a_shared_key_needs_a_screen_on_show_and_an_exclusive_one_does_not),
		RIG_TEST(each_limit_is_the_clients_own),
		RIG_TEST(text_past_the_limit_changes_nothing),
		RIG_TEST(ids_and_nesting_have_limits),
		RIG_TEST(only_a_frame_holds_widgets),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

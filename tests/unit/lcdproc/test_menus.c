#include "tests/unit/lcdproc/rig.h"

/* Adds item `i`, and opens it. */
static void open_item(const char *rest)
{
	assert_string_equal(say(client, "menu_add_item {} i %s\nmenu_goto i", rest),
			    "success\nmenuevent enter i\nsuccess\n");
}

#define BACK "menuevent leave i\nmenuevent enter _client_menu_\n"

TEST(escape_opens_and_closes_the_menus_once_there_are_any)
{
	press("Escape");
	assert_int_equal(server.navigator.screen->priority, PRIORITY_HIDDEN);
	say(client, "menu_add_item {} a action Act");
	press("Escape");
	assert_int_equal(server.navigator.screen->priority, PRIORITY_MENU);
	assert_string_equal(glass(), "██ Menu ████████████\n>rig >");
	assert_string_equal(press("Enter Enter Escape Escape"),
			    "menuevent enter _client_menu_\nmenuevent select a\n"
			    "menuevent leave _client_menu_\n");
	assert_int_equal(server.navigator.screen->priority, PRIORITY_HIDDEN);
}

TEST(a_list_shows_values_and_scrolls_to_the_selection)
{
	say(client, "menu_add_item {} a ring Ring -strings {one\\ttwo} -value 1\n"
		    "menu_add_item {} b slider Slider\n"
		    "menu_add_item {} c alpha Secret -value ABC -password_char *\n"
		    "menu_add_item {} d checkbox Box -value on\nmenu_goto {}");
	assert_string_equal(glass(), "██ rig █████████████\n>Ring           two\n"
				     " Slider          25\n Secret         ***");
	press("Up");
	assert_string_equal(glass(), " Ring           two\n Slider          25\n"
				     " Secret         ***\n>Box");
	assert_figure(0, (struct figure){ FIGURE_ICON, { 19, 0, 1, 1 }, 0, "arrow_up" });
	assert_figure(1, (struct figure){ FIGURE_ICON, { 18, 3, 1, 1 }, 0, "checkbox_on" });
}

TEST(a_slider_stops_at_its_ends)
{
	open_item("slider Level -value 90 -stepsize 7 -mintext lo -maxtext hi");
	assert_string_equal(press("Up Up Down"),
			    "menuevent plus i 97\nmenuevent plus i 100\nmenuevent minus i 93\n");
	assert_string_equal(glass(), "Level             93\n\n\nlo                hi");
	assert_figure(0, (struct figure){ FIGURE_HBAR, { 1, 2, 18, 1 }, 83 });
}

TEST(a_number_is_entered_with_three_keys_and_must_be_in_range)
{
	open_item("numeric N -value 5 -minvalue -20");
	assert_string_equal(press("Up Enter Enter Up Enter Enter"), "");
	assert_string_equal(glass(), "Out of range\n\n -50");
	assert_string_equal(press("Enter Enter Down Enter"), "menuevent update i -5\n" BACK);
}

TEST(enter_confirms_at_once_on_a_keypad_with_a_right_key)
{
	open_item("numeric N -value 15");
	assert_string_equal(press("Right Up Left Up Enter"), "menuevent update i 26\n" BACK);
}

TEST(an_alpha_offers_what_is_allowed_in_the_clients_encoding)
{
	open_item("alpha A -allow_numbers false -allowed_extra \xFC -minlength 2 -maxlength 2");
	assert_string_equal(press("Up Enter Enter"), "");
	assert_contains(glass(), "Too short");
	assert_string_equal(press("Enter Down Enter"), "menuevent update i A\xFC\n" BACK);
}

TEST(an_address_is_changed_by_digit_and_checked)
{
	open_item("ip IP -value 210.0.0.1");
	assert_string_equal(glass(), "IP\n\n 210.000.000.001");
	assert_string_equal(press("Up Right Enter"), "");
	assert_contains(glass(), "Not an address");
	assert_string_equal(press("Down Right Right Right Up Enter"),
			    "menuevent update i 210.100.0.1\n" BACK);
}

TEST(an_ipv6_address_has_hex_digits)
{
	open_item("ip IP -v6 true -value e80::1");
	assert_string_equal(press("Down Right Enter"), "menuevent update i fe80::1\n" BACK);
}

TEST(escape_drops_a_change)
{
	open_item("numeric N -value 5");
	assert_string_equal(press("Up Escape"), BACK);
	assert_contains(glass(), " 5");
}

TEST(next_and_prev_make_a_wizard)
{
	say(client, "menu_add_item {} b slider -next _quit_\nmenu_add_item {} a slider -next b");
	say(client, "menu_set_item {} b -prev a\nmenu_goto a");
	assert_string_equal(press("Enter Escape"), "menuevent leave a\nmenuevent enter b\n"
						   "menuevent leave b\nmenuevent enter a\n");
	assert_string_equal(press("Enter Enter"),
			    "menuevent leave a\nmenuevent enter b\nmenuevent leave b\n");
	say(client, "menu_del_item {} b\nmenu_goto a");
	assert_string_equal(press("Enter"), "menuevent leave a\nmenuevent enter _client_menu_\n");
}

TEST(the_main_menu_can_be_a_clients)
{
	say(client, "menu_add_item {} m menu\nmenu_set_main m");
	assert_string_equal(press("Escape Escape"), "menuevent enter m\nmenuevent leave m\n");
	say(client, "menu_set_main _main_");
	assert_string_equal(press("Escape"), "");
}

TEST(the_menus_close_when_their_client_goes)
{
	struct client *other = join();

	say(other, "client_set name o\nmenu_add_item {} i alpha\nmenu_set_main i\nmenu_goto i");
	client_destroy(other);
	assert_int_equal(server.navigator.screen->priority, PRIORITY_HIDDEN);
	assert_null(server.navigator.main);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		RIG_TEST(escape_opens_and_closes_the_menus_once_there_are_any),
		RIG_TEST(a_list_shows_values_and_scrolls_to_the_selection),
		RIG_TEST(a_slider_stops_at_its_ends),
		RIG_TEST(a_number_is_entered_with_three_keys_and_must_be_in_range),
		RIG_TEST(enter_confirms_at_once_on_a_keypad_with_a_right_key),
		RIG_TEST(an_alpha_offers_what_is_allowed_in_the_clients_encoding),
		RIG_TEST(an_address_is_changed_by_digit_and_checked),
		RIG_TEST(an_ipv6_address_has_hex_digits),
		RIG_TEST(escape_drops_a_change),
		RIG_TEST(next_and_prev_make_a_wizard),
		RIG_TEST(the_main_menu_can_be_a_clients),
		RIG_TEST(the_menus_close_when_their_client_goes),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

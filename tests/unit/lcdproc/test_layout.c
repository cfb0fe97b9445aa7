/* The sequences of moving text are those that LCDd 0.5.9 shows. */

#include "tests/unit/lcdproc/rig.h"

#define assert_frames(...) check_frames((const char *const[]){ __VA_ARGS__, NULL })

static void check_frames(const char *const *frames)
{
	for (; *frames; frames++) {
		assert_string_equal(glass(), *frames);
		assert_true(scene()->moves);
		server_advance(&server, server.frame + 1);
	}
}

TEST(utf8_and_latin1_take_a_cell_a_letter)
{
	widget("a", "string", "1 1 \xFC\xAD");
	widget("b", "string", "3 1 \xC3\xBCu\xCC\x88\xE2\x80\x8B");
	widget("c", "string", "5 1 a\\n\\t\x1B[m");
	widget("d", "string", "11 1 \xFC\xDF\xB0");
	assert_string_equal(glass(), "ü-üüa   [müß°");
	assert_false(scene()->moves);
}

TEST(a_wide_character_keeps_the_columns_of_pixel_glass)
{
	server.wide_takes_two = true;
	widget("a", "string", "1 1 日本語x");
	widget("b", "string", "4 1 y");
	widget("c", "string", "20 1 日");
	assert_string_equal(glass(), "日 y語x");
}

TEST(a_scroller_bounces)
{
	widget("a", "scroller", "1 1 4 1 h 1 abcdef");
	assert_frames("abcd", "bcde", "cdef", "cdef", "bcde", "abcd", "abcd");
}

TEST(a_marquee_comes_round_after_half_its_width)
{
	widget("a", "scroller", "1 1 4 1 m 1 abcde");
	assert_frames("  ab", " abc", "abcd", "bcde", "cde", "de", "e  a", "  ab");
}

TEST(an_upright_scroller_bounces_by_rows)
{
	widget("a", "scroller", "1 1 2 2 v 2 abcde");
	assert_frames("ab\ncd", "ab\ncd", "cd\ne", "cd\ne", "cd\ne", "cd\ne", "ab\ncd");
}

TEST(a_negative_speed_is_steps_a_frame)
{
	widget("a", "scroller", "1 1 2 1 h -2 abcdef");
	assert_frames("ab", "cd", "ef", "de", "bc");
}

TEST(a_frame_steps_down_and_starts_again)
{
	widget("f", "frame", "2 1 9 1 8 3 v 1");
	widget("a", "string -in f", "1 1 one");
	widget("b", "string -in f", "2 3 three");
	assert_frames(" one", "", "  three", " one");
	assert_reply("widget_del s a", "success");
	server_advance(&server, 6);
	assert_frames("");
}

TEST(a_tall_screen_scrolls_within_its_turn)
{
	say(client, "screen_set s -hgt 5 -duration 10");
	widget("a", "string", "1 2 two");
	assert_frames("\ntwo", "\ntwo", "two", "two", "\ntwo");
}

TEST(a_long_title_rests_at_each_end)
{
	widget("a", "title", "abcdefghijklmnop");
	server_advance(&server, 8);
	assert_frames("██ abcdefghijklmn ██", "██ bcdefghijklmno ██", "██ cdefghijklmnop ██");
	server_advance(&server, 18);
	assert_frames("██ cdefghijklmnop ██", "██ bcdefghijklmno ██", "██ abcdefghijklmn ██");
}

TEST(bars_count_pixels_and_end_at_the_edge)
{
	widget("a", "hbar", "2 1 12");
	widget("b", "hbar", "19 1 9999999999");
	widget("c", "vbar", "1 4 11");
	widget("d", "hbar", "5 4 -7");
	widget("e", "vbar", "0 4 8");
	assert_int_equal(scene()->count, 3);
	assert_figure(0, (struct figure){ FIGURE_HBAR, { 1, 0, 3, 1 }, 12 });
	assert_figure(1, (struct figure){ FIGURE_HBAR, { 18, 0, 2, 1 }, 10 });
	assert_figure(2, (struct figure){ FIGURE_VBAR, { 0, 2, 1, 2 }, 11 });
}

TEST(a_bar_covers_earlier_text_and_later_text_cuts_it)
{
	widget("a", "string", "1 1 abcdef");
	widget("b", "hbar", "1 1 22");
	widget("c", "string", "3 1 x");
	assert_string_equal(glass(), "  x  f");
	assert_figure(0, (struct figure){ FIGURE_HBAR, { 0, 0, 2, 1 }, 10 });
	assert_figure(1, (struct figure){ FIGURE_HBAR, { 3, 0, 2, 1 }, 7 });
}

TEST(a_pbar_fills_what_its_labels_leave)
{
	widget("a", "pbar", "1 1 12 500");
	widget("b", "pbar", "1 2 10 2000 E {F!}");
	assert_string_equal(glass(), "[          ]\nE       F!");
	assert_figure(0, (struct figure){ FIGURE_HBAR, { 1, 0, 10, 1 }, 25 });
	assert_figure(1, (struct figure){ FIGURE_HBAR, { 1, 1, 7, 1 }, 35 });
}

TEST(digits_are_three_columns_wide_and_a_colon_one)
{
	widget("a", "num", "1 7");
	widget("b", "num", "4 10");
	widget("c", "num", "0 1");
	widget("d", "num", "9 11");
	assert_int_equal(scene()->count, 2);
	assert_figure(0, (struct figure){ FIGURE_DIGIT, { 0, 0, 3, 4 }, 0, "7" });
	assert_figure(1, (struct figure){ FIGURE_DIGIT, { 3, 0, 1, 4 }, 0, ":" });
}

TEST(the_heart_is_hollow_for_two_frames_in_eight)
{
	server.heartbeat = SETTING_OPEN;
	for (int frame = 0; frame < 16; frame++) {
		server_advance(&server, frame);
		assert_figure(0, (struct figure){ FIGURE_ICON,
						  { 19, 0, 1, 1 },
						  0,
						  frame % 8 < 6 ? "heart" : "heart_open" });
	}
	say(client, "screen_set s -heartbeat off");
	assert_int_equal(scene()->count, 0);
	server.heartbeat = SETTING_ON;
	assert_int_equal(scene()->count, 1);
}

TEST(the_cursor_stands_where_it_is_put)
{
	say(client, "screen_set s -cursor block -cursor_x 3 -cursor_y 2");
	assert_figure(0, (struct figure){ FIGURE_CURSOR, { 2, 1, 1, 1 }, 0, "block" });
}

TEST(figures_past_the_limit_are_ascii)
{
	server.cols = 40;
	server.rows = 7;
	for (int i = 0; i < MOST_FIGURES + 2; i++)
		say(client, "widget_add s %d hbar\nwidget_set s %d %d %d 5", i, i, i % 40 + 1,
		    i / 40 + 1);
	assert_int_equal(scene()->count, MOST_FIGURES);
	assert_string_equal(glass(), "\n\n\n\n\n\n                --");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		RIG_TEST(utf8_and_latin1_take_a_cell_a_letter),
		RIG_TEST(a_wide_character_keeps_the_columns_of_pixel_glass),
		RIG_TEST(a_scroller_bounces),
		RIG_TEST(a_marquee_comes_round_after_half_its_width),
		RIG_TEST(an_upright_scroller_bounces_by_rows),
		RIG_TEST(a_negative_speed_is_steps_a_frame),
		RIG_TEST(a_frame_steps_down_and_starts_again),
		RIG_TEST(a_tall_screen_scrolls_within_its_turn),
		RIG_TEST(a_long_title_rests_at_each_end),
		RIG_TEST(bars_count_pixels_and_end_at_the_edge),
		RIG_TEST(a_bar_covers_earlier_text_and_later_text_cuts_it),
		RIG_TEST(a_pbar_fills_what_its_labels_leave),
		RIG_TEST(digits_are_three_columns_wide_and_a_colon_one),
		RIG_TEST(the_heart_is_hollow_for_two_frames_in_eight),
		RIG_TEST(the_cursor_stands_where_it_is_put),
		RIG_TEST(figures_past_the_limit_are_ascii),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

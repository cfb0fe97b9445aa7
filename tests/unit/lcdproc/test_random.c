/* Seeded commands with wild numbers, keys and time. Whatever comes, the daemon can take the scene.
 */

#include "common/printable.h"
#include "tests/unit/lcdproc/rig.h"

static uint64_t seed;

#define PICK(...) \
	pick((const char *const[]){ __VA_ARGS__ }, ARRAY_SIZE(((const char *[]){ __VA_ARGS__ })))

static const char *pick(const char *const *words, size_t count)
{
	return words[random_below(&seed, count)];
}

/* What a sign in a pattern stands for; NULL if for itself. */
static const char *fill(char sign)
{
	switch (sign) {
	case '#':
		return PICK("0", "1", "1", "2", "3", "4", "9", "20", "-1", "2147483647",
			    "-2147483648", "99999999999999999999");
	case '@':
		return PICK("a", "b", "c", "d", "{}", "_client_menu_");
	case '$':
		return PICK("{}", "x", "\xFF\x80", "日本語日本語", "a\\tb\\t", "::1", "1.2.3.4",
			    "{a text that is longer than any box on the glass can be}");
	case 'W':
		return PICK("string", "title", "hbar", "vbar", "pbar", "icon", "num", "scroller",
			    "frame", "frame");
	case 'I':
		return PICK("menu", "menu", "action", "checkbox", "ring", "slider", "numeric",
			    "alpha", "ip");
	case 'D':
		return PICK("h", "v", "m");
	default:
		return NULL;
	}
}

static void send_random_line(struct client *who)
{
	const char *pattern = PICK(
		"screen_add s", "screen_set s wid # hgt # duration # cursor on cursor_x #",
		"widget_add s @ W", "widget_add s @ W in @", "widget_del s @", "widget_set s @ $",
		"widget_set s @ # #", "widget_set s @ # # #", "widget_set s @ # # $",
		"widget_set s @ # # play", "widget_set s @ # # # # $ $", "widget_set s @ # # # #",
		"widget_set s @ # # # # D # $", "widget_set s @ # # # # # # D #",
		"client_set name $", "client_add_key @", "client_del_key @",
		"menu_add_item @ @ I $", "menu_add_item {} @ I $", "menu_del_item {} @",
		"menu_goto @ @", "menu_set_main @",
		"menu_set_item {} @ -value # -minvalue # -maxvalue # -stepsize # -mintext $",
		"menu_set_item {} @ -value $ -strings $ -allowed_extra $ -minlength # -maxlength #",
		"menu_set_item {} @ -next @ -is_hidden false -v6 true -password_char $",
		"menu_set_item {} @ -is_hidden true -v6 false -allow_gray false -value gray");

	for (; *pattern; pattern++) {
		const char *word = fill(*pattern);

		input_feed(who, word ?: pattern, word ? strlen(word) : 1);
	}
	say(who, "%s", "");
}

static void check_scene(const struct screen *screen)
{
	CLEANUP(scene_finish) struct scene drawn = { 0 };
	struct rect whole = { 0, 0, server.cols, server.rows };
	int rows = 0;

	assert_int_equal(scene_draw(screen, &drawn), 0);
	for (char *rest = buffer_data(&drawn.text), *row; (row = strsep(&rest, "\n")); rows++)
		assert_true(printable(row));
	assert_int_equal(rows, server.rows);
	for (int i = 0; i < drawn.count; i++) {
		struct rect box = drawn.figures[i].box;

		assert_false(rect_empty(rect_intersect(box, whole)));
		assert_in_range(drawn.figures[i].pixels, 0, box.width * box.height * CELL_HEIGHT);
	}
}

TEST(every_scene_is_sound_and_all_that_a_client_held_is_given_back)
{
	for (int round = 0; round < 16; round++) {
		struct client *two[] = { join(), join() };

		seed = round;
		server.cols = 1 + (int)random_below(&seed, 40);
		server.rows = 1 + (int)random_below(&seed, 8);
		server.wide_takes_two = round % 2;
		for (int step = 0; step < 1500; step++) {
			send_random_line(two[step % 8 == 0]);
			keys_press(&server, menu_key_names[random_below(&seed, MENU_KEY_COUNT)],
				   false);
			server_advance(&server, server.frame + random_below(&seed, 9));
			check_scene(server.navigator.screen);
			check_scene(screen_find(two[0], "s") ?: server.shown);
		}
		for (int i = 0; i < 2; i++) {
			client_leave(two[i]);
			assert_int_equal(two[i]->character_count, 0);
			assert_int_equal(two[i]->widget_count + two[i]->item_count, 0);
			client_destroy(two[i]);
		}
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		RIG_TEST(every_scene_is_sound_and_all_that_a_client_held_is_given_back),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

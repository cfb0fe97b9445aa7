#include "tests/support/testing.h"

#include "clients/lcdctl/view/art.h"
#include "clients/lcdctl/view/terminal.h"

static struct terminal_input parse(const char *bytes)
{
	struct terminal_input input;

	for (size_t cut = 1; cut < strlen(bytes); cut++)
		assert_int_equal(terminal_parse(bytes, cut, false, &input), 0);
	assert_int_equal(terminal_parse(bytes, strlen(bytes), true, &input), strlen(bytes));
	return input;
}

TEST(keys_are_read_in_both_of_xterms_modes)
{
	assert_string_equal(parse("\033[A").name, "Up");
	assert_string_equal(parse("\033OB").name, "Down");
	assert_string_equal(parse("\033[1;2C").name, "Right");
	assert_string_equal(parse("\033[D").name, "Left");
	assert_string_equal(parse("\033").name, "Escape");
	assert_string_equal(parse("\n").name, "Enter");
	assert_int_equal(parse("q").type, INPUT_QUIT);
	assert_int_equal(parse("\033OQ").type, INPUT_NONE);
}

TEST(only_the_left_button_touches)
{
	struct terminal_input press = parse("\033[<0;12;3M");

	assert_string_equal(press.name, "down");
	assert_int_equal(press.col, 11);
	assert_int_equal(press.row, 2);
	assert_string_equal(parse("\033[<32;1;1M").name, "move");
	assert_string_equal(parse("\033[<0;99999999999;1m").name, "up");
	assert_int_equal(parse("\033[<2;1;1M").type, INPUT_NONE);
	assert_int_equal(parse("\033[<64;1;1M").type, INPUT_NONE);
}

static struct look look_of(enum look_kind kind, int width, int height)
{
	return (struct look){ kind, width, height, width / 5, height / 8, 5, 8, .cursor_row = -1 };
}

TEST(every_module_fits_every_terminal_that_holds_its_text)
{
	const struct look looks[] = { look_of(LOOK_CHARACTER, 200, 32),
				      look_of(LOOK_CHARACTER, 80, 16), look_of(LOOK_MONO, 240, 64),
				      look_of(LOOK_COLOR, 48, 48) };

	for (size_t i = 0; i < ARRAY_SIZE(looks); i++) {
		for (int cols = 40; cols < 260; cols += 21) {
			for (int rows = 4; rows < 50; rows += 5) {
				CLEANUP(art_finish) struct art art;

				assert_int_equal(art_draw(&looks[i], cols, rows, &art), 0);
				assert_in_range(art.cols, 1, cols);
				assert_in_range(art.rows, 1, rows);
			}
		}
	}
}

TEST(the_form_is_the_finest_that_fits)
{
	/* A 40x4 has 239 dots across, with its gaps. Quadrants have two to a column. */
	static const int widths[][2] = { { 80, 40 }, { 132, 120 }, { 250, 239 } };
	struct look look = look_of(LOOK_CHARACTER, 200, 32);

	for (size_t i = 0; i < ARRAY_SIZE(widths); i++) {
		CLEANUP(art_finish) struct art art;

		assert_int_equal(art_draw(&look, widths[i][0], 24, &art), 0);
		assert_int_equal(art.picture.width, widths[i][1]);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(keys_are_read_in_both_of_xterms_modes),
		cmocka_unit_test(only_the_left_button_touches),
		cmocka_unit_test(every_module_fits_every_terminal_that_holds_its_text),
		cmocka_unit_test(the_form_is_the_finest_that_fits),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

#include <malloc.h>

#include "protocol/errors.h"
#include "tests/unit/pixels/rig.h"

#define TEXT(text) text_of(CONTENT_TEXT, text)

TEST(a_box_is_as_large_as_its_text_unless_more_is_asked_for)
{
	RIG(rig, LCD, "");

	assert_rect(rig_set(&rig, 0, TEXT("ab\nçд日"), "row=1 col=2")->box, 12, 8, 24, 16);
	assert_rect(rig_set(&rig, 0, TEXT("ab"), "cols=5 height=3")->box, 0, 0, 30, 3);
	assert_rect(rig_set(&rig, 0, TEXT("ab"), "x=7 align=right")->box, 7, 0, 233, 8);
	assert_rect(rig_set(&rig, 0, TEXT("ab"), "overflow=scroll")->box, 0, 0, 240, 8);
	assert_rect(rig_set(&rig, 0, TEXT("ab"), "y=4 valign=middle")->box, 0, 4, 12, 60);
	assert_rect(rig_set(&rig, 0, TEXT("a b c"), "cols=2 overflow=wrap")->box, 0, 0, 12, 24);
}

TEST(text_stands_where_it_is_aligned)
{
	RIG(rig, LCD, "");

	rig_set(&rig, 0, TEXT("█"), "align=right valign=bottom");
	rig_draw(&rig);
	assert_rect(rig_bounds_of(&rig, COLOR_BLACK), 234, 56, 6, 8);

	rig_set(&rig, 0, TEXT("██"), "align=center valign=middle");
	rig_draw(&rig);
	assert_rect(rig_bounds_of(&rig, COLOR_BLACK), 114, 28, 12, 8);

	rig_set(&rig, 0, TEXT("\n\n\n █"), "row=-3 x=-8");
	rig_draw(&rig);
	assert_rect(rig_bounds_of(&rig, COLOR_BLACK), 0, 0, 4, 8);
}

static uint64_t look_of(struct rig *rig, const char *text, const char *options)
{
	uint64_t hash = 0;

	rig_set(rig, 0, TEXT(text), "%s", options);
	rig_draw(rig);
	for (int i = 0; i < rig->picture->width * rig->picture->height; i++)
		hash = hash * 31 + rig->picture->pixels[i];
	return hash;
}

TEST(every_font_has_latin_greek_cyrillic_and_cjk)
{
	static const char *const texts[] = { "?", " ", "é", "ł", "Ω", "Ж", "°", "日", "한" };

	for (enum glass_kind kind = GLASS_MONO; kind <= GLASS_COLOR; kind++) {
		RIG(rig, ((struct panel_info){ kind, 40, 24 }), "");

		for (const char *const *font = rig.renderer->ops->fonts(rig.renderer); *font;
		     font++) {
			uint64_t looks[ARRAY_SIZE(texts)];
			char options[64];

			snprintf(options, sizeof(options), "font=%s font_size=20", *font);
			for (size_t i = 0; i < ARRAY_SIZE(texts); i++) {
				looks[i] = look_of(&rig, texts[i], options);
				for (size_t other = 0; other < i; other++)
					if (looks[i] == looks[other])
						fail_msg("%s shows '%s' as '%s'", *font, texts[i],
							 texts[other]);
			}
		}
	}
}

TEST(no_two_ascii_characters_look_alike_in_6x8)
{
	RIG(rig, ((struct panel_info){ GLASS_MONO, 6, 8 }), "");
	uint64_t looks[0x7F];

	for (int bold = 0; bold < 2; bold++) {
		for (int c = ' '; c < 0x7F; c++) {
			looks[c] = look_of(&rig, (char[]){ c, 0 }, bold ? "font=mono-bold" : "");
			for (int other = ' '; other < c; other++)
				if (looks[c] == looks[other])
					fail_msg("%c looks like %c", c, other);
		}
	}
}

TEST(a_character_that_no_font_has_is_a_question_mark)
{
	RIG(rig, LCD, "");

	assert_int_equal(look_of(&rig, "a\U0010FF00b", ""), look_of(&rig, "a?b", ""));
}

TEST(an_ellipsis_takes_the_last_cell)
{
	RIG(rig, LCD, "");

	assert_int_equal(look_of(&rig, "abcdef", "cols=4 overflow=ellipsis"),
			 look_of(&rig, "abc…", ""));
}

TEST(a_font_is_a_name_and_never_a_path)
{
	RIG(rig, TFT, "");
	struct style style = style_of("font=/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf");

	assert_int_equal(rig_try(&rig, 0, TEXT("a"), style), ERROR_INVALID_PARAMETER);
	assert_string_equal(rig.error.subject, "font");
	assert_contains(rig.error.text, "sans-bold");
}

TEST(an_owners_glyph_is_scaled_to_the_cell)
{
	RIG(rig, TFT, "");

	glyphs_put(&rig.glyphs, &(struct glyph){ 0xE000, '?', { [7] = 0x10 } });
	rig_set(&rig, 0, TEXT(" \uE000"), "row=0");
	rig_draw(&rig);
	assert_rect(rig_bounds_but(&rig, COLOR_BLACK), 12, 21, 2, 3);

	glyphs_put(&rig.glyphs, &(struct glyph){ 0xE000, '?', { 0x01 } });
	rig_set(&rig, 0, TEXT(" \uE000"), "row=0");
	rig_draw(&rig);
	assert_rect(rig_bounds_but(&rig, COLOR_BLACK), 20, 0, 2, 3);
}

TEST(a_clocks_digit_damages_only_its_own_cell)
{
	RIG(rig, TFT, "");

	rig_set(&rig, 0, TEXT("Monday\n12:34:56"), "background=#000080");
	rig_draw(&rig);
	rig_set(&rig, 0, TEXT("Monday\n12:34:57"), "background=#000080");
	assert_true(rig_draw(&rig));
	assert_within(rig_damage(&rig), ((struct rect){ 7 * 12, 24, 12, 24 }));

	rig_set(&rig, 0, TEXT("Monday\n12:34:57"), "background=#000080");
	assert_false(rig_draw(&rig));
	assert_int_equal(rig.frame.damage.count, 0);
}

static uint64_t animate(struct rig *rig, uint64_t age)
{
	return rig->renderer->ops->animate(rig->renderer, rig->layers[0]->view, age);
}

TEST(a_marquee_waits_then_moves_by_pixels_and_comes_round)
{
	RIG(rig, LCD, "");
	uint64_t age = 0;

	/* Six cells and a gap of four, at twelve pixels a second. */
	rig_set(&rig, 0, TEXT(" █    \n."), "cols=3 rows=1 overflow=scroll speed=2");
	for (int step = 0; step < 60; step++) {
		uint64_t next = animate(&rig, age);
		struct rect block = { step < 12 ? 6 - step : 66 - step, 0, 6, 8 };

		rig_draw(&rig);
		assert_true(rect_equal(rig_bounds_of(&rig, COLOR_BLACK),
				       rect_intersect(block, (struct rect){ 0, 0, 18, 8 })));
		if (step == 0)
			assert_in_range(next - age, 1500000, 1600000);
		else
			assert_int_equal(next - age, USEC_PER_SEC / 12);
		age = next;
	}
	assert_true(animate(&rig, age) - age > USEC_PER_SEC);
}

TEST(a_fast_marquee_takes_longer_steps_instead_of_more_frames)
{
	RIG(rig, TFT, "");

	rig_set(&rig, 0, TEXT("a long line that takes a while"),
		"cols=3 overflow=scroll speed=100");
	uint64_t first = animate(&rig, 0);
	assert_true(animate(&rig, first) - first >= USEC_PER_SEC / 40);
}

TEST(what_does_not_move_needs_no_timer)
{
	RIG(rig, LCD, "");

	rig_set(&rig, 0, TEXT("fits"), "overflow=scroll");
	assert_true(animate(&rig, 0) == NEVER);
	rig_set(&rig, 0, TEXT("clipped"), "cols=2");
	assert_true(animate(&rig, 0) == NEVER);
	rig_set(&rig, 0, TEXT("off the glass"), "row=8 cols=2 overflow=scroll");
	assert_true(animate(&rig, 0) == NEVER);
}

/* Under AddressSanitizer, which keeps its own books. */
size_t __sanitizer_get_current_allocated_bytes(void) __attribute__((weak));

static size_t allocated(void)
{
	if (__sanitizer_get_current_allocated_bytes)
		return __sanitizer_get_current_allocated_bytes();
	return mallinfo2().uordblks + mallinfo2().hblkhd;
}

TEST(memory_follows_neither_the_box_nor_the_font_nor_the_lines)
{
	static char text[64 << 10];
	RIG(rig, TFT, "");

	for (size_t i = 0; i < sizeof(text) - 1; i++)
		text[i] = i % 2 ? '\n' : 'A' + i / 2 % 26;
	CLEANUP(content_unrefp) struct content *content = TEXT(text);
	rig_draw(&rig);

	size_t before = allocated();
	for (int i = 0; i < 24; i++)
		rig_set(&rig, i, content_ref(content), "y=%d width=32767 height=32767 font_size=%d",
			-i * 512, 512 - i);
	/* Without a sanitizer, a large block that was shrunk keeps a whole page. */
	assert_in_range(allocated() - before, 1, 24 * (1024 + getpagesize()));

	/* The letter cache has a megabyte, and FreeType keeps its last glyph. */
	rig_draw(&rig);
	assert_in_range(allocated() - before, 1, 1500 * 1024);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_box_is_as_large_as_its_text_unless_more_is_asked_for),
		cmocka_unit_test(text_stands_where_it_is_aligned),
		cmocka_unit_test(every_font_has_latin_greek_cyrillic_and_cjk),
		cmocka_unit_test(no_two_ascii_characters_look_alike_in_6x8),
		cmocka_unit_test(a_character_that_no_font_has_is_a_question_mark),
		cmocka_unit_test(an_ellipsis_takes_the_last_cell),
		cmocka_unit_test(a_font_is_a_name_and_never_a_path),
		cmocka_unit_test(an_owners_glyph_is_scaled_to_the_cell),
		cmocka_unit_test(a_clocks_digit_damages_only_its_own_cell),
		cmocka_unit_test(a_marquee_waits_then_moves_by_pixels_and_comes_round),
		cmocka_unit_test(a_fast_marquee_takes_longer_steps_instead_of_more_frames),
		cmocka_unit_test(what_does_not_move_needs_no_timer),
		cmocka_unit_test(memory_follows_neither_the_box_nor_the_font_nor_the_lines),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

/* Codes are those of the character charts in the controllers' datasheets. */

#include <uchar.h>

#include "common/printable.h"
#include "daemon/render/cells/look.h"
#include "tests/unit/cells/rig.h"

static void expect_codes(enum rom rom, const char *text, const char *codes)
{
	RIG(rig, rom, 40, 2);

	rig_add_text(&rig, text, "");
	rig_compose(&rig);
	assert_memory_equal(rig.frame.cells.codes[0], codes, strlen(codes));
}

/* How a text reads once every slot is taken. */
static void expect_stand_ins(enum rom rom, const char *text, const char *reads)
{
	RIG(rig, rom, 40, 2);

	rig_add_text(&rig, "ąćęłńśźż", "");
	rig_compose(&rig);
	rig_add_text(&rig, text, "row=1");
	assert_string_equal(strchr(rig_read(&rig), '|') + 1, reads);
}

TEST(degrees_use_each_roms_own_code)
{
	expect_codes(ROM_A00, "27°C", "\x32\x37\xDF\x43");
	expect_codes(ROM_A02, "27°C", "\x32\x37\xB0\x43");
	expect_codes(ROM_ST7032, "27°C", "\x32\x37\xF2\x43");
}

TEST(each_rom_shows_its_own_scripts)
{
	expect_codes(ROM_A00, "アｱンäößµΩ¥→←█", "\xB1\xB1\xDD\xE1\xEF\xE2\xE4\xF4\x5C\x7E\x7F\xFF");
	expect_codes(ROM_A02, "\\~éßÿБГЯ▶♥", "\x5C\x7E\xE9\xDF\xFF\x80\x92\xAD\x10\x9D");
	expect_codes(ROM_CYRILLIC, "Привет №Д", "\xA8\x70\xB8\xB3\x65\xBF\x20\xCC\xE0");
	expect_codes(ROM_ST7032, "éÜñ¥→Ω½", "\x82\x9A\x9B\xE6\x7E\x1E\xF5");
}

TEST(russian_on_the_cyrillic_rom_takes_no_slot)
{
	RIG(rig, ROM_CYRILLIC, 40, 4);

	rig_add_text(&rig, "АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ\nабвгдеёжзийклмнопрстуфхцчшщъыьэюя",
		     "");
	assert_reads(rig, "АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ|абвгдеёжзийклмнопрстуфхцчшщъыьэюя|||");
	assert_int_equal(rig_slots_shown(&rig), 0);
}

TEST(letters_that_look_latin_use_the_latin_codes)
{
	expect_codes(ROM_A00, "САХАР ΝΑΙ", "CAXAP NAI");
}

TEST(backslash_and_tilde_are_drawn_where_the_rom_lacks_them)
{
	const enum rom lacking[] = { ROM_A00, ROM_CYRILLIC, ROM_ST7032 };

	for (size_t i = 0; i < ARRAY_SIZE(lacking); i++) {
		RIG(rig, lacking[i], 16, 2);

		rig_add_text(&rig, "\\~", "");
		assert_reads(rig, "\\~||");
		assert_int_equal(rig_slots_shown(&rig), 2);
		/* It falls from left to right. */
		assert_true(rig_ink(&rig, (struct rect){ 0, 0, 2, 3 }) > 0);
		assert_true(rig_ink(&rig, (struct rect){ 3, 4, 2, 4 }) > 0);
		assert_int_equal(rig_ink(&rig, (struct rect){ 3, 0, 2, 3 }), 0);
	}
}

TEST(codes_that_cgram_may_hide_are_not_used)
{
	struct panel_info panel = { .rom = ROM_ST7032, .first_rom_code = 0x10 };

	assert_int_equal(rom_code(&panel, U'©'), NO_CODE);
	assert_int_equal(rom_code(&panel, U'™'), 0x10);
	panel.first_rom_code = 6;
	assert_int_equal(rom_code(&panel, U'©'), 0x0F);
	assert_int_equal(rom_code(&panel, U'↑'), NO_CODE);
}

TEST(no_character_shifts_the_rest_of_a_row)
{
	RIG(rig, ROM_A00, 16, 2);

	rig_add_text(&rig, "ガがＡ漢😀\u3000e\u0301!", "");
	assert_reads(rig, "カカA?? é!||");
}

TEST(without_a_slot_a_look_alike_or_base_letter_shows)
{
	expect_stand_ins(ROM_A00, "ŁřÉøđ“x”…\\~€ǖ", "LrEod\"x\"./-Eu|");
	expect_stand_ins(ROM_CYRILLIC, "{|}°µ", "(!)ou|");
	expect_stand_ins(ROM_A02, "жди й█", "ЖДИ Й#|");
}

TEST(what_would_mislead_is_a_question_mark)
{
	expect_stand_ins(ROM_A00, "½≠", "??|");
}

TEST(an_owners_glyph_comes_before_the_rom_and_has_its_fallback)
{
	RIG(rig, ROM_A00, 16, 2);
	const struct glyph glyph = { 'A', '*', { 0x10, 0x10 } };

	assert_int_equal(glyphs_put(&rig.glyphs, &glyph), 0);
	struct view *view = rig_add_text(&rig, "A", "");
	rig_expect_only(&rig, (struct rect){ 0, 0, 1, 2 });
	assert_reads(rig, "A||");

	rig_remove(&rig, view);
	rig_compose(&rig);
	rig_add_text(&rig, "ąćęłńśźżA", "");
	assert_reads(rig, "ąćęłńśźż*||");
}

TEST(the_font_has_a_picture_of_every_rom_character)
{
	for (enum rom rom = ROM_A00; rom <= ROM_ST7032; rom++) {
		struct panel_info panel = { .rom = rom };

		for (int code = 0; code <= 0xFF; code++) {
			uint32_t character = rom_character(&panel, code);

			if (character != ' ' && look_font_dots(character) == 0)
				fail_msg("U+%04X has no picture", character);
		}
	}
}

TEST(the_letters_of_an_alphabet_all_differ)
{
	const char32_t *const alphabets[] = {
		U"aAąĄcCćĆeEęĘlLłŁnNńŃoOóÓsSśŚzZźŹżŻ",
		U"aAáÁcCčČdDďĎeEéÉěĚiIíÍnNňŇoOóÓrRřŘsSšŠtTťŤuUúÚůŮyYýÝzZžŽ",
		U"aàâäåãæcçeéèêëiîïìñoôöõőøœuùûüűßAÀÂÄÅÃÆCÇEÉÈÊËIÎÏÑOÔÖÕŐØŒUÙÛÜŰgğGĞıİsşSŞășțĂȘȚ",
		U"αάβγδεέζηήθιίϊκλμνξοόπρσςτυύϋφχψωώΑΆΒΓΔΕΈΖΗΉΘΙΊΚΛΜΝΞΟΌΠΡΣΤΥΎΦΧΨΩΏ",
		U"абвгґдеєёжзиіїйклмнопрстуўфхцчшщъыьэюяАБВГҐДЕЄЁЖЗИІЇЙКЛМНОПРСТУЎФХЦЧШЩЪЫЬЭЮЯ",
	};

	for (size_t i = 0; i < ARRAY_SIZE(alphabets); i++) {
		for (const char32_t *a = alphabets[i]; *a; a++) {
			assert_int_not_equal(look_font_dots(*a), 0);
			for (const char32_t *b = a + 1; *b; b++)
				if (look_font_dots(*a) == look_font_dots(*b))
					fail_msg("U+%04X looks like U+%04X", *a, *b);
		}
	}
}

TEST(every_stand_in_is_a_printable_rom_character)
{
	for (enum rom rom = ROM_A00; rom <= ROM_ST7032; rom++) {
		struct panel_info panel = { .rom = rom, .first_rom_code = 0x10 };

		for (uint32_t character = ' '; character < 0x3100; character++) {
			struct look look = look_of_stand_in(&panel, character);

			assert_in_range(look.code, 0x10, 0xFF);
			assert_true(printable_character(look.character));
			assert_true(rom_character(&panel, look.code) != ' ' ||
				    look.character == ' ');
		}
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(degrees_use_each_roms_own_code),
		cmocka_unit_test(each_rom_shows_its_own_scripts),
		cmocka_unit_test(russian_on_the_cyrillic_rom_takes_no_slot),
		cmocka_unit_test(letters_that_look_latin_use_the_latin_codes),
		cmocka_unit_test(backslash_and_tilde_are_drawn_where_the_rom_lacks_them),
		cmocka_unit_test(codes_that_cgram_may_hide_are_not_used),
		cmocka_unit_test(no_character_shifts_the_rest_of_a_row),
		cmocka_unit_test(without_a_slot_a_look_alike_or_base_letter_shows),
		cmocka_unit_test(what_would_mislead_is_a_question_mark),
		cmocka_unit_test(an_owners_glyph_comes_before_the_rom_and_has_its_fallback),
		cmocka_unit_test(the_font_has_a_picture_of_every_rom_character),
		cmocka_unit_test(the_letters_of_an_alphabet_all_differ),
		cmocka_unit_test(every_stand_in_is_a_printable_rom_character),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}

/*
 * The charts follow Hitachi's HD44780U datasheet (table 4), Sitronix's ST7032 datasheet (V1.4,
 * tables A1 and A2) and Winstar's WH1602B-YYH-CTK datasheet, checked against the character maps
 * of RPLCD, luma.lcd, Marlin and LCDproc.
 */

#include "daemon/render/cells/rom.h"

#include "daemon/render/cells/likeness.h"

enum { CODE_COUNT = 256, ALIASES_MAX = 8 };

/*
 * A space is a code that is blank, has no character, or differs between makers, as 5C of the
 * Cyrillic ROM does.
 */
/* clang-format off */
static const char32_t charts[][CODE_COUNT + 1] = {
	[ROM_A00] = {
		/* 00 */ U"                                "
		/* 20 */ U" !\"#$%&'()*+,-./0123456789:;<=>?"
		/* 40 */ U"@ABCDEFGHIJKLMNOPQRSTUVWXYZ[¥]^_"
		/* 60 */ U"`abcdefghijklmnopqrstuvwxyz{|}→←"
		/* 80 */ U"                                "
		/* A0 */ U" ｡｢｣､･ｦｧｨｩｪｫｬｭｮｯｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ"
		/* C0 */ U"ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ"
		/* E0 */ U"αäβεμσρ √  ˣ¢£ñö  θ∞ΩüΣπ  千万円÷ █",
	},
	[ROM_A02] = {
		/* 00 */ U"                ▶◀“”⏫⏬●↲↑↓→←≤≥▲▼"
		/* 20 */ U" !\"#$%&'()*+,-./0123456789:;<=>?"
		/* 40 */ U"@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_"
		/* 60 */ U"`abcdefghijklmnopqrstuvwxyz{|}~⌂"
		/* 80 */ U"БДЖЗИЙЛПУЦЧШЩЪЫЭα♪ΓπΣσ♬τ🔔ΘΩδ∞♥ε∩"
		/* A0 */ U"⏸¡¢£¤¥¦§ƒ©ª«ЮЯ®‘°±²³₧µ¶·ω¹º»¼½¾¿"
		/* C0 */ U"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß"
		/* E0 */ U"àáâãäåæçèéêëìíîïðñòóôõö÷øùúûüýþÿ",
	},
	[ROM_CYRILLIC] = {
		/* 00 */ U"                                "
		/* 20 */ U" !\"#$%&'()*+,-./0123456789:;<=>?"
		/* 40 */ U"@ABCDEFGHIJKLMNOPQRSTUVWXYZ[ ]^_"
		/* 60 */ U"`abcdefghijklmnopqrstuvwxyz   ↵ "
		/* 80 */ U"                                "
		/* A0 */ U"БГЁЖЗИЙЛПУФЧШЪЫЭЮЯбвгёжзийклмнпт"
		/* C0 */ U"чшъыьэюя«»„”№¿ƒ£       ⅠⅡ↑↓⇤⇥  ·"
		/* E0 */ U"ДЦЩдфцщ´¨˜éçĳ🔔 ○¼⅓½¾         §¶█",
	},
	[ROM_ST7032] = {
		/* 00 */ U"⌠⌡∞ ↵↑↓→←┌┐└┘·®©™†§¶ΓΔΘΛΞΠΣΥΦΨΩα"
		/* 20 */ U" !\"#$%&'()*+,-./0123456789:;<=>?"
		/* 40 */ U"@ABCDEFGHIJKLMNOPQRSTUVWXYZ[¥]^_"
		/* 60 */ U"`abcdefghijklmnopqrstuvwxyz{|}→←"
		/* 80 */ U"ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜñÑªº¿"
		/* A0 */ U" ｡｢｣､･ｦｧｨｩｪｫｬｭｮｯｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ"
		/* C0 */ U"ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ"
		/* E0 */ U"áíóú¢£¥₧ƒ¡ÃãÕõØø˙¨°ˋ´½¼×÷≤≥«»≠√¯",
	},
};
/* clang-format on */

/* Pairs: a character, and the one in the chart whose picture serves for it on this ROM only. */
static const char32_t aliases[][2 * ALIASES_MAX + 1] = {
	[ROM_A00] = U"°ﾟßβΘθ■█",
	[ROM_A02] = U"ЬbθΘФØΦØ’'‖⏸",
	[ROM_CYRILLIC] = U"Ьb",
	[ROM_ST7032] = U"ϒΥ",
};

static int chart_find(const struct panel_info *panel, uint32_t character)
{
	const char32_t *chart = charts[panel->rom];

	if (character < 0x80 && chart[character] == character)
		return (int)character;
	/* From the top: the ST7032 repeats some of its low codes, which CGRAM may hide. */
	for (int code = CODE_COUNT - 1; code >= panel->first_rom_code; code--)
		if (chart[code] == character)
			return code;
	return NO_CODE;
}

int rom_code(const struct panel_info *panel, uint32_t character)
{
	int code = chart_find(panel, character);

	if (code != NO_CODE)
		return code;
	for (const char32_t *pair = aliases[panel->rom]; *pair; pair += 2)
		if (pair[0] == character)
			return chart_find(panel, pair[1]);
	for (const char32_t *twin = likeness_twins(character); *twin > ' '; twin++) {
		code = chart_find(panel, *twin);
		if (code != NO_CODE)
			break;
	}
	return code;
}

uint32_t rom_character(const struct panel_info *panel, uint8_t code)
{
	return charts[panel->rom][code];
}

#include "daemon/render/cells/likeness.h"

#include <utf8proc.h>

#include "common/macros.h"

/* Groups, with a space between them. The Ohm and Kelvin signs never come: NFC replaces them. */
static const char32_t twins[] =
	/* Latin, Cyrillic and Greek */
	U"AАΑ BВΒ CС EЕΕ HНΗ IІΙӀ JЈ KКΚ MМΜ NΝ OОΟ PРΡ SЅ TТΤ XХΧ YΥ ZΖ ËЁ ÏЇΪ ГΓ ПΠ ФΦ ÐĐ "
	U"aа cс eе iі jј oоο pр sѕ xх yу ëё ïї óό µμ Σ∑ Δ∆ Π∏ "
	/* Signs */
	U"-‐‑‒–—―− ·∙⋅･・ °˚ ¯‾ ¥￥ |∣ /∕ ↲↵ ▶► ◀◄ "
	/* Katakana, half and full width */
	U"｡。 ｢「 ｣」 ､、 ｦヲ ｧァ ｨィ ｩゥ ｪェ ｫォ ｬャ ｭュ ｮョ ｯッ ｰー ｱア ｲイ ｳウ ｴエ ｵオ "
	U"ｶカ ｷキ ｸク ｹケ ｺコ ｻサ ｼシ ｽス ｾセ ｿソ ﾀタ ﾁチ ﾂツ ﾃテ ﾄト ﾅナ ﾆニ ﾇヌ ﾈネ ﾉノ "
	U"ﾊハ ﾋヒ ﾌフ ﾍヘ ﾎホ ﾏマ ﾐミ ﾑム ﾒメ ﾓモ ﾔヤ ﾕユ ﾖヨ ﾗラ ﾘリ ﾙル ﾚレ ﾛロ ﾜワ ﾝン "
	U"ﾞ゛ ﾟ゜";

/* Groups: the first of each stands in for the rest. What Unicode can decompose is not listed. */
static const char32_t lookalikes[] =
	/* Letters */
	U"AÆΛЛ aæα BÞ bþЪЫ CЧ℃ c¢© DĐÐДΔ dđðδ E€ЄЭΞΣ eεəє F℉ GҐГΓ HĦЖ hħ iı kκĸ LŁ£Ŀ lłŀλ "
	U"NИŊ nηŋπ OØŒΘΦФΩЮ oøœσθφ°○◦ PП¶ pρ RЯ® S§ sßς TŦ tŧτ UЦЏ uµμυ vν√✓✔☑▼▾ WШЩΨ wωψ "
	U"xχ×✗✘✕✖☒ YУ¥ yγ zζ 6Б 3З Йй "
	/* Punctuation, with the ASCII that some ROMs lack */
	U"'‘’‚′´`ʼ \"“”„″«» .…·• -~¯─━═╌ _▁▂▄ /\\÷ !|¡¦│┃║⚠ ({ )} ?¿ =≈≡ "
	U"+±†┌┐└┘├┤┬┴┼╔╗╚╝╭╮╯╰ "
	/* Pictures */
	U"<←◀◄‹≤⇐ >→▶►›≥⇒ ^↑▲▴▀ v↓ *●★☆♥♡❤♪♫🔔 #█▓▒■▌▐▆▇ :░";

enum { HIRAGANA_FIRST = 0x3041, HIRAGANA_LAST = 0x3096, TO_KATAKANA = 0x60 };

static const char32_t *group_of(const char32_t *groups, uint32_t character, bool skip_first)
{
	for (const char32_t *group = groups, *at = groups; *at; at++) {
		if (*at == ' ')
			group = at + 1;
		else if (*at == character && !(skip_first && at == group))
			return group;
	}
	return U"";
}

const char32_t *likeness_twins(uint32_t character)
{
	return group_of(twins, character, false);
}

static bool is_letter(uint32_t character)
{
	utf8proc_category_t category = utf8proc_category(character);

	return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LO;
}

/* Nothing for what would mislead: ½ is not 1, and ≠ is not =. */
static uint32_t base_of(uint32_t character)
{
	utf8proc_int32_t parts[4];
	int boundary = 0;
	utf8proc_ssize_t count =
		utf8proc_decompose_char(character, parts, ARRAY_SIZE(parts),
					UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT, &boundary);

	if (count < 1 || (size_t)count > ARRAY_SIZE(parts) || (uint32_t)parts[0] == character)
		return 0;
	return count == 1 || is_letter(parts[0]) ? parts[0] : 0;
}

uint32_t likeness_plainer(uint32_t character)
{
	uint32_t plainer = group_of(lookalikes, character, true)[0] ?: base_of(character);

	if (plainer != 0)
		return plainer;
	if (character >= HIRAGANA_FIRST && character <= HIRAGANA_LAST)
		return character + TO_KATAKANA;

	uint32_t capital = utf8proc_toupper(character);
	return capital != character ? capital : 0;
}

bool likeness_is_space(uint32_t character)
{
	return utf8proc_category(character) == UTF8PROC_CATEGORY_ZS;
}

#include "daemon/render/pixels/letter.h"

#include FT_ADVANCES_H
#include <string.h>
#include <utf8proc.h>

enum { STRIKE_ROWS_MAX = 20 };

struct source {
	enum font_file file;
	FT_Face face;
	uint32_t character;
	unsigned index;
};

/* A bitmap file counts only where it fits the character's space. */
static const enum font_file bitmap_fallbacks[] = {
	FILE_18X18_JA, FILE_18X18_KO, FILE_12X13_JA,   FILE_9X15,     FILE_6X12,
	FILE_5X7,      FILE_MONO,     FILE_SANS,       FILE_NOTO_CJK, FILE_MICRO_HEI,
	FILE_ZEN_HEI,  FILE_DROID,    FONT_FILE_COUNT,
};
static const enum font_file outline_fallbacks[] = {
	FILE_SANS,  FILE_MONO,	   FILE_NOTO_CJK, FILE_MICRO_HEI, FILE_ZEN_HEI,
	FILE_DROID, FILE_18X18_JA, FILE_18X18_KO, FILE_12X13_JA,  FONT_FILE_COUNT,
};

/* Keeps an emoji from opening megabytes of fonts that do not have it. */
static bool is_cjk(uint32_t c)
{
	return (c >= 0x1100 && c <= 0x11FF) || (c >= 0x2E80 && c <= 0xD7FF) ||
	       (c >= 0xF900 && c <= 0xFAFF) || (c >= 0xFE30 && c <= 0xFE4F) ||
	       (c >= 0xFF00 && c <= 0xFFEF) || (c >= 0x20000 && c <= 0x3FFFF);
}

static int cells_width(const struct font *font, uint32_t character)
{
	return character >= 0x1100 && utf8proc_charwidth(character) == 2 ? 2 * font->cell
									 : font->cell;
}

/* How many times a bitmap file's cell goes into a space on the line; 0 if it does not. */
static int strike_scale(const struct font *font, enum font_file file, int width)
{
	const struct font_file_info *info = &font_file_infos[file];

	return MIN(font->height / info->height, width / info->width);
}

static bool look_in(const struct font *font, enum font_file file, uint32_t character,
		    struct source *source)
{
	const struct font_file_info *info = &font_file_infos[file];

	if (info->cjk && !is_cjk(character))
		return false;
	if (info->height && strike_scale(font, file, cells_width(font, character)) == 0)
		return false;

	source->file = file;
	source->character = character;
	source->face = font_files_face(&font->fonts->files, file);
	source->index = source->face ? FT_Get_Char_Index(source->face, character) : 0;
	return source->index != 0;
}

static bool find_source(const struct font *font, uint32_t character, struct source *source)
{
	const enum font_file *next = font_is_bitmap(font) ? bitmap_fallbacks : outline_fallbacks;

	/* 6x10's points are crosses, which turn an address into a row of commas. */
	if (font->file == FILE_6X8 && character < 0x80 && strchr(".,:;", character) &&
	    look_in(font, FILE_5X7, character, source))
		return true;
	if (look_in(font, font->file, character, source))
		return true;
	for (; *next != FONT_FILE_COUNT; next++)
		if (look_in(font, *next, character, source))
			return true;
	return look_in(font, font->file, '?', source);
}

/* In 64ths. DejaVu's ascent and descent come to 1.16 em, and its monospaced advance to 0.6. */
static long em_of(const struct font *font)
{
	return font->height * 5 / 6 * 64L;
}

static int outline_advance(const struct source *source, long em)
{
	FT_Fixed units = 0;

	FT_Get_Advance(source->face, source->index, FT_LOAD_NO_SCALE, &units);
	return (FT_MulDiv(units, em, source->face->units_per_EM) + 32) / 64;
}

int letter_measure(const struct font *font, uint32_t character)
{
	struct source source;

	if (font->monospaced || !find_source(font, character, &source) ||
	    font_file_infos[source.file].height)
		return cells_width(font, character);
	return outline_advance(&source, em_of(font));
}

static bool bitmap_dot(const FT_Bitmap *bitmap, int x, int y)
{
	return bitmap->buffer[y * bitmap->pitch + x / 8] & 0x80 >> x % 8;
}

static void draw_outline(struct letter *letter, const struct font *font,
			 const struct source *source)
{
	bool crisp = font->fonts->crisp;
	/* Unsmoothed ideographs need every row that they can get. */
	long em = crisp && font_file_infos[source->file].cjk ? font->height * 64L : em_of(font);
	int natural = outline_advance(source, em), left = 0;

	/* Another font's letter is made to fit the cell. */
	if (source->file != font->file && natural > letter->advance)
		em = em * letter->advance / natural;
	else if (font->monospaced)
		left = (letter->advance - natural) / 2;

	FT_GlyphSlot slot = font_files_load(&font->fonts->files, source->file, source->index, em,
					    FT_LOAD_RENDER | (crisp ? FT_LOAD_TARGET_MONO : 0));
	if (!slot)
		return;
	if (crisp && !font->monospaced)
		letter->advance = (slot->advance.x + 32) / 64;

	struct rect area = { left + slot->bitmap_left, font->baseline - slot->bitmap_top,
			     slot->bitmap.width, slot->bitmap.rows };
	if (!mask_init(&letter->mask, area))
		return;
	for (int y = 0; y < area.height; y++) {
		uint8_t *out = mask_at(&letter->mask, area.x, area.y + y);

		if (slot->bitmap.pixel_mode == FT_PIXEL_MODE_GRAY)
			memcpy(out, slot->bitmap.buffer + y * slot->bitmap.pitch, area.width);
		else
			for (int x = 0; x < area.width; x++)
				out[x] = bitmap_dot(&slot->bitmap, x, y) ? 0xFF : 0;
	}
}

/* A bitmap glyph's whole cell, with bit 0 leftmost. */
static void read_strike(FT_GlyphSlot slot, uint32_t rows[STRIKE_ROWS_MAX])
{
	int top = slot->face->size->metrics.ascender / 64 - slot->bitmap_top;

	for (int y = MAX(-top, 0); y < MIN((int)slot->bitmap.rows, STRIKE_ROWS_MAX - top); y++) {
		for (int x = 0; x < (int)slot->bitmap.width; x++) {
			unsigned col = slot->bitmap_left + x;

			if (col < 32 && bitmap_dot(&slot->bitmap, x, y))
				rows[top + y] |= UINT32_C(1) << col;
		}
	}
}

/* Which of a 6x10 glyph's rows above the baseline is missed least. */
static int spare_row(const uint32_t rows[STRIKE_ROWS_MAX])
{
	if (rows[0] == 0)
		return 0;
	for (int y = 1; y < 8; y++)
		if (rows[y] == rows[y - 1])
			return y;
	for (int y = 1; y < 8; y++)
		if (rows[y] == 0)
			return y;
	return 0;
}

/* Leaves seven rows above the baseline and one below, as a character module has. */
static void squeeze_to_eight_rows(uint32_t rows[STRIKE_ROWS_MAX])
{
	for (int y = spare_row(rows); y < 7; y++)
		rows[y] = rows[y + 1];
	rows[7] = rows[9] ?: rows[8];
}

/* Widens stems of one dot, where that closes no gap and keeps the last column free. */
static void embolden(uint32_t rows[STRIKE_ROWS_MAX], int width)
{
	uint32_t last = UINT32_C(1) << (width - 2);

	/* Three stems in five dots leave no room: M, N and W would all become H. */
	for (int y = 0; y < STRIKE_ROWS_MAX; y++)
		if (width <= 6 && rows[y] == 0x15)
			return;

	for (int y = 0; y < STRIKE_ROWS_MAX; y++) {
		uint32_t stems = rows[y] & ~(rows[y] << 1) & ~(rows[y] >> 1);

		rows[y] |= (stems & (last - 1) & ~(rows[y] >> 2)) << 1;
		rows[y] |= (stems & last & ~(rows[y] << 2)) >> 1;
	}
}

static void draw_strike(struct letter *letter, const struct font *font, const struct source *source)
{
	const struct font_file_info *info = &font_file_infos[source->file];
	FT_GlyphSlot slot = font_files_load(&font->fonts->files, source->file, source->index, 0,
					    FT_LOAD_RENDER);
	int scale = strike_scale(font, source->file, letter->advance);
	uint32_t rows[STRIKE_ROWS_MAX] = { 0 };

	if (!slot)
		return;
	read_strike(slot, rows);
	if (source->file == FILE_6X8)
		squeeze_to_eight_rows(rows);
	/* Made bold, < and > would be brackets. */
	if (font->bold && !info->cjk && source->character != '<' && source->character != '>')
		embolden(rows, info->width);

	struct rect area = { .width = info->width * scale, .height = info->height * scale };
	area.x = (letter->advance - area.width) / 2;
	area.y = CLAMP(font->baseline - info->ascent * scale, 0, font->height - area.height);
	if (!mask_init(&letter->mask, area))
		return;

	for (int y = 0; y < area.height; y++)
		for (int x = 0; x < info->width; x++)
			if (rows[y / scale] >> x & 1)
				memset(mask_at(&letter->mask, area.x + x * scale, area.y + y), 0xFF,
				       scale);
}

void letter_draw(struct letter *letter, const struct font *font, uint32_t character)
{
	struct source source;

	letter->advance = letter_measure(font, character);
	if (!find_source(font, character, &source))
		return;
	if (font_file_infos[source.file].height)
		draw_strike(letter, font, &source);
	else
		draw_outline(letter, font, &source);
}

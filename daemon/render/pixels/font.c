#include "daemon/render/pixels/font.h"

#include <strings.h>

#include "common/buffer.h"
#include "daemon/render/pixels/letter.h"
#include "protocol/errors.h"

enum {
	/* Below this height, outlines that are not smoothed cannot be read. */
	CRISP_OUTLINE_HEIGHT = 12,
	/* Where Latin, Greek and Cyrillic end. */
	ALPHABETS_END = 0x530,
};

static const struct family {
	enum font_file outline; /* FONT_FILE_COUNT if it has none */
	bool monospaced, bold;
} families[FONT_NAME_COUNT] = {
	[FONT_MONO] = { FILE_MONO, .monospaced = true },
	[FONT_MONO_BOLD] = { FILE_MONO_BOLD, .monospaced = true, .bold = true },
	[FONT_SANS] = { FILE_SANS },
	[FONT_SANS_BOLD] = { FILE_SANS_BOLD, .bold = true },
	[FONT_SERIF] = { FILE_SERIF },
	[FONT_SERIF_BOLD] = { FILE_SERIF_BOLD, .bold = true },
	[FONT_FIXED] = { FONT_FILE_COUNT, .monospaced = true },
	[FONT_FIXED_BOLD] = { FONT_FILE_COUNT, .monospaced = true, .bold = true },
};

void fonts_init(struct fonts *fonts, bool crisp)
{
	*fonts = (struct fonts){ .crisp = crisp };
	letter_cache_init(&fonts->cache);
}

void fonts_finish(struct fonts *fonts)
{
	letter_cache_finish(&fonts->cache);
	font_files_finish(&fonts->files);
}

int font_find(const char *name, enum font_name *ret, struct error *error)
{
	CLEANUP(buffer_finish) struct buffer all = { 0 };

	for (int i = 0; i < FONT_NAME_COUNT; i++) {
		if (strcasecmp(name, font_names[i]) == 0) {
			*ret = i;
			return 0;
		}
	}
	if (buffer_join(&all, font_names, ", ") < 0)
		return error_no_memory(error);
	return error_about(error, ERROR_INVALID_PARAMETER, "font",
			   "there is no font '%s'; use one of %s", name, buffer_data(&all));
}

/* The strike that, times a whole number, wastes least of the line; of equals the finest. */
static void pick_strike(struct font *font)
{
	font->file = FILE_4X6;
	font->height = MAX(font->height, font_file_infos[FILE_4X6].height);
	for (enum font_file file = FILE_4X6; file <= FILE_10X20; file++) {
		int height = font_file_infos[file].height;

		if (font->height % height <= font->height % font_file_infos[font->file].height)
			font->file = file;
	}

	const struct font_file_info *info = &font_file_infos[font->file];
	int scale = font->height / info->height;
	font->monospaced = true;
	font->cell = info->width * scale;
	font->baseline = font->height % info->height / 2 + info->ascent * scale;
}

int font_init(struct font *font, struct fonts *fonts, enum font_name name, int size,
	      struct error *error)
{
	const struct family *family = &families[name];
	struct font made = {
		.fonts = fonts,
		.name = name,
		.file = family->outline,
		.height = size,
		.baseline = (size * 79 + 50) / 100,
		.cell = (size + 1) / 2,
		.monospaced = family->monospaced,
		.bold = family->bold,
	};

	if (made.file == FONT_FILE_COUNT ||
	    (fonts->crisp && (made.monospaced || size < CRISP_OUTLINE_HEIGHT)))
		pick_strike(&made);

	if (!font_files_face(&fonts->files, made.file))
		return error_about(error, ERROR_INVALID_PARAMETER, "font",
				   "the font '%s' needs %s; install %s and restart lcdmuxd",
				   font_names[name], font_file_infos[made.file].path,
				   font_file_infos[made.file].package);

	made.cell = font_advance(&made, '0');
	*font = made;
	return 0;
}

int font_advance(const struct font *font, uint32_t character)
{
	if (character == FIGURE_SPACE || character == PUNCTUATION_SPACE)
		character = character == FIGURE_SPACE ? '0' : ':';

	/* Crisp letters need their hinted widths. Only for so few is drawing them affordable. */
	if (font->fonts->crisp && !font->monospaced && character < ALPHABETS_END &&
	    font->height < 4 * CRISP_OUTLINE_HEIGHT) {
		const struct letter *letter = font_letter(font, character);

		if (letter)
			return letter->advance;
	}
	return letter_measure(font, character);
}

const struct letter *font_letter(const struct font *font, uint32_t character)
{
	if (character == FIGURE_SPACE || character == PUNCTUATION_SPACE)
		character = ' ';

	uint64_t key = (uint64_t)(font->height * FONT_NAME_COUNT + font->name) << 32 | character;
	struct letter *letter = letter_cache_find(&font->fonts->cache, key);
	if (letter)
		return letter;

	letter = calloc(1, sizeof(*letter));
	if (letter) {
		letter->key = key;
		letter_draw(letter, font, character);
		letter_cache_add(&font->fonts->cache, letter);
	}
	return letter;
}

#include "daemon/render/pixels/font_files.h"

#include <zlib.h>

#include "common/buffer.h"

#define FONTS "/usr/share/fonts/"
#define DEJAVU(name) FONTS "truetype/dejavu/DejaVu" name ".ttf", "fonts-dejavu-core"
#define MISC(name) FONTS "X11/misc/" name ".pcf.gz", "xfonts-base"

enum { CHUNK_BYTES = 64 << 10 };

const struct font_file_info font_file_infos[FONT_FILE_COUNT] = {
	[FILE_MONO] = { DEJAVU("SansMono") },
	[FILE_MONO_BOLD] = { DEJAVU("SansMono-Bold") },
	[FILE_SANS] = { DEJAVU("Sans") },
	[FILE_SANS_BOLD] = { DEJAVU("Sans-Bold") },
	[FILE_SERIF] = { DEJAVU("Serif") },
	[FILE_SERIF_BOLD] = { DEJAVU("Serif-Bold") },
	[FILE_NOTO_CJK] = { FONTS "opentype/noto/NotoSansCJK-Regular.ttc", "fonts-noto-cjk",
			    .cjk = true },
	[FILE_MICRO_HEI] = { FONTS "truetype/wqy/wqy-microhei.ttc", "fonts-wqy-microhei",
			     .cjk = true },
	[FILE_ZEN_HEI] = { FONTS "truetype/wqy/wqy-zenhei.ttc", "fonts-wqy-zenhei", .cjk = true },
	[FILE_DROID] = { FONTS "truetype/droid/DroidSansFallbackFull.ttf", "fonts-droid-fallback",
			 .cjk = true },
	[FILE_4X6] = { MISC("4x6"), 4, 6, 5 },
	[FILE_5X7] = { MISC("5x7"), 5, 7, 6 },
	/* No 6x8 font has Greek and Cyrillic, so 6x10's glyphs give up two rows. */
	[FILE_6X8] = { MISC("6x10"), 6, 8, 7 },
	[FILE_6X9] = { MISC("6x9"), 6, 9, 7 },
	[FILE_6X10] = { MISC("6x10"), 6, 10, 8 },
	[FILE_6X12] = { MISC("6x12"), 6, 12, 10 },
	[FILE_7X13] = { MISC("7x13"), 7, 13, 11 },
	[FILE_7X14] = { MISC("7x14"), 7, 14, 12 },
	[FILE_9X15] = { MISC("9x15"), 9, 15, 12 },
	[FILE_9X18] = { MISC("9x18"), 9, 18, 14 },
	[FILE_10X20] = { MISC("10x20"), 10, 20, 16 },
	[FILE_12X13_JA] = { MISC("12x13ja"), 12, 13, 11, true },
	[FILE_18X18_JA] = { MISC("18x18ja"), 18, 18, 15, true },
	[FILE_18X18_KO] = { MISC("18x18ko"), 18, 18, 15, true },
};

void font_files_finish(struct font_files *files)
{
	/* This closes the faces too. */
	FT_Done_FreeType(files->library);
	for (int file = 0; file < FONT_FILE_COUNT; file++)
		free(files->files[file].memory);
	*files = (struct font_files){ 0 };
}

FT_Library font_files_library(struct font_files *files)
{
	if (!files->library && FT_Init_FreeType(&files->library))
		files->library = NULL;
	return files->library;
}

/* FreeType can read these as they are, but would inflate from the start for each glyph. */
static FT_Error open_compressed(FT_Library library, const char *path, struct open_font_file *open)
{
	CLEANUP(buffer_finish) struct buffer bytes = { 0 };
	gzFile stream = gzopen(path, "rbe");
	int count = -1;
	char *room;

	if (!stream)
		return FT_Err_Cannot_Open_Resource;
	while ((room = buffer_reserve(&bytes, CHUNK_BYTES)) &&
	       (count = gzread(stream, room, CHUNK_BYTES)) > 0)
		buffer_commit(&bytes, count);
	gzclose(stream);
	if (count != 0)
		return FT_Err_Cannot_Open_Stream;

	open->memory = STEAL(bytes.memory);
	return FT_New_Memory_Face(library, open->memory, bytes.end, 0, &open->face)
		       ?: FT_Select_Size(open->face, 0);
}

FT_Face font_files_face(struct font_files *files, enum font_file file)
{
	const struct font_file_info *info = &font_file_infos[file];
	struct open_font_file *open = &files->files[file];

	if (!open->tried && font_files_library(files)) {
		open->tried = true;
		if (info->height ? open_compressed(files->library, info->path, open)
				 : FT_New_Face(files->library, info->path, 0, &open->face))
			open->face = NULL;
	}
	return open->face;
}

FT_GlyphSlot font_files_load(struct font_files *files, enum font_file file, unsigned index, long em,
			     int flags)
{
	struct open_font_file *open = &files->files[file];

	if (!font_file_infos[file].height) {
		/* Setting a size runs the font's hinting program. */
		if (open->size != em && FT_Set_Char_Size(open->face, 0, em, 0, 0))
			return NULL;
		open->size = em;
		flags |= FT_LOAD_NO_BITMAP;
	}
	return FT_Load_Glyph(open->face, index, flags) ? NULL : open->face->glyph;
}

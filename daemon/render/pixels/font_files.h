#pragma once

/* The font files of Debian's packages, each opened when it is first needed. */

#include <ft2build.h>
#include FT_FREETYPE_H
#include <stdbool.h>

enum font_file {
	/* Outlines. */
	FILE_MONO,
	FILE_MONO_BOLD,
	FILE_SANS,
	FILE_SANS_BOLD,
	FILE_SERIF,
	FILE_SERIF_BOLD,
	FILE_NOTO_CJK,
	FILE_MICRO_HEI,
	FILE_ZEN_HEI,
	FILE_DROID,
	/* Bitmaps, from the smallest up. */
	FILE_4X6,
	FILE_5X7,
	FILE_6X8,
	FILE_6X9,
	FILE_6X10,
	FILE_6X12,
	FILE_7X13,
	FILE_7X14,
	FILE_9X15,
	FILE_9X18,
	FILE_10X20,
	/* Bitmaps of wide characters. */
	FILE_12X13_JA,
	FILE_18X18_JA,
	FILE_18X18_KO,
	FONT_FILE_COUNT,
};

struct font_file_info {
	const char *path, *package;
	int width, height, ascent; /* a bitmap's cell; 0 for outlines */
	bool cjk;
};

extern const struct font_file_info font_file_infos[FONT_FILE_COUNT];

/* Zero has nothing open. */
struct font_files {
	FT_Library library;
	struct open_font_file {
		bool tried;
		FT_Face face;
		void *memory;
		long size; /* the em that the face is set to, in 64ths */
	} files[FONT_FILE_COUNT];
};

void font_files_finish(struct font_files *files);

/* NULL without memory. */
FT_Library font_files_library(struct font_files *files);

/* NULL if the file is not installed, or not a font. */
FT_Face font_files_face(struct font_files *files, enum font_file file);

/* Loads a glyph of an open file into its face's slot. em is in 64ths, and unused by bitmaps. */
FT_GlyphSlot font_files_load(struct font_files *files, enum font_file file, unsigned index, long em,
			     int flags);

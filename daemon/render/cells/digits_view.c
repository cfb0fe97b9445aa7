/* Large digits, built of full cells and a few pieces, so that six slots are always enough. */

#include <string.h>

#include "daemon/render/cells/cell_view.h"

enum { DIGIT_COLS = 3, DIGIT_ROWS_MIN = 2, SHEET_PITCH = DIGIT_COLS + 1 };

static const char sheet_characters[] = "0123456789-:.";

/* By height. # is a full cell, ^ _ = are strokes at its top, bottom or both, ' o . are dots. */
static const char sheets[][CELL_ROWS_MAX][SHEET_PITCH * sizeof(sheet_characters)] = {
	{
		"#^# ^#  ==# ==# #_# #== #== ^^# #=# #=# __  o      ",
		"#_# _#_ #__ __#   # __# #_#   # #_# __#     o   .  ",
	},
	{
		"#^# ^#  ^^# ^^# # # #^^ #^^ ^^# #^# #^#     .      ",
		"# #  #  #^^  ^# ^^# ^^# #^#   # #^# ^^# ^^         ",
		"#_# _#_ #__ __#   # __# #_#   # #_# __#     '   .  ",
	},
	{
		"#^# ^#  ^^# ^^# # # #^^ #^^ ^^# #^# #^#            ",
		"# #  #  __#  _# #_# #__ #__   # #_# #_# __  o      ",
		"# #  #  #     #   #   # # #   # # #   #     o      ",
		"#_# _#_ #__ __#   # __# #_#   # #_# __#         .  ",
	},
};

/* One column of the large text. */
struct column {
	uint32_t character; /* 0 between characters */
	int part;
	bool raised; /* a degree sign, or the letter after one */
};

struct digits_view {
	struct cell_view view;
	int rows;			      /* of a digit; 1 for plain text */
	struct column columns[CELL_COLS_MAX]; /* by the glass's columns */
};

static bool is_digit(uint32_t character)
{
	return character >= '0' && character <= '9';
}

/*
 * Returns the width, and fills the columns on the glass if the text starts at `left`. Leading
 * spaces are as wide as digits, to pad a number; others as a colon, to blink one.
 */
static int lay_out(const struct text *text, bool roomy, int left, struct column *columns)
{
	bool leading = true, last_wide = false;
	int x = 0;

	for (size_t i = 0; i < text->length; i++) {
		uint32_t character = text->characters[i];

		leading = leading && character == ' ';

		int width = is_digit(character) || leading ? DIGIT_COLS : character == '-' ? 2 : 1;
		bool wide = width > 1;
		bool raised = character == U'°' || (i > 0 && text->characters[i - 1] == U'°');

		/* Digits always stand apart; signs beside them only if there is room. */
		x += i > 0 && (roomy ? wide || last_wide : wide && last_wide);
		for (int part = 0; part < width; part++, x++)
			if (columns && left + x >= 0 && left + x < CELL_COLS_MAX)
				columns[left + x] = (struct column){ character, part, raised };
		last_wide = wide;
	}
	return x;
}

static int digits_view_init(struct cell_view *view)
{
	struct digits_view *digits = CONTAINER_OF(view, struct digits_view, view);
	const struct text *text = &view->base.content->text;
	const struct style *style = view->base.style;
	struct rect room = cell_view_room(view);
	bool roomy = lay_out(text, true, 0, NULL) <= room.width;
	int cols = lay_out(text, roomy, 0, NULL);

	/* A number is better read small than cut. */
	digits->rows = cols <= room.width ? MIN(room.height, CELL_ROWS_MAX) : 1;
	cell_view_fit(view, digits->rows > 1 ? cols : (int)text->length,
		      MIN(room.height, CELL_ROWS_MAX));
	if (digits->rows > 1)
		(void)lay_out(text, roomy,
			      room.x + align_offset(style->align, cols, view->cells.width),
			      digits->columns);
	return 0;
}

static struct look piece_look(const struct panel_info *panel, char piece, int rows)
{
	/* A stroke is as many dots thick as the digit has rows. */
	uint64_t top = dots_of_rect((struct rect){ 0, 0, CELL_WIDTH, rows });
	uint64_t bottom = dots_of_level(rows);

	switch (piece) {
	case '#':
		return look_of_character(panel, NULL, FULL_BLOCK);
	case '^':
		return look_of_dots(panel, LOOK_PIECE, top, U'▀', '-');
	case '_':
		return look_of_dots(panel, LOOK_PIECE, bottom, U'▄', '_');
	case '=':
		return look_of_dots(panel, LOOK_PIECE, top | bottom, U'═', '=');
	case ' ':
		return LOOK_BLANK;
	default: {
		struct rect dot = { 1, piece == '\'' ? 0 : piece == 'o' ? 3 : 5, 3, 3 };

		return look_of_dots(panel, LOOK_PIECE, dots_of_rect(dot), U'▪', '.');
	}
	}
}

static struct look large_look(const struct digits_view *digits, struct column column, int row)
{
	const struct cell_view *view = &digits->view;
	uint32_t character = column.character;

	if (character <= ' ' || row < 0 || row >= digits->rows)
		return LOOK_BLANK;

	const char *found = character < 0x80 ? strchr(sheet_characters, (int)character) : NULL;
	if (found) {
		const char *pieces = sheets[digits->rows - DIGIT_ROWS_MIN][row];
		char piece = pieces[(found - sheet_characters) * SHEET_PITCH + column.part];
		struct look look = piece_look(view->panel, piece, digits->rows);

		look.kind = LOOK_PIECE;
		return look;
	}
	/* Units stay small. */
	if (row != (column.raised ? 0 : digits->rows - 1))
		return LOOK_BLANK;
	return look_of_character(view->panel, view->base.glyphs, character);
}

static struct look plain_look(const struct cell_view *view, int col, int row)
{
	const struct text *text = &view->base.content->text;
	const struct style *style = view->base.style;
	enum align valign = style_gives(style, OPTION(VALIGN)) ? style->valign : ALIGN_CENTER;
	int at = col - align_offset(style->align, (int)text->length, view->cells.width);

	if (row != align_offset(valign, 1, view->cells.height) || at < 0 ||
	    (size_t)at >= text->length || text->characters[at] == '\n')
		return LOOK_BLANK;
	return look_of_character(view->panel, view->base.glyphs, text->characters[at]);
}

static bool digits_view_look(const struct cell_view *view, int col, int row, struct look *ret)
{
	const struct digits_view *digits = CONTAINER_OF(view, const struct digits_view, view);
	int top = align_offset(view->base.style->valign, digits->rows, view->cells.height);

	if (digits->rows == 1 || view->starved)
		*ret = plain_look(view, col, row);
	else
		*ret = large_look(digits, digits->columns[view->cells.x + col], row - top);
	return ret->code != ' ' || !style_has_spare_room(view->base.style);
}

const struct cell_view_ops digits_view_ops = {
	.size = sizeof(struct digits_view),
	.init = digits_view_init,
	.look = digits_view_look,
};

#include "clients/lcdctl/view/art.h"

#include <locale.h>
#include <string.h>
#include <wchar.h>

#include "common/color.h"
#include "common/printable.h"

#define BEZEL UINT32_C(0xFF2C2E33)

enum {
	UPPER_HALF = 0x2580,
	LOWER_HALF = 0x2584,
	FULL_BLOCK = 0x2588,
	NO_CHARACTER = 0x2592, /* the daemon's mark for a cell of an image or bar */
	BRAILLE = 0x2800,
	/* Around the picture: two columns of bezel and one of glass; half a row of each, and more.
	 */
	FRAME_COLS = 3,
	FRAME_ROWS = 2,
};

/* Bit 0 is the top left quarter, and bit 3 the bottom right. */
static const uint16_t quarters[16] = { ' ',    0x2598, 0x259D, 0x2580, 0x2596, 0x258C,
				       0x259E, 0x259B, 0x2597, 0x259A, 0x2590, 0x259C,
				       0x2584, 0x2599, 0x259F, 0x2588 };

struct form {
	int cols, rows;
	struct art_cell (*cell)(const struct look *look, const struct form *form, int col, int row);
};

static bool is_character(const struct look *look)
{
	return look->kind == LOOK_CHARACTER;
}

/* Takes a position among dots and the gaps between cells to the dot there, or to -1. */
static int skip_gaps(int at, int cell, int gap)
{
	return at % (cell + gap) < cell ? at / (cell + gap) * cell + at % (cell + gap) : -1;
}

static uint32_t spread_pixel(const struct look *look, int x, int y)
{
	return look_pixel(look, skip_gaps(x, look->cell_width, is_character(look)),
			  skip_gaps(y, look->cell_height, is_character(look)));
}

static struct art_cell half_block(const struct look *look, UNUSED const struct form *form, int col,
				  int row)
{
	return (struct art_cell){ UPPER_HALF, spread_pixel(look, col, 2 * row),
				  spread_pixel(look, col, 2 * row + 1) };
}

/* The pixels behind one of `across` by `down` equal parts of the glass; at least one. */
static struct rect part_of(const struct look *look, int x, int y, int across, int down)
{
	int left = x * look->width / across, top = y * look->height / down;

	return (struct rect){ left, top, MAX((x + 1) * look->width / across - left, 1),
			      MAX((y + 1) * look->height / down - top, 1) };
}

static int count_dots(const struct look *look, struct rect area)
{
	int count = 0;

	for (int y = 0; y < area.height; y++)
		for (int x = 0; x < area.width; x++)
			count += look_dot(look, area.x + x, area.y + y);
	return count;
}

uint32_t art_average(const struct look *look, int x, int y, int across, int down)
{
	struct rect area = part_of(look, x, y, across, down);
	uint64_t sums[3] = { 0 }, count = (uint64_t)area.width * area.height;
	uint32_t mean = COLOR_BLACK;

	for (int v = 0; v < area.height; v++) {
		for (int u = 0; u < area.width; u++) {
			uint32_t color = look_pixel(look, area.x + u, area.y + v);

			for (int i = 0; i < 3; i++)
				sums[i] += color >> 8 * i & 0xFF;
		}
	}
	for (int i = 0; i < 3 && count > 0; i++)
		mean |= (uint32_t)(sums[i] / count) << 8 * i;
	return mean;
}

static struct art_cell scaled_block(const struct look *look, const struct form *form, int col,
				    int row)
{
	return (struct art_cell){ UPPER_HALF,
				  art_average(look, col, 2 * row, form->cols, 2 * form->rows),
				  art_average(look, col, 2 * row + 1, form->cols, 2 * form->rows) };
}

static struct art_cell quadrant(const struct look *look, UNUSED const struct form *form, int col,
				int row)
{
	int gap = is_character(look), pattern = 0;

	for (int i = 0; i < 4; i++)
		pattern |= look_dot(look, skip_gaps(2 * col + i % 2, look->cell_width, gap),
				    skip_gaps(2 * row + i / 2, look->cell_height, gap))
			   << i;
	return (struct art_cell){ quarters[pattern], look->dot, look->unlit };
}

static bool braille_dot(const struct look *look, const struct form *form, int x, int y)
{
	if (2 * form->cols >= look->width)
		return look_dot(look, x, y);

	/* At half, a stroke one dot wide survives. */
	struct rect area = part_of(look, x, y, 2 * form->cols, 4 * form->rows);
	return 2 * count_dots(look, area) >= area.width * area.height;
}

static struct art_cell braille(const struct look *look, const struct form *form, int col, int row)
{
	static const uint8_t bits[4][2] = { { 1, 8 }, { 2, 16 }, { 4, 32 }, { 64, 128 } };
	uint32_t pattern = 0;

	for (int y = 0; y < 4; y++)
		for (int x = 0; x < 2; x++)
			if (braille_dot(look, form, 2 * col + x, 4 * row + y))
				pattern |= bits[y][x];
	return (struct art_cell){ pattern ? BRAILLE + pattern : ' ', look->dot, look->unlit };
}

/* The block element that is most like the dots of a cell: an end of a bar, or quarters. */
static uint32_t block_like(const struct look *look, int col, int row)
{
	int width = look->cell_width, height = look->cell_height;
	int x = col * width, y = row * height;
	int all = count_dots(look, (struct rect){ x, y, width, height });
	int left = 0, low = 0, pattern = 0;

	while (left < width &&
	       2 * count_dots(look, (struct rect){ x + left, y, 1, height }) > height)
		left++;
	while (low < height &&
	       2 * count_dots(look, (struct rect){ x, y + height - 1 - low, width, 1 }) > width)
		low++;
	if (low && count_dots(look, (struct rect){ x, y + height - low, width, low }) == all)
		return UPPER_HALF + DIV_ROUND_UP(8 * low, height);
	if (left && count_dots(look, (struct rect){ x, y, left, height }) == all)
		return FULL_BLOCK + 8 - DIV_ROUND_UP(8 * left, width);

	for (int i = 0; i < 4; i++) {
		struct rect part = { x + (i & 1) * (width / 2), y + i / 2 * (height / 2),
				     (width + 1) / 2, height / 2 };

		pattern |= (2 * count_dots(look, part) >= part.width * part.height) << i;
	}
	return pattern || !all ? quarters[pattern] : 0x2591;
}

/* Whatever the user's locale, a character that is wide or combines would shift the row. */
static bool takes_one_column(uint32_t character)
{
	static locale_t unicode;

	if (character < 0x300)
		return printable_character(character) && character != 0xAD;
	unicode = unicode ?: newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
	if (!unicode || !printable_character(character) ||
	    (character >= 0xE000 && character < 0xF900))
		return false;

	locale_t before = uselocale(unicode);
	int width = wcwidth((wchar_t)character);
	uselocale(before);
	return width == 1;
}

static struct art_cell letter(const struct look *look, UNUSED const struct form *form, int col,
			      int row)
{
	const char *text = look_row(look, row);
	uint32_t character = ' ';

	for (int i = 0; i <= col; i++) {
		character = ' ';
		text += utf8_decode(text, strlen(text), &character);
	}
	if (character == NO_CHARACTER || !takes_one_column(character))
		character = block_like(look, col, row);
	return (struct art_cell){ character, look->dot, look->unlit,
				  row == look->cursor_row && col == look->cursor_col };
}

/* The largest size within the room that keeps the proportions, at this many dots to a cell. */
static struct form scale_to(const struct look *look, int cols, int rows, int across, int down)
{
	int width = MIN(look->width, cols * across);

	width = MIN(width, rows * down * look->width / look->height);
	return (struct form){ MAX(width / across, 1),
			      MAX((width * look->height / look->width + down / 2) / down, 1) };
}

static struct form choose_form(const struct look *look, int cols, int rows)
{
	int gaps_across = is_character(look) ? look->cols - 1 : 0;
	int gaps_down = is_character(look) ? look->rows - 1 : 0;
	struct form form = { look->width + gaps_across, DIV_ROUND_UP(look->height + gaps_down, 2),
			     half_block };

	if (form.cols <= cols && form.rows <= rows)
		return form;
	if (look->kind == LOOK_COLOR) {
		form = scale_to(look, cols, rows, 1, 2);
		return (struct form){ form.cols, form.rows, scaled_block };
	}

	form = (struct form){ DIV_ROUND_UP(form.cols, 2), form.rows, quadrant };
	if (form.cols <= cols && form.rows <= rows)
		return form;
	if (is_character(look))
		return (struct form){ look->cols, look->rows, letter };
	form = (struct form){ form.cols, DIV_ROUND_UP(look->height, 4), braille };
	if (form.cols <= cols && form.rows <= rows)
		return form;
	form = scale_to(look, cols, rows, 2, 4);
	return (struct form){ form.cols, form.rows, braille };
}

static struct art_cell frame_cell(const struct art *art, uint32_t glass, int col, int row)
{
	int across = MIN(col, art->cols - 1 - col), down = MIN(row, art->rows - 1 - row);
	uint32_t outer = row == down ? UPPER_HALF : LOWER_HALF;

	if (down == 0)
		return (struct art_cell){ UPPER_HALF + LOWER_HALF - outer, BEZEL,
					  COLOR_TRANSPARENT };
	if (across < FRAME_COLS - 1)
		return (struct art_cell){ ' ', BEZEL, BEZEL };
	return (struct art_cell){ down == 1 ? outer : ' ', BEZEL, glass };
}

int art_draw(const struct look *look, int cols, int rows, struct art *ret)
{
	struct form form =
		choose_form(look, MAX(cols - 2 * FRAME_COLS, 1), MAX(rows - 2 * FRAME_ROWS, 1));
	/* The text matters more than its frame. */
	int side = form.cols + 2 * FRAME_COLS <= cols ? FRAME_COLS : 0;
	int top = side && form.rows + 2 * FRAME_ROWS <= rows ? FRAME_ROWS : 0;

	side = top ? side : 0;
	struct art art = {
		form.cols + 2 * side, form.rows + 2 * top, NULL, { side, top, form.cols, form.rows }
	};

	art.coarse = !is_character(look) && 2 * form.cols < look->width;
	art.cells = calloc(art.rows, art.cols * sizeof(*art.cells));
	if (!art.cells)
		return -ENOMEM;
	for (int row = 0; row < art.rows; row++)
		for (int col = 0; col < art.cols; col++)
			art.cells[row * art.cols + col] =
				rect_holds(art.picture, col, row)
					? form.cell(look, &form, col - side, row - top)
					: frame_cell(&art, look_pixel(look, -1, -1), col, row);
	*ret = art;
	return 0;
}

void art_finish(struct art *art)
{
	free(art->cells);
	*art = (struct art){ 0 };
}

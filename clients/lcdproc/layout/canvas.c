#include "clients/lcdproc/layout/canvas.h"

#include <errno.h>
#include <string.h>

#include "common/printable.h"

enum { DIGIT_COLS = 3, DIGIT_ROWS = 4, TITLE_MARGIN = 3, TITLE_LEAST_COLS = 8, TITLE_REST = 8 };

#define FULL_BLOCK U'█'

int canvas_init(struct canvas *canvas, int cols, int rows, uint64_t frame)
{
	*canvas = (struct canvas){ cols, rows, calloc(cols * rows, sizeof(struct cell)), frame };
	if (!canvas->cells)
		return -ENOMEM;

	for (int i = 0; i < cols * rows; i++)
		canvas->cells[i].value = ' ';
	return 0;
}

void canvas_finish(struct canvas *canvas)
{
	free(STEAL(canvas->cells));
}

struct cell *canvas_at(const struct canvas *canvas, int col, int row)
{
	if (!rect_holds((struct rect){ 0, 0, canvas->cols, canvas->rows }, col, row))
		return NULL;
	return &canvas->cells[row * canvas->cols + col];
}

static void set(struct canvas *canvas, int col, int row, struct cell cell)
{
	struct cell *place = canvas_at(canvas, col, row);

	if (place)
		*place = cell;
}

void canvas_put(struct canvas *canvas, int col, int row, uint32_t character)
{
	bool shows = character == TEXT_TAIL || printable_character(character);

	set(canvas, col, row, (struct cell){ CELL_TEXT, shows ? character : ' ' });
}

void canvas_text(struct canvas *canvas, int col, int row, const struct text *text, int from,
		 int most)
{
	int count = MIN(MIN(most, text->length - from), canvas->cols - col);

	for (int i = MAX(-col, 0); i < count; i++)
		canvas_put(canvas, col + i, row, text->characters[from + i]);
}

void canvas_ascii(struct canvas *canvas, int col, int row, const char *ascii)
{
	while (*ascii)
		canvas_put(canvas, col++, row, (unsigned char)*ascii++);
}

void canvas_icon(struct canvas *canvas, int col, int row, const char *icon)
{
	/* Clients build bars and borders of these, which text joins up and needs no layer for. */
	if (strcmp(icon, "block") == 0)
		canvas_put(canvas, col, row, FULL_BLOCK);
	else
		set(canvas, col, row, (struct cell){ CELL_ICON, .icon = icon });
}

void canvas_hbar(struct canvas *canvas, int col, int row, int pixels, int cells)
{
	int count = MIN(MAX(DIV_ROUND_UP(pixels, CELL_WIDTH), cells), canvas->cols - col);

	canvas->last_figure++;
	for (int i = MAX(-col, 0); i < count; i++)
		set(canvas, col + i, row,
		    (struct cell){ CELL_HBAR, CLAMP(pixels - i * CELL_WIDTH, 0, CELL_WIDTH),
				   canvas->last_figure });
}

void canvas_vbar(struct canvas *canvas, int col, int row, int pixels)
{
	int count = MIN(DIV_ROUND_UP(pixels, CELL_HEIGHT), row + 1);

	canvas->last_figure++;
	for (int i = MAX(row - canvas->rows + 1, 0); i < count; i++)
		set(canvas, col, row - i,
		    (struct cell){ CELL_VBAR, MIN(pixels - i * CELL_HEIGHT, CELL_HEIGHT),
				   canvas->last_figure });
}

struct rect canvas_digit_box(const struct canvas *canvas, int col, int digit)
{
	int rows = MIN(canvas->rows, DIGIT_ROWS);

	return (struct rect){ col, (canvas->rows - rows) / 2, digit == DIGIT_COLON ? 1 : DIGIT_COLS,
			      rows };
}

void canvas_digit(struct canvas *canvas, int col, int digit)
{
	struct rect box = canvas_digit_box(canvas, col, digit);
	struct cell cell = { CELL_DIGIT, digit, ++canvas->last_figure, col };

	for (int y = box.y; y < box.y + box.height; y++)
		for (int x = box.x; x < box.x + box.width; x++)
			set(canvas, x, y, cell);
}

/* There and back, with a rest at each end in which to read it. */
static int title_offset(struct canvas *canvas, int excess)
{
	int leg = excess + TITLE_REST, at = canvas_steps(canvas, 1) % (2 * leg);

	return at < leg ? MAX(at - TITLE_REST, 0) : excess - MAX(at - leg - TITLE_REST, 0);
}

void canvas_title(struct canvas *canvas, int col, int row, int width, const struct text *text)
{
	int room = width - 2 * TITLE_MARGIN, length = MIN(text->length, room);

	if (width < TITLE_LEAST_COLS)
		return;

	for (int i = 0; i < width; i++)
		if (i < TITLE_MARGIN - 1 || i > TITLE_MARGIN + length)
			canvas_put(canvas, col + i, row, FULL_BLOCK);
	canvas_text(canvas, col + TITLE_MARGIN, row, text,
		    text->length > room ? title_offset(canvas, text->length - room) : 0, length);
}

uint64_t canvas_steps(struct canvas *canvas, int speed)
{
	canvas->moves |= speed != 0;
	return speed > 0 ? canvas->frame / speed : canvas->frame * -speed;
}

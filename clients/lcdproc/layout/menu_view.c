#include <stdio.h>

#include "clients/lcdproc/layout/views.h"

static uint32_t masked(const struct item *item, uint32_t character)
{
	return item->mask.length > 0 ? item->mask.characters[0] : character;
}

/* Right-aligned before `end`, in at most `room` cells. Returns how many it took. */
static int draw_value(struct canvas *canvas, const struct item *item, int row, int end, int room)
{
	static const char *const boxes[] = { "checkbox_off", "checkbox_on", "checkbox_gray" };
	struct text text = item->type == ITEM_RING ? item_ring_string(item) : item->string;
	char number[16];

	if (item->type == ITEM_CHECKBOX) {
		canvas_icon(canvas, end - 1, row, boxes[item->value]);
		return 1;
	}
	if (item->type == ITEM_SLIDER || item->type == ITEM_NUMERIC) {
		int length = snprintf(number, sizeof(number), "%d", item->value);

		canvas_ascii(canvas, end - length, row, number);
		return length;
	}

	int length = MIN(text.length, room);
	for (int i = 0; i < length; i++)
		canvas_put(canvas, end - length + i, row, masked(item, text.characters[i]));
	return length;
}

/* The first column is the pointer's, and the last the arrows'. */
static void draw_entry(struct canvas *canvas, const struct item *item, int row)
{
	int room = canvas->cols - 2;
	int taken = draw_value(canvas, item, row, canvas->cols - 1,
			       room - MIN(item->text.length + 1, room / 2));

	room -= item->type == ITEM_MENU ? 2 : taken + (taken > 0);
	canvas_text(canvas, 1, row, &item->text, 0, room);
	if (item->type == ITEM_MENU)
		canvas_put(canvas, 2 + MIN(item->text.length, room), row, '>');
}

/* The title is line 0, and scrolls away with the entries. */
static void draw_list(struct canvas *canvas, struct item *menu)
{
	int lines = item_entry_count(menu) + 1, selected = menu->selected + 1;
	int highest = menu->selected == 0 ? 0 : MIN(selected, MAX(lines - canvas->rows, 0));

	menu->top = MAX(MIN(menu->top, highest), selected - canvas->rows + 1);
	if (menu->top == 0)
		canvas_title(canvas, 0, 0, canvas->cols, &menu->text);
	for (int line = MAX(menu->top, 1); line < MIN(lines, menu->top + canvas->rows); line++)
		draw_entry(canvas, item_entry(menu, line - 1), line - menu->top);

	if (lines > 1)
		canvas_put(canvas, 0, selected - menu->top, '>');
	if (menu->top > 0)
		canvas_icon(canvas, canvas->cols - 1, 0, "arrow_up");
	if (menu->top + canvas->rows < lines)
		canvas_icon(canvas, canvas->cols - 1, canvas->rows - 1, "arrow_down");
}

static void draw_slider(struct canvas *canvas, const struct item *item, int row)
{
	const struct text *least = &item->min_text, *most = &item->max_text;
	int label_row = MIN(row + 1, canvas->rows - 1);
	int before = label_row > row ? 1 : least->length,
	    after = label_row > row ? 1 : most->length;
	int64_t cells = MAX(canvas->cols - before - after, 0),
		span = (int64_t)item->max - item->min;
	int64_t value = CLAMP((int64_t)item->value - item->min, 0, span);

	if (row > 0)
		(void)draw_value(canvas, item, 0, canvas->cols, canvas->cols);
	canvas_text(canvas, 0, label_row, least, 0, least->length);
	canvas_text(canvas, canvas->cols - most->length, label_row, most, 0, most->length);
	canvas_hbar(canvas, before, row, span > 0 ? cells * CELL_WIDTH * value / span : 0, cells);
}

static void draw_editor(struct canvas *canvas, const struct editor *editor, int row)
{
	int first = MAX(editor->at + 2 - canvas->cols, 0);

	for (int i = first; i < editor->length; i++) {
		uint32_t character = editor->characters[i];

		canvas_put(canvas, 1 + i - first, row,
			   i == editor->at ? character : masked(editor->item, character));
	}
	canvas->cursor = CURSOR_UNDER;
	canvas->cursor_col = 1 + editor->at - first;
	canvas->cursor_row = row;
}

void menu_view_draw(struct canvas *canvas, const struct navigator *navigator)
{
	const struct item *item = navigator->current;
	struct item *list = navigator_list(navigator);
	int row = MIN(canvas->rows / 2, 2);

	if (list)
		draw_list(canvas, list);
	if (list || !item)
		return;

	if (item->type != ITEM_SLIDER && navigator->editor.fault)
		canvas_ascii(canvas, 0, 0, navigator->editor.fault);
	else if (row > 0)
		canvas_text(canvas, 0, 0, &item->text, 0, canvas->cols);

	if (item->type == ITEM_SLIDER)
		draw_slider(canvas, item, row);
	else
		draw_editor(canvas, &navigator->editor, row);
}

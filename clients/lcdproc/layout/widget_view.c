/* Widgets as LCDd places them, oddities included: clients have been fitted to those. */

#include "clients/lcdproc/layout/views.h"
#include "clients/lcdproc/model/widget.h"

enum { PER_MILLE = 1000 };

/* The cells through which a screen or a frame shows. */
struct window {
	struct rect box;
	int scrolled; /* rows */
};

static void draw_all(struct canvas *canvas, const struct list *widgets, struct rect box, int height,
		     int speed);

/* There and back through `count` places, with each end taken twice. */
static int bounce(struct canvas *canvas, int speed, int count)
{
	int at = canvas_steps(canvas, speed) % (2 * count);

	return at < count ? at : 2 * count - 1 - at;
}

static void draw_marquee(struct canvas *canvas, const struct widget *widget, int width)
{
	const struct text *text = &widget->text;
	int gap = width / 2, round = gap + text->length;
	int offset = canvas_steps(canvas, widget->speed) % round;

	for (int i = 0; i < width && widget->x + i <= canvas->cols; i++) {
		int at = (offset + i) % round - gap;

		canvas_put(canvas, widget->x - 1 + i, widget->y - 1,
			   at < 0 ? ' ' : text->characters[at]);
	}
}

static void draw_rows(struct canvas *canvas, const struct widget *widget, int width)
{
	int needed = DIV_ROUND_UP(widget->text.length, width);
	int rows = MIN(widget->bottom - widget->y + 1, needed);
	int first =
		rows > 0 && rows < needed ? bounce(canvas, widget->speed, needed - rows + 1) : 0;

	for (int i = 0; i < rows && widget->y + i <= canvas->rows; i++)
		canvas_text(canvas, widget->x - 1, widget->y - 1 + i, &widget->text,
			    (first + i) * width, width);
}

static void draw_scroller(struct canvas *canvas, const struct widget *widget)
{
	const struct text *text = &widget->text;
	int width = widget->right - widget->x + 1;

	if (width <= 0)
		return;
	if (text->length <= width)
		canvas_text(canvas, widget->x - 1, widget->y - 1, text, 0, width);
	else if (widget->direction == 'm')
		draw_marquee(canvas, widget, width);
	else if (widget->direction == 'v')
		draw_rows(canvas, widget, width);
	else
		canvas_text(canvas, widget->x - 1, widget->y - 1, text,
			    bounce(canvas, widget->speed, text->length - width + 1), width);
}

/* Without labels it stands between brackets, so that its end can be seen. */
static void draw_pbar(struct canvas *canvas, const struct widget *widget, int col, int row)
{
	const struct text *left = &widget->text, *right = &widget->right_label;
	int width = widget->width, before = left->length, after = right->length;

	if (before + after == 0 && width > 2) {
		before = after = 1;
		canvas_put(canvas, col, row, '[');
		canvas_put(canvas, col + width - 1, row, ']');
	} else if (before + after < width) {
		canvas_text(canvas, col, row, left, 0, before);
		canvas_text(canvas, col + width - after, row, right, 0, after);
	} else {
		before = after = 0;
	}

	int64_t cells = MAX(width - before - after, 0);
	int64_t filled = cells * CELL_WIDTH * CLAMP(widget->amount, 0, PER_MILLE);
	canvas_hbar(canvas, col + before, row, (filled + PER_MILLE / 2) / PER_MILLE, cells);
}

static void draw_frame(struct canvas *canvas, const struct widget *frame, struct rect outer)
{
	struct rect box = { outer.x + frame->x - 1, outer.y + frame->y - 1,
			    MIN(frame->right, outer.width) - frame->x + 1,
			    MIN(frame->bottom, outer.height) - frame->y + 1 };

	if (frame->height > 0 && frame->x <= outer.width && frame->y <= outer.height)
		draw_all(canvas, &frame->widgets, box, frame->height,
			 frame->direction == 'v' ? frame->speed : 0);
}

/* These start inside their window and move with it, but are cut only by the display's edge. */
static void draw_scrolling(struct canvas *canvas, const struct widget *widget, struct window window)
{
	int y = widget->y - 1 - window.scrolled;
	int col = window.box.x + widget->x - 1, row = window.box.y + y;

	if (widget->x < 1 || y < 0 || y >= window.box.height)
		return;
	if (widget->type == WIDGET_STRING)
		canvas_text(canvas, MIN(col, window.box.x + window.box.width - 1), row,
			    &widget->text, 0, widget->text.length);
	else if (widget->type == WIDGET_HBAR)
		canvas_hbar(canvas, col, row, widget->amount, 0);
	else
		draw_pbar(canvas, widget, col, row);
}

static void draw(struct canvas *canvas, const struct widget *widget, struct window window)
{
	struct rect box = window.box;
	int col = widget->x - 1, row = widget->y - 1;

	switch (widget->type) {
	case WIDGET_TITLE:
		if (widget->text.characters)
			canvas_title(canvas, box.x, box.y, box.width, &widget->text);
		break;
	case WIDGET_VBAR:
		if (col >= 0 && row >= 0)
			canvas_vbar(canvas, box.x + col, box.y + row, widget->amount);
		break;
	case WIDGET_ICON:
		if (widget->icon)
			canvas_icon(canvas, col, row, widget->icon);
		break;
	case WIDGET_NUM:
		if (col >= 0 && widget->amount <= DIGIT_COLON)
			canvas_digit(canvas, box.x + col, widget->amount);
		break;
	case WIDGET_SCROLLER:
		draw_scroller(canvas, widget);
		break;
	case WIDGET_FRAME:
		draw_frame(canvas, widget, box);
		break;
	default:
		draw_scrolling(canvas, widget, window);
	}
}

static void draw_all(struct canvas *canvas, const struct list *widgets, struct rect box, int height,
		     int speed)
{
	struct window window = { box };

	if (height > box.height)
		window.scrolled = canvas_steps(canvas, speed) % (height - box.height + 1);
	LIST_FOR_EACH(struct widget, widget, widgets, link)
		draw(canvas, widget, window);
}

void widget_view_draw(struct canvas *canvas, const struct screen *screen)
{
	int height = screen->height ?: canvas->rows;

	draw_all(canvas, &screen->widgets, (struct rect){ 0, 0, canvas->cols, canvas->rows },
		 height, MAX(screen->duration / height, 1));
	canvas->cursor = screen->cursor;
	canvas->cursor_col = screen->cursor_x - 1;
	canvas->cursor_row = screen->cursor_y - 1;
}

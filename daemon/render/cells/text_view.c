/* Text, notices, and the text that stands for a QR code. */

#include <string.h>

#include "daemon/render/cells/cell_view.h"

#define NOTICE_PAGE_TIME (2 * USEC_PER_SEC)

struct text_view {
	struct cell_view view;
	struct lines lines;	    /* may lack those that can never be seen */
	int first_line, line_count; /* among all of the text's */
	enum overflow overflow;
	enum align align, valign;
	uint64_t age;
};

static int one_cell(UNUSED void *context, UNUSED uint32_t character)
{
	return 1;
}

static bool is_notice(const struct text_view *text)
{
	return text->view.base.content->kind == CONTENT_NOTICE;
}

static void choose_manner(struct text_view *text)
{
	const struct style *style = text->view.base.style;
	bool wraps = text->view.base.content->kind != CONTENT_TEXT, centred = is_notice(text);

	text->overflow =
		wraps && !style_gives(style, OPTION(OVERFLOW)) ? OVERFLOW_WRAP : style->overflow;
	text->align = centred && !style_gives(style, OPTION(ALIGN)) ? ALIGN_CENTER : style->align;
	text->valign =
		centred && !style_gives(style, OPTION(VALIGN)) ? ALIGN_CENTER : style->valign;
}

/* A text can have 65,536 lines, and a user 1,024 texts. */
static void drop_unseen_lines(struct text_view *text)
{
	struct rect cells = text->view.cells;
	struct lines *lines = &text->lines;
	int top = cells.y + align_offset(text->valign, text->line_count, cells.height);

	text->first_line = CLAMP(-top, 0, text->line_count - 1);
	lines->count = MIN(text->line_count - text->first_line, CELL_ROWS_MAX);
	memmove(lines->items, lines->items + text->first_line,
		lines->count * sizeof(*lines->items));
	lines->items =
		reallocarray(lines->items, lines->count, sizeof(*lines->items)) ?: lines->items;
}

static int text_view_init(struct cell_view *view)
{
	struct text_view *text = CONTAINER_OF(view, struct text_view, view);
	struct rect room = cell_view_room(view);

	choose_manner(text);

	struct line_rules rules = {
		.advance = one_cell,
		.overflow = text->overflow,
		.width = room.width,
		.most_lines = text->overflow == OVERFLOW_ELLIPSIS ? room.height : 0,
		.ellipsis_width = 1,
	};
	int r = lines_init(&text->lines, &view->base.content->text, &rules);
	if (r < 0)
		return r;

	text->line_count = (int)text->lines.count;
	if (is_notice(text)) {
		cell_view_place(view, room);
	} else {
		cell_view_fit(view,
			      text->overflow == OVERFLOW_CLIP ? text->lines.width : room.width,
			      text->line_count);
		drop_unseen_lines(text);
	}
	return 0;
}

static void text_view_finish(struct cell_view *view)
{
	lines_finish(&CONTAINER_OF(view, struct text_view, view)->lines);
}

/* A notice shows all its lines, a boxful at a time. */
static size_t page_count(const struct text_view *text)
{
	return is_notice(text) ? DIV_ROUND_UP(text->line_count, text->view.cells.height) : 1;
}

/* The row is on the glass. NULL if it has no line. */
static const struct line *line_at(const struct text_view *text, int row)
{
	int rows = text->view.cells.height, count = text->line_count;
	int page = (int)(text->age / NOTICE_PAGE_TIME % page_count(text));
	int index = page * rows + row - align_offset(text->valign, count, rows);

	return index >= 0 && index < count ? &text->lines.items[index - text->first_line] : NULL;
}

static bool scrolls(const struct text_view *text, const struct line *line)
{
	return line && text->overflow == OVERFLOW_SCROLL && line->width > text->view.cells.width;
}

/* How many cells a line has moved to the left, and the age at which it moves again. */
static int scroll_offset(const struct text_view *text, const struct line *line, uint64_t *ret_next)
{
	uint64_t step = (uint64_t)(USEC_PER_SEC / text->view.base.style->speed);
	uint64_t pause = MAX((uint64_t)MARQUEE_PAUSE_USEC, step);
	uint64_t into = text->age % (pause + (line->width + MARQUEE_GAP_CELLS - 1) * step);
	uint64_t offset = into < pause ? 0 : (into - pause) / step + 1;

	*ret_next = text->age - into + pause + offset * step;
	return (int)offset;
}

static bool text_view_look(const struct cell_view *view, int col, int row, struct look *ret)
{
	const struct text_view *text = CONTAINER_OF(view, const struct text_view, view);
	const struct line *line = line_at(text, row);
	bool covers = is_notice(text) || !style_has_spare_room(view->base.style);
	uint64_t next;

	*ret = LOOK_BLANK;
	if (!line)
		return covers;

	int at = scrolls(text, line)
			 ? (col + scroll_offset(text, line, &next)) %
				   (line->width + MARQUEE_GAP_CELLS)
			 : col - align_offset(text->align, line->width, view->cells.width);
	if (at >= 0 && at < line->width) {
		const uint32_t *characters = view->base.content->text.characters + line->start;

		*ret = look_of_character(view->panel, view->base.glyphs,
					 (size_t)at < line->length ? characters[at] : ELLIPSIS);
		return true;
	}
	return covers || scrolls(text, line);
}

static uint64_t text_view_animate(struct cell_view *view, uint64_t age)
{
	struct text_view *text = CONTAINER_OF(view, struct text_view, view);
	struct rect visible = cell_view_visible(view);
	uint64_t soonest = NEVER;

	text->age = age;
	if (page_count(text) > 1)
		soonest = (age / NOTICE_PAGE_TIME + 1) * NOTICE_PAGE_TIME;
	for (int y = visible.y; y < visible.y + visible.height; y++) {
		const struct line *line = line_at(text, y - view->cells.y);
		uint64_t next = NEVER;

		if (scrolls(text, line))
			(void)scroll_offset(text, line, &next);
		soonest = MIN(soonest, next);
	}
	return soonest;
}

const struct cell_view_ops text_view_ops = {
	.size = sizeof(struct text_view),
	.init = text_view_init,
	.look = text_view_look,
	.animate = text_view_animate,
	.finish = text_view_finish,
};

#include "daemon/render/pixels/block.h"

#include <string.h>

#include "common/clock.h"

/* Walks the characters of one line that may reach into a clip. */
struct pen {
	const struct block *block;
	const struct line *line;
	struct rect reach;
	size_t next;
	int laps; /* a marquee shows its line again behind its end */

	uint32_t character;
	int x, y, advance;
};

void block_finish(struct block *block)
{
	lines_finish(&block->lines);
}

static int advance_of(const struct block *block, uint32_t character)
{
	if (glyphs_find(block->glyphs, character))
		return block->font.cell;
	return font_advance(&block->font, character);
}

static int on_advance(void *block, uint32_t character)
{
	return advance_of(block, character);
}

static uint64_t hash_glyphs(const struct block *block)
{
	uint64_t hash = 0;

	for (size_t i = 0; block->glyphs && i <= block->text->length; i++) {
		uint32_t character = i ? block->text->characters[i - 1] : ELLIPSIS;
		const struct glyph *glyph = glyphs_find(block->glyphs, character);

		for (int row = 0; glyph && row < CELL_HEIGHT; row++)
			hash = (hash ^ (character << 8 | glyph->rows[row])) *
			       UINT64_C(0x100000001B3);
	}
	return hash;
}

int block_break(struct block *block, enum overflow overflow, int width, int height)
{
	struct line_rules rules = {
		.advance = on_advance,
		.context = block,
		.overflow = overflow,
		.width = width,
	};

	if (overflow == OVERFLOW_ELLIPSIS) {
		rules.ellipsis_width = advance_of(block, ELLIPSIS);
		rules.most_lines = height ? MAX(height / block->font.height, 1) : 0;
	}
	block->glyphs_hash = hash_glyphs(block);
	lines_finish(&block->lines);
	return lines_init(&block->lines, block->text, &rules);
}

void block_cut(struct block *block, size_t count, int width)
{
	struct line *last = &block->lines.items[count - 1];

	block->lines.count = count;
	last->ellipsis = true;
	last->width += advance_of(block, ELLIPSIS);
	while (last->length > 0 && last->width > width)
		last->width -=
			advance_of(block, block->text->characters[last->start + --last->length]);
	block->lines.width = MAX(block->lines.width, last->width);
}

void block_place(struct block *block, struct rect area, enum align align, enum align valign,
		 struct rect glass)
{
	struct lines *lines = &block->lines;
	struct rect seen = rect_intersect(area, glass);
	int height = block->font.height;
	int top = area.y + align_offset(valign, block_height(block), area.height);
	int end = CLAMP(DIV_ROUND_UP(seen.y + seen.height - top, height), 0, (int)lines->count);
	int first = rect_empty(seen) ? end : CLAMP((seen.y - top) / height, 0, end);

	block->area = area;
	block->align = align;
	block->top = top + first * height;

	lines->count = end - first;
	memmove(lines->items, lines->items + first, lines->count * sizeof(*lines->items));
	lines->items = reallocarray(lines->items, MAX(lines->count, 1), sizeof(*lines->items))
			       ?: lines->items;
}

struct rect block_bounds(const struct block *block)
{
	int width = MIN(block->lines.width, block->area.width);
	int left = block->area.x + align_offset(block->align, width, block->area.width);

	return rect_intersect((struct rect){ left, block->top, width, block_height(block) },
			      block->area);
}

static bool scrolls(const struct block *block, const struct line *line)
{
	return block->step && line->width > block->area.width;
}

static int lap_width(const struct block *block, const struct line *line)
{
	return line->width + MARQUEE_GAP_CELLS * block->font.cell;
}

/* The steps that a line has taken in this lap; less than 0 while it waits at its start. */
static int steps_at(const struct block *block, const struct line *line, uint64_t tick)
{
	int pause = MARQUEE_PAUSE_USEC / block->interval;
	int lap = pause + DIV_ROUND_UP(lap_width(block, line), block->step);

	return (int)(tick % lap) - pause;
}

static int line_left(const struct block *block, const struct line *line, uint64_t tick)
{
	if (scrolls(block, line))
		return block->area.x - MAX(steps_at(block, line, tick), 0) * block->step;
	return block->area.x + align_offset(block->align, line->width, block->area.width);
}

/* A line keeps to its own strip, so that it can be drawn and damaged alone. */
static struct rect strip_of(const struct block *block, size_t index)
{
	struct rect strip = { block->area.x, block->top + (int)index * block->font.height,
			      block->area.width, block->font.height };

	return rect_intersect(strip, block->area);
}

/* How far a letter may reach over its neighbours. */
static int overhang(const struct block *block)
{
	return DIV_ROUND_UP(block->font.height, 8);
}

static struct pen pen_start(const struct block *block, size_t index, struct rect clip)
{
	struct pen pen = { block, .y = block->top + (int)index * block->font.height };

	clip = rect_intersect(clip, strip_of(block, index));
	if (index < block->lines.count && !rect_empty(clip)) {
		pen.line = &block->lines.items[index];
		pen.reach = rect_inset(clip, -overhang(block), 0);
		pen.laps = scrolls(block, pen.line) ? 2 : 1;
		pen.x = line_left(block, pen.line, block->tick);
	}
	return pen;
}

static bool pen_next(struct pen *pen)
{
	while (pen->laps > 0) {
		const struct line *line = pen->line;

		pen->x += pen->advance;
		if (pen->x >= pen->reach.x + pen->reach.width)
			break;
		if (pen->next == line->length + line->ellipsis) {
			pen->laps--;
			pen->next = 0;
			pen->advance = lap_width(pen->block, line) - line->width;
			continue;
		}

		pen->character = pen->next < line->length
					 ? pen->block->text->characters[line->start + pen->next]
					 : ELLIPSIS;
		pen->next++;
		pen->advance = advance_of(pen->block, pen->character);
		if (pen->x + pen->advance > pen->reach.x)
			return true;
	}
	pen->laps = 0;
	return false;
}

/* As on a character module, a sixth of the cell parts a glyph from the next. */
static struct rect glyph_area(const struct pen *pen)
{
	return (struct rect){ pen->x, pen->y, pen->advance - pen->advance / (CELL_WIDTH + 1),
			      pen->block->font.height };
}

static void pen_draw(const struct pen *pen, const struct surface *surface, uint32_t color)
{
	const struct glyph *glyph = glyphs_find(pen->block->glyphs, pen->character);
	if (glyph) {
		surface_dots(surface, glyph->rows, glyph_area(pen), color);
		return;
	}

	const struct letter *letter = font_letter(&pen->block->font, pen->character);
	struct rect space = { pen->x, pen->y, pen->advance, pen->block->font.height };
	struct surface part = surface_within(surface, rect_inset(space, -overhang(pen->block), 0));
	if (letter)
		surface_mask(&part, &letter->mask, pen->x, pen->y, color);
}

static struct rect pen_ink(const struct pen *pen)
{
	if (glyphs_find(pen->block->glyphs, pen->character))
		return glyph_area(pen);

	const struct letter *letter = font_letter(&pen->block->font, pen->character);
	return letter ? rect_moved(letter->mask.area, pen->x, pen->y) : pen->reach;
}

void block_draw(const struct block *block, const struct surface *surface, uint32_t color)
{
	for (size_t index = 0; index < block->lines.count; index++) {
		struct surface strip = surface_within(surface, strip_of(block, index));

		for (struct pen pen = pen_start(block, index, strip.clip); pen_next(&pen);)
			pen_draw(&pen, &strip, color);
	}
}

static void damage_line(struct pen old, struct pen new, struct rect clip, struct damage *damage)
{
	bool has_old = pen_next(&old), has_new = pen_next(&new);

	while (has_old || has_new) {
		bool takes_old = has_old && (!has_new || old.x <= new.x);
		bool takes_new = has_new && (!has_old || new.x <= old.x);
		struct rect ink = { 0 };

		if (!takes_old || !takes_new || old.character != new.character)
			ink = rect_bound(takes_old ? pen_ink(&old) : ink,
					 takes_new ? pen_ink(&new) : ink);
		damage_add(damage, rect_intersect(ink, clip));

		has_old = takes_old ? pen_next(&old) : has_old;
		has_new = takes_new ? pen_next(&new) : has_new;
	}
}

bool block_damage(const struct block *before, const struct block *after, struct rect clip,
		  struct damage *damage)
{
	if (!font_equal(&before->font, &after->font) || !rect_equal(before->area, after->area) ||
	    before->top != after->top || before->glyphs_hash != after->glyphs_hash)
		return false;

	for (size_t index = 0; index < MAX(before->lines.count, after->lines.count); index++)
		damage_line(pen_start(before, index, clip), pen_start(after, index, clip),
			    rect_intersect(clip, strip_of(after, index)), damage);
	return true;
}

uint64_t block_animate(struct block *block, uint64_t age, struct rect clip, struct damage *damage)
{
	uint64_t next = NEVER;

	if (!block->step)
		return NEVER;

	uint64_t tick = age / block->interval;
	for (size_t index = 0; index < block->lines.count; index++) {
		const struct line *line = &block->lines.items[index];

		if (!scrolls(block, line))
			continue;
		if (line_left(block, line, tick) != line_left(block, line, block->tick))
			damage_add(damage, rect_intersect(clip, strip_of(block, index)));

		int wait = 1 - MIN(steps_at(block, line, tick), 0);
		next = MIN(next, (tick + wait) * block->interval);
	}
	block->tick = tick;
	return next;
}

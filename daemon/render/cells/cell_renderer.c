/*
 * Character glass has at most 160 cells, so each frame is composed whole, and the driver finds
 * what differs:
 *
 *     views -> canvas (a look for each cell) -> banks (slots, or fallbacks) -> codes
 */

#include <string.h>

#include "common/color.h"
#include "daemon/render/cells/bank.h"

struct cell_renderer {
	struct renderer base;
	struct panel_info panel;
	struct bank banks[CELL_BANKS_MAX];
	uint32_t characters[CELL_ROWS_MAX][CELL_COLS_MAX]; /* how the last frame reads */
};

static struct cell_renderer *self_of(struct renderer *renderer)
{
	return CONTAINER_OF(renderer, struct cell_renderer, base);
}

static int view_create(struct renderer *renderer, const struct content *content,
		       const struct style *style, const struct glyphs *glyphs, struct view **ret,
		       struct error *error)
{
	struct cell_view *view =
		cell_view_create(&self_of(renderer)->panel, content, style, glyphs);

	if (!view)
		return error_no_memory(error);
	*ret = &view->base;
	return 0;
}

static void view_destroy(UNUSED struct renderer *renderer, struct view *view)
{
	if (view)
		cell_view_destroy(cell_view_of(view));
}

static uint64_t animate(UNUSED struct renderer *renderer, struct view *base, uint64_t age)
{
	struct cell_view *view = cell_view_of(base);

	if (!view->ops->animate || rect_empty(cell_view_visible(view)))
		return NEVER;
	return view->ops->animate(view, age);
}

static void damage(UNUSED struct renderer *renderer, UNUSED const struct view *before,
		   UNUSED const struct view *after)
{
	/* Nothing to note: compose draws every cell. */
}

static void image_changed(UNUSED struct renderer *renderer, struct view *base,
			  UNUSED struct rect area)
{
	struct cell_view *view = cell_view_of(base);

	if (view->ops->refresh)
		view->ops->refresh(view);
}

/* Returns whether some view starved. */
static bool paint(struct cell_renderer *self, struct canvas *canvas, struct view *const *stack,
		  size_t count)
{
	bool starved = false;

	canvas_paint(canvas, stack, count);
	for (int i = 0; i < self->panel.banks; i++)
		starved |= bank_assign(&self->banks[i], canvas);
	return starved;
}

static void write_bank(struct cell_renderer *self, int index, const struct canvas *canvas,
		       struct cells *cells)
{
	const struct bank *bank = &self->banks[index];

	for (int slot = 0; slot < bank->slots.count; slot++)
		dots_to_rows(bank->slots.dots[slot], cells->slots[index][slot]);
	for (int y = bank->first_row; y < bank->first_row + bank->rows; y++) {
		for (int x = 0; x < self->panel.width; x++) {
			struct look look = bank_resolve(bank, canvas->cells[y][x].look);

			cells->codes[y][x] = look.code;
			self->characters[y][x] = look.character;
		}
	}
}

static void write_cursor(const struct cell_view *cursor, struct cells *cells)
{
	cells->cursor = CURSOR_NONE;
	cells->cursor_row = cursor ? cursor->cells.y : 0;
	cells->cursor_col = cursor ? cursor->cells.x : 0;
	if (cursor)
		cells->cursor = cursor->base.content->shape == SHAPE_BLOCK ? CURSOR_BLOCK
									   : CURSOR_UNDERLINE;
}

static bool compose(struct renderer *renderer, struct view *const *stack, size_t count,
		    struct frame *frame)
{
	struct cell_renderer *self = self_of(renderer);
	const struct cells before = frame->cells;
	struct bank banks[CELL_BANKS_MAX];
	struct canvas canvas;

	for (size_t i = 0; i < count; i++)
		cell_view_of(stack[i])->starved = false;
	memcpy(banks, self->banks, sizeof(banks));
	if (paint(self, &canvas, stack, count)) {
		/* Again, with the starved views plain and their slots left to others. */
		memcpy(self->banks, banks, sizeof(banks));
		(void)paint(self, &canvas, stack, count);
	}

	for (int i = 0; i < self->panel.banks; i++)
		write_bank(self, i, &canvas, &frame->cells);
	write_cursor(canvas.cursor, &frame->cells);

	if (memcmp(&before, &frame->cells, sizeof(before)) == 0)
		return false;
	frame_damage_all(frame);
	return true;
}

static uint64_t shown_dots(const struct panel_info *panel, const struct cells *cells, int col,
			   int row)
{
	uint8_t code = cells->codes[row][col];

	if (code < panel->slots)
		return dots_of_rows(cells->slots[row * panel->banks / panel->height][code]);
	return look_font_dots(rom_character(panel, code));
}

static void draw_cell(struct image *image, int col, int row, uint64_t dots)
{
	uint32_t *corner = image->pixels + row * CELL_HEIGHT * image->width + col * CELL_WIDTH;

	for (int y = 0; y < CELL_HEIGHT; y++)
		for (int x = 0; x < CELL_WIDTH; x++)
			corner[y * image->width + x] =
				dots & dots_at(x, y) ? COLOR_BLACK : COLOR_WHITE;
}

static int snapshot(struct renderer *renderer, const struct frame *frame, struct snapshot *ret)
{
	const struct cell_renderer *self = self_of(renderer);
	struct image *image = image_create(renderer->glass.width, renderer->glass.height);

	if (!image)
		return -ENOMEM;
	for (int row = 0; row < self->panel.height; row++)
		for (int col = 0; col < self->panel.width; col++)
			draw_cell(image, col, row,
				  shown_dots(&self->panel, &frame->cells, col, row));
	ret->image = image;
	ret->cells = frame->cells;
	memcpy(ret->characters, self->characters, sizeof(ret->characters));
	return 0;
}

static void destroy(struct renderer *renderer)
{
	free(self_of(renderer));
}

static const struct renderer_ops ops = {
	.view_create = view_create,
	.view_destroy = view_destroy,
	.animate = animate,
	.damage = damage,
	.image_changed = image_changed,
	.compose = compose,
	.snapshot = snapshot,
	.destroy = destroy,
};

int cell_renderer_create(UNUSED struct settings *settings, const struct panel_info *panel,
			 struct renderer **ret)
{
	struct cell_renderer *self = calloc(1, sizeof(*self));

	if (!self)
		return -ENOMEM;
	self->panel = *panel;
	self->base.ops = &ops;
	self->base.glass = cell_view_glass(panel);
	for (int i = 0; i < panel->banks; i++)
		bank_init(&self->banks[i], &self->panel, i);
	for (int y = 0; y < CELL_ROWS_MAX; y++)
		for (int x = 0; x < CELL_COLS_MAX; x++)
			self->characters[y][x] = ' ';
	*ret = &self->base;
	return 0;
}

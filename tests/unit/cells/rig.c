#include "tests/unit/cells/rig.h"

#include <stdio.h>

#include "common/color.h"
#include "common/printable.h"

void rig_init(struct rig *rig, enum rom rom, int cols, int rows)
{
	*rig = (struct rig){
		.panel = { .kind = GLASS_CHARACTER,
			   .width = cols,
			   .height = rows,
			   .rom = rom,
			   .banks = cols == 40 && rows == 4 ? 2 : 1,
			   .slots = rom == ROM_ST7032 ? 6 : 8,
			   .first_rom_code = 0x10 },
	};
	assert_int_equal(cell_renderer_create(NULL, &rig->panel, &rig->renderer), 0);
	assert_int_equal(frame_init(&rig->frame, GLASS_CHARACTER, cols, rows), 0);
}

void rig_finish(struct rig *rig)
{
	while (rig->count > 0)
		rig_remove(rig, rig->stack[rig->count - 1]);
	rig->renderer->ops->destroy(rig->renderer);
	frame_finish(&rig->frame);
	glyphs_finish(&rig->glyphs);
	image_destroy(rig->shot.image);
}

static double number_of(int id, const char *value)
{
	const char *const *choices = option_specs[id].choices;

	for (int i = 0; choices && choices[i]; i++)
		if (strcmp(choices[i], value) == 0)
			return i;
	assert_null(choices);
	return strtod(value, NULL);
}

static void set_option(struct style *style, int id, const char *value)
{
	int *const whole[OPTION_COUNT] = {
		[OPTION_ROW] = &style->row,
		[OPTION_COL] = &style->col,
		[OPTION_ROWS] = &style->rows,
		[OPTION_COLS] = &style->cols,
		[OPTION_X] = &style->x,
		[OPTION_Y] = &style->y,
		[OPTION_WIDTH] = &style->width,
		[OPTION_HEIGHT] = &style->height,
		[OPTION_ALIGN] = (int *)&style->align,
		[OPTION_VALIGN] = (int *)&style->valign,
		[OPTION_OVERFLOW] = (int *)&style->overflow,
		[OPTION_FIT] = (int *)&style->fit,
		[OPTION_DIRECTION] = (int *)&style->direction,
	};
	double *const real[OPTION_COUNT] = {
		[OPTION_OPACITY] = &style->opacity,
		[OPTION_SPEED] = &style->speed,
		[OPTION_MIN] = &style->min,
		[OPTION_MAX] = &style->max,
	};

	style->given |= UINT64_C(1) << id;
	if (whole[id])
		*whole[id] = (int)number_of(id, value);
	else if (real[id])
		*real[id] = number_of(id, value);
	else if (id == OPTION_DITHER)
		style->dither = strcmp(value, "true") == 0;
	else if (id == OPTION_BACKGROUND)
		assert_int_equal(color_parse(value, &style->background), 0);
	else
		fail_msg("the rig does not know %s", option_specs[id].name);
}

static struct view *add_styled(struct rig *rig, const struct content *content, struct style style)
{
	struct style *kept = malloc(sizeof(*kept));
	struct view *view;

	assert_non_null(kept);
	memcpy(kept, &style, sizeof(style));
	assert_int_equal(rig->renderer->ops->view_create(rig->renderer, content, kept, &rig->glyphs,
							 &view, NULL),
			 0);
	rig->renderer->ops->damage(rig->renderer, NULL, view);
	return rig->stack[rig->count++] = view;
}

struct view *rig_add(struct rig *rig, struct content *content, const char *options)
{
	struct style style = STYLE_DEFAULTS;
	char name[16], value[16];

	for (int size; sscanf(options, " %15[^=]=%15s%n", name, value, &size) == 2;
	     options += size) {
		int id = option_find(name);

		assert_in_range(id, 0, OPTION_COUNT - 1);
		set_option(&style, id, value);
	}
	return add_styled(rig, content, style);
}

struct view *rig_add_copy(struct rig *rig, const struct view *view)
{
	return add_styled(rig, content_ref((struct content *)view->content), *view->style);
}

struct view *rig_add_words(struct rig *rig, enum content_kind kind, const char *text,
			   const char *options)
{
	struct content *content = content_create(kind);

	assert_int_equal(text_init(&content->text, text, strlen(text), NULL), 0);
	return rig_add(rig, content, options);
}

struct view *rig_add_text(struct rig *rig, const char *text, const char *options)
{
	return rig_add_words(rig, CONTENT_TEXT, text, options);
}

struct view *rig_add_bar(struct rig *rig, double value, const char *options)
{
	struct content *content = content_create(CONTENT_BAR);

	content->value = value;
	return rig_add(rig, content, options);
}

struct view *rig_add_graph(struct rig *rig, const double *values, size_t count, const char *options)
{
	struct content *content = content_create(CONTENT_GRAPH);

	content->graph = (struct graph){ calloc(count + 1, sizeof(double)), count };
	for (size_t i = 0; i < count; i++)
		content->graph.values[i] = values[i];
	return rig_add(rig, content, options);
}

struct view *rig_add_icon(struct rig *rig, enum icon icon, const char *options)
{
	struct content *content = content_create(CONTENT_ICON);

	content->icon = icon;
	return rig_add(rig, content, options);
}

struct view *rig_add_cursor(struct rig *rig, enum shape shape, const char *options)
{
	struct content *content = content_create(CONTENT_CURSOR);

	content->shape = shape;
	return rig_add(rig, content, options);
}

struct view *rig_add_image(struct rig *rig, int width, int height, uint32_t pixel,
			   const char *options)
{
	struct content *content = content_create(CONTENT_IMAGE);

	content->image = image_create(width, height);
	for (int i = 0; i < width * height; i++)
		content->image->pixels[i] = pixel;
	return rig_add(rig, content, options);
}

void rig_remove(struct rig *rig, struct view *view)
{
	struct content *content = (struct content *)view->content;
	struct style *style = (struct style *)view->style;
	size_t at = 0;

	while (rig->stack[at] != view)
		at++;
	memmove(&rig->stack[at], &rig->stack[at + 1], (--rig->count - at) * sizeof(rig->stack[0]));
	rig->renderer->ops->damage(rig->renderer, view, NULL);
	rig->renderer->ops->view_destroy(rig->renderer, view);
	content_unref(content);
	free(style);
}

bool rig_compose(struct rig *rig)
{
	const struct renderer_ops *ops = rig->renderer->ops;
	bool changed = ops->compose(rig->renderer, rig->stack, rig->count, &rig->frame);

	image_destroy(rig->shot.image);
	assert_int_equal(ops->snapshot(rig->renderer, &rig->frame, &rig->shot), 0);
	return changed;
}

uint64_t rig_animate(struct rig *rig, struct view *view, uint64_t age)
{
	return rig->renderer->ops->animate(rig->renderer, view, age);
}

const char *rig_read(struct rig *rig)
{
	static char text[CELL_ROWS_MAX * (4 * CELL_COLS_MAX + 1) + 1];
	char *end = text;

	(void)rig_compose(rig);
	for (int row = 0; row < rig->panel.height; row++) {
		for (int col = 0; col < rig->panel.width; col++)
			end += utf8_encode(rig->shot.characters[row][col], end);
		while (end > text && end[-1] == ' ')
			end--;
		*end++ = '|';
	}
	*end = '\0';
	return text;
}

bool rig_dot(const struct rig *rig, int x, int y)
{
	return rig->shot.image->pixels[y * rig->shot.image->width + x] == COLOR_BLACK;
}

int rig_ink(const struct rig *rig, struct rect dots)
{
	int ink = 0;

	for (int y = dots.y; y < dots.y + dots.height; y++)
		for (int x = dots.x; x < dots.x + dots.width; x++)
			ink += rig_dot(rig, x, y);
	return ink;
}

int rig_slots_shown(const struct rig *rig)
{
	unsigned shown = 0;

	for (int row = 0; row < rig->panel.height; row++) {
		int bank = row * rig->panel.banks / rig->panel.height;

		for (int col = 0; col < rig->panel.width; col++)
			if (rig->frame.cells.codes[row][col] < rig->panel.slots)
				shown |= 1U << (bank * CELL_SLOTS_MAX +
						rig->frame.cells.codes[row][col]);
	}
	return __builtin_popcount(shown);
}

void rig_expect_only(struct rig *rig, struct rect dots)
{
	(void)rig_compose(rig);
	for (int y = 0; y < rig->shot.image->height; y++)
		for (int x = 0; x < rig->shot.image->width; x++)
			if (rig_dot(rig, x, y) != rect_holds(dots, x, y))
				fail_msg("the dot at %d, %d is wrong", x, y);
}

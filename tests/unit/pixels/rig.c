#include "tests/unit/pixels/rig.h"

void rig_init(struct rig *rig, struct panel_info panel, const char *keys)
{
	CLEANUP(ini_destroyp) struct ini *ini = NULL;
	char text[256];

	*rig = (struct rig){ 0 };
	snprintf(text, sizeof(text), "[display test]\n%s\n", keys);
	assert_int_equal(ini_from_text("test.conf", text, strlen(text), &ini), 0);
	assert_int_equal(pixel_renderer_create(ini_section(ini, 0), &panel, &rig->renderer), 0);
	assert_int_equal(frame_init(&rig->frame, panel.kind, panel.width, panel.height), 0);
}

static void drop(struct rig *rig, struct rig_layer *layer)
{
	if (layer) {
		rig->renderer->ops->view_destroy(rig->renderer, layer->view);
		content_unref(layer->content);
		free(layer);
	}
}

void rig_finish(struct rig *rig)
{
	for (int place = 0; place < RIG_LAYERS; place++)
		drop(rig, rig->layers[place]);
	rig->renderer->ops->destroy(rig->renderer);
	frame_finish(&rig->frame);
	glyphs_finish(&rig->glyphs);
	image_destroy(rig->picture);
}

static void set_option(struct style *style, int id, const char *value)
{
	void *const fields[OPTION_COUNT] = {
		[OPTION_ROW] = &style->row,
		[OPTION_COL] = &style->col,
		[OPTION_ROWS] = &style->rows,
		[OPTION_COLS] = &style->cols,
		[OPTION_X] = &style->x,
		[OPTION_Y] = &style->y,
		[OPTION_WIDTH] = &style->width,
		[OPTION_HEIGHT] = &style->height,
		[OPTION_OPACITY] = &style->opacity,
		[OPTION_COLOR] = &style->color,
		[OPTION_BACKGROUND] = &style->background,
		[OPTION_FONT] = style->font,
		[OPTION_FONT_SIZE] = &style->font_size,
		[OPTION_ALIGN] = &style->align,
		[OPTION_VALIGN] = &style->valign,
		[OPTION_OVERFLOW] = &style->overflow,
		[OPTION_SPEED] = &style->speed,
		[OPTION_FIT] = &style->fit,
		[OPTION_DITHER] = &style->dither,
		[OPTION_DIRECTION] = &style->direction,
		[OPTION_MIN] = &style->min,
		[OPTION_MAX] = &style->max,
	};
	int choice = 0;

	style->given |= UINT64_C(1) << id;
	switch (option_specs[id].type) {
	case OPTION_TYPE_BOOL:
		*(bool *)fields[id] = strcmp(value, "true") == 0;
		break;
	case OPTION_TYPE_INT:
		*(int *)fields[id] = strtol(value, NULL, 10);
		break;
	case OPTION_TYPE_FLOAT:
		*(double *)fields[id] = strtod(value, NULL);
		break;
	case OPTION_TYPE_NAME:
		snprintf(fields[id], FONT_NAME_SIZE, "%s", value);
		break;
	case OPTION_TYPE_COLOR:
		assert_int_equal(color_parse(value, fields[id]), 0);
		break;
	case OPTION_TYPE_CHOICE:
		while (strcmp(option_specs[id].choices[choice], value) != 0)
			choice++;
		*(unsigned *)fields[id] = choice;
	}
}

struct style style_of(const char *options)
{
	struct style style = STYLE_DEFAULTS;
	char name[32], value[64];

	for (int used; sscanf(options, " %31[a-z_]=%63s%n", name, value, &used) == 2;
	     options += used) {
		assert_true(option_find(name) >= 0);
		set_option(&style, option_find(name), value);
	}
	return style;
}

struct content *text_of(enum content_kind kind, const char *text)
{
	struct content *content = content_create(kind);

	assert_int_equal(text_init(&content->text, text, strlen(text), NULL), 0);
	return content;
}

struct content *bar_of(double value)
{
	struct content *content = content_create(CONTENT_BAR);

	content->value = value;
	return content;
}

struct content *graph_of(const double *values, size_t count)
{
	struct content *content = content_create(CONTENT_GRAPH);

	content->graph = (struct graph){ calloc(count + 1, sizeof(*values)), count };
	memcpy(content->graph.values, values, count * sizeof(*values));
	return content;
}

struct content *icon_of(enum icon icon)
{
	struct content *content = content_create(CONTENT_ICON);

	content->icon = icon;
	return content;
}

struct content *cursor_of(enum shape shape)
{
	struct content *content = content_create(CONTENT_CURSOR);

	content->shape = shape;
	return content;
}

struct content *image_of(int width, int height, enum format format, const void *data, size_t size)
{
	struct content *content = content_create(CONTENT_IMAGE);
	struct image_source source = { format, width, height };

	assert_int_equal(image_decode(&source, data, size, &content->image, NULL), 0);
	return content;
}

struct content *noise_of(int width, int height, bool color, uint64_t *seed)
{
	size_t size = width * height * (color ? 4 : 1);
	CLEANUP(freep) uint8_t *bytes = malloc(size);

	for (size_t i = 0; i < size; i++)
		bytes[i] = color ? random_below(seed, 256) : random_below(seed, 2) * 255;
	return image_of(width, height, color ? FORMAT_RGBA : FORMAT_GRAY, bytes, size);
}

struct content *plain_image_of(int width, int height, uint32_t color)
{
	CLEANUP(freep) uint8_t *bytes = calloc(width * height, 4);

	for (int i = 0; i < width * height * 4; i++)
		bytes[i] = color >> i % 4 * 8;
	return image_of(width, height, FORMAT_BGRA, bytes, width * height * 4);
}

int rig_try(struct rig *rig, int place, struct content *content, struct style style)
{
	struct renderer *renderer = rig->renderer;
	struct rig_layer *old = rig->layers[place], *new = NULL;

	if (content) {
		new = malloc(sizeof(*new));
		*new = (struct rig_layer){ content, style };

		int r = renderer->ops->view_create(renderer, content, &new->style, &rig->glyphs,
						   &new->view, &rig->error);
		if (r < 0) {
			drop(rig, new);
			return r;
		}
	}
	renderer->ops->damage(renderer, old ? old->view : NULL, new ? new->view : NULL);
	drop(rig, old);
	rig->layers[place] = new;
	return 0;
}

struct view *rig_set(struct rig *rig, int place, struct content *content, const char *format, ...)
{
	char options[256];
	va_list values;

	va_start(values, format);
	vsnprintf(options, sizeof(options), format, values);
	va_end(values);
	if (rig_try(rig, place, content, style_of(options)) < 0)
		fail_msg("%s", rig->error.text);
	return rig->layers[place] ? rig->layers[place]->view : NULL;
}

bool rig_draw(struct rig *rig)
{
	struct renderer *renderer = rig->renderer;
	struct view *stack[RIG_LAYERS];
	struct snapshot snapshot;
	size_t count = 0;

	for (int place = 0; place < RIG_LAYERS; place++)
		if (rig->layers[place])
			stack[count++] = rig->layers[place]->view;

	rig->frame.damage.count = 0;
	bool changed = renderer->ops->compose(renderer, stack, count, &rig->frame);
	assert_int_equal(renderer->ops->snapshot(renderer, &rig->frame, &snapshot), 0);
	image_destroy(rig->picture);
	rig->picture = snapshot.image;
	return changed;
}

static struct rect bounds(const struct rig *rig, uint32_t color, bool same)
{
	struct rect found = { 0 };

	for (int y = 0; y < rig->picture->height; y++)
		for (int x = 0; x < rig->picture->width; x++)
			if ((rig_pixel(rig, x, y) == color) == same)
				found = rect_bound(found, (struct rect){ x, y, 1, 1 });
	return found;
}

struct rect rig_bounds_of(const struct rig *rig, uint32_t color)
{
	return bounds(rig, color, true);
}

struct rect rig_bounds_but(const struct rig *rig, uint32_t color)
{
	return bounds(rig, color, false);
}

int rig_count(const struct rig *rig, struct rect area, uint32_t color)
{
	int count = 0;

	for (int y = area.y; y < area.y + area.height; y++)
		for (int x = area.x; x < area.x + area.width; x++)
			count += rig_pixel(rig, x, y) == color;
	return count;
}

struct rect rig_damage(const struct rig *rig)
{
	struct rect all = { 0 };

	for (unsigned i = 0; i < rig->frame.damage.count; i++)
		all = rect_bound(all, rig->frame.damage.rects[i]);
	return all;
}

/* The renderer for mono and colour glass: its keys, and its operations. */

#include "daemon/render/pixels/compose.h"
#include "daemon/render/pixels/output.h"

struct pixel_renderer {
	struct renderer base;
	struct stage stage;
	struct output output;
	struct damage damage; /* in the clients' pixels */
};

static struct pixel_renderer *self_of(struct renderer *renderer)
{
	return CONTAINER_OF(renderer, struct pixel_renderer, base);
}

static int view_create(struct renderer *renderer, const struct content *content,
		       const struct style *style, const struct glyphs *glyphs, struct view **ret,
		       struct error *error)
{
	struct view base = { content, style, glyphs };
	struct pixel_view *view;

	int r = pixel_view_create(&self_of(renderer)->stage, &base, &view, error);
	if (r < 0)
		return r;

	*ret = &view->base;
	return 0;
}

static struct pixel_view *view_or_null(const struct view *view)
{
	return view ? pixel_view_of(view) : NULL;
}

static void view_destroy(UNUSED struct renderer *renderer, struct view *view)
{
	pixel_view_destroy(view_or_null(view));
}

static uint64_t animate(struct renderer *renderer, struct view *base, uint64_t age)
{
	struct pixel_view *view = pixel_view_of(base);

	return block_animate(&view->block, age, pixel_view_seen(view), &self_of(renderer)->damage);
}

static void damage(struct renderer *renderer, const struct view *before, const struct view *after)
{
	pixel_view_damage(view_or_null(before), view_or_null(after), &self_of(renderer)->damage);
}

static void image_changed(struct renderer *renderer, struct view *view, struct rect area)
{
	damage_add(&self_of(renderer)->damage, image_view_map(pixel_view_of(view), area));
}

static bool compose(struct renderer *renderer, struct view *const *stack, size_t count,
		    struct frame *frame)
{
	struct pixel_renderer *self = self_of(renderer);
	bool changed = false;

	if (self->damage.count == 0)
		return false;

	/* Without memory the damage stays for the next time. */
	CLEANUP(pixman_image_unrefp) pixman_image_t *target = output_target(&self->output, frame);
	if (!target)
		return false;

	for (unsigned i = 0; i < self->damage.count; i++) {
		compose_area(&self->stage, stack, count, target, self->damage.rects[i]);
		changed |= output_commit(&self->output, self->damage.rects[i], frame);
	}
	self->damage.count = 0;
	return changed;
}

static int snapshot(struct renderer *renderer, const struct frame *frame, struct snapshot *ret)
{
	struct image *image = output_read(&self_of(renderer)->output, frame);
	if (!image)
		return -ENOMEM;

	*ret = (struct snapshot){ .image = image };
	return 0;
}

static void map_point(struct renderer *renderer, bool to_panel, int *x, int *y)
{
	const struct orientation *orientation = &self_of(renderer)->output.orientation;

	if (to_panel)
		orientation_to_panel(orientation, x, y);
	else
		orientation_from_panel(orientation, x, y);
}

static const char *const *fonts(UNUSED struct renderer *renderer)
{
	return font_names;
}

static void destroy(struct renderer *renderer)
{
	struct pixel_renderer *self = self_of(renderer);

	fonts_finish(&self->stage.fonts);
	output_finish(&self->output);
	free(self);
}
DEFINE_CLEANUP(struct renderer *, destroy)

static const struct renderer_ops ops = {
	.view_create = view_create,
	.view_destroy = view_destroy,
	.animate = animate,
	.damage = damage,
	.image_changed = image_changed,
	.compose = compose,
	.snapshot = snapshot,
	.map_point = map_point,
	.fonts = fonts,
	.destroy = destroy,
};

/* On colour glass, 40 columns as the widest character module has, or else 20 that can be read. */
static int default_font_size(const struct stage *stage)
{
	int side = MIN(stage->glass.width, stage->glass.height);

	if (stage->mono)
		return CELL_HEIGHT;
	return MAX(side / 40 * 2, CLAMP(stage->glass.width / 20 * 2, 10, 16));
}

static int read_font(struct stage *stage, struct settings *settings)
{
	const struct option_spec *sizes = &option_specs[OPTION_FONT_SIZE];
	int name = settings_choice(settings, "font", font_names, FONT_MONO);
	int size = settings_int(settings, "font_size", sizes->least, sizes->most,
				default_font_size(stage));
	struct error error;

	if (font_init(&stage->font, &stage->fonts, name, size, &error) < 0) {
		settings_fail(settings, "font", "%s", error.text);
		return -EINVAL;
	}

	stage->cell_width = stage->font.cell;
	stage->cell_height = stage->font.height;
	if (stage->cell_width > stage->glass.width || stage->cell_height > stage->glass.height)
		settings_fail(settings, "font_size",
			      "a character of %dx%d does not fit the %dx%d glass; lower font_size",
			      stage->cell_width, stage->cell_height, stage->glass.width,
			      stage->glass.height);
	return settings_failed(settings) ? -EINVAL : 0;
}

int pixel_renderer_create(struct settings *settings, const struct panel_info *panel,
			  struct renderer **ret)
{
	static const char *const turn_names[] = { "0", "90", "180", "270", NULL };
	int turns = settings_choice(settings, "rotate", turn_names, 0);
	enum mirror mirror = settings_choice(settings, "mirror", mirror_names, MIRROR_NO);

	struct pixel_renderer *self = calloc(1, sizeof(*self));
	if (!self)
		return -ENOMEM;

	CLEANUP(destroyp) struct renderer *renderer = &self->base;
	struct stage *stage = &self->stage;
	stage->mono = panel->kind == GLASS_MONO;
	stage->paper = stage->mono && !panel->emissive ? COLOR_WHITE : COLOR_BLACK;
	stage->ink = color_against(stage->paper);
	fonts_init(&stage->fonts, stage->mono);

	int r = output_init(&self->output, panel, turns, mirror);
	if (r < 0)
		return r;

	stage->glass = (struct rect){ 0, 0, self->output.width, self->output.height };
	r = read_font(stage, settings);
	if (r < 0)
		return r;

	renderer->ops = &ops;
	renderer->glass = (struct glass){
		.kind = panel->kind,
		.width = stage->glass.width,
		.height = stage->glass.height,
		.cols = stage->glass.width / stage->cell_width,
		.rows = stage->glass.height / stage->cell_height,
		.cell_width = stage->cell_width,
		.cell_height = stage->cell_height,
		.orientation = self->output.orientation,
	};
	damage_add(&self->damage, stage->glass);
	*ret = STEAL(renderer);
	return 0;
}

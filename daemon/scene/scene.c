#include "daemon/scene/scene.h"

#include <string.h>

#include "common/log.h"

int scene_init(struct scene *scene)
{
	list_init(&scene->owners);
	list_init(&scene->stack);

	int pages = pages_init(&scene->pages, scene->loop);
	int notices = notices_init(&scene->notices, scene->loop);
	return MIN(pages, notices);
}

void scene_finish(struct scene *scene)
{
	struct change change;

	change_init(&change);
	LIST_FOR_EACH(struct layer, layer, &scene->stack, link)
		layer_stage_removal(layer, &change, "removed");
	LIST_FOR_EACH(struct page, page, &scene->pages.all, link)
		page_stage_removal(page, &change, "removed");
	change_end(&change, true);

	notices_finish(&scene->notices);
	pages_finish(&scene->pages);
	LIST_FOR_EACH(struct owner, owner, &scene->owners, link)
		owner_drop_glyphs(owner);
	picture_destroy(scene->banner);
	if (scene->renderer)
		scene->renderer->ops->destroy(scene->renderer);
	free(scene->views);
}

static void hide_layers(struct scene *scene)
{
	LIST_FOR_EACH(struct layer, layer, &scene->stack, link) {
		if (!layer->shown)
			continue;
		scene->observer->layer_lost(scene->observer, layer);
		picture_damage(layer->version.picture, NULL);
		layer->shown = false;
	}
}

void scene_set_renderer(struct scene *scene, struct renderer *renderer)
{
	hide_layers(scene);
	scene_drop_start_text(scene);
	LIST_FOR_EACH(struct layer, layer, &scene->stack, link)
		picture_drop_view(layer->version.picture);
	LIST_FOR_EACH(struct notice, notice, &scene->notices.queue, link)
		picture_drop_view(notice->picture);
	if (scene->renderer)
		scene->renderer->ops->destroy(scene->renderer);

	scene->renderer = renderer;
	LIST_FOR_EACH(struct layer, layer, &scene->stack, link)
		layer_lay_out(layer);
	LIST_FOR_EACH(struct notice, notice, &scene->notices.queue, link) {
		(void)picture_lay_out(notice->picture, NULL);
		picture_damage(NULL, notice->picture);
	}
	scene_notify(scene, SCENE_DAMAGED);
}

static void set_banner(struct scene *scene, const char *text)
{
	struct error error;

	picture_damage(scene->banner, NULL);
	picture_destroy(STEAL(scene->banner));
	if (!text)
		return;

	CLEANUP(content_unrefp) struct content *content = content_create(CONTENT_TEXT);
	CLEANUP(options_finish) struct options options = { 0 };
	options.values[OPTION_OVERFLOW] = json_string("wrap");

	int r = content ? text_init(&content->text, text, strlen(text), &error)
			: error_no_memory(&error);
	if (r >= 0)
		r = picture_create(scene, content, &options, NULL, &scene->banner, &error);
	if (r < 0)
		log_warning("%s: cannot show '%s': %s", scene->name, text, error.text);
	picture_damage(NULL, scene->banner);
}

void scene_show_start_text(struct scene *scene, const char *text)
{
	if (list_empty(&scene->stack))
		set_banner(scene, text);
}

void scene_drop_start_text(struct scene *scene)
{
	if (!scene->stopping)
		set_banner(scene, NULL);
}

void scene_show_stop_text(struct scene *scene, const char *text)
{
	struct notice *notice = notices_find(&scene->notices, 0);

	hide_layers(scene);
	picture_damage(notice ? notice->picture : NULL, NULL);
	scene->stopping = true;
	set_banner(scene, text);
}

struct composition {
	uint64_t now, next;
	size_t count;
};

/* Without memory the picture is left out of this frame. */
static void add_picture(struct scene *scene, struct composition *composition,
			struct picture *picture, uint64_t since)
{
	if (!picture || !picture->view)
		return;

	if (composition->count == scene->view_capacity) {
		size_t capacity = 2 * scene->view_capacity + 16;
		struct view **views = reallocarray(scene->views, capacity, sizeof(*views));

		if (!views)
			return;
		scene->views = views;
		scene->view_capacity = capacity;
	}

	uint64_t next = picture_animate(picture, since, composition->now);
	composition->next = MIN(composition->next, next);
	scene->views[composition->count++] = picture->view;
}

bool scene_compose(struct scene *scene, uint64_t now, struct frame *frame, uint64_t *ret_next)
{
	struct composition composition = { now, NEVER, 0 };
	struct notice *notice = notices_find(&scene->notices, 0);

	add_picture(scene, &composition, scene->banner, now);
	LIST_FOR_EACH(struct layer, layer, &scene->stack, link)
		if (layer->shown && !scene->stopping)
			add_picture(scene, &composition, layer->version.picture, layer->since);
	if (notice && !scene->stopping)
		add_picture(scene, &composition, notice->picture, scene->notices.shown_at);

	*ret_next = composition.next;
	return scene->renderer->ops->compose(scene->renderer, scene->views, composition.count,
					     frame);
}

struct layer *scene_layer_at(const struct scene *scene, int x, int y)
{
	LIST_FOR_EACH_REVERSE(struct layer, layer, &scene->stack, link)
		if (layer->shown && rect_holds(layer_view(layer)->box, x, y) &&
		    layer_touch(layer) != TOUCH_PASS)
			return layer;
	return NULL;
}

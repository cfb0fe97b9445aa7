#include "daemon/scene/picture.h"

#include "daemon/scene/scene.h"
#include "protocol/errors.h"

#define BLINK_HALF (500 * USEC_PER_MSEC)

int picture_create(struct scene *scene, struct content *content, const struct options *options,
		   const struct glyphs *glyphs, struct picture **ret, struct error *error)
{
	CLEANUP(picture_destroyp) struct picture *picture = calloc(1, sizeof(*picture));
	if (!picture)
		return error_no_memory(error);

	picture->scene = scene;
	picture->content = content_ref(content);
	picture->glyphs = glyphs;
	options_merge(&picture->options, options, OPTIONS_LAYER);

	int r = options_style(&picture->options, &picture->style, error);
	if (r < 0)
		return r;
	if (content->kind == CONTENT_BAR && picture->style.min >= picture->style.max)
		return error_about(error, ERROR_INVALID_PARAMETER, "max",
				   "max must be above min; a bar runs from 0 to 1 unless told");

	r = picture_lay_out(picture, error);
	if (r < 0)
		return r;
	*ret = STEAL(picture);
	return 0;
}

void picture_drop_view(struct picture *picture)
{
	struct renderer *renderer = picture->scene->renderer;

	if (picture->view)
		renderer->ops->view_destroy(renderer, STEAL(picture->view));
}

void picture_destroy(struct picture *picture)
{
	if (!picture)
		return;

	picture_drop_view(picture);
	options_finish(&picture->options);
	content_unref(picture->content);
	free(picture);
}

int picture_lay_out(struct picture *picture, struct error *error)
{
	struct renderer *renderer = picture->scene->renderer;

	picture_drop_view(picture);
	return renderer->ops->view_create(renderer, picture->content, &picture->style,
					  picture->glyphs, &picture->view, error);
}

bool picture_may_show(const struct picture *picture, const struct glyphs *glyphs)
{
	const struct content *content = picture->content;

	if (!content_has_text(content))
		return false;
	for (size_t i = 0; i < content->text.length; i++)
		if (glyphs_find(glyphs, content->text.characters[i]))
			return true;
	return glyphs_find(glyphs, ELLIPSIS);
}

void picture_damage(const struct picture *before, const struct picture *after)
{
	const struct view *old = before && before != after ? before->view : NULL;
	const struct view *new = after ? after->view : NULL;

	if (!old && !new)
		return;

	struct scene *scene = (before ?: after)->scene;
	scene->renderer->ops->damage(scene->renderer, old, new);
	scene_notify(scene, SCENE_DAMAGED);
}

uint64_t picture_animate(struct picture *picture, uint64_t since, uint64_t now)
{
	struct renderer *renderer = picture->scene->renderer;
	struct rect glass = { 0, 0, renderer->glass.width, renderer->glass.height };
	struct view *view = picture->view;
	uint64_t age = now - MIN(since, now);
	uint64_t next = renderer->ops->animate(renderer, view, age);
	bool blinks = picture->style.blink && !rect_empty(rect_intersect(view->box, glass));
	bool dark = blinks && age / BLINK_HALF % 2;

	if (dark != view->dark) {
		view->dark = dark;
		renderer->ops->damage(renderer, NULL, view);
	}
	if (blinks)
		next = MIN(next, (age / BLINK_HALF + 1) * BLINK_HALF);
	return next == NEVER ? NEVER : since + next;
}

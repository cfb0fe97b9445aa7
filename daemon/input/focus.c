#include "daemon/input/focus.h"

#include "daemon/input/button.h"

static bool is_before(const struct layer *a, const struct layer *b)
{
	struct rect first = layer_view(a)->box, second = layer_view(b)->box;

	if (first.y != second.y)
		return first.y < second.y;
	return first.x != second.x ? first.x < second.x : a->version.order < b->version.order;
}

/* Text without a background lets a finger through, though it may hide what is beneath. */
static bool is_under_text(const struct scene *scene, const struct layer *layer, int x, int y)
{
	bool cells = scene->renderer->glass.kind == GLASS_CHARACTER;

	LIST_FOR_EACH_REVERSE(struct layer, above, &scene->stack, link) {
		const struct style *style = &above->version.picture->style;

		if (above == layer)
			break;
		if (above->shown && layer_content(above)->kind == CONTENT_TEXT &&
		    rect_holds(layer_view(above)->box, x, y) && style->opacity == 1 &&
		    (cells || style_is_on_grid(style)) && !style_has_spare_room(style) &&
		    !style_gives(style, OPTION(BACKGROUND)))
			return true;
	}
	return false;
}

/* Keys reach what a finger could, and the eye. */
static bool is_in_reach(const struct scene *scene, const struct layer *layer)
{
	const struct glass *glass = &scene->renderer->glass;
	struct rect box = rect_intersect(layer_view(layer)->box,
					 (struct rect){ 0, 0, glass->width, glass->height });
	int x = box.x + box.width / 2, y = box.y + box.height / 2;

	return !rect_empty(box) && layer_touch(layer) == TOUCH_RECEIVE &&
	       scene_layer_at(scene, x, y) == layer && !is_under_text(scene, layer, x, y);
}

/* From NULL, the first or the last. */
static struct layer *next_button(const struct scene *scene, const struct layer *from, bool forward)
{
	struct layer *best = NULL;

	LIST_FOR_EACH(struct layer, layer, &scene->stack, link)
		if (layer->shown && layer_is_button(layer) && layer != from &&
		    (!from || is_before(from, layer) == forward) &&
		    (!best || is_before(layer, best) == forward) && is_in_reach(scene, layer))
			best = layer;
	return best;
}

void focus_leave(struct focus *focus, const struct layer *layer)
{
	if (focus->layer != layer)
		return;
	button_look_pressed(focus->layer, false);
	button_look_focused(STEAL(focus->layer), false);
}

bool focus_move(struct focus *focus, bool forward, bool wrap)
{
	struct layer *next = next_button(focus->scene, focus->layer, forward);

	if (!next && wrap)
		next = next_button(focus->scene, NULL, forward);
	if (!next)
		return false;

	focus_leave(focus, focus->layer);
	focus->layer = next;
	button_look_focused(next, true);
	return true;
}

void focus_settle(struct focus *focus)
{
	if (focus->layer && !is_in_reach(focus->scene, focus->layer))
		focus_leave(focus, focus->layer);
	if (!focus->layer && focus->eager)
		(void)focus_move(focus, true, false);
}

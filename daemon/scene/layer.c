#include "daemon/scene/layer.h"

#include <search.h>
#include <string.h>

#include "common/log.h"
#include "daemon/scene/scene.h"

const struct layer_version *layer_latest(const struct layer *layer)
{
	return step_is_staged(&layer->step) ? &layer->staged : &layer->version;
}

static struct layer *look_up(struct owner *owner, const char *name)
{
	struct layer **found = tfind(&name, &owner->layer_index, compare_names);

	return found ? *found : NULL;
}

struct layer *layer_find(struct owner *owner, const char *name)
{
	struct layer *layer = look_up(owner, name);

	return layer && layer_latest(layer)->picture ? layer : NULL;
}

static void version_finish(struct layer_version *version)
{
	picture_destroy(STEAL(version->picture));
	page_unref(STEAL(version->page));
}

/* How much of a limit a version uses. */
static long cost(const struct layer_version *version, enum quota quota)
{
	if (!version->picture)
		return 0;
	if (quota == QUOTA_LAYERS)
		return 1;

	const struct content *content = version->picture->content;
	if (quota == QUOTA_TEXT)
		return content_has_text(content) ? (long)content->text.size : 0;
	if (content->kind != CONTENT_IMAGE)
		return 0;

	const struct image *image = content->image;
	return quota == QUOTA_BUFFERS ? image->fd >= 0 : 4L * image->width * image->height;
}

static void recount(struct user *user, const struct layer_version *from,
		    const struct layer_version *to)
{
	for (enum quota quota = QUOTA_LAYERS; quota <= QUOTA_BUFFERS; quota++)
		user->used[quota] += cost(to, quota) - cost(from, quota);
}

static void layer_destroy(struct layer *layer)
{
	tdelete(layer, &layer->owner->layer_index, compare_names);
	list_remove(&layer->link);
	list_remove(&layer->owner_link);
	lease_finish(&layer->lease);
	owner_unref(layer->owner);
	free(layer->name);
	free(layer);
}

static bool is_above(const struct layer_version *a, const struct layer_version *b)
{
	return a->z != b->z ? a->z > b->z : a->order > b->order;
}

/* From the top, which is where most layers go. */
static void restack(struct layer *layer)
{
	struct list *stack = &layer->owner->scene->stack;

	list_remove(&layer->link);

	struct list *below = stack->prev;
	while (below != stack &&
	       is_above(&CONTAINER_OF(below, struct layer, link)->version, &layer->version))
		below = below->prev;
	list_insert_after(below, &layer->link);
}

static bool should_show(const struct scene *scene, const struct layer_version *version)
{
	return version->picture && version->picture->view &&
	       options_bool(&version->picture->options, OPTION_VISIBLE, true) &&
	       (!version->page || version->page == scene->pages.shown);
}

/* A ticker whose figures change goes on scrolling; another title starts from its beginning. */
static bool moves_on(const struct picture *old, const struct picture *new)
{
	if (old->content->kind != new->content->kind || old->style.blink != new->style.blink ||
	    old->style.overflow != new->style.overflow || old->style.speed != new->style.speed)
		return false;
	if (new->style.overflow != OVERFLOW_SCROLL || !content_has_text(new->content))
		return true;

	const struct text *a = &old->content->text, *b = &new->content->text;
	return a->length == b->length || strncmp(a->source, b->source, 4) == 0;
}

static void note_image_change(struct layer *layer)
{
	uint64_t now = clock_usec();
	bool quick = now - layer->image_changed_at < LAYER_REST_TIME;

	layer->image_changes = quick ? layer->image_changes + 1 : 0;
	layer->image_changed_at = now;
	layer->image_stored = false;
}

static void note_kept_change(struct layer *layer)
{
	scene_notify(layer->owner->scene,
		     layer_is_moving(layer, clock_usec()) ? SCENE_KEPT_MOVING : SCENE_KEPT);
}

static void show_instead(struct layer *layer, const struct layer_version *old)
{
	struct picture *before = layer->shown ? old->picture : NULL;
	struct picture *after = layer->version.picture;
	bool moved =
		!old->picture || old->z != layer->version.z || old->order != layer->version.order;

	if (moved)
		restack(layer);
	layer->shown = should_show(layer->owner->scene, &layer->version);
	if (!layer->shown) {
		picture_damage(before, NULL);
		return;
	}

	if (before && moves_on(before, after))
		after->view->dark = before->view->dark;
	else
		layer->since = clock_usec();
	if (before) {
		after->view->pressed = before->view->pressed;
		after->view->focused = before->view->focused;
	}
	if (moved)
		picture_damage(STEAL(before), NULL);
	picture_damage(before, after);
}

/* Not one that was removed and made again, nor another kind of content under the same name. */
static bool is_same_thing(const struct layer_version *a, const struct layer_version *b)
{
	return a->picture && b->picture && a->order == b->order &&
	       a->picture->content->kind == b->picture->content->kind;
}

static void commit(struct layer *layer)
{
	struct scene *scene = layer->owner->scene;
	struct layer_version old = layer->version;
	const struct layer_version *new = &layer->staged;
	bool was_kept = old.picture && layer_is_kept(layer);

	if (layer->shown && !(should_show(scene, new) && is_same_thing(&old, new)))
		scene->observer->layer_lost(scene->observer, layer);

	layer->version = *new;
	page_count_layer(old.page, -1);
	page_count_layer(new->page, +1);

	if (new->picture) {
		if (new->picture->content->kind != CONTENT_IMAGE)
			layer->image_changes = 0;
		else if (!old.picture || old.picture->content != new->picture->content)
			note_image_change(layer);
		lease_set(&layer->lease, new->terms);
		show_instead(layer, &old);
		scene_drop_start_text(scene);
	} else {
		picture_damage(layer->shown ? old.picture : NULL, NULL);
		if (layer->removal && old.picture)
			owner_tell(layer->owner, json_pack("{ss ss ss}", "type", "removed", "layer",
							   layer->name, "reason", layer->removal));
	}

	if (new->picture && layer_is_kept(layer))
		note_kept_change(layer);
	else if (was_kept)
		scene_notify(scene, SCENE_KEPT);
	version_finish(&old);
}

static void end_step(struct step *step, bool keep)
{
	struct layer *layer = CONTAINER_OF(step, struct layer, step);

	if (keep) {
		commit(layer);
	} else {
		recount(layer->owner->user, &layer->staged, &layer->version);
		version_finish(&layer->staged);
	}
	if (!layer->version.picture)
		layer_destroy(layer);
}

/* Takes over what version holds. */
static void stage(struct layer *layer, struct change *change, struct layer_version *version)
{
	recount(layer->owner->user, layer_latest(layer), version);
	if (step_is_staged(&layer->step))
		version_finish(&layer->staged);
	layer->staged = *version;
	*version = (struct layer_version){ 0 };
	change_add(change, &layer->step);
	change_add_last(change, &layer->owner->scene->pages.step);
}

void layer_stage_removal(struct layer *layer, struct change *change, const char *reason)
{
	if (!layer_latest(layer)->picture)
		return;
	layer->removal = reason;
	stage(layer, change, &(struct layer_version){ 0 });
}

static void on_lease_end(struct lease *lease)
{
	struct change change;

	change_init(&change);
	layer_stage_removal(CONTAINER_OF(lease, struct layer, lease), &change, "expired");
	change_end(&change, true);
}

static struct layer *layer_create(struct owner *owner, const char *name)
{
	CLEANUP(freep) char *copy = strdup(name);
	struct layer *layer = copy ? calloc(1, sizeof(*layer)) : NULL;
	if (!layer)
		return NULL;

	layer->name = STEAL(copy);
	layer->owner = owner_ref(owner);
	list_init(&layer->link);
	list_append(&owner->layers, &layer->owner_link);
	step_init(&layer->step, end_step);
	if (lease_init(&layer->lease, owner->scene->loop, on_lease_end) < 0 ||
	    !tsearch(layer, &owner->layer_index, compare_names)) {
		layer_destroy(layer);
		return NULL;
	}
	return layer;
}

int layer_stage(struct owner *owner, struct change *change, const char *name,
		struct content *content, const struct options *options, struct terms terms,
		struct error *error)
{
	struct layer *layer = look_up(owner, name);
	const struct layer_version none = { 0 }, *latest = layer ? layer_latest(layer) : &none;
	const char *page = options_name(options, OPTION_PAGE);
	CLEANUP(version_finish)
	struct layer_version version = {
		.terms = terms,
		.z = (int)options_number(options, OPTION_Z, 0),
		.order = latest->picture ? latest->order : ++owner->scene->last_order,
	};

	int r = picture_create(owner->scene, content, options, &owner->glyphs, &version.picture,
			       error);
	for (enum quota quota = QUOTA_LAYERS; r >= 0 && quota <= QUOTA_BUFFERS; quota++)
		r = user_check(owner->user, quota, cost(&version, quota) - cost(latest, quota),
			       error);
	if (r >= 0 && page[0])
		r = page_get(owner, page, &version.page, error);
	if (r < 0)
		return r;

	layer = layer ?: layer_create(owner, name);
	if (!layer)
		return error_no_memory(error);
	stage(layer, change, &version);
	return 0;
}

static void set_shown(struct layer *layer, bool shown)
{
	struct scene *scene = layer->owner->scene;

	if (shown == layer->shown)
		return;
	if (shown)
		layer->since = clock_usec();
	else
		scene->observer->layer_lost(scene->observer, layer);
	layer->shown = shown;
	picture_damage(shown ? NULL : layer->version.picture,
		       shown ? layer->version.picture : NULL);
}

void layer_update_shown(struct layer *layer)
{
	set_shown(layer, should_show(layer->owner->scene, &layer->version));
}

void layer_lay_out(struct layer *layer)
{
	struct picture *picture = layer->version.picture;
	struct view old = picture->view ? *picture->view : (struct view){ 0 };
	struct error error;

	picture_damage(layer->shown ? picture : NULL, NULL);
	if (picture_lay_out(picture, &error) < 0) {
		log_warning("%s: layer '%s' cannot be shown: %s", picture->scene->name, layer->name,
			    error.text);
	} else {
		picture->view->pressed = old.pressed;
		picture->view->focused = old.focused;
	}
	layer_update_shown(layer);
	picture_damage(NULL, layer->shown ? picture : NULL);
}

void layer_glyphs_changed(struct layer *layer, const struct glyphs *changed)
{
	if (picture_may_show(layer->version.picture, changed))
		layer_lay_out(layer);
}

int layer_refresh_buffer(struct layer *layer, struct rect area, struct error *error)
{
	struct scene *scene = layer->owner->scene;

	int r = image_refresh(layer_content(layer)->image, area, error);
	if (r < 0)
		return r;

	/* Also while it is hidden: the view may hold a scaled copy. */
	if (layer_view(layer))
		scene->renderer->ops->image_changed(scene->renderer, layer_view(layer), area);
	scene_notify(scene, SCENE_DAMAGED);
	note_image_change(layer);
	if (layer_is_kept(layer))
		note_kept_change(layer);
	return 0;
}

bool layer_is_kept(const struct layer *layer)
{
	const struct page *page = layer->version.page;

	return !layer->version.terms.client && (!page || !page->version.terms.client);
}

bool layer_is_moving(const struct layer *layer, uint64_t now)
{
	return layer->image_changes >= 2 && now - layer->image_changed_at < LAYER_REST_TIME;
}

enum touch layer_touch(const struct layer *layer)
{
	const struct picture *picture = layer->version.picture;
	enum content_kind kind = picture->content->kind;
	bool backed =
		style_gives(&picture->style, OPTION(BACKGROUND)) && picture->style.background >> 24;
	enum touch usual = TOUCH_BLOCK;

	if (kind == CONTENT_BUTTON)
		usual = TOUCH_RECEIVE;
	else if (kind == CONTENT_CURSOR || (kind == CONTENT_TEXT && !backed))
		usual = TOUCH_PASS;
	return options_choice(&picture->options, OPTION_TOUCH, usual);
}

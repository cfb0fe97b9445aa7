#include "daemon/scene/owner.h"

#include <search.h>
#include <string.h>

#include "daemon/scene/scene.h"
#include "daemon/users/watch.h"

int compare_names(const void *a, const void *b)
{
	return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static int compare_owners(const void *left, const void *right)
{
	const struct owner *a = left, *b = right;

	if (a->user != b->user)
		return a->user->uid < b->user->uid ? -1 : 1;
	return strcmp(a->app, b->app);
}

struct owner *owner_get(struct scene *scene, struct user *user, const char *app)
{
	struct owner key = { .scene = scene, .user = user, .app = (char *)app, .references = 1 };
	struct owner **found = tfind(&key, &scene->owner_index, compare_owners);
	if (found)
		return owner_ref(*found);

	CLEANUP(freep) char *name = strdup(app);
	CLEANUP(freep) struct owner *owner = malloc(sizeof(*owner));
	if (!name || !owner)
		return NULL;

	*owner = key;
	if (!tsearch(owner, &scene->owner_index, compare_owners))
		return NULL;
	owner->app = STEAL(name);
	list_init(&owner->layers);
	list_init(&owner->pages);
	list_append(&scene->owners, &owner->link);
	return STEAL(owner);
}

struct owner *owner_ref(struct owner *owner)
{
	owner->references++;
	return owner;
}

void owner_unref(struct owner *owner)
{
	if (!owner || --owner->references > 0)
		return;

	tdelete(owner, &owner->scene->owner_index, compare_owners);
	list_remove(&owner->link);
	glyphs_finish(&owner->glyphs);
	free(owner->app);
	free(owner);
}

void owner_tell(const struct owner *owner, json_t *event)
{
	watches_tell_owner(owner->scene->watches, owner->scene->name, owner->user, owner->app,
			   event);
}

/* Made at once, so that layers staged after it see it; dropping the step puts the old one back. */
struct glyph_edit {
	struct step step;
	struct owner *owner;
	uint32_t character;
	bool had_glyph;
	struct glyph old;
};

/* Each glyph counts towards the limit, and holds a reference. */
static int put_glyph(struct owner *owner, uint32_t character, const struct glyph *glyph)
{
	long before = (long)owner->glyphs.count;
	int r = 0;

	if (glyph)
		r = glyphs_put(&owner->glyphs, glyph);
	else
		glyphs_remove(&owner->glyphs, character);

	long more = (long)owner->glyphs.count - before;
	owner->user->used[QUOTA_GLYPHS] += more;
	owner->references += more;
	return r;
}

static void end_glyph_edit(struct step *step, bool commit)
{
	struct glyph_edit *edit = CONTAINER_OF(step, struct glyph_edit, step);
	struct owner *owner = edit->owner;

	if (!commit) {
		(void)put_glyph(owner, edit->character, edit->had_glyph ? &edit->old : NULL);
	} else if (owner->edited.count > 0) {
		/* The first edit does this for all, so that a batch lays each layer out once. */
		LIST_FOR_EACH(struct layer, layer, &owner->layers, owner_link)
			layer_glyphs_changed(layer, &owner->edited);
		scene_notify(owner->scene, SCENE_KEPT);
	}
	glyphs_finish(&owner->edited);
	owner_unref(owner);
	free(edit);
}

int owner_stage_glyph(struct owner *owner, struct change *change, uint32_t character,
		      const struct glyph *glyph, struct error *error)
{
	const struct glyph *old = glyphs_find(&owner->glyphs, character);

	int r = user_check(owner->user, QUOTA_GLYPHS, glyph && !old, error);
	if (r < 0)
		return r;

	struct glyph_edit *edit = malloc(sizeof(*edit));
	if (!edit)
		return error_no_memory(error);

	*edit = (struct glyph_edit){ .owner = owner_ref(owner), .character = character };
	if (old) {
		edit->had_glyph = true;
		edit->old = *old;
	}
	step_init(&edit->step, end_glyph_edit);
	/* Last, when every layer has its new version to lay out again. */
	change_add_last(change, &edit->step);
	if (glyphs_put(&owner->edited, &(struct glyph){ .character = character }) < 0 ||
	    put_glyph(owner, character, glyph) < 0)
		return error_no_memory(error);
	return 0;
}

void owner_drop_glyphs(struct owner *owner)
{
	owner_ref(owner);
	while (owner->glyphs.count > 0)
		(void)put_glyph(owner, owner->glyphs.items[owner->glyphs.count - 1].character,
				NULL);
	owner_unref(owner);
}

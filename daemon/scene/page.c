#include "daemon/scene/page.h"

#include <search.h>
#include <string.h>

#include "daemon/scene/scene.h"

static const struct page_version unstated = { .duration = PAGE_DURATION, .terms = { NULL, NEVER } };

static struct page *look_up(struct owner *owner, const char *name)
{
	struct page **found = tfind(&name, &owner->page_index, compare_names);

	return found ? *found : NULL;
}

struct page *page_find(struct owner *owner, const char *name)
{
	struct page *page = look_up(owner, name);

	if (!page || (step_is_staged(&page->step) ? page->staged : page->version).stated)
		return page;
	LIST_FOR_EACH(struct layer, layer, &owner->layers, owner_link)
		if (layer_latest(layer)->page == page)
			return page;
	return NULL;
}

void page_unref(struct page *page)
{
	if (!page || --page->references > 0)
		return;

	tdelete(page, &page->owner->page_index, compare_names);
	list_remove(&page->link);
	list_remove(&page->owner_link);
	lease_finish(&page->lease);
	page->owner->user->used[QUOTA_PAGES]--;
	owner_unref(page->owner);
	free(page->name);
	free(page);
}

static void end_step(struct step *step, bool commit)
{
	struct page *page = CONTAINER_OF(step, struct page, step);
	struct scene *scene = page->owner->scene;

	if (commit) {
		if (page->removal && !page->staged.stated)
			owner_tell(page->owner, json_pack("{ss ss ss}", "type", "removed", "page",
							  page->name, "reason", page->removal));
		if (!page->version.terms.client || !page->staged.terms.client)
			scene_notify(scene, SCENE_KEPT);
		/* Being stated holds a reference. */
		page->references += page->staged.stated - page->version.stated;
		page->version = page->staged;
		lease_set(&page->lease, page->version.terms);
		scene->pages.unsettled = true;
	}
	page_unref(page);
}

void page_stage(struct page *page, struct change *change, const struct page_version *version)
{
	if (!step_is_staged(&page->step))
		page->references++;
	page->staged = *version;
	change_add(change, &page->step);
	change_add_last(change, &page->owner->scene->pages.step);
}

void page_stage_removal(struct page *page, struct change *change, const char *reason)
{
	page->removal = reason;
	page_stage(page, change, &unstated);
	LIST_FOR_EACH(struct layer, layer, &page->owner->layers, owner_link)
		if (layer_latest(layer)->page == page)
			layer_stage_removal(layer, change, reason);
}

static void on_lease_end(struct lease *lease)
{
	struct change change;

	change_init(&change);
	page_stage_removal(CONTAINER_OF(lease, struct page, lease), &change, "expired");
	change_end(&change, true);
}

static struct page *page_create(struct owner *owner, const char *name)
{
	CLEANUP(freep) char *copy = strdup(name);
	CLEANUP(page_unrefp) struct page *page = copy ? calloc(1, sizeof(*page)) : NULL;
	if (!page)
		return NULL;

	page->name = STEAL(copy);
	page->owner = owner_ref(owner);
	page->references = 1;
	page->version = unstated;
	owner->user->used[QUOTA_PAGES]++;
	list_append(&owner->scene->pages.all, &page->link);
	list_append(&owner->pages, &page->owner_link);
	step_init(&page->step, end_step);
	if (lease_init(&page->lease, owner->scene->loop, on_lease_end) < 0 ||
	    !tsearch(page, &owner->page_index, compare_names))
		return NULL;
	return STEAL(page);
}

int page_get(struct owner *owner, const char *name, struct page **ret, struct error *error)
{
	struct page *page = look_up(owner, name);

	if (page) {
		page->references++;
	} else {
		int r = user_check(owner->user, QUOTA_PAGES, 1, error);
		if (r < 0)
			return r;

		page = page_create(owner, name);
		if (!page)
			return error_no_memory(error);
	}
	*ret = page;
	return 0;
}

void page_count_layer(struct page *page, int more)
{
	if (!page)
		return;

	bool existed = page_exists(page);
	page->layer_count += more;
	if (existed != page_exists(page))
		page->owner->scene->pages.unsettled = true;
}

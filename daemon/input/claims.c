#include "daemon/input/claims.h"

#include <string.h>
#include <strings.h>

#include "protocol/errors.h"

static bool holds(const struct claim *claim, const char *key)
{
	size_t index;
	json_t *name;

	json_array_foreach(claim->keys, index, name)
		if (strcasecmp(json_string_value(name), key) == 0)
			return true;
	return false;
}

struct owner *claims_find(const struct list *claims, const char *key, const struct page *page)
{
	struct owner *everywhere = NULL;

	LIST_FOR_EACH(struct claim, claim, claims, link) {
		bool here =
			page && claim->owner == page->owner && strcmp(claim->page, page->name) == 0;

		if (!claim->page[0] && holds(claim, key))
			everywhere = claim->owner;
		else if (here && holds(claim, key))
			return claim->owner;
	}
	return everywhere;
}

static void claim_destroy(struct claim *claim)
{
	if (!claim)
		return;

	if (claim->kept)
		scene_notify(claim->owner->scene, SCENE_KEPT);
	list_remove(&claim->link);
	lease_finish(&claim->lease);
	claim->owner->user->used[QUOTA_KEYS] -= (long)json_array_size(claim->keys);
	owner_unref(claim->owner);
	json_decref(claim->keys);
	free(claim->page);
	free(claim);
}

static void on_lease_end(struct lease *lease)
{
	claim_destroy(CONTAINER_OF(lease, struct claim, lease));
}

static int claim_add(struct list *claims, struct owner *owner, const char *page, json_t *keys,
		     struct terms terms)
{
	struct claim *claim = calloc(1, sizeof(*claim));
	if (!claim)
		return -ENOMEM;

	claim->owner = owner_ref(owner);
	claim->page = strdup(page);
	claim->keys = json_incref(keys);
	claim->kept = !terms.client;
	owner->user->used[QUOTA_KEYS] += (long)json_array_size(keys);
	list_append(claims, &claim->link);
	if (lease_init(&claim->lease, owner->scene->loop, on_lease_end) < 0 || !claim->page) {
		claim_destroy(claim);
		return -ENOMEM;
	}

	lease_set(&claim->lease, terms);
	if (claim->kept)
		scene_notify(owner->scene, SCENE_KEPT);
	return 0;
}

static int check_free(const struct list *claims, const struct owner *owner, const json_t *keys,
		      struct error *error)
{
	size_t index;
	json_t *name;

	json_array_foreach(keys, index, name) {
		const struct owner *holder = claims_find(claims, json_string_value(name), NULL);

		if (holder && holder != owner)
			return error_set(
				error, ERROR_BUSY,
				"app '%s' of user %u has claimed %s; claim it for a page only",
				holder->app, holder->user->uid, json_string_value(name));
	}
	return 0;
}

int claims_set(struct list *claims, struct owner *owner, const char *page, json_t *keys,
	       struct terms terms, struct error *error)
{
	struct claim *old = NULL;

	LIST_FOR_EACH(struct claim, claim, claims, link)
		if (claim->owner == owner && strcmp(claim->page, page) == 0)
			old = claim;

	long more = (long)json_array_size(keys) - (old ? (long)json_array_size(old->keys) : 0);
	int r = user_check(owner->user, QUOTA_KEYS, more, error);
	if (r >= 0 && !page[0])
		r = check_free(claims, owner, keys, error);
	if (r < 0)
		return r;

	if (json_array_size(keys) > 0 && claim_add(claims, owner, page, keys, terms) < 0)
		return error_no_memory(error);
	claim_destroy(old);
	return 0;
}

void claims_finish(struct list *claims)
{
	LIST_FOR_EACH(struct claim, claim, claims, link)
		claim_destroy(claim);
}

#pragma once

/* Keys that an owner has asked for, on one page of its own or on all. */

#include "daemon/scene/scene.h"

struct claim {
	struct list link; /* the list given to claims_set() */
	struct owner *owner;
	char *page;   /* "" for all */
	json_t *keys; /* an array of names, whose case does not count */
	bool kept;
	struct lease lease;
};

/* Replaces what the owner claimed for that page. Busy if someone else has a key on all pages. */
int claims_set(struct list *claims, struct owner *owner, const char *page, json_t *keys,
	       struct terms terms, struct error *error);

void claims_finish(struct list *claims);

/* Who gets the key while this page, or NULL, is shown. NULL if nobody has claimed it. */
struct owner *claims_find(const struct list *claims, const char *key, const struct page *page);

#pragma once

/* A set of one owner's layers that is shown or hidden as one. */

#include "daemon/scene/options.h"
#include "daemon/scene/owner.h"

#define PAGE_DURATION (5 * USEC_PER_SEC)

struct page_version {
	bool stated; /* by SetPage; else the page lasts only while layers are on it */
	int priority;
	uint64_t duration; /* or NEVER */
	struct terms terms;
};

struct page {
	char *name;
	struct owner *owner;
	struct list link;	/* pages.all */
	struct list owner_link; /* owner.pages */
	unsigned references;
	int layer_count;
	bool interrupted; /* by a higher priority, and so the first to come back */

	struct page_version version;
	struct lease lease;

	struct step step;
	struct page_version staged;
	const char *removal; /* the reason to give its owner if it goes, or NULL */
};

/* Sees what is staged. */
struct page *page_find(struct owner *owner, const char *name);

/* Finds or makes the page, and gives a reference. */
int page_get(struct owner *owner, const char *name, struct page **ret, struct error *error);
void page_unref(struct page *page);
DEFINE_CLEANUP(struct page *, page_unref)

void page_stage(struct page *page, struct change *change, const struct page_version *version);

/* With the layers on it. reason is NULL when the owner itself asks. */
void page_stage_removal(struct page *page, struct change *change, const char *reason);

/* A layer has come onto it, or left it. page may be NULL. */
void page_count_layer(struct page *page, int more);

static inline bool page_exists(const struct page *page)
{
	return page->version.stated || page->layer_count > 0;
}

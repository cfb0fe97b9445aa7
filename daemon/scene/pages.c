#include "daemon/scene/pages.h"

#include <limits.h>

#include "daemon/scene/scene.h"

static int top_priority(const struct pages *pages)
{
	int top = INT_MIN;

	LIST_FOR_EACH(struct page, page, &pages->all, link)
		if (page_exists(page))
			top = MAX(top, page->version.priority);
	return top;
}

static bool takes_turns(const struct page *page, int top)
{
	return page_exists(page) && page->version.priority == top;
}

/* The next that takes turns, either way round, from a page or from NULL. NULL if none does. */
static struct page *neighbour(const struct pages *pages, const struct page *from, int top,
			      bool forward)
{
	const struct list *start = from ? &from->link : &pages->all, *link = start;

	do {
		link = forward ? link->next : link->prev;
		if (link != &pages->all && takes_turns(CONTAINER_OF(link, struct page, link), top))
			return CONTAINER_OF(link, struct page, link);
	} while (link != start);
	return NULL;
}

bool pages_can_turn(const struct pages *pages)
{
	return neighbour(pages, pages->shown, top_priority(pages), true) != pages->shown;
}

static void plan_turn(struct pages *pages)
{
	bool turns =
		pages->shown && pages->shown->version.duration != NEVER && pages_can_turn(pages);

	timer_set(&pages->turn, turns ? pages->shown_at + pages->shown->version.duration : NEVER);
}

static void tell(const struct page *page, const char *type)
{
	if (page)
		owner_tell(page->owner, json_pack("{ss ss}", "type", type, "page", page->name));
}

static void switch_to(struct pages *pages, struct page *page, int over)
{
	struct scene *scene = CONTAINER_OF(pages, struct scene, pages);
	struct page *old = pages->shown;

	pages->shown_over = over;
	pages->shown = page;
	pages_hold(pages);
	if (page == old)
		return;

	if (page) {
		page->references++;
		page->interrupted = false;
	}
	LIST_FOR_EACH(struct layer, layer, &scene->stack, link)
		layer_update_shown(layer);
	tell(old, "hidden");
	tell(page, "shown");
	scene_notify(scene, SCENE_PAGE_TURNED);
	page_unref(old);
}

static void settle(struct pages *pages)
{
	struct page *shown = pages->shown;
	int top = top_priority(pages);

	if (shown && takes_turns(shown, top)) {
		pages->shown_over = INT_MIN;
		plan_turn(pages);
		return;
	}
	if (shown && page_exists(shown) && top <= pages->shown_over) {
		plan_turn(pages);
		return;
	}

	struct page *next = neighbour(pages, shown, top, true);
	LIST_FOR_EACH(struct page, page, &pages->all, link)
		if (page->interrupted && takes_turns(page, top))
			next = page;
	if (shown)
		shown->interrupted = page_exists(shown);
	switch_to(pages, next, INT_MIN);
}

static void end_step(struct step *step, bool commit)
{
	struct pages *pages = CONTAINER_OF(step, struct pages, step);

	if (commit && pages->unsettled) {
		pages->unsettled = false;
		settle(pages);
	}
}

static void on_turn(struct timer *timer)
{
	pages_turn(CONTAINER_OF(timer, struct pages, turn), 1);
}

int pages_init(struct pages *pages, sd_event *loop)
{
	list_init(&pages->all);
	step_init(&pages->step, end_step);
	return timer_init(&pages->turn, loop, on_turn);
}

void pages_finish(struct pages *pages)
{
	timer_finish(&pages->turn);
}

void pages_show(struct pages *pages, struct page *page)
{
	int top = top_priority(pages);

	switch_to(pages, page, takes_turns(page, top) ? INT_MIN : top);
}

void pages_turn(struct pages *pages, int steps)
{
	struct page *page = pages->shown;
	int top = top_priority(pages), count = 0;

	LIST_FOR_EACH(struct page, other, &pages->all, link)
		count += takes_turns(other, top);
	if (count == 0 || steps == 0)
		return;

	/* Whole rounds are left out, but not the first step: that may come from outside them. */
	for (long long left = (llabs(steps) - 1) % count + 1; left > 0; left--)
		page = neighbour(pages, page, top, steps > 0);
	switch_to(pages, page, INT_MIN);
}

void pages_hold(struct pages *pages)
{
	pages->shown_at = clock_usec();
	plan_turn(pages);
}

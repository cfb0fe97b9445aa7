#pragma once

/* Which of a scene's pages is shown: the highest priority, and among equals each in turn. */

#include "daemon/scene/page.h"

struct pages {
	struct list all;    /* in the order they were made */
	struct page *shown; /* holds a reference; may be NULL */
	uint64_t shown_at;
	/* After ShowPage, the priority that the shown page need not yield to; else INT_MIN. */
	int shown_over;
	struct timer turn;

	bool unsettled;	  /* a page came, went or changed */
	struct step step; /* chooses again at the end of a change */
};

int pages_init(struct pages *pages, sd_event *loop);
void pages_finish(struct pages *pages);

/* Shows it for its duration, whatever its priority. */
void pages_show(struct pages *pages, struct page *page);

/* Whether there is another page to turn to. */
bool pages_can_turn(const struct pages *pages);
void pages_turn(struct pages *pages, int steps);

/* Someone is using the page: its turn starts again. */
void pages_hold(struct pages *pages);

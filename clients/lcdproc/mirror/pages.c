#include "clients/lcdproc/mirror/pages.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "clients/lcdproc/mirror/layers.h"
#include "common/log.h"
#include "common/printable.h"
#include "protocol/protocol.h"

/*
 * Screens that wait for their turn are drawn ahead, so that a turn shows no blank, while these
 * layers last. The screen on show is always drawn, whatever other clients hold.
 */
enum { SPARE_LAYERS = 384, SCREEN_LAYERS = 1 + MOST_FIGURES, NAME_SIZE = 64 };

_Static_assert(SPARE_LAYERS + 2 * SCREEN_LAYERS <= LIMIT_USER_LAYERS, "both sides of a turn fit");
_Static_assert(MOST_CLIENTS *MOST_SCREENS + 1 <= LIMIT_USER_PAGES, "every screen has a page");
_Static_assert((4 * MOST_COLS + 1) * MOST_ROWS <= LIMIT_TEXT_BYTES, "a screen fits a layer");

struct page {
	struct list link; /* pages.all */
	char name[NAME_SIZE];
	bool wanted;
	bool stated;
	enum priority priority;
	int turn;
	struct scene scene;
	int spares; /* taken from pages.spare_layers */
};

void pages_init(struct pages *pages, struct lcdmux *lcd)
{
	*pages = (struct pages){ .lcd = lcd, .spare_layers = SPARE_LAYERS };
	list_init(&pages->all);
}

static struct page *page_create(struct pages *pages, const struct screen *screen)
{
	struct page *page = calloc(1, sizeof(*page));
	if (!page)
		return NULL;

	(void)snprintf(page->name, sizeof(page->name), "%" PRIu64 "-%.40s", screen->serial,
		       screen->id);
	printable_make(page->name);
	list_append(&pages->all, &page->link);
	return page;
}

static void page_destroy(struct pages *pages, struct page *page)
{
	pages->spare_layers += page->spares;
	list_remove(&page->link);
	scene_finish(&page->scene);
	free(page);
}

void pages_finish(struct pages *pages)
{
	LIST_FOR_EACH(struct page, page, &pages->all, link)
		page_destroy(pages, page);
}

const char *pages_name(const struct screen *screen)
{
	return screen && screen->page ? screen->page->name : NULL;
}

uint64_t pages_serial(const char *name)
{
	return name ? strtoull(name, NULL, 10) : 0;
}

static int page_remove(struct pages *pages, struct page *page)
{
	int r = lcdmux_remove_page(pages->lcd, page->name, NULL);

	page_destroy(pages, page);
	return lcdmux_is_away(r) ? r : 0;
}

static int remove_unwanted(struct pages *pages, struct server *server)
{
	LIST_FOR_EACH(struct page, page, &pages->all, link)
		page->wanted = false;
	LIST_FOR_EACH(struct screen, screen, &server->screens, link) {
		if (screen->priority == PRIORITY_HIDDEN)
			screen->page = NULL;
		if (screen->page)
			screen->page->wanted = true;
	}
	LIST_FOR_EACH(struct page, page, &pages->all, link) {
		int r = page->wanted ? 0 : page_remove(pages, page);

		if (r < 0)
			return r;
	}
	return 0;
}

static void page_draw(struct pages *pages, struct page *page, const struct screen *screen)
{
	bool shown = screen == screen->server->shown;
	struct scene scene = { 0 };

	if (scene_draw(screen, &scene) < 0)
		return;

	pages->spare_layers += page->spares;
	if (!shown && layers_count(&scene) > pages->spare_layers)
		scene_finish(&scene);
	page->spares = shown ? 0 : layers_count(&scene);
	pages->spare_layers -= page->spares;
	pages->moves |= shown && scene.moves;

	layers_change(pages->lcd, page->name, &page->scene, &scene);
	scene_finish(&page->scene);
	page->scene = scene;
}

/* Each screen has a batch of its own, so that a refusal costs no other screen anything. */
static int page_send(struct pages *pages, struct page *page, struct screen *screen)
{
	int turn = screen_turn(screen);

	if (lcdmux_begin(pages->lcd) < 0)
		return -ENOMEM;
	if (!page->stated || page->priority != screen->priority || page->turn != turn)
		(void)lcdmux_set_page(pages->lcd, page->name,
				      "priority=%d duration=%f lifetime=connection",
				      screen->priority, (double)turn / FRAME_RATE);
	if (!page->stated || screen->changed || screen == screen->server->shown)
		page_draw(pages, page, screen);
	page->stated = true;
	page->priority = screen->priority;
	page->turn = turn;
	screen->changed = false;
	return lcdmux_commit(pages->lcd);
}

static int update(struct pages *pages, struct screen *screen, bool quiet)
{
	if (screen->priority == PRIORITY_HIDDEN)
		return 0;

	screen->page = screen->page ?: page_create(pages, screen);
	int r = screen->page ? page_send(pages, screen->page, screen) : -ENOMEM;
	if (r >= 0 || lcdmux_is_away(r))
		return r;

	if (!quiet && !pages->refused)
		log_warning("cannot show screen '%s', and will go on trying: %s", screen->id,
			    lcdmux_error(pages->lcd));
	pages->refused = true;
	return screen->page ? page_remove(pages, STEAL(screen->page)) : 0;
}

int pages_update(struct pages *pages, struct server *server)
{
	bool quiet = pages->refused;

	pages->moves = pages->refused = false;

	int r = remove_unwanted(pages, server);
	LIST_FOR_EACH(struct screen, screen, &server->screens, link)
		if (r >= 0)
			r = update(pages, screen, quiet);
	return r;
}

void pages_start_afresh(struct pages *pages, struct server *server)
{
	LIST_FOR_EACH(struct screen, screen, &server->screens, link)
		screen->page = NULL;
	pages_finish(pages);
	(void)lcdmux_clear(pages->lcd, NULL);
}

#pragma once

/* All that clients have put on one display: a stack of layers, its pages and its notices. */

#include "daemon/scene/layer.h"
#include "daemon/scene/notices.h"
#include "daemon/scene/pages.h"

enum scene_news {
	SCENE_DAMAGED,	   /* it needs composing */
	SCENE_PAGE_TURNED, /* another page is shown */
	SCENE_NOTICE,	   /* another notice is shown, or none */
	SCENE_KEPT,	   /* something changed that is to outlive the daemon */
	SCENE_KEPT_MOVING, /* the same, but it is an image that keeps changing */
};

/* Neither may change the scene's layers, pages or notices. */
struct scene_observer {
	void (*news)(struct scene_observer *observer, enum scene_news news);
	/* The layer is about to be hidden, to go, or to become something else. */
	void (*layer_lost)(struct scene_observer *observer, struct layer *layer);
};

struct scene {
	const char *name; /* the display's */
	sd_event *loop;
	struct list *watches;
	struct scene_observer *observer;
	struct renderer *renderer;

	struct list owners;
	void *owner_index; /* for tsearch(3) */
	struct list stack; /* layers, from the bottom up */
	uint64_t last_order;
	struct pages pages;
	struct notices notices;

	struct picture *banner; /* the start or stop text; may be NULL */
	bool stopping;		/* only the banner is shown */

	struct view **views; /* room for composing */
	size_t view_capacity;
};

/* The first four fields must be set, and the rest zero. Finish it even if this fails. */
int scene_init(struct scene *scene);
void scene_finish(struct scene *scene);

/* Takes the renderer, destroys the one before it, and lays everything out again. */
void scene_set_renderer(struct scene *scene, struct renderer *renderer);

/* Shown until the first layer comes. text may be NULL. */
void scene_show_start_text(struct scene *scene, const char *text);
void scene_drop_start_text(struct scene *scene);

/* Hides all else for good. text may be NULL. */
void scene_show_stop_text(struct scene *scene, const char *text);

/* Draws it as it is at `now`. Returns whether frame changed, and tells when it next moves. */
bool scene_compose(struct scene *scene, uint64_t now, struct frame *frame, uint64_t *ret_next);

/* The topmost shown layer that takes a touch at this point, or NULL. */
struct layer *scene_layer_at(const struct scene *scene, int x, int y);

static inline void scene_notify(struct scene *scene, enum scene_news news)
{
	scene->observer->news(scene->observer, news);
}

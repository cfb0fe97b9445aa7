#pragma once

/*
 * A named picture in a scene's stack. The layer stays the same while its picture is replaced,
 * so that a finger or the focus stays on it.
 */

#include "daemon/scene/owner.h"
#include "daemon/scene/picture.h"

struct page;

/* All that one call states about a layer. */
struct layer_version {
	struct picture *picture; /* NULL: the layer is not there */
	struct page *page;	 /* may be NULL */
	struct terms terms;
	int z;
	uint64_t order; /* among equal z */
};

struct layer {
	char *name;
	struct owner *owner;
	struct list link;	/* scene.stack, once it is there */
	struct list owner_link; /* owner.layers */
	struct layer_version version;
	struct lease lease;
	bool shown;	/* visible, laid out, and on no page or the one being shown */
	uint64_t since; /* when its blinking and scrolling began */

	struct step step;
	struct layer_version staged;
	const char *removal; /* the reason to give its owner if it goes, or NULL */

	/* For the state file, which lets an image come to rest before it stores it. */
	uint64_t image_changed_at;
	unsigned image_changes; /* in quick succession */
	bool image_stored;
	uint64_t image_file; /* the one last stored, or 0 */
};

/* An image that has not changed for so long is at rest. */
#define LAYER_REST_TIME (600 * USEC_PER_MSEC)

/* These two see what is staged. */
struct layer *layer_find(struct owner *owner, const char *name);
const struct layer_version *layer_latest(const struct layer *layer);

/* Stages the whole layer, which is made if need be. */
int layer_stage(struct owner *owner, struct change *change, const char *name,
		struct content *content, const struct options *options, struct terms terms,
		struct error *error);

/* reason is NULL when the owner itself asks. Does nothing if the layer is not there. */
void layer_stage_removal(struct layer *layer, struct change *change, const char *reason);

/* Shows or hides it, after its page was shown or hidden. */
void layer_update_shown(struct layer *layer);

/* Lays it out again. A layer that no longer fits is kept, but not shown. */
void layer_lay_out(struct layer *layer);
void layer_glyphs_changed(struct layer *layer, const struct glyphs *changed);

/* Reads an area of its buffer again. */
int layer_refresh_buffer(struct layer *layer, struct rect area, struct error *error);

/* Whether it is to outlive the daemon. */
bool layer_is_kept(const struct layer *layer);
bool layer_is_moving(const struct layer *layer, uint64_t now);

enum touch layer_touch(const struct layer *layer);

static inline struct view *layer_view(const struct layer *layer)
{
	return layer->version.picture->view;
}

static inline const struct content *layer_content(const struct layer *layer)
{
	return layer->version.picture->content;
}

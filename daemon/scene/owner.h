#pragma once

/* A user and an app on one display: the space in which layers and pages have their names. */

#include <jansson.h>

#include "daemon/content/glyphs.h"
#include "daemon/scene/change.h"
#include "daemon/users/user.h"

struct scene;

struct owner {
	struct list link; /* scene.owners */
	struct scene *scene;
	struct user *user;
	char *app;
	unsigned references; /* from all that it owns, and from calls */

	struct list layers, pages;
	void *layer_index, *page_index; /* by name, for tsearch(3) */
	struct glyphs glyphs;
	struct glyphs edited; /* the characters whose glyphs the change in hand sets or removes */
};

/* Finds or makes the owner, and returns a reference. NULL without memory. */
struct owner *owner_get(struct scene *scene, struct user *user, const char *app);
struct owner *owner_ref(struct owner *owner);
void owner_unref(struct owner *owner);
DEFINE_CLEANUP(struct owner *, owner_unref)

/* Sends an event to the owner's watches. Takes the event, which may be NULL. */
void owner_tell(const struct owner *owner, json_t *event);

/* Stages a glyph for the character, or with NULL the removal of the one it has. */
int owner_stage_glyph(struct owner *owner, struct change *change, uint32_t character,
		      const struct glyph *glyph, struct error *error);

/* Drops its glyphs at once. That may be the end of the owner. */
void owner_drop_glyphs(struct owner *owner);

/* For an index whose items start with a pointer to their name. */
int compare_names(const void *a, const void *b);

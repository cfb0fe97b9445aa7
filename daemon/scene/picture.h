#pragma once

/* Content with its options, laid out for a scene's glass: what a layer or a notice shows. */

#include "daemon/render/renderer.h"
#include "daemon/scene/options.h"

struct scene;

struct picture {
	struct scene *scene;
	struct content *content;
	struct options options;
	struct style style;
	const struct glyphs *glyphs;
	struct view *view; /* NULL if it no longer fits the glass since the config changed */
};

/* Keeps references to content and to the layer options; borrows glyphs, which may be NULL. */
int picture_create(struct scene *scene, struct content *content, const struct options *options,
		   const struct glyphs *glyphs, struct picture **ret, struct error *error);
void picture_destroy(struct picture *picture);
DEFINE_CLEANUP(struct picture *, picture_destroy)

/* Gives up its view, as it must before the scene's renderer goes. */
void picture_drop_view(struct picture *picture);

/* Whether one of these characters is in its text, or could end it. */
bool picture_may_show(const struct picture *picture, const struct glyphs *glyphs);

/* Makes its view anew. The caller sees to the damage. */
int picture_lay_out(struct picture *picture, struct error *error);

/* `after` is shown in the place of `before`; either may be NULL, or both the same. */
void picture_damage(const struct picture *before, const struct picture *after);

/* Blinks and scrolls it to `now`. Returns when it next moves, or NEVER. */
uint64_t picture_animate(struct picture *picture, uint64_t since, uint64_t now);

#pragma once

/* Where an image stands on a glass, by `fit` and the options of its box. All is in pixels. */

#include "daemon/content/image.h"
#include "daemon/render/renderer.h"

struct placement {
	struct rect box;
	struct rect picture; /* the whole image, scaled; the box may crop it */
};

struct placement placement_of_image(const struct image *image, const struct style *style,
				    const struct glass *glass);

#pragma once

/* A scene as layers on a page. A scene that is all zero has none. */

#include <lcdmux.h>

#include "clients/lcdproc/layout/scene.h"

int layers_count(const struct scene *scene);

/* Adds to the open batch the calls that make one scene of another. */
void layers_change(struct lcdmux *lcd, const char *page, const struct scene *before,
		   const struct scene *after);

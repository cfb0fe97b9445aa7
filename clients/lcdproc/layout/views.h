#pragma once

#include "clients/lcdproc/layout/canvas.h"
#include "clients/lcdproc/menu/navigator.h"

/* A client's screen. */
void widget_view_draw(struct canvas *canvas, const struct screen *screen);

/* The open menu. It scrolls a list to its selection, and remembers how far. */
void menu_view_draw(struct canvas *canvas, const struct navigator *navigator);

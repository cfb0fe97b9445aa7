#pragma once

#include "clients/lcdctl/view/look.h"

/* Paints the whole module, from its board to its dots, on a transparent ground. */
int portrait_paint(const struct look *look, struct bitmap *ret);

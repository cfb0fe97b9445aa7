#pragma once

#include "clients/panel/file/panel.h"

/* Raises or ends it by its source's value. */
void alert_judge(struct alert *alert);

/* The last raised alert that changes how a source's value looks, or NULL. */
const struct alert *alert_marking(const struct panel *panel, const struct source *source);

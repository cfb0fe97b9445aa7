#pragma once

/* Keeps one claim on keys in the daemon. Zero has claimed nothing. */

#include <lcdmux.h>

#include "clients/lcdproc/model/keys.h"

struct claim {
	char *page;	    /* NULL for all */
	struct buffer keys; /* as they were last asked for */
};

void claim_finish(struct claim *claim);

/* Fails only when the daemon is away. A key that it refuses is logged and left out. */
int claim_update(struct claim *claim, struct lcdmux *lcd, const char *page,
		 const struct key_list *keys);

#pragma once

/* One [display NAME] section. */

#include "common/settings/catalog.h"
#include "daemon/config/config.h"

/* display starts as zero; finish it even after a failure. Mistakes are noted, not returned. */
int display_config_read(struct display_config *display, struct settings *settings,
			struct catalog *catalog);
void display_config_finish(struct display_config *display);

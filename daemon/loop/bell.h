#pragma once

/* Lets any thread have a function called on the event loop. Rings that come together count once. */

#include <systemd/sd-event.h>

struct bell {
	sd_event_source *source;
	int fd;
	void (*answer)(struct bell *bell);
};

int bell_init(struct bell *bell, sd_event *loop, void (*answer)(struct bell *bell));

/* Fine on a bell that is all zero. */
void bell_finish(struct bell *bell);

void bell_ring(struct bell *bell);

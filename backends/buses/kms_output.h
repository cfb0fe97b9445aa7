#pragma once

/* Finding the card, connector, mode and CRTC that a wish means. */

#include <xf86drmMode.h>

#include "backends/buses/kms.h"

struct kms_output {
	int fd;		/* of the card, as its master; the caller closes it */
	char name[160]; /* for messages: DSI-1 of /dev/dri/card1 */
	uint32_t connector, crtc;
	drmModeModeInfo mode;
};

/* Takes the first connected output that has a mode of the size. The error says what exists. */
int kms_output_find(const struct kms_wish *wish, int width, int height, struct kms_output *ret,
		    struct error *error);

/* The id of an object's property, or 0 when it has none of that name. */
uint32_t kms_output_property(const struct kms_output *output, uint32_t object, uint32_t type,
			     const char *name);

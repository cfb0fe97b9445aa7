#pragma once

/* A scanout on one of the kernel's DRM cards. */

#include "backends/board/board.h"
#include "backends/buses/scanout.h"

/* Which output to use. What is NULL matches any. */
struct kms_wish {
	const char *folder;    /* where the cards are; never NULL */
	const char *card;      /* a path, a name such as card1, or a driver such as vc4 */
	const char *connector; /* a type such as DSI, or a name such as HDMI-A-1 */
};

/* Opens nothing, and copies the wish. The board is its clock. */
int kms_create(struct board *board, const struct kms_wish *wish, struct scanout_shape shape,
	       struct scanout **ret);

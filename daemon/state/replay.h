#pragma once

/* Makes the calls of a state document again. */

#include "daemon/api/api.h"

/*
 * Fails, having done nothing, if the document is not one that this version knows. A call that is
 * refused, as for a display that is no longer there, is logged and passed over.
 */
int replay(struct api *api, const char *folder, json_t *document, struct error *error);

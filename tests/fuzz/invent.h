#pragma once

/* Calls made up from the method and option tables. Few names are used, so that calls meet. */

#include <jansson.h>

#include "daemon/api/method.h"
#include "tests/fuzz/fuzz.h"

/* Of the buffer that SetBuffer is to be given. */
enum { INVENTED_BUFFER_BYTES = 4 * 16 * 16 };

/* One that has all these flags. */
const struct method *invent_method(struct dice *dice, unsigned flags);

/* Mostly right. Bytes are raw, not base64. */
json_t *invent_parameters(struct dice *dice, const struct method *method);

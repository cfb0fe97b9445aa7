#pragma once

/* When the state was stored, so that a ttl keeps running while the daemon does not. */

#include <jansson.h>

/* New, or NULL without memory. */
json_t *moment_now(void);

/* Seconds since then; never negative. */
double moment_age(const json_t *moment);

#pragma once

/* The options of a call, checked against protocol/options.h. A layer keeps those of its last. */

#include <jansson.h>

#include "daemon/content/style.h"
#include "daemon/users/client.h"

/* Zero is none. A value that is NULL was not given. Reading them is safe on any thread. */
struct options {
	json_t *values[OPTION_COUNT];
};

/* object may be NULL. An option outside `allowed` is refused as not being the method's. */
int options_init(struct options *options, json_t *object, uint64_t allowed, const char *method,
		 struct error *error);
void options_finish(struct options *options);

/* Sets those of `which` that `from` gives. A place in cells ousts one in pixels, and so on. */
void options_merge(struct options *options, const struct options *from, uint64_t which);

/* A new object, or NULL without memory. */
json_t *options_to_json(const struct options *options);

static inline bool options_has(const struct options *options, enum option_id id)
{
	return options->values[id];
}

bool options_bool(const struct options *options, enum option_id id, bool fallback);
double options_number(const struct options *options, enum option_id id, double fallback);
/* "" when it was not given. */
const char *options_name(const struct options *options, enum option_id id);
int options_choice(const struct options *options, enum option_id id, int fallback);
uint32_t options_color(const struct options *options, enum option_id id, uint32_t fallback);
/* In microseconds; 0 seconds give NEVER. */
uint64_t options_duration(const struct options *options, enum option_id id, uint64_t fallback);

int options_style(const struct options *options, struct style *ret, struct error *error);

/* `terms`, with what `ttl` and `lifetime` change about them if they are given now. */
struct terms options_terms(const struct options *options, struct client *client,
			   struct terms terms);

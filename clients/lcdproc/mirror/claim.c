#include "clients/lcdproc/mirror/claim.h"

#include <string.h>

#include "common/log.h"
#include "protocol/protocol.h"

_Static_assert(MOST_LISTED_KEYS + MOST_KEYS <= LIMIT_USER_KEYS, "every key can be claimed");

void claim_finish(struct claim *claim)
{
	free(STEAL(claim->page));
	buffer_finish(&claim->keys);
}

static int state(struct lcdmux *lcd, const char *page, const char *const *names)
{
	return lcdmux_claim_keys(lcd, names, "page=%s lifetime=connection", page);
}

/* A claim is refused whole. This finds the keys at fault, trying half as many after each refusal.
 */
static int state_what_is_free(struct lcdmux *lcd, const char *page, const struct key_list *keys)
{
	struct key_list taken = { 0 };

	for (int at = 0, size = keys->count; at < keys->count;) {
		size = MIN(size, keys->count - at);
		memcpy(taken.names + taken.count, keys->names + at, size * sizeof(*keys->names));
		taken.names[taken.count + size] = NULL;

		int r = state(lcd, page, taken.names);
		if (lcdmux_is_away(r))
			return r;
		if (r >= 0) {
			taken.count += size;
			at += size;
			size *= 2;
		} else if (size > 1) {
			size /= 2;
		} else {
			log_warning("cannot claim key %s: %s", keys->names[at++],
				    lcdmux_error(lcd));
		}
	}
	return taken.count == 0 ? state(lcd, page, NULL) : 0;
}

static bool same(const char *a, const char *b)
{
	return strcmp(a ?: "", b ?: "") == 0;
}

int claim_update(struct claim *claim, struct lcdmux *lcd, const char *page,
		 const struct key_list *keys)
{
	struct claim wanted = { page && keys->count > 0 ? strdup(page) : NULL };
	int r = 0;

	for (int i = 0; i < keys->count; i++)
		(void)buffer_printf(&wanted.keys, "%s\n", keys->names[i]);

	bool moved = !same(claim->page, wanted.page);
	if (moved && claim->page)
		r = state(lcd, claim->page, NULL);
	if ((keys->count > 0 || !moved) &&
	    (moved || !same(buffer_data(&claim->keys), buffer_data(&wanted.keys))))
		r = state_what_is_free(lcd, page, keys);

	claim_finish(claim);
	*claim = wanted;
	return lcdmux_is_away(r) ? r : 0;
}

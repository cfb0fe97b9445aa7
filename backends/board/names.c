#include "backends/board/names.h"

#include <stdio.h>
#include <string.h>

#include "backends/board/sysfs.h"
#include "common/macros.h"

void names_add(struct names *names, const char *name)
{
	static const char more[] = "...";
	size_t used = strlen(names->text), room = sizeof(names->text) - used;

	if ((size_t)snprintf(names->text + used, room, "%s%s", used ? ", " : "", name) >= room)
		memcpy(names->text + sizeof(names->text) - sizeof(more), more, sizeof(more));
}

const char *names_text(const struct names *names)
{
	return names->text[0] ? names->text : "none";
}

struct names names_in(const char *folder, const char *prefix)
{
	CLEANUP(listing_finish) struct listing listing = listing_read(folder, prefix);
	struct names names = { 0 };

	for (size_t i = 0; i < listing.count; i++)
		names_add(&names, listing.entries[i]->d_name);
	return names;
}

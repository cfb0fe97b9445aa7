#pragma once

/* What exists, for a message about what does not. */

/* Zero is empty. */
struct names {
	char text[256];
};

void names_add(struct names *names, const char *name);
/* "a, b", or "none". */
const char *names_text(const struct names *names);
struct names names_in(const char *folder, const char *prefix);

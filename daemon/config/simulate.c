#include "daemon/config/simulate.h"

#include <errno.h>
#include <string.h>

#include "common/buffer.h"

/* Among the displays that have their section so far. */
static bool name_taken(struct ini **inis, size_t ini_count, const char *name)
{
	for (size_t i = 0; i < ini_count; i++) {
		struct settings *section;

		for (size_t j = 0; inis[i] && (section = ini_section(inis[i], j)); j++) {
			if (strcasecmp(settings_name(section), name) == 0)
				return true;
		}
	}
	return false;
}

static int add_display(struct ini *ini, const char *name, const char *what)
{
	CLEANUP(freep) char *module = strdup(what);
	struct settings *settings = ini_add_section(ini, "display", name);
	if (!module || !settings)
		return -ENOMEM;

	char *colon = strchr(module, ':');
	if (colon) {
		*colon = '\0';
		settings_add(settings, "size", colon + 1);
	}
	settings_add(settings, "module", module);
	settings_add(settings, "bus", "sim");
	return 0;
}

static int read_named(struct ini **inis, size_t ini_count, struct ini *ini, const char *word)
{
	size_t length = strcspn(word, "=");
	CLEANUP(freep) char *name = strndup(word, length);

	if (!name)
		return -ENOMEM;
	if (name_taken(inis, ini_count, name))
		ini_fail(ini, "there is already a display called %s; choose another name", name);
	return add_display(ini, name, word + length + 1);
}

static int read_unnamed(struct ini **inis, size_t ini_count, struct ini *ini, const char *word)
{
	char name[16] = "sim";

	for (unsigned number = 2; name_taken(inis, ini_count, name); number++)
		(void)snprintf(name, sizeof(name), "sim%u", number);
	return add_display(ini, name, word);
}

static int create_ini(const char *word, struct ini **ret)
{
	CLEANUP(buffer_finish) struct buffer source = { 0 };

	int r = buffer_printf(&source, "--simulate %s", word);
	return r < 0 ? r : ini_from_text(buffer_data(&source), "", 0, ret);
}

int simulate_read(const char *const *words, size_t count, struct ini **inis)
{
	int r = 0;

	/* The named come first, so that a made-up name is never one that the user chose. */
	for (size_t i = 0; i < count && r == 0; i++) {
		r = create_ini(words[i], &inis[1 + i]);
		if (r == 0 && strchr(words[i], '='))
			r = read_named(inis, 1 + count, inis[1 + i], words[i]);
	}
	for (size_t i = 0; i < count && r == 0; i++) {
		if (!strchr(words[i], '='))
			r = read_unnamed(inis, 1 + count, inis[1 + i], words[i]);
	}
	return r;
}

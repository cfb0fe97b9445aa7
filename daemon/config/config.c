#include "daemon/config/config.h"

#include <grp.h>
#include <string.h>

#include "build-config.h"
#include "common/settings/suggest.h"
#include "daemon/config/display_config.h"
#include "daemon/config/simulate.h"
#include "protocol/protocol.h"

#define DEFAULT_PATH LCDMUX_CONFIG_DIR "/lcdmux.conf"

/* All that a config is read from. */
struct sources {
	struct ini **inis; /* the file, which may be empty, then each word of --simulate */
	size_t ini_count;
	struct catalog catalog;
	struct settings *daemon; /* its section */
};

static void sources_finish(struct sources *sources)
{
	for (size_t i = 0; i < sources->ini_count; i++)
		ini_destroy(sources->inis[i]);
	free(sources->inis);
	catalog_finish(&sources->catalog);
}

static int sources_init(struct sources *sources, const struct config_request *request)
{
	const char *path = request->path ?: request->simulate_count ? NULL : DEFAULT_PATH;

	list_init(&sources->catalog.files);
	sources->inis = calloc(1 + request->simulate_count, sizeof(*sources->inis));
	if (!sources->inis)
		return -ENOMEM;
	sources->ini_count = 1 + request->simulate_count;

	int r = path ? ini_load(path, sources->inis)
		     : ini_from_text("--simulate", "", 0, sources->inis);
	if (r < 0)
		return r;
	r = simulate_read(request->simulate, request->simulate_count, sources->inis);
	if (r < 0)
		return r;

	struct error error;
	r = catalog_init(&sources->catalog, path, &error);
	if (r < 0 && r != -ENOMEM)
		ini_fail(sources->inis[0], "%s", error.text);
	return r == -ENOMEM ? r : 0;
}

static int read_state_dir(struct config *config, struct settings *settings)
{
	/* systemd puts a colon between several. */
	const char *runtime = getenv("RUNTIME_DIRECTORY") ?: "";
	const char *state = settings_string(settings, "state", NULL);

	if (state && strcasecmp(state, "off") == 0) {
		settings_spell(settings, "state", "off");
		return 0;
	}
	if (state && state[0] != '/')
		settings_fail(settings, "state",
			      "state = %.60s: write a folder's whole path, starting with /, or off",
			      state);
	if (!state && runtime[0] != '/')
		return 0;

	config->state_dir = state ? strdup(state) : strndup(runtime, strcspn(runtime, ":"));
	if (!config->state_dir)
		return -ENOMEM;
	settings_spell(settings, "state", "%s", config->state_dir);
	return 0;
}

static int read_daemon(struct config *config, struct settings *settings)
{
	static const char *const viewers[] = { "all", "root", NULL };

	int r = read_state_dir(config, settings);
	if (r < 0)
		return r;

	/* The usual group need not exist: without the package, only our own user gets in. */
	const char *group = settings_string(settings, "group", LCDMUX_DEFAULT_GROUP);
	if (strcmp(group, LCDMUX_DEFAULT_GROUP) != 0 && !getgrnam(group))
		settings_fail(settings, "group",
			      "there is no group %.60s; make it with addgroup, or name another",
			      group);
	config->group = strdup(group);
	config->screenshots_root_only = settings_choice(settings, "screenshots", viewers, 0) == 1;
	settings_refuse_unknown(settings);
	return config->group ? 0 : -ENOMEM;
}

static int add_display(struct config *config, struct settings *settings, struct catalog *catalog)
{
	struct display_config *displays =
		reallocarray(config->displays, config->display_count + 1, sizeof(*displays));
	if (!displays)
		return -ENOMEM;
	config->displays = displays;

	struct display_config *display = &displays[config->display_count++];
	*display = (struct display_config){ 0 };
	settings_lower_name(settings);
	return display_config_read(display, settings, catalog);
}

static void refuse_section(struct settings *settings)
{
	const char *kind = settings_kind(settings);
	CLEANUP(suggestion_finish) struct suggestion suggestion = { .word = kind };

	suggestion_offer(&suggestion, "daemon");
	suggestion_offer(&suggestion, "display");
	if (strcmp(kind, "daemon") == 0)
		settings_fail(settings, NULL, "this section takes no name; write [daemon]");
	else if (suggestion.best)
		settings_fail(settings, NULL, "unknown section %.60s; did you mean %s?", kind,
			      suggestion.best);
	else
		settings_fail(settings, NULL,
			      "unknown section %.60s; the headings are [daemon] and [display NAME]",
			      kind);
}

static int read_section(struct config *config, struct sources *sources, struct settings *settings)
{
	const char *kind = settings_kind(settings);

	if (strcmp(kind, "display") == 0)
		return add_display(config, settings, &sources->catalog);
	if (strcmp(kind, "daemon") == 0 && !*settings_name(settings))
		sources->daemon = settings;
	else
		refuse_section(settings);
	return 0;
}

static int read_sources(struct config *config, struct sources *sources)
{
	struct ini *file = sources->inis[0];

	for (size_t i = 0; i < sources->ini_count; i++) {
		struct settings *settings;

		for (size_t j = 0; (settings = ini_section(sources->inis[i], j)); j++) {
			int r = read_section(config, sources, settings);
			if (r < 0)
				return r;
		}
	}
	/* Another mistake, such as a misspelt heading, would be the cause of this one. */
	if (config->display_count == 0 && !ini_mistake(file, 0))
		ini_fail(file, "there is no display; add a [display NAME] section with module and "
			       "bus, or try lcdmuxd --simulate hd44780:20x4");

	if (!sources->daemon)
		sources->daemon = ini_add_section(file, "daemon", "");
	return sources->daemon ? read_daemon(config, sources->daemon) : 0;
}

static size_t print_mistakes_of(struct ini *ini, FILE *out)
{
	const char *mistake;
	size_t count = 0;

	for (; (mistake = ini_mistake(ini, count)); count++)
		(void)fprintf(out, "%s\n", mistake);
	return count;
}

static size_t print_mistakes(const struct sources *sources, FILE *out)
{
	size_t count = 0;

	for (size_t i = 0; i < sources->ini_count; i++)
		count += print_mistakes_of(sources->inis[i], out);
	LIST_FOR_EACH(struct module_file, file, &sources->catalog.files, link) {
		if (file->used)
			count += print_mistakes_of(file->ini, out);
	}
	return count;
}

static void print_clean(const struct config *config, const struct sources *sources, FILE *out)
{
	settings_print(sources->daemon, out);
	for (size_t i = 0; i < config->display_count; i++)
		(void)fprintf(out, "\n%s", config->displays[i].summary);
}

int config_load(const struct config_request *request, struct config **ret)
{
	CLEANUP(config_destroyp) struct config *config = calloc(1, sizeof(*config));
	if (!config)
		return -ENOMEM;

	CLEANUP(sources_finish) struct sources sources = { 0 };
	int r = sources_init(&sources, request);
	if (r < 0)
		return r;
	r = read_sources(config, &sources);
	if (r < 0)
		return r;
	if (print_mistakes(&sources, request->mistakes) > 0)
		return -EINVAL;

	if (request->clean)
		print_clean(config, &sources, request->clean);
	*ret = STEAL(config);
	return 0;
}

void config_destroy(struct config *config)
{
	if (!config)
		return;
	for (size_t i = 0; i < config->display_count; i++)
		display_config_finish(&config->displays[i]);
	free(config->displays);
	free(config->state_dir);
	free(config->group);
	free(config);
}

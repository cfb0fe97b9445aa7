#include "daemon/config/display_config.h"

#include <string.h>

#include "common/clock.h"
#include "common/color.h"

enum { NAME_LENGTH_MAX = 64 };

/* An LCD of the commonest kind: dark dots on yellow-green. */
#define LCD_DOT_COLOR UINT32_C(0xFF1C2810)
#define LCD_GLASS_COLOR UINT32_C(0xFF9CC030)

static void check_name(struct settings *settings)
{
	const char *name = settings_name(settings);

	if (!*name)
		settings_fail(settings, NULL, "the display has no name; write [display NAME]");
	else if (strcmp(name, "default") == 0)
		settings_fail(settings, NULL,
			      "\"default\" always means the first display; choose another name");
	else if (name[strspn(name, "abcdefghijklmnopqrstuvwxyz0123456789-_")] ||
		 strlen(name) > NAME_LENGTH_MAX)
		settings_fail(settings, NULL,
			      "\"%.70s\" cannot name a display; use up to %d of a-z, 0-9, - and _",
			      name, NAME_LENGTH_MAX);
}

/* \n starts a line and \\ is a backslash; any other backslash stands for itself. */
static int read_lines(struct settings *settings, const char *key, char **ret)
{
	const char *from = settings_text(settings, key, NULL);
	if (!from)
		return 0;

	char *to = *ret = malloc(strlen(from) + 1);
	if (!to)
		return -ENOMEM;
	for (; *from; from++) {
		bool escape = from[0] == '\\' && (from[1] == 'n' || from[1] == '\\');

		from += escape;
		*to++ = escape && *from == 'n' ? '\n' : *from;
	}
	*to = '\0';
	return 0;
}

static int read_common_keys(struct display_config *display, struct settings *settings)
{
	static const char *const stop_lights[] = { "keep", "on", "off", NULL };
	bool emissive = display->module && display->module->panel->info.emissive;

	display->repair =
		settings_duration(settings, "repair", USEC_PER_MSEC, NEVER, 10 * USEC_PER_SEC);
	display->idle = settings_duration(settings, "idle", USEC_PER_MSEC, NEVER, NEVER);
	display->light_level = settings_percent(settings, "brightness", 1);
	display->light_color = settings_color(settings, "backlight_color", COLOR_WHITE);
	display->dot_color =
		settings_color(settings, "dot_color", emissive ? COLOR_WHITE : LCD_DOT_COLOR);
	display->glass_color =
		settings_color(settings, "glass_color", emissive ? COLOR_BLACK : LCD_GLASS_COLOR);

	if (read_lines(settings, "start_text", &display->start_text) < 0 ||
	    read_lines(settings, "stop_text", &display->stop_text) < 0)
		return -ENOMEM;
	display->stop_light =
		settings_choice(settings, "stop_backlight", stop_lights,
				display->stop_text ? STOP_LIGHT_KEEP : STOP_LIGHT_OFF);
	return 0;
}

static void read_shift(struct display_config *display, struct settings *settings)
{
	display->shift_interval =
		settings_duration(settings, "pixel_shift", 10 * USEC_PER_MSEC, NEVER, NEVER);
	display->shift_distance = settings_int(settings, "pixel_shift_distance", 1, 8, 1);
}

static int create_parts(struct display_config *display, struct settings *settings)
{
	int r = module_create(settings, &display->module);
	if (r < 0)
		return r;

	const struct panel_info *info = &display->module->panel->info;
	display->shift_interval = NEVER;
	if (info->kind == GLASS_CHARACTER)
		return cell_renderer_create(settings, info, &display->renderer);

	read_shift(display, settings);
	return pixel_renderer_create(settings, info, &display->renderer);
}

/* Lets the driver ask for the keys that it has on one of its buses. */
static int try_wiring(struct settings *settings, const char *wiring)
{
	CLEANUP(ini_destroyp) struct ini *ini = NULL;
	CLEANUP(module_destroyp) struct module *module = NULL;

	int r = ini_from_text("", "", 0, &ini);
	struct settings *trial = r < 0 ? NULL : ini_add_section(ini, "display", "");
	if (!trial)
		return -ENOMEM;

	settings_add(trial, "bus", "sim");
	settings_add(trial, "wiring", wiring);
	settings_inherit(trial, settings);
	r = module_create(trial, &module);
	return r == -ENOMEM ? r : 0;
}

/* A module file serves every bus, so a key is unknown there only if none of them has it. */
static int check_module_file(const struct module_file *file, const struct controller *controller,
			     struct settings *settings)
{
	for (const char *const *wiring = controller->buses; *wiring; wiring++) {
		int r = try_wiring(settings, *wiring);
		if (r < 0)
			return r;
	}
	settings_refuse_unknown(file->settings);
	return 0;
}

static int summarise(struct display_config *display, const struct settings *settings)
{
	size_t size;
	FILE *out = open_memstream(&display->summary, &size);

	if (!out)
		return -ENOMEM;
	settings_print(settings, out);
	return fclose(out) == 0 ? 0 : -ENOMEM;
}

/* Keys that were never reached may well be right, so only near misses are reported. */
static void end_early(struct settings *settings, const struct module_file *file)
{
	settings_allow(settings, "bus");
	settings_refuse_misspelt(settings);
	if (file && file->settings)
		settings_refuse_misspelt(file->settings);
}

int display_config_read(struct display_config *display, struct settings *settings,
			struct catalog *catalog)
{
	const struct module_file *file = catalog_choose(catalog, settings);
	int made = -EINVAL;

	if (file && file->settings) {
		settings_inherit(settings, file->settings);
		made = create_parts(display, settings);
		if (made == -ENOMEM)
			return made;
		if (made < 0 && !settings_failed(settings))
			settings_fail(settings, NULL, "cannot set the display up: %s",
				      strerror(-made));
	}

	int r = read_common_keys(display, settings);
	if (r < 0)
		return r;
	check_name(settings);
	if (made < 0) {
		end_early(settings, file);
		return 0;
	}
	settings_refuse_unknown(settings);

	display->name = strdup(settings_name(settings));
	display->module_name = strdup(file->name);
	if (!display->name || !display->module_name || summarise(display, settings) < 0)
		return -ENOMEM;
	return check_module_file(file, display->module->controller, settings);
}

void display_config_finish(struct display_config *display)
{
	if (display->renderer)
		display->renderer->ops->destroy(display->renderer);
	module_destroy(display->module);
	free(display->name);
	free(display->module_name);
	free(display->summary);
	free(display->start_text);
	free(display->stop_text);
}

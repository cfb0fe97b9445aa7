#include "daemon/display/displays.h"

#include <string.h>

#include "daemon/users/watch.h"

#define START_PATIENCE USEC_PER_SEC

void displays_init(struct displays *displays, sd_event *loop)
{
	*displays = (struct displays){ .host.loop = loop };
	list_init(&displays->host.watches);
	list_init(&displays->all);
}

void displays_finish(struct displays *displays)
{
	LIST_FOR_EACH(struct display, display, &displays->all, link)
		display_destroy(display);
	config_destroy(STEAL(displays->config));
}

struct display *displays_find(const struct displays *displays, const char *name)
{
	bool first = !name || !name[0] || strcmp(name, "default") == 0;

	LIST_FOR_EACH(struct display, display, &displays->all, link)
		if (first || strcmp(display->name, name) == 0)
			return display;
	return NULL;
}

static struct display_config *find_config(struct config *config, const char *name)
{
	for (size_t i = 0; i < config->display_count; i++)
		if (strcmp(config->displays[i].name, name) == 0)
			return &config->displays[i];
	return NULL;
}

static int start_display(struct displays *displays, struct display_config *config)
{
	struct display *display = displays_find(displays, config->name);

	if (!display) {
		int r = display_create(&displays->host, config->name, &display);
		if (r < 0)
			return r;
	}
	list_remove(&display->link);
	list_append(&displays->all, &display->link);
	return display->module ? 0 : display_start(display, config);
}

int displays_configure(struct displays *displays, struct config *config)
{
	CLEANUP(config_destroyp) UNUSED struct config *old = displays->config;

	/* All let go before any starts, since a pin may have moved from one to another. */
	displays->config = config;
	LIST_FOR_EACH(struct display, display, &displays->all, link) {
		struct display_config *new = find_config(config, display->name);

		if (!new)
			display_destroy(display);
		else if (strcmp(new->summary, display->config->summary) == 0)
			display_keep(display, new);
		else
			display_stop(display, false);
	}

	for (size_t i = 0; i < config->display_count; i++) {
		int r = start_display(displays, &config->displays[i]);
		if (r < 0)
			return r;
	}
	LIST_FOR_EACH(struct display, display, &displays->all, link)
		watches_tell_all(&displays->host.watches, display->name, "status");
	return 0;
}

void displays_await_start(struct displays *displays)
{
	uint64_t until = clock_usec() + START_PATIENCE;

	LIST_FOR_EACH(struct display, display, &displays->all, link)
		presenter_flush(&display->presenter);
	LIST_FOR_EACH(struct display, display, &displays->all, link) {
		output_await_start(display->presenter.output, until);
		presenter_update_status(&display->presenter);
	}
}

struct display *displays_find_stuck(const struct displays *displays, uint64_t before)
{
	LIST_FOR_EACH(struct display, display, &displays->all, link)
		if (output_busy_since(display->presenter.output) < before)
			return display;
	return NULL;
}

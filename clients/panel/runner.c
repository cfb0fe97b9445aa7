#include "clients/panel/runner.h"

#include <signal.h>
#include <string.h>

#include "clients/panel/file/alert.h"
#include "clients/panel/shipped.h"
#include "clients/panel/show/alarm.h"
#include "clients/panel/show/controls.h"
#include "clients/panel/show/painter.h"
#include "clients/panel/sources/sampler.h"
#include "common/log.h"
#include "common/printable.h"

enum { CALL_TIMEOUT_MS = 10000 };

struct runner {
	const char *path;    /* the user's file, or NULL */
	const char *shipped; /* else the name of the one in use */
	const char *display; /* as asked for, or NULL */
	char *place;	     /* the name of the display in use, or NULL */
	struct panel *panel; /* NULL until there is a glass to pick one for */
	sd_event *loop;
	sd_event_source *painting;
	struct sampler sampler;
	struct lcdmux *lcd;
	struct alarm alarm;
	struct glass glass;
	bool shown; /* the daemon has the panel, and needs only the changes */
	bool ever_shown;
};

static void paint_soon(struct sampler *sampler)
{
	struct runner *runner = CONTAINER_OF(sampler, struct runner, sampler);

	LIST_FOR_EACH(struct alert, alert, &runner->panel->alerts, link)
		alert_judge(alert);
	(void)sd_event_source_set_enabled(runner->painting, SD_EVENT_ONESHOT);
}

static int on_paint(UNUSED sd_event_source *source, void *data)
{
	struct runner *runner = data;

	if (runner->shown)
		runner->shown = painter_update(runner->lcd, runner->panel, &runner->glass) == 0;
	if (runner->shown)
		alarm_update(&runner->alarm, runner->lcd, runner->panel);
	return 0;
}

/* NULL only lets go of the old one. */
static void use_panel(struct runner *runner, struct panel *panel)
{
	struct panel *old = runner->panel;

	if (old && runner->shown)
		alarm_end(&runner->alarm, runner->lcd, old);
	runner->alarm.lit = NULL;
	runner->shown = false;
	runner->panel = panel;
	sampler_follow(&runner->sampler, panel ? &panel->sources : NULL);
	panel_destroy(old);
}

/* A failure leaves the old panel. */
static int load(struct runner *runner, const char *shipped)
{
	CLEANUP(freep) char *path = runner->path ? strdup(runner->path) : shipped_path(shipped);
	struct panel *panel;

	int r = path ? panel_load(path, stderr, &panel) : -ENOMEM;
	if (r < 0)
		return r;
	runner->shipped = shipped;
	use_panel(runner, panel);
	log_info("showing %s", path);
	return 0;
}

/* A new config may make another display the first. */
static int move_to(struct runner *runner, const char *name)
{
	if (runner->place && strcmp(runner->place, name) == 0)
		return 0;
	if (runner->place && lcdmux_use_display(runner->lcd, runner->place) == 0) {
		if (runner->panel)
			alarm_end(&runner->alarm, runner->lcd, runner->panel);
		(void)lcdmux_clear(runner->lcd, NULL);
		(void)lcdmux_claim_keys(runner->lcd, NULL, NULL);
	}
	runner->shown = false;
	free(runner->place);
	runner->place = strdup(name);
	return runner->place ? lcdmux_use_display(runner->lcd, runner->display) : -ENOMEM;
}

static int ask_glass(struct runner *runner, struct glass *ret)
{
	struct lcdmux_value *displays;

	int r = lcdmux_list_displays(runner->lcd, &displays, NULL);
	if (r < 0)
		return r;

	const struct lcdmux_value *display = lcdmux_at(displays, 0);
	bool mono = lcdmux_is(display, "kind", "mono"), color = lcdmux_is(display, "kind", "color");
	struct glass glass = {
		.kind = color  ? GLASS_COLOR
			: mono ? GLASS_MONO
			       : GLASS_CHARACTER,
		.cols = (int)lcdmux_get_int(display, "cols", 0),
		.rows = (int)lcdmux_get_int(display, "rows", 0) ?: 1,
		.width = (int)lcdmux_get_int(display, "width", 0),
		.height = (int)lcdmux_get_int(display, "height", 0),
		.dark_ink = !color && !lcdmux_get_bool(display, "emissive"),
	};
	r = display ? move_to(runner, lcdmux_get_string(display, "name") ?: "")
		    : LCDMUX_NO_SUCH_DISPLAY;
	lcdmux_value_free(displays);
	if (r == 0)
		*ret = glass;
	return r;
}

/* Looks at the display, and shows the panel anew if need be. What waiting may mend is no error. */
static int attach(struct runner *runner)
{
	struct glass glass;

	int r = ask_glass(runner, &glass);
	if (r < 0) {
		runner->shown = false;
		if (lcdmux_is_away(r))
			return 0;
		log_error("%s", *lcdmux_error(runner->lcd) ? lcdmux_error(runner->lcd)
							   : "the daemon has no display");
		/* A display that was there may come back with the next config. */
		return runner->ever_shown ? 0 : r;
	}
	if (runner->shown && memcmp(&glass, &runner->glass, sizeof(glass)) == 0)
		return 0;

	runner->glass = glass;
	if (!runner->path && runner->shipped != shipped_for(&glass)) {
		r = load(runner, shipped_for(&glass));
		if (r < 0)
			return r;
	}
	runner->ever_shown = true;
	runner->shown = painter_start(runner->lcd, runner->panel, &glass) == 0;
	if (runner->shown)
		controls_claim(runner->lcd, runner->panel, &glass);
	paint_soon(&runner->sampler);
	return 0;
}

/* Returns whether the display needs another look. */
static bool take_event(struct runner *runner, const struct lcdmux_value *event)
{
	bool here = runner->place && lcdmux_is(event, "display", runner->place);
	/* After `lcdctl clear --all`, only what changes would come back. */
	bool robbed = here && lcdmux_is(event, "type", "removed") && !lcdmux_get(event, "notice");

	if (lcdmux_is(event, "type", "disconnected")) {
		log_info("waiting for the daemon: %s", lcdmux_get_string(event, "message"));
		runner->shown = false;
		if (runner->panel)
			alarm_forget(&runner->alarm, runner->panel);
		return false;
	}
	if (robbed || lcdmux_is(event, "type", "reconnected") || lcdmux_is(event, "type", "lost")) {
		runner->shown = false;
		return true;
	}
	if (here && runner->panel)
		controls_feed(runner->lcd, runner->panel, runner->loop, event);
	return lcdmux_is(event, "type", "status");
}

static int on_events(UNUSED sd_event_source *source, UNUSED int fd, UNUSED uint32_t events,
		     void *data)
{
	struct runner *runner = data;
	const struct lcdmux_value *event;
	bool look = false;

	while (lcdmux_next_event(runner->lcd, &event, 0) > 0)
		look |= take_event(runner, event);

	int r = look ? attach(runner) : 0;
	return r < 0 ? sd_event_exit(runner->loop, r) : 0;
}

static int on_signal(UNUSED sd_event_source *source, const struct signalfd_siginfo *info,
		     void *data)
{
	struct runner *runner = data;

	if (info->ssi_signo != SIGHUP) {
		use_panel(runner, NULL);
		return sd_event_exit(runner->loop, 0);
	}
	if (runner->panel && load(runner, runner->shipped) < 0)
		log_error("the old panel stays");

	int r = attach(runner);
	return r < 0 ? sd_event_exit(runner->loop, r) : 0;
}

static int make_loop(struct runner *runner)
{
	static const int signals[] = { SIGHUP, SIGINT, SIGTERM };
	sigset_t blocked;

	sigemptyset(&blocked);
	sigaddset(&blocked, SIGCHLD);
	for (size_t i = 0; i < ARRAY_SIZE(signals); i++)
		sigaddset(&blocked, signals[i]);
	(void)sigprocmask(SIG_BLOCK, &blocked, NULL);
	/* If our parent ignored it, there would be no child to wait for. */
	(void)signal(SIGCHLD, SIG_DFL);

	int r = sd_event_new(&runner->loop), fd = lcdmux_fd(runner->lcd);
	for (size_t i = 0; r >= 0 && i < ARRAY_SIZE(signals); i++)
		r = sd_event_add_signal(runner->loop, NULL, signals[i], on_signal, runner);
	if (r >= 0)
		r = fd < 0 ? fd
			   : sd_event_add_io(runner->loop, NULL, fd, EPOLLIN, on_events, runner);
	if (r >= 0)
		r = sd_event_add_defer(runner->loop, &runner->painting, on_paint, runner);
	return r < 0 ? r : sampler_init(&runner->sampler, runner->loop, paint_soon);
}

/* Each file is an app of its own, so that two panels can share a display. */
static int name_app(struct runner *runner)
{
	char app[128];

	(void)snprintf(app, sizeof(app), "lcdmux-panel%s%s", runner->path ? ":" : "",
		       runner->path ? basename(runner->path) : "");
	printable_make(app);
	return lcdmux_use_app(runner->lcd, app);
}

static int start(struct runner *runner)
{
	int r = name_app(runner) ?: lcdmux_use_timeout(runner->lcd, CALL_TIMEOUT_MS);
	if (r >= 0)
		r = make_loop(runner);
	if (r < 0) {
		log_error("cannot start: %s", strerror(-r));
		return r;
	}

	r = runner->path ? load(runner, NULL) : 0;
	if (r < 0)
		return r;

	/* All displays, so as to hear when ours goes. */
	r = lcdmux_watch(runner->lcd, NULL);
	if (r >= 0 || lcdmux_is_away(r))
		r = lcdmux_use_display(runner->lcd, runner->display);
	if (r < 0)
		log_error("%s", lcdmux_error(runner->lcd));
	return r < 0 ? r : attach(runner);
}

int runner_run(const char *path, const char *display)
{
	struct runner runner = { .path = path, .display = display, .lcd = lcdmux_open(NULL) };

	int r = start(&runner);
	if (r >= 0)
		r = sd_event_loop(runner.loop);

	sampler_finish(&runner.sampler);
	panel_destroy(runner.panel);
	sd_event_source_unref(runner.painting);
	sd_event_unref(runner.loop);
	lcdmux_close(runner.lcd);
	free(runner.place);
	return r;
}

#include "clients/panel/show/alarm.h"

#include <string.h>

#include "clients/panel/file/template.h"
#include "common/clock.h"
#include "common/log.h"

static void tell(struct lcdmux *lcd, const struct panel *panel, struct alert *alert)
{
	CLEANUP(buffer_finish) struct buffer text = { 0 };

	(void)template_fill(panel, alert->notice, &text);

	int r = lcdmux_notify(lcd, buffer_data(&text) ?: "", &alert->notice_id, "ttl=%g",
			      (double)alert->ttl / USEC_PER_SEC);
	alert->told = !lcdmux_is_away(r);
	if (r < 0 && alert->told)
		log_warning("[alert %s]: %s", alert->name, lcdmux_error(lcd));
}

static void take_back(struct lcdmux *lcd, struct alert *alert)
{
	if (alert->notice_id)
		(void)lcdmux_dismiss(lcd, alert->notice_id, NULL);
	alert->notice_id = 0;
	alert->told = false;
}

static struct light read_light(struct lcdmux *lcd)
{
	struct light light = { .level = -1 };
	struct lcdmux_value *displays;

	if (lcdmux_list_displays(lcd, &displays, NULL) < 0)
		return light;

	const struct lcdmux_value *display = lcdmux_at(displays, 0);
	light.level = lcdmux_get_double(display, "backlight", -1);
	(void)snprintf(light.color, sizeof(light.color), "%s",
		       lcdmux_get_string(display, "backlight_color") ?: "white");
	lcdmux_value_free(displays);
	return light;
}

/* What someone else has set since the alert was raised is what to go back to. */
static void remember(struct alarm *alarm, struct light now)
{
	if (!alarm->saved || now.level != alarm->ours.level)
		alarm->before.level = now.level;
	if (!alarm->saved || strcmp(now.color, alarm->ours.color) != 0)
		memcpy(alarm->before.color, now.color, sizeof(now.color));
}

/* A display without a light is no mistake: the same file may serve many. */
static void light_for(struct alarm *alarm, struct lcdmux *lcd, const struct alert *alert)
{
	if (alert ? alert == alarm->lit : !alarm->saved)
		return;

	struct light now = read_light(lcd);
	if (now.level < 0)
		return;
	remember(alarm, now);

	double level = alert && alert->backlight >= 0 ? alert->backlight : alarm->before.level;
	const char *color =
		alert && alert->backlight_color ? alert->backlight_color : alarm->before.color;
	if (lcdmux_is_away(lcdmux_set_backlight(lcd, level, "color=%s", color)))
		return;
	alarm->saved = alert;
	alarm->ours = read_light(lcd);
}

void alarm_update(struct alarm *alarm, struct lcdmux *lcd, struct panel *panel)
{
	const struct alert *lit = NULL;

	LIST_FOR_EACH(struct alert, alert, &panel->alerts, link) {
		if (!alert->raised)
			take_back(lcd, alert);
		else if (alert->notice && !alert->told)
			tell(lcd, panel, alert);
		if (alert->raised && (alert->backlight >= 0 || alert->backlight_color))
			lit = alert;
	}
	light_for(alarm, lcd, lit);
	alarm->lit = lit;
}

void alarm_end(struct alarm *alarm, struct lcdmux *lcd, struct panel *panel)
{
	LIST_FOR_EACH(struct alert, alert, &panel->alerts, link)
		take_back(lcd, alert);
	light_for(alarm, lcd, NULL);
	alarm->lit = NULL;
}

void alarm_forget(struct alarm *alarm, struct panel *panel)
{
	alarm->lit = NULL;
	LIST_FOR_EACH(struct alert, alert, &panel->alerts, link)
		alert->notice_id = 0;
}

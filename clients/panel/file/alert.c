#include "clients/panel/file/alert.h"

#include <strings.h>

void alert_judge(struct alert *alert)
{
	const struct source *source = alert->source;
	double slack = alert->raised ? alert->hysteresis : 0;

	/* A sensor that fails while it is hot has not cooled down. */
	if (source->state != SOURCE_OK) {
		alert->raised |= alert->missing && source->state == SOURCE_FAILED;
		return;
	}
	alert->raised = source->number > alert->above - slack ||
			source->number < alert->below + slack ||
			(alert->is && strcasecmp(source->text, alert->is) == 0) ||
			(alert->is_not && strcasecmp(source->text, alert->is_not) != 0);
}

const struct alert *alert_marking(const struct panel *panel, const struct source *source)
{
	LIST_FOR_EACH_REVERSE(struct alert, alert, &panel->alerts, link)
		if (alert->raised && alert->source == source && (alert->color || alert->blink))
			return alert;
	return NULL;
}

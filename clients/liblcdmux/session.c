#include <string.h>

#include "clients/liblcdmux/handle.h"
#include "common/clock.h"

enum { FIRST_RETRY_USEC = 20000, LONGEST_RETRY_USEC = 1000000 };

/* What the daemon refused to take back. */
struct refusals {
	int count;
	struct error first;
};

bool lcdmux_is_away(int error)
{
	return error == LCDMUX_NO_DAEMON || error == LCDMUX_CONNECTION_LOST ||
	       error == LCDMUX_TIMED_OUT;
}

static int exchange(struct lcdmux *lcd, const char *method, json_t *parameters, int fd,
		    json_t **ret, struct error *error)
{
	json_t *reply;

	int r = link_call(&lcd->link, method, parameters, fd, link_deadline(lcd->timeout_ms),
			  &reply, error);
	if (r < 0 && lcd->link.fd < 0)
		session_drop(lcd, error);
	if (r < 0)
		return r;
	if (ret)
		*ret = reply;
	else
		json_decref(reply);
	return 0;
}

void session_drop(struct lcdmux *lcd, const struct error *why)
{
	events_close(lcd, &lcd->link);
	LIST_FOR_EACH(struct watch, watch, &lcd->watches, list)
		watch_stop(lcd, watch);
	if (!lcd->away)
		events_push(lcd,
			    json_pack("{s:s,s:s}", "type", "disconnected", "message", why->text));
	lcd->retry_usec =
		lcd->away ? MIN(2 * lcd->retry_usec, LONGEST_RETRY_USEC) : FIRST_RETRY_USEC;
	lcd->retry_at = clock_usec() + lcd->retry_usec;
	lcd->away = true;
	events_arm(lcd);
}

static void count_refusal(struct refusals *refusals, const struct error *error)
{
	if (refusals->count++ == 0)
		refusals->first = *error;
}

/* Also the proof that a daemon answers: its socket may be there without it. */
static int learn_first_display(struct lcdmux *lcd, struct error *error)
{
	json_auto_t *nothing = json_object(), *reply = NULL;

	int r = exchange(lcd, "ListDisplays", nothing, -1, &reply, error);
	if (r < 0)
		return r;

	json_t *first = json_array_get(json_object_get(reply, "displays"), 0);
	const char *name = json_string_value(json_object_get(first, "name")) ?: "";
	return journal_name_first_display(&lcd->journal, name) < 0 ? error_no_memory(error) : 0;
}

static int restore(struct lcdmux *lcd, struct refusals *refusals, struct error *error)
{
	/* Watches come first, so that they hear of the pages that return. */
	LIST_FOR_EACH(struct watch, watch, &lcd->watches, list) {
		int r = watch_start(lcd, watch, error);

		if (lcdmux_is_away(r)) {
			session_drop(lcd, error);
			return r;
		}
		if (r < 0)
			count_refusal(refusals, error);
	}
	if (journal_age(&lcd->journal, clock_usec()) < 0) {
		session_drop(lcd, error);
		return error_no_memory(error);
	}
	LIST_FOR_EACH(struct journal_entry, entry, &lcd->journal.entries, link) {
		int r = exchange(lcd, entry->method, entry->parameters, entry->fd, NULL, error);

		if (r < 0 && lcd->link.fd < 0)
			return r;
		if (r < 0)
			count_refusal(refusals, error);
	}
	return 0;
}

static int resume(struct lcdmux *lcd, struct error *error)
{
	struct refusals refusals = { 0 };

	int r = learn_first_display(lcd, error);
	if (r < 0 && lcd->link.fd >= 0)
		session_drop(lcd, error);
	if (r >= 0)
		r = restore(lcd, &refusals, error);
	if (r < 0)
		return r;

	lcd->away = false;
	events_arm(lcd);
	events_push(lcd,
		    json_pack("{s:s,s:i,s:s*}", "type", "reconnected", "failed", refusals.count,
			      "message", refusals.count ? refusals.first.text : NULL));
	return 0;
}

/* -EPIPE is only the link's way to say that a call can safely be made again. */
static int outward(int r, struct error *error)
{
	return r == -EPIPE ? error->code = LCDMUX_CONNECTION_LOST : r;
}

int session_connect(struct lcdmux *lcd, struct error *error)
{
	if (lcd->link.fd >= 0)
		return 0;

	int r = link_open(&lcd->link, lcd->socket, link_deadline(lcd->timeout_ms), error);
	if (r >= 0)
		r = events_follow(lcd, &lcd->link, error);
	if (r < 0) {
		session_drop(lcd, error);
		return r;
	}
	return lcd->away ? outward(resume(lcd, error), error) : 0;
}

static int connect_and_exchange(struct lcdmux *lcd, const char *method, json_t *parameters, int fd,
				json_t **ret)
{
	int r = session_connect(lcd, &lcd->error);

	return r < 0 ? r : exchange(lcd, method, parameters, fd, ret, &lcd->error);
}

int session_call(struct lcdmux *lcd, const char *method, json_t *parameters, int fd, json_t **ret)
{
	json_auto_t *reply = NULL;

	int r = connect_and_exchange(lcd, method, parameters, fd, &reply);
	if (r == -EPIPE)
		r = connect_and_exchange(lcd, method, parameters, fd, &reply);
	r = outward(r, &lcd->error);

	/* A layer that the daemon lacks is no longer wanted either. */
	bool gone = (r == LCDMUX_NO_SUCH_LAYER && strcmp(method, "Remove") == 0) ||
		    (r == LCDMUX_NO_SUCH_PAGE && strcmp(method, "RemovePage") == 0);
	if ((r == 0 || gone || lcdmux_is_away(r)) &&
	    journal_cares(&lcd->journal, method, parameters)) {
		struct error ignored;

		if (r == 0 && json_object_get(parameters, "display") && !lcd->journal.first_display)
			(void)learn_first_display(lcd, &ignored);
		if (journal_note(&lcd->journal, method, parameters, fd, clock_usec()) < 0)
			return error_no_memory(&lcd->error);
	}
	if (r == 0 && ret)
		*ret = STEAL(reply);
	return r;
}

static bool same_field(const json_t *a, const json_t *b, const char *name)
{
	return json_equal(json_object_get(a, name), json_object_get(b, name));
}

void session_check_removal(struct lcdmux *lcd, const json_t *event)
{
	bool layer = json_object_get(event, "layer");
	const char *kind = layer ? "layer" : "page";
	json_t *name = json_object_get(event, kind), *display = json_object_get(event, "display");
	json_auto_t *about = json_pack("{s:O*}", "display", display), *reply = NULL;
	struct error error;
	json_t *item;
	size_t i;

	if (!name || lcd->journal.count == 0 || lcd->link.fd < 0 ||
	    (!lcd->journal.first_display && learn_first_display(lcd, &error) < 0) ||
	    exchange(lcd, layer ? "ListLayers" : "ListPages", about, -1, &reply, &error) < 0)
		return;
	json_array_foreach(json_object_get(reply, layer ? "layers" : "pages"), i, item)
		if (same_field(item, event, kind) && same_field(item, event, "app") &&
		    json_integer_value(json_object_get(item, "user")) == geteuid())
			return;

	json_auto_t *removal = json_pack("{s:O*,s:O,s:{s:O}}", "display", display, kind, name,
					 "options", "app", json_object_get(event, "app"));
	if (removal)
		(void)journal_note(&lcd->journal, layer ? "Remove" : "RemovePage", removal, -1,
				   clock_usec());
}

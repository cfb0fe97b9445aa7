/* Pages and notices: what is shown when. */

#include <string.h>

#include "daemon/api/methods/methods.h"

/* Quicker turns could not be read, and would keep the loop busy. */
#define LEAST_DURATION (50 * USEC_PER_MSEC)

int run_set_page(struct request *request, struct error *error)
{
	CLEANUP(page_unrefp) struct page *page = NULL;
	uint64_t duration = options_duration(&request->options, OPTION_DURATION, PAGE_DURATION);

	int r = page_get(request->owner, request_string(request, "page"), &page, error);
	if (r < 0)
		return r;

	page_stage(page, request->change,
		   &(struct page_version){
			   .stated = true,
			   .priority = (int)options_number(&request->options, OPTION_PRIORITY, 0),
			   .duration = MAX(duration, LEAST_DURATION),
			   .terms = request_terms(request),
		   });
	return 0;
}

int run_remove_page(struct request *request, struct error *error)
{
	const char *name = request_string(request, "page");
	struct page *page = page_find(request->owner, name);

	if (!page)
		return error_set(error, ERROR_NO_SUCH_PAGE,
				 "user %u with app '%s' has no page '%s'; lcdctl page lists them",
				 request->owner->user->uid, request->app, name);
	page_stage_removal(page, request->change, request_removal(request, page->owner));
	return 0;
}

int run_show_page(struct request *request, struct error *error)
{
	const char *name = request_string(request, "page");
	struct pages *pages = &request->display->scene.pages;
	struct page *page = page_find(request->owner, name);

	LIST_FOR_EACH(struct page, other, &pages->all, link)
		if (!page && page_exists(other) && strcmp(other->name, name) == 0)
			page = other;
	if (!page)
		return error_set(error, ERROR_NO_SUCH_PAGE,
				 "there is no page '%s' on display '%s'; lcdctl page lists them",
				 name, request->display->name);
	pages_show(pages, page);
	return 0;
}

int run_turn_page(struct request *request, UNUSED struct error *error)
{
	pages_turn(&request->display->scene.pages, (int)request_number(request, "steps"));
	return 0;
}

int run_notify(struct request *request, struct error *error)
{
	int id = notices_add(&request->display->scene.notices, request->owner, request->content,
			     &request->options, error);

	return id < 0 ? id : call_reply(request->call, "notice", json_integer(id), error);
}

/* One that has gone already is no error: its time may have run out a moment ago. */
int run_dismiss(struct request *request, struct error *error)
{
	struct notices *notices = &request->display->scene.notices;
	struct notice *notice = notices_find(notices, (int)request_number(request, "notice"));
	const struct user *caller = request_caller(request);

	if (!notice)
		return 0;
	if (notice->owner->user != caller && !user_is_root(caller))
		return error_set(error, ERROR_PERMISSION_DENIED,
				 "that notice is user %u's; wait for it, or ask as root",
				 notice->owner->user->uid);
	notices_remove(notices, notice, "dismissed");
	return 0;
}

#include <sys/epoll.h>
#include <sys/eventfd.h>
#include <sys/timerfd.h>

#include "clients/liblcdmux/handle.h"
#include "common/clock.h"

/* Watches are read only when the queue is empty, so only a caller who never asks gets this far. */
enum { MOST_EVENTS = 16384 };

void events_push(struct lcdmux *lcd, json_t *event)
{
	if (json_array_size(lcd->events) >= MOST_EVENTS)
		(void)json_array_remove(lcd->events, 0);
	if (json_array_append_new(lcd->events, event) == 0 && json_array_size(lcd->events) == 1 &&
	    lcd->bell >= 0)
		(void)eventfd_write(lcd->bell, 1);
}

static const json_t *pop(struct lcdmux *lcd)
{
	eventfd_t rings;

	json_decref(lcd->current_event);
	lcd->current_event = json_incref(json_array_get(lcd->events, 0));
	(void)json_array_remove(lcd->events, 0);
	if (json_array_size(lcd->events) == 0)
		(void)eventfd_read(lcd->bell, &rings);
	return lcd->current_event;
}

static int follow(struct lcdmux *lcd, int fd, struct link *link, struct error *error)
{
	struct epoll_event wanted = { EPOLLIN, { .ptr = link } };

	if (lcd->epoll >= 0 && fd >= 0 && epoll_ctl(lcd->epoll, EPOLL_CTL_ADD, fd, &wanted) < 0)
		return error_set(error, -errno, "cannot watch a descriptor: %m");
	return 0;
}

int events_follow(struct lcdmux *lcd, struct link *link, struct error *error)
{
	return follow(lcd, link->fd, link, error);
}

void events_close(struct lcdmux *lcd, struct link *link)
{
	if (lcd->epoll >= 0 && link->fd >= 0)
		(void)epoll_ctl(lcd->epoll, EPOLL_CTL_DEL, link->fd, NULL);
	link_close(link);
}

void events_arm(struct lcdmux *lcd)
{
	struct itimerspec when = { 0 };

	if (lcd->away)
		when.it_value = clock_timespec(lcd->retry_at * NSEC_PER_USEC);
	if (lcd->timer >= 0)
		(void)timerfd_settime(lcd->timer, TFD_TIMER_ABSTIME, &when, NULL);
}

static int make_descriptors(struct lcdmux *lcd)
{
	struct error *error = &lcd->error;

	if (lcd->timer < 0)
		lcd->timer = timerfd_create(CLOCK_MONOTONIC, TFD_CLOEXEC | TFD_NONBLOCK);
	if (lcd->bell < 0)
		lcd->bell = eventfd(json_array_size(lcd->events), EFD_CLOEXEC | EFD_NONBLOCK);
	if (lcd->timer >= 0 && lcd->bell >= 0)
		lcd->epoll = epoll_create1(EPOLL_CLOEXEC);
	if (lcd->epoll < 0)
		return error_set(error, -errno, "cannot make a descriptor: %m");
	events_arm(lcd);

	int r = follow(lcd, lcd->timer, NULL, error)	 ?:
		follow(lcd, lcd->bell, NULL, error)	 ?:
		events_follow(lcd, &lcd->link, error);
	LIST_FOR_EACH(struct watch, watch, &lcd->watches, list)
		r = r ?: events_follow(lcd, &watch->link, error);
	if (r < 0)
		close(STEAL_FD(lcd->epoll));
	return r;
}

int lcdmux_fd(struct lcdmux *lcd)
{
	if (!lcd)
		return -ENOMEM;
	return lcd->epoll >= 0 ? lcd->epoll : make_descriptors(lcd) ?: lcd->epoll;
}

static void serve(struct lcdmux *lcd, struct link *link)
{
	struct error error;

	if (!link) {
		if (lcd->away && clock_usec() >= lcd->retry_at)
			(void)session_connect(lcd, &error);
		return;
	}

	/* Between calls, all that the calls' link can bring is its end. */
	int r = link == &lcd->link
			? link_fill(link, &error)
			: watch_read(lcd, CONTAINER_OF(link, struct watch, link), &error);
	if (r < 0)
		session_drop(lcd, &error);
}

int lcdmux_next_event(struct lcdmux *lcd, const struct lcdmux_value **ret, int timeout_ms)
{
	uint64_t deadline = link_deadline(timeout_ms);

	int epoll = lcdmux_fd(lcd);
	if (epoll < 0)
		return epoll;

	while (json_array_size(lcd->events) == 0) {
		struct epoll_event ready;

		int r = epoll_wait(epoll, &ready, 1, link_timeout(deadline));
		if (r < 0)
			return error_set(&lcd->error, -errno, "cannot wait for events: %m");
		if (r == 0)
			return 0;
		serve(lcd, ready.data.ptr);
	}

	const json_t *event = pop(lcd);
	*ret = (const struct lcdmux_value *)event;
	if (lcdmux_is(*ret, "type", "removed") && !lcdmux_is(*ret, "reason", "expired"))
		session_check_removal(lcd, event);
	return 1;
}

#include "clients/panel/sources/sampler.h"

#include <math.h>
#include <string.h>
#include <sys/timerfd.h>

#include "clients/panel/sources/job.h"
#include "clients/panel/sources/readers.h"
#include "common/clock.h"

struct answer {
	int result;
	struct reading reading;
};

static void ask(struct source *source, struct answer *answer)
{
	memset(answer, 0, sizeof(*answer));
	answer->reading.number = NAN;
	answer->result = source->type->read(source, &answer->reading);
}

static int run_child(void *data)
{
	struct source *source = data;
	struct answer answer;

	if (!source->type->read)
		return job_become_shell(source->subject);
	ask(source, &answer);
	return write(STDOUT_FILENO, &answer, sizeof(answer)) != sizeof(answer);
}

static void on_child(void *data, const struct buffer *output, const struct error *failure)
{
	struct source *source = data;
	struct answer answer = { 0 };
	struct reading *reading = &answer.reading;

	if (failure) {
		reading->error = *failure;
		answer.result = failure->code;
	} else if (!source->type->read) {
		answer.result =
			reading_from_bytes(reading, buffer_data(output), buffer_size(output));
	} else if (buffer_size(output) == sizeof(answer)) {
		memcpy(&answer, buffer_data(output), sizeof(answer));
	} else {
		answer.result = error_no_memory(&reading->error);
	}
	source_take(source, answer.result, reading);
	source->sampler->changed(source->sampler);
}

static void sample(struct sampler *sampler, struct source *source)
{
	struct job_request request = { run_child,    on_child,	      source,
				       source->name, source->timeout, &source->job };
	struct answer answer;

	/* The last one is still at work, or stuck where no signal reaches it. */
	if (source->job)
		return;
	if (source->type->may_block) {
		answer.result = job_start(sampler->loop, &request, &answer.reading.error);
		if (answer.result == 0)
			return;
	} else {
		ask(source, &answer);
	}
	source_take(source, answer.result, &answer.reading);
	sampler->changed(sampler);
}

static void tick(struct sampler *sampler, bool all)
{
	struct itimerspec when = { 0 };
	uint64_t next = NEVER;
	struct timespec time;

	clock_gettime(CLOCK_REALTIME, &time);

	uint64_t now = (uint64_t)time.tv_sec * USEC_PER_SEC + time.tv_nsec / NSEC_PER_USEC;
	LIST_FOR_EACH(struct source, source, sampler->sources, link) {
		if (all || source->due <= now) {
			source->sampler = sampler;
			source->due = source->interval == NEVER
					      ? NEVER
					      : now - now % source->interval + source->interval;
			sample(sampler, source);
		}
		next = MIN(next, source->due);
	}
	if (next != NEVER)
		when.it_value = clock_timespec(next * NSEC_PER_USEC);
	/* A Pi has no battery, so its clock jumps when the network comes up. */
	(void)timerfd_settime(sampler->timer, TFD_TIMER_ABSTIME | TFD_TIMER_CANCEL_ON_SET, &when,
			      NULL);
}

static int on_tick(UNUSED sd_event_source *source, int fd, UNUSED uint32_t events, void *data)
{
	struct sampler *sampler = data;
	uint64_t count;
	bool jumped = read(fd, &count, sizeof(count)) < 0 && errno == ECANCELED;

	if (sampler->sources)
		tick(sampler, jumped);
	return 0;
}

int sampler_init(struct sampler *sampler, sd_event *loop, void (*changed)(struct sampler *sampler))
{
	*sampler = (struct sampler){ .loop = loop, .changed = changed };
	sampler->timer = timerfd_create(CLOCK_REALTIME, TFD_CLOEXEC | TFD_NONBLOCK);
	if (sampler->timer < 0)
		return -errno;
	return sd_event_add_io(loop, &sampler->ticker, sampler->timer, EPOLLIN, on_tick, sampler);
}

void sampler_finish(struct sampler *sampler)
{
	if (!sampler->loop)
		return;
	sampler_follow(sampler, NULL);
	sd_event_source_disable_unref(sampler->ticker);
	closep(&sampler->timer);
}

void sampler_follow(struct sampler *sampler, struct list *sources)
{
	if (sampler->sources) {
		LIST_FOR_EACH(struct source, source, sampler->sources, link)
			job_abandon(STEAL(source->job));
	}
	sampler->sources = sources;
	if (sources)
		tick(sampler, true);
}

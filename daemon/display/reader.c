#include "daemon/display/reader.h"

#include <poll.h>
#include <string.h>
#include <sys/socket.h>

#include "daemon/display/health.h"
#include "daemon/loop/thread.h"

/* What the thread sends to the loop. If that falls behind the thread waits, so none is lost. */
struct report {
	int failed_input; /* whose cause this is, or -1 for an event */
	union {
		struct input_event event;
		struct error cause;
	};
};

struct reader {
	/* The thread's. It ends when the loop closes its side of the socket pair. */
	pthread_t thread;
	char *name;
	struct module *module;
	int thread_fd;
	struct input_sink sink;
	struct health health[INPUTS_MAX];
	bool started[INPUTS_MAX];

	/* The loop's. */
	int loop_fd;
	sd_event_source *source;
	struct reader_listener *listener;
	struct error causes[INPUTS_MAX];
};

static void send_report(struct reader *reader, const struct report *report)
{
	(void)send(reader->thread_fd, report, sizeof(*report), MSG_NOSIGNAL);
}

static void on_input_event(struct input_sink *sink, const struct input_event *event)
{
	send_report(CONTAINER_OF(sink, struct reader, sink),
		    &(struct report){ .failed_input = -1, .event = *event });
}

static uint64_t due_of(const struct reader *reader, size_t i)
{
	return reader->started[i] ? reader->module->inputs[i]->due : reader->health[i].retry_at;
}

static void serve(struct reader *reader, size_t i)
{
	struct input *input = reader->module->inputs[i];
	struct health *health = &reader->health[i];
	int old_code = health->cause.code;
	struct error error;

	int r = reader->started[i] ? input->ops->read(input, &reader->sink, &error)
				   : input->ops->start(input, &error);
	reader->started[i] = r >= 0;
	if (r < 0) {
		input->ops->stop(input, &reader->sink);
		health_failed(health, reader->name, input->name, &error);
	} else {
		health_works(health, reader->name, input->name);
	}
	if (health->cause.code != old_code)
		send_report(reader,
			    &(struct report){ .failed_input = (int)i, .cause = health->cause });
}

/* Returns false when it is time to end. */
static bool wait_and_serve(struct reader *reader)
{
	size_t count = reader->module->input_count;
	struct pollfd fds[INPUTS_MAX + 1];
	uint64_t due = NEVER, now = clock_usec();

	for (size_t i = 0; i < count; i++) {
		fds[i] = (struct pollfd){ reader->started[i] ? reader->module->inputs[i]->fd : -1,
					  POLLIN };
		due = MIN(due, due_of(reader, i));
	}
	fds[count] = (struct pollfd){ reader->thread_fd, POLLIN };

	struct timespec timeout = clock_timespec(due > now ? (due - now) * NSEC_PER_USEC : 0);
	(void)ppoll(fds, count + 1, due == NEVER ? NULL : &timeout, NULL);
	if (fds[count].revents)
		return false;

	for (size_t i = 0; i < count; i++)
		if (fds[i].revents || clock_usec() >= due_of(reader, i))
			serve(reader, i);
	return true;
}

static void *run(void *userdata)
{
	struct reader *reader = userdata;

	while (wait_and_serve(reader))
		;
	for (size_t i = 0; i < reader->module->input_count; i++)
		if (reader->started[i])
			reader->module->inputs[i]->ops->stop(reader->module->inputs[i],
							     &reader->sink);
	return NULL;
}

static int on_report(UNUSED sd_event_source *source, int fd, UNUSED uint32_t events, void *userdata)
{
	struct reader *reader = userdata;
	struct report report;

	while (recv(fd, &report, sizeof(report), MSG_DONTWAIT) == sizeof(report)) {
		if (report.failed_input < 0) {
			reader->listener->event(reader->listener, &report.event);
		} else {
			reader->causes[report.failed_input] = report.cause;
			reader->listener->cause_changed(reader->listener);
		}
	}
	return 0;
}

static void reader_free(struct reader *reader)
{
	sd_event_source_disable_unref(reader->source);
	closep(&reader->loop_fd);
	closep(&reader->thread_fd);
	free(reader->name);
	free(reader);
}
DEFINE_CLEANUP(struct reader *, reader_free)

int reader_create(const char *name, struct module *module, sd_event *loop,
		  struct reader_listener *listener, struct reader **ret)
{
	int pair[2];
	CLEANUP(reader_freep) struct reader *reader = malloc(sizeof(*reader));
	if (!reader)
		return -ENOMEM;

	*reader = (struct reader){
		.name = strdup(name),
		.module = module,
		.sink = { on_input_event },
		.thread_fd = -1,
		.loop_fd = -1,
		.listener = listener,
	};
	if (!reader->name || socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, pair) < 0)
		return -errno;
	reader->loop_fd = pair[0];
	reader->thread_fd = pair[1];

	int r = sd_event_add_io(loop, &reader->source, reader->loop_fd, EPOLLIN, on_report, reader);
	if (r >= 0)
		r = -pthread_create(&reader->thread, NULL, run, reader);
	if (r < 0)
		return r;

	(void)pthread_setname_np(reader->thread, "input");
	*ret = STEAL(reader);
	return 0;
}

bool reader_destroy(struct reader *reader)
{
	if (!reader)
		return true;

	reader->source = sd_event_source_disable_unref(reader->source);
	close(STEAL_FD(reader->loop_fd));
	if (!thread_join(reader->thread))
		return false;
	reader_free(reader);
	return true;
}

const char *reader_cause(const struct reader *reader)
{
	for (size_t i = 0; reader && i < INPUTS_MAX; i++)
		if (reader->causes[i].code != 0)
			return reader->causes[i].text;
	return NULL;
}

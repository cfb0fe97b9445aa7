#include "clients/panel/sources/job.h"

#include <fcntl.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>

#include "common/log.h"

/* Beyond the second limit, a command such as `yes` would only burn time. */
enum { OUTPUT_KEPT = 4096, OUTPUT_MAX = 1 << 20, JOBS_MAX = 300 };

struct job {
	struct job_request request;
	char name[80];
	pid_t pid;
	bool watched; /* it has had a done, so nothing of it may stay behind */
	int pipe;
	sd_event_source *reader, *timer;
	struct buffer output;
	size_t output_size;
};

static unsigned job_count;

static void stop_reading(struct job *job)
{
	job->reader = sd_event_source_disable_unref(job->reader);
	closep(&job->pipe);
	job->pipe = -1;
}

static void job_destroy(void *data)
{
	struct job *job = data;

	stop_reading(job);
	sd_event_source_disable_unref(job->timer);
	buffer_finish(&job->output);
	free(job);
	job_count--;
}
DEFINE_CLEANUP(struct job *, job_destroy)

/* The leader has not been reaped yet, so the group's number is still its own. */
static void conclude(struct job *job, const struct error *failure)
{
	typeof(job->request.done) done = STEAL(job->request.done);

	(void)kill(-job->pid, SIGKILL);
	stop_reading(job);
	job->timer = sd_event_source_disable_unref(job->timer);
	if (done)
		done(job->request.data, &job->output, failure);
}

/* Returns whether there may be more to read at once. */
static bool read_some(struct job *job)
{
	char bytes[OUTPUT_KEPT];
	ssize_t size = read(job->pipe, bytes, sizeof(bytes));

	if (size == 0)
		stop_reading(job);
	if (size <= 0)
		return false;
	(void)buffer_append(&job->output, bytes,
			    MIN((size_t)size, OUTPUT_KEPT - buffer_size(&job->output)));
	job->output_size += size;
	return buffer_size(&job->output) < OUTPUT_KEPT;
}

static int on_output(UNUSED sd_event_source *source, UNUSED int fd, UNUSED uint32_t events,
		     void *data)
{
	struct job *job = data;
	struct error error;

	(void)read_some(job);
	if (job->output_size > OUTPUT_MAX) {
		error_fill(&error, -EFBIG, "", "it printed more than 1 MiB, and was killed");
		conclude(job, &error);
	}
	return 0;
}

static int on_timeout(UNUSED sd_event_source *source, UNUSED uint64_t now, void *data)
{
	struct job *job = data;
	struct error error;

	error_fill(&error, -ETIMEDOUT, "", "no answer within its timeout of %gs, so it was killed",
		   (double)job->request.timeout / 1e6);
	conclude(job, &error);
	return 0;
}

static int on_end(sd_event_source *source, const siginfo_t *info, void *data)
{
	struct job *job = data;
	struct error error;

	error_fill(&error, -EIO, "", "the command ended with %s %d",
		   info->si_code == CLD_EXITED ? "status" : "signal", info->si_status);
	while (job->pipe >= 0 && read_some(job))
		continue;
	if (job->request.holder)
		*job->request.holder = NULL;
	if (job->watched)
		conclude(job, info->si_status ? &error : NULL);
	else if (info->si_status)
		log_warning("%s: %s", job->name, error.text);
	/* Takes it from the loop, which frees it once it has reaped the child. */
	(void)sd_event_source_set_floating(source, false);
	return 0;
}

static _Noreturn void become_child(const struct job_request *request, int output)
{
	sigset_t none;

	(void)setpgid(0, 0);
	sigemptyset(&none);
	(void)sigprocmask(SIG_SETMASK, &none, NULL);

	int nothing = open("/dev/null", O_RDONLY);
	if (nothing < 0 || dup2(nothing, STDIN_FILENO) < 0 ||
	    (output >= 0 && dup2(output, STDOUT_FILENO) < 0))
		_exit(EXIT_FAILURE);
	/* A stuck child must not keep our connection, and with it our layers, alive. */
	closefrom(STDERR_FILENO + 1);
	_exit(request->run(request->data));
}

/* Returns the pipe's other end. */
static int watch_output(struct job *job, sd_event *loop)
{
	int ends[2];

	if (pipe2(ends, O_CLOEXEC) < 0)
		return -errno;
	job->pipe = ends[0];

	CLEANUP(closep) int other = ends[1];
	if (fcntl(job->pipe, F_SETFL, O_NONBLOCK) < 0)
		return -errno;

	int r = sd_event_add_io(loop, &job->reader, job->pipe, EPOLLIN, on_output, job);
	if (r >= 0)
		r = sd_event_add_time_relative(loop, &job->timer, CLOCK_MONOTONIC,
					       job->request.timeout, 1000, on_timeout, job);
	return r < 0 ? r : STEAL_FD(other);
}

int job_start(sd_event *loop, const struct job_request *request, struct error *error)
{
	CLEANUP(sd_event_source_unrefp) sd_event_source *end = NULL;

	if (job_count >= JOBS_MAX)
		return error_set(error, -EBUSY, "%d commands are still running", JOBS_MAX);

	CLEANUP(job_destroyp) struct job *job = malloc(sizeof(*job));
	if (!job)
		return error_no_memory(error);
	*job = (struct job){ .request = *request, .watched = request->done, .pipe = -1 };
	(void)snprintf(job->name, sizeof(job->name), "%s", request->name);
	job_count++;

	CLEANUP(closep) int output = job->watched ? watch_output(job, loop) : -1;
	if (job->watched && output < 0)
		return error_set(error, output, "cannot make a pipe: %m");

	job->pid = fork();
	if (job->pid < 0)
		return error_set(error, -errno, "cannot start a process: %m");
	if (job->pid == 0)
		become_child(request, output);
	/* Here too, since the child may not have run yet when it is to be killed. */
	(void)setpgid(job->pid, job->pid);

	int r = sd_event_add_child(loop, &end, job->pid, WEXITED, on_end, job);
	if (r < 0) {
		(void)kill(-job->pid, SIGKILL);
		(void)waitpid(job->pid, NULL, 0);
		return error_set(error, r, "cannot watch a process: %m");
	}
	if (request->holder)
		*request->holder = job;
	(void)sd_event_source_set_destroy_callback(end, job_destroy);
	(void)sd_event_source_set_floating(end, true);
	job = NULL;
	return 0;
}

void job_abandon(struct job *job)
{
	if (!job)
		return;
	job->request.done = NULL;
	job->request.holder = NULL;
	conclude(job, NULL);
}

int job_become_shell(const char *command)
{
	execl("/bin/sh", "sh", "-c", command, (char *)NULL);
	return 127;
}

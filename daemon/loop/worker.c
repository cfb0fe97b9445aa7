#include "daemon/loop/worker.h"

#include <errno.h>
#include <pthread.h>

#include "daemon/loop/bell.h"

struct worker {
	struct bell bell;
	pthread_t thread;
	bool started;

	pthread_mutex_t lock;
	pthread_cond_t wake;
	struct list waiting, finished;
	bool quit;
};

/* The party has had its turn. */
static void send_to_back(struct list *jobs, const void *party)
{
	struct list of_party;

	list_init(&of_party);
	LIST_FOR_EACH(struct job, job, jobs, link) {
		if (job->party != party)
			continue;
		list_remove(&job->link);
		list_append(&of_party, &job->link);
	}
	list_append_all(jobs, &of_party);
}

static void work_on(struct worker *worker, struct job *job)
{
	job->work(job);
	pthread_mutex_lock(&worker->lock);
	send_to_back(&worker->waiting, job->party);
	list_append(&worker->finished, &job->link);
	pthread_mutex_unlock(&worker->lock);
	bell_ring(&worker->bell);
}

static struct job *take_job(struct worker *worker, struct list *jobs, bool wait)
{
	pthread_mutex_lock(&worker->lock);
	while (wait && list_empty(jobs) && !worker->quit)
		pthread_cond_wait(&worker->wake, &worker->lock);

	struct job *job = LIST_FIRST(jobs, struct job, link);
	if (job)
		list_remove(&job->link);
	pthread_mutex_unlock(&worker->lock);
	return job;
}

static void *run(void *userdata)
{
	struct worker *worker = userdata;

	for (struct job *job; (job = take_job(worker, &worker->waiting, true));)
		work_on(worker, job);
	return NULL;
}

static void on_finished(struct bell *bell)
{
	struct worker *worker = CONTAINER_OF(bell, struct worker, bell);

	for (struct job *job; (job = take_job(worker, &worker->finished, false));)
		job->done(job);
}

int worker_create(sd_event *loop, struct worker **ret)
{
	CLEANUP(freep) struct worker *worker = malloc(sizeof(*worker));
	if (!worker)
		return -ENOMEM;

	*worker = (struct worker){ .lock = PTHREAD_MUTEX_INITIALIZER,
				   .wake = PTHREAD_COND_INITIALIZER };
	list_init(&worker->waiting);
	list_init(&worker->finished);

	int r = bell_init(&worker->bell, loop, on_finished);
	if (r < 0)
		return r;
	*ret = STEAL(worker);
	return 0;
}

void worker_destroy(struct worker *worker)
{
	if (!worker)
		return;

	pthread_mutex_lock(&worker->lock);
	worker->quit = true;
	pthread_cond_signal(&worker->wake);
	pthread_mutex_unlock(&worker->lock);
	if (worker->started)
		pthread_join(worker->thread, NULL);
	worker->started = false;

	on_finished(&worker->bell);
	bell_finish(&worker->bell);
	free(worker);
}

void worker_submit(struct worker *worker, struct job *job, const void *party)
{
	job->party = party;
	if (!worker->started && !worker->quit)
		worker->started = pthread_create(&worker->thread, NULL, run, worker) == 0;
	if (!worker->started) {
		work_on(worker, job);
		return;
	}

	pthread_mutex_lock(&worker->lock);
	list_append(&worker->waiting, &job->link);
	pthread_cond_signal(&worker->wake);
	pthread_mutex_unlock(&worker->lock);
}

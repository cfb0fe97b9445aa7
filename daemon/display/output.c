#include "daemon/display/output.h"

#include <pthread.h>

#include "daemon/loop/thread.h"

struct output {
	pthread_t thread;
	struct driver driver; /* the thread's alone */

	pthread_mutex_t lock; /* for all below; never held over bus work */
	pthread_cond_t changed;
	struct bell *bell; /* NULL once nobody listens */
	struct frame mailbox;
	uint64_t posted, taken;
	bool reset, quit;
	enum parting parting;
	struct output_status status;
	uint64_t busy_since;
};

/* Returns false once the time has come. */
static bool wait_until(struct output *output, uint64_t when)
{
	if (when == NEVER)
		return pthread_cond_wait(&output->changed, &output->lock) == 0;

	struct timespec time = clock_timespec(when * NSEC_PER_USEC);
	return when > clock_usec() &&
	       pthread_cond_clockwait(&output->changed, &output->lock, CLOCK_MONOTONIC, &time) == 0;
}

static void publish(struct output *output)
{
	const struct driver *driver = &output->driver;
	struct output_status *status = &output->status, old = *status;

	status->tried = true;
	status->online = driver->panel.cause.code == 0;
	status->cause = status->online ? driver->light.cause : driver->panel.cause;
	status->frames = driver->frames;
	if (!driver_owes_frame(driver))
		status->done = output->taken;

	if (!old.tried)
		pthread_cond_broadcast(&output->changed);
	if (output->bell && (!old.tried || old.done != status->done ||
			     old.online != status->online || old.cause.code != status->cause.code))
		bell_ring(output->bell);
}

static void *run(void *userdata)
{
	struct output *output = userdata;
	struct driver *driver = &output->driver;

	pthread_mutex_lock(&output->lock);
	for (;;) {
		output->busy_since = NEVER;
		while (output->taken == output->posted && !output->quit &&
		       wait_until(output, driver_due(driver)))
			;
		output->busy_since = clock_usec();

		if (output->taken != output->posted)
			driver_take(driver, &output->mailbox, output->reset);
		output->taken = output->posted;
		output->reset = false;
		if (output->quit && !driver_owes_frame(driver))
			break;

		pthread_mutex_unlock(&output->lock);
		driver_work(driver);
		pthread_mutex_lock(&output->lock);
		publish(output);
	}
	pthread_mutex_unlock(&output->lock);

	driver_stop(driver, output->parting);
	return NULL;
}

static void output_free(struct output *output)
{
	driver_finish(&output->driver);
	frame_finish(&output->mailbox);
	free(output);
}
DEFINE_CLEANUP(struct output *, output_free)

int output_create(const char *name, struct module *module, uint64_t repair, struct bell *bell,
		  struct output **ret)
{
	const struct panel_info *info = &module->panel->info;
	CLEANUP(output_freep) struct output *output = malloc(sizeof(*output));
	if (!output)
		return -ENOMEM;

	*output = (struct output){
		.lock = PTHREAD_MUTEX_INITIALIZER,
		.changed = PTHREAD_COND_INITIALIZER,
		.bell = bell,
		.busy_since = NEVER,
	};

	int r = driver_init(&output->driver, name, module, repair);
	if (r >= 0)
		r = frame_init(&output->mailbox, info->kind, info->width, info->height);
	if (r >= 0)
		r = -pthread_create(&output->thread, NULL, run, output);
	if (r < 0)
		return r;

	(void)pthread_setname_np(output->thread, "output");
	*ret = STEAL(output);
	return 0;
}

bool output_destroy(struct output *output, enum parting parting)
{
	if (!output)
		return true;

	pthread_mutex_lock(&output->lock);
	output->bell = NULL;
	output->quit = true;
	output->parting = parting;
	pthread_cond_broadcast(&output->changed);
	pthread_mutex_unlock(&output->lock);

	if (!thread_join(output->thread))
		return false;
	output_free(output);
	return true;
}

uint64_t output_post(struct output *output, struct frame *frame, bool reset)
{
	pthread_mutex_lock(&output->lock);
	frame_take(&output->mailbox, frame);
	output->reset |= reset;

	uint64_t number = ++output->posted;
	pthread_mutex_unlock(&output->lock);
	pthread_cond_broadcast(&output->changed);
	return number;
}

void output_status(struct output *output, struct output_status *ret)
{
	pthread_mutex_lock(&output->lock);
	*ret = output->status;
	pthread_mutex_unlock(&output->lock);
}

void output_await_start(struct output *output, uint64_t until)
{
	pthread_mutex_lock(&output->lock);
	while (!output->status.tried && wait_until(output, until))
		;
	pthread_mutex_unlock(&output->lock);
}

uint64_t output_busy_since(struct output *output)
{
	pthread_mutex_lock(&output->lock);

	uint64_t since = output->busy_since;
	pthread_mutex_unlock(&output->lock);
	return since;
}

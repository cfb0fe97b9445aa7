/* The fake kernel's tree of files, which lies in a temporary folder, and its open descriptors. */

#include <fcntl.h>
#include <ftw.h>
#include <pthread.h>
#include <sys/eventfd.h>
#include <sys/prctl.h>
#include <sys/stat.h>

#include "common/clock.h"
#include "tests/support/fake_kernel/internal.h"

enum { NODES_MAX = 32, FILES_MAX = 64 };

/* Linux's spi-bcm2835 polls for a transfer that is shorter, and else sleeps. */
#define POLLING_LIMIT (30 * NSEC_PER_USEC)

struct node {
	char path[128];
	const struct file_ops *ops; /* NULL for a plain file */
	void *device;
	int denial;
};

static pthread_mutex_t lock = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;

static struct {
	struct sim *sim;
	char *root;
	uint64_t last_call;
	bool real_time;
	struct node nodes[NODES_MAX];
	size_t node_count;
	struct file files[FILES_MAX]; /* free while ops is NULL */
} kernel;

char *path_of(const char *format, ...)
{
	static char paths[8][PATH_MAX];
	static size_t calls;
	char *path = paths[calls++ % ARRAY_SIZE(paths)];
	va_list values;

	va_start(values, format);
	vsnprintf(path, PATH_MAX, format, values);
	va_end(values);
	return path;
}

void fake_kernel_start(struct sim *sim)
{
	char *folder = path_of("%s/lcdmux-kernel-XXXXXX", getenv("TMPDIR") ?: "/tmp");

	memset(&kernel, 0, sizeof(kernel));
	assert_non_null(mkdtemp(folder));
	kernel.root = canonicalize_file_name(folder);
	kernel.sim = sim;
	kernel.last_call = clock_nsec();
	fake_udev_lag(0);
}

static int remove_entry(const char *path, UNUSED const struct stat *status, UNUSED int type,
			UNUSED struct FTW *walk)
{
	return remove(path);
}

void fake_kernel_stop(void)
{
	unsigned still_open = 0;

	for (size_t i = 0; i < FILES_MAX; i++)
		still_open += kernel.files[i].ops && close(kernel.files[i].fd) == 0;
	for (size_t i = 0; i < kernel.node_count; i++)
		free(kernel.nodes[i].device);

	int r = nftw(kernel.root, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
	free(STEAL(kernel.root));
	assert_int_equal(r, 0);
	assert_int_equal(still_open, 0);
}

void fake_kernel_take_real_time(void)
{
	kernel.real_time = true;
}

void fake_raspberry_pi(void)
{
	fake_gpiochip(0, "pinctrl-bcm2711", true);
	fake_i2c(1, 100000);
	fake_spi("/dev/spidev0.0");
	fake_spi("/dev/spidev0.1");
}

struct sim *kernel_sim(void)
{
	return kernel.sim;
}

struct board *kernel_board(void)
{
	uint64_t now = clock_nsec();

	if (kernel.real_time)
		board_wait_until(sim_board(kernel.sim), now);
	else
		board_wait(sim_board(kernel.sim), now - kernel.last_call);
	kernel.last_call = now;
	return sim_board(kernel.sim);
}

bool kernel_owns(const char *path)
{
	static const char *const prefixes[] = {
		"/sys/", "/dev/gpiochip", "/dev/i2c", "/dev/spidev", "/dev/input",
	};

	for (size_t i = 0; kernel.root && i < ARRAY_SIZE(prefixes); i++)
		if (strncmp(path, prefixes[i], strlen(prefixes[i])) == 0)
			return true;
	return kernel.root && strcmp(path, "/dev") == 0;
}

const char *kernel_locate(const char *path, char buffer[PATH_MAX])
{
	if (!kernel_owns(path))
		return path;

	snprintf(buffer, PATH_MAX, "%s%s", kernel.root, path);
	return buffer;
}

char *kernel_resolve(const char *path)
{
	char buffer[PATH_MAX];
	char *real = canonicalize_file_name(kernel_locate(path, buffer));

	if (real && kernel_owns(path)) {
		const char *inside = real + strlen(kernel.root);

		memmove(real, inside, strlen(inside) + 1);
	}
	return real;
}

static struct node *find_node(const char *path)
{
	CLEANUP(freep) char *resolved = kernel_resolve(path);

	for (size_t i = 0; resolved && i < kernel.node_count; i++)
		if (strcmp(kernel.nodes[i].path, resolved) == 0)
			return &kernel.nodes[i];
	return NULL;
}

static struct node *make_node(const char *path)
{
	if (find_node(path))
		return find_node(path);

	CLEANUP(freep) char *resolved = kernel_resolve(path);
	assert_non_null(resolved);
	assert_true(kernel.node_count < NODES_MAX);

	struct node *node = &kernel.nodes[kernel.node_count++];
	snprintf(node->path, sizeof(node->path), "%s", resolved);
	return node;
}

bool kernel_is_device(const char *path)
{
	const struct node *node = kernel_owns(path) ? find_node(path) : NULL;

	return node && node->ops;
}

/* Makes the folders above path, and returns where it really is. */
static const char *make_room(const char *path, char real[PATH_MAX])
{
	assert_true(kernel_owns(path));
	kernel_locate(path, real);
	for (char *slash = real + strlen(kernel.root); (slash = strchr(slash + 1, '/'));) {
		*slash = '\0';
		(void)mkdir(real, 0700);
		*slash = '/';
	}
	return real;
}

void fake_file_bytes(const char *path, const void *bytes, size_t size)
{
	char real[PATH_MAX];
	CLEANUP(closep) int fd = open(make_room(path, real), O_WRONLY | O_CREAT | O_TRUNC, 0600);

	assert_int_equal(write(fd, bytes, size), size);
}

void fake_file(const char *path, const char *text)
{
	fake_file_bytes(path, text, strlen(text));
}

void fake_link(const char *path, const char *target)
{
	char real[PATH_MAX];

	assert_int_equal(symlink(target, make_room(path, real)), 0);
}

const char *fake_file_text(const char *path)
{
	static char text[256];
	CLEANUP(closep) int fd = open(path, O_RDONLY);

	memset(text, 0, sizeof(text));
	if (read(fd, text, sizeof(text) - 1) < 0)
		fail_msg("%s does not exist", path);
	return text;
}

void fake_deny(const char *path, int code)
{
	make_node(path)->denial = code;
}

void *kernel_add_device(const char *path, const struct file_ops *ops, size_t size)
{
	fake_file(path, "");

	struct node *node = make_node(path);
	assert_null(node->device);
	node->ops = ops;
	node->device = calloc(1, size);
	assert_non_null(node->device);
	return node->device;
}

struct file *kernel_add_file(int fd, const struct file_ops *ops, void *device)
{
	size_t i = 0;

	assert_true(fd >= 0);
	while (i < FILES_MAX - 1 && kernel.files[i].ops)
		i++;
	assert_null(kernel.files[i].ops);
	kernel.files[i] = (struct file){ ops, fd, device };
	return &kernel.files[i];
}

static int open_locked(const char *path, int flags)
{
	char buffer[PATH_MAX];
	const char *real = kernel_locate(path, buffer);
	const struct node *node = find_node(path);
	bool device = node && node->ops;

	if (!device && (flags & O_ACCMODE) == O_RDONLY) {
		int fd = open(real, flags);
		return fd < 0 ? -errno : fd;
	}
	if (access(real, F_OK) < 0)
		return -errno;
	if (node && node->denial)
		return -node->denial;

	struct file *file =
		kernel_add_file(eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK),
				device ? node->ops : &attribute_ops, device ? node->device : NULL);
	file->data = device ? NULL : strdup(path);

	int r = file->ops->open ? file->ops->open(file) : 0;
	if (r < 0)
		close(file->fd);
	return r < 0 ? r : file->fd;
}

int kernel_open(const char *path, int flags)
{
	pthread_mutex_lock(&lock);
	int r = open_locked(path, flags);
	kernel_put();
	return r;
}

struct file *kernel_get(int fd)
{
	pthread_mutex_lock(&lock);
	for (size_t i = 0; i < FILES_MAX; i++)
		if (kernel.files[i].ops && kernel.files[i].fd == fd)
			return &kernel.files[i];
	kernel_put();
	return NULL;
}

void kernel_put(void)
{
	pthread_mutex_unlock(&lock);
}

/* An interrupt ends a real transfer, so the caller's timer slack must not lengthen it. */
static void sleep_exactly(uint64_t end)
{
	struct timespec until = clock_timespec(end);
	unsigned long slack = prctl(PR_GET_TIMERSLACK, 0UL, 0UL, 0UL, 0UL);

	(void)prctl(PR_SET_TIMERSLACK, 1UL, 0UL, 0UL, 0UL);
	(void)clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL);
	(void)prctl(PR_SET_TIMERSLACK, slack, 0UL, 0UL, 0UL);
}

void kernel_put_after_wire(void)
{
	uint64_t end = kernel.real_time ? board_now(sim_board(kernel.sim)) : 0;

	kernel_put();
	for (uint64_t now; (now = clock_nsec()) < end;)
		if (end - now > POLLING_LIMIT)
			sleep_exactly(end);
}

void kernel_forget(struct file *file)
{
	if (file->ops->close)
		file->ops->close(file);
	file->ops = NULL;
}

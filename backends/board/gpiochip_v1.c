/* libgpiod 1.6, as in Debian 12. */

#include <fcntl.h>
#include <gpiod.h>
#include <stdio.h>
#include <sys/epoll.h>

#include "backends/board/gpiochip.h"
#include "common/clock.h"

DEFINE_CLEANUP(struct gpiod_chip *, gpiod_chip_close)

struct outputs {
	struct gpio_out out;
	struct gpiod_chip *chip; /* closing it releases the lines */
	struct gpiod_line_bulk bulk;
};

struct edge {
	uint64_t time; /* NEVER when there is none */
	bool level;
};

/* Each line has a queue of its own, so their oldest edges are merged here by time. */
struct inputs {
	struct gpio_in in;
	struct gpiod_chip *chip;
	struct gpiod_line_bulk bulk;
	struct edge oldest[GPIO_LINES_MAX];
};

int gpiochip_describe(const char *path, struct gpiochip_info *ret)
{
	CLEANUP(gpiod_chip_closep) struct gpiod_chip *chip = gpiod_chip_open(path);
	if (!chip)
		return -errno;

	snprintf(ret->label, sizeof(ret->label), "%s", gpiod_chip_label(chip));
	ret->line_count = gpiod_chip_num_lines(chip);
	return 0;
}

bool gpiochip_line_used(const char *path, unsigned line, char ret_holder[GPIO_NAME_SIZE])
{
	CLEANUP(gpiod_chip_closep) struct gpiod_chip *chip = gpiod_chip_open(path);
	struct gpiod_line *info = chip ? gpiod_chip_get_line(chip, line) : NULL;
	if (!info || !gpiod_line_is_used(info))
		return false;

	snprintf(ret_holder, GPIO_NAME_SIZE, "%s", gpiod_line_consumer(info) ?: "");
	return true;
}

static int get_lines(struct gpiod_chip *chip, const unsigned *lines, size_t count,
		     struct gpiod_line_bulk *bulk)
{
	return gpiod_chip_get_lines(chip, (unsigned *)lines, count, bulk) < 0 ? -errno : 0;
}

static void spread(uint32_t levels, int values[GPIO_LINES_MAX])
{
	for (unsigned i = 0; i < GPIO_LINES_MAX; i++)
		values[i] = levels >> i & 1;
}

/* Always the whole request: setting one of its lines would zero the others. */
static int outputs_set(struct gpio_out *out, uint32_t levels)
{
	struct outputs *self = CONTAINER_OF(out, struct outputs, out);
	int values[GPIO_LINES_MAX];

	spread(levels, values);
	return gpiod_line_set_value_bulk(&self->bulk, values) < 0 ? -errno : 0;
}

static void outputs_close(struct gpio_out *out)
{
	struct outputs *self = CONTAINER_OF(out, struct outputs, out);

	gpiod_chip_close(self->chip);
	free(self);
}

int gpiochip_request_outputs(const char *path, const unsigned *lines, size_t count, uint32_t levels,
			     struct gpio_out **ret)
{
	CLEANUP(freep) struct outputs *self = calloc(1, sizeof(*self));
	if (!self)
		return -ENOMEM;

	CLEANUP(gpiod_chip_closep) struct gpiod_chip *chip = gpiod_chip_open(path);
	if (!chip)
		return -errno;

	int r = get_lines(chip, lines, count, &self->bulk);
	if (r < 0)
		return r;

	int values[GPIO_LINES_MAX];
	spread(levels, values);
	if (gpiod_line_request_bulk_output(&self->bulk, GPIO_CONSUMER, values) < 0)
		return -errno;

	self->out = (struct gpio_out){ outputs_set, outputs_close };
	self->chip = STEAL(chip);
	*ret = &STEAL(self)->out;
	return 0;
}

static int inputs_look_ahead(struct inputs *self, unsigned index)
{
	struct gpiod_line_event event;

	if (self->oldest[index].time != NEVER)
		return 0;
	if (gpiod_line_event_read(self->bulk.lines[index], &event) < 0)
		return errno == EAGAIN ? 0 : -errno;

	self->oldest[index].time = (uint64_t)event.ts.tv_sec * NSEC_PER_SEC + event.ts.tv_nsec;
	self->oldest[index].level = event.event_type == GPIOD_LINE_EVENT_RISING_EDGE;
	return 0;
}

static int inputs_next_edge(struct gpio_in *in, unsigned *ret_index, bool *ret_level)
{
	struct inputs *self = CONTAINER_OF(in, struct inputs, in);
	unsigned first = 0;

	for (unsigned i = 0; i < self->bulk.num_lines; i++) {
		int r = inputs_look_ahead(self, i);
		if (r < 0)
			return r;
		if (self->oldest[i].time < self->oldest[first].time)
			first = i;
	}
	if (self->oldest[first].time == NEVER)
		return 0;

	self->oldest[first].time = NEVER;
	*ret_index = first;
	*ret_level = self->oldest[first].level;
	return 1;
}

static int inputs_get(struct gpio_in *in, uint32_t *ret_levels)
{
	struct inputs *self = CONTAINER_OF(in, struct inputs, in);
	uint32_t levels = 0;

	int r = gpio_forget_edges(in);
	if (r < 0)
		return r;

	for (unsigned i = 0; i < self->bulk.num_lines; i++) {
		int value = gpiod_line_get_value(self->bulk.lines[i]);
		if (value < 0)
			return -errno;
		levels |= (uint32_t)value << i;
	}
	*ret_levels = levels;
	return 0;
}

static void inputs_close(struct gpio_in *in)
{
	struct inputs *self = CONTAINER_OF(in, struct inputs, in);

	close(in->fd);
	gpiod_chip_close(self->chip);
	free(self);
}

/* Returns one descriptor that stands for those of all lines. */
static int watch_lines(const struct gpiod_line_bulk *bulk)
{
	CLEANUP(closep) int epoll = epoll_create1(EPOLL_CLOEXEC);
	if (epoll < 0)
		return -errno;

	for (unsigned i = 0; i < bulk->num_lines; i++) {
		struct epoll_event event = { .events = EPOLLIN };
		int fd = gpiod_line_event_get_fd(bulk->lines[i]);

		if (fcntl(fd, F_SETFL, O_NONBLOCK) < 0 ||
		    epoll_ctl(epoll, EPOLL_CTL_ADD, fd, &event) < 0)
			return -errno;
	}
	return STEAL_FD(epoll);
}

int gpiochip_request_inputs(const char *path, const unsigned *lines, size_t count,
			    struct gpio_in **ret)
{
	CLEANUP(freep) struct inputs *self = calloc(1, sizeof(*self));
	if (!self)
		return -ENOMEM;

	CLEANUP(gpiod_chip_closep) struct gpiod_chip *chip = gpiod_chip_open(path);
	if (!chip)
		return -errno;

	int r = get_lines(chip, lines, count, &self->bulk);
	if (r < 0)
		return r;
	if (gpiod_line_request_bulk_both_edges_events_flags(
		    &self->bulk, GPIO_CONSUMER, GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP) < 0)
		return -errno;

	int fd = watch_lines(&self->bulk);
	if (fd < 0)
		return fd;

	for (size_t i = 0; i < count; i++)
		self->oldest[i].time = NEVER;
	self->in = (struct gpio_in){ inputs_get, inputs_next_edge, inputs_close, fd };
	self->chip = STEAL(chip);
	*ret = &STEAL(self)->in;
	return 0;
}

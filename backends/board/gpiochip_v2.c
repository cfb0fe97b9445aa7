/* libgpiod 2.x, as in Debian 13. */

#include <fcntl.h>
#include <gpiod.h>
#include <stdio.h>
#include <string.h>

#include "backends/board/gpiochip.h"

DEFINE_CLEANUP(struct gpiod_chip *, gpiod_chip_close)
DEFINE_CLEANUP(struct gpiod_chip_info *, gpiod_chip_info_free)
DEFINE_CLEANUP(struct gpiod_line_config *, gpiod_line_config_free)
DEFINE_CLEANUP(struct gpiod_line_info *, gpiod_line_info_free)
DEFINE_CLEANUP(struct gpiod_line_request *, gpiod_line_request_release)
DEFINE_CLEANUP(struct gpiod_line_settings *, gpiod_line_settings_free)
DEFINE_CLEANUP(struct gpiod_request_config *, gpiod_request_config_free)

struct outputs {
	struct gpio_out out;
	struct gpiod_line_request *request;
};

struct inputs {
	struct gpio_in in;
	struct gpiod_line_request *request;
	struct gpiod_edge_event_buffer *events;
	unsigned lines[GPIO_LINES_MAX];
	size_t count;
};

int gpiochip_describe(const char *path, struct gpiochip_info *ret)
{
	CLEANUP(gpiod_chip_closep) struct gpiod_chip *chip = gpiod_chip_open(path);
	if (!chip)
		return -errno;

	CLEANUP(gpiod_chip_info_freep) struct gpiod_chip_info *info = gpiod_chip_get_info(chip);
	if (!info)
		return -errno;

	snprintf(ret->label, sizeof(ret->label), "%s", gpiod_chip_info_get_label(info));
	ret->line_count = gpiod_chip_info_get_num_lines(info);
	return 0;
}

bool gpiochip_line_used(const char *path, unsigned line, char ret_holder[GPIO_NAME_SIZE])
{
	CLEANUP(gpiod_chip_closep) struct gpiod_chip *chip = gpiod_chip_open(path);
	if (!chip)
		return false;

	CLEANUP(gpiod_line_info_freep)
	struct gpiod_line_info *info = gpiod_chip_get_line_info(chip, line);
	if (!info || !gpiod_line_info_is_used(info))
		return false;

	snprintf(ret_holder, GPIO_NAME_SIZE, "%s", gpiod_line_info_get_consumer(info) ?: "");
	return true;
}

static enum gpiod_line_value value_of(uint32_t levels, size_t index)
{
	return levels >> index & 1 ? GPIOD_LINE_VALUE_ACTIVE : GPIOD_LINE_VALUE_INACTIVE;
}

/* The request keeps the order of lines. Inputs ignore levels. */
static int request_lines(const char *path, const unsigned *lines, size_t count, uint32_t levels,
			 struct gpiod_line_settings *settings, struct gpiod_line_request **ret)
{
	CLEANUP(gpiod_line_config_freep) struct gpiod_line_config *config = gpiod_line_config_new();
	CLEANUP(gpiod_request_config_freep)
	struct gpiod_request_config *options = gpiod_request_config_new();
	if (!config || !options)
		return -ENOMEM;

	gpiod_request_config_set_consumer(options, GPIO_CONSUMER);
	for (size_t i = 0; i < count; i++)
		if (gpiod_line_settings_set_output_value(settings, value_of(levels, i)) < 0 ||
		    gpiod_line_config_add_line_settings(config, &lines[i], 1, settings) < 0)
			return -errno;

	CLEANUP(gpiod_chip_closep) struct gpiod_chip *chip = gpiod_chip_open(path);
	if (!chip)
		return -errno;

	struct gpiod_line_request *request = gpiod_chip_request_lines(chip, options, config);
	if (!request)
		return -errno;

	/* libgpiod merges a line that is named twice, which would shift the bits of the rest. */
	if (gpiod_line_request_get_num_requested_lines(request) != count) {
		gpiod_line_request_release(request);
		return -EBUSY;
	}
	*ret = request;
	return 0;
}

static int outputs_set(struct gpio_out *out, uint32_t levels)
{
	struct outputs *self = CONTAINER_OF(out, struct outputs, out);
	enum gpiod_line_value values[GPIO_LINES_MAX];

	for (size_t i = 0; i < GPIO_LINES_MAX; i++)
		values[i] = value_of(levels, i);
	return gpiod_line_request_set_values(self->request, values) < 0 ? -errno : 0;
}

static void outputs_close(struct gpio_out *out)
{
	struct outputs *self = CONTAINER_OF(out, struct outputs, out);

	gpiod_line_request_release(self->request);
	free(self);
}

int gpiochip_request_outputs(const char *path, const unsigned *lines, size_t count, uint32_t levels,
			     struct gpio_out **ret)
{
	CLEANUP(freep) struct outputs *self = calloc(1, sizeof(*self));
	CLEANUP(gpiod_line_settings_freep)
	struct gpiod_line_settings *settings = gpiod_line_settings_new();
	if (!self || !settings)
		return -ENOMEM;

	if (gpiod_line_settings_set_direction(settings, GPIOD_LINE_DIRECTION_OUTPUT) < 0)
		return -errno;

	int r = request_lines(path, lines, count, levels, settings, &self->request);
	if (r < 0)
		return r;

	self->out = (struct gpio_out){ outputs_set, outputs_close };
	*ret = &STEAL(self)->out;
	return 0;
}

static int inputs_next_edge(struct gpio_in *in, unsigned *ret_index, bool *ret_level)
{
	struct inputs *self = CONTAINER_OF(in, struct inputs, in);

	if (gpiod_line_request_read_edge_events(self->request, self->events, 1) < 0)
		return errno == EAGAIN ? 0 : -errno;

	struct gpiod_edge_event *event = gpiod_edge_event_buffer_get_event(self->events, 0);
	for (unsigned i = 0; event && i < self->count; i++) {
		if (self->lines[i] != gpiod_edge_event_get_line_offset(event))
			continue;
		*ret_index = i;
		*ret_level = gpiod_edge_event_get_event_type(event) == GPIOD_EDGE_EVENT_RISING_EDGE;
		return 1;
	}
	return -EIO;
}

static int inputs_get(struct gpio_in *in, uint32_t *ret_levels)
{
	struct inputs *self = CONTAINER_OF(in, struct inputs, in);
	enum gpiod_line_value values[GPIO_LINES_MAX];

	int r = gpio_forget_edges(in);
	if (r < 0)
		return r;
	if (gpiod_line_request_get_values(self->request, values) < 0)
		return -errno;

	*ret_levels = 0;
	for (size_t i = 0; i < self->count; i++)
		*ret_levels |= (uint32_t)(values[i] == GPIOD_LINE_VALUE_ACTIVE) << i;
	return 0;
}

static void inputs_close(struct gpio_in *in)
{
	struct inputs *self = CONTAINER_OF(in, struct inputs, in);

	gpiod_edge_event_buffer_free(self->events);
	gpiod_line_request_release(self->request);
	free(self);
}

int gpiochip_request_inputs(const char *path, const unsigned *lines, size_t count,
			    struct gpio_in **ret)
{
	CLEANUP(freep) struct inputs *self = calloc(1, sizeof(*self));
	CLEANUP(gpiod_line_settings_freep)
	struct gpiod_line_settings *settings = gpiod_line_settings_new();
	if (!self || !settings)
		return -ENOMEM;

	if (gpiod_line_settings_set_direction(settings, GPIOD_LINE_DIRECTION_INPUT) < 0 ||
	    gpiod_line_settings_set_bias(settings, GPIOD_LINE_BIAS_PULL_UP) < 0 ||
	    gpiod_line_settings_set_edge_detection(settings, GPIOD_LINE_EDGE_BOTH) < 0)
		return -errno;

	CLEANUP(gpiod_line_request_releasep) struct gpiod_line_request *request = NULL;
	int r = request_lines(path, lines, count, 0, settings, &request);
	if (r < 0)
		return r;

	int fd = gpiod_line_request_get_fd(request);
	if (fcntl(fd, F_SETFL, O_NONBLOCK) < 0)
		return -errno;

	self->events = gpiod_edge_event_buffer_new(1);
	if (!self->events)
		return -ENOMEM;

	memcpy(self->lines, lines, count * sizeof(*lines));
	self->count = count;
	self->in = (struct gpio_in){ inputs_get, inputs_next_edge, inputs_close, fd };
	self->request = STEAL(request);
	*ret = &STEAL(self)->in;
	return 0;
}

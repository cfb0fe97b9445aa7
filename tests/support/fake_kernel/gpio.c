/* The GPIO character device, as linux/gpio.h describes its two ABIs. */

#include <fcntl.h>
#include <linux/gpio.h>
#include <sys/eventfd.h>

#include "tests/support/fake_kernel/internal.h"

struct request {
	unsigned lines[GPIO_LINES_MAX];
	size_t count;
	bool output, pulled_up, edges, second_abi;
	uint32_t levels;
	struct gpio_out *out;
	struct gpio_in *in;
};

static int set_levels(struct request *request, uint32_t levels)
{
	if (!request->out)
		return -EPERM;

	(void)kernel_board();
	request->levels = levels;
	return request->out->set(request->out, levels);
}

static uint32_t get_levels(const struct request *request)
{
	uint32_t levels = request->levels;

	for (size_t i = 0; i < request->count && request->pulled_up; i++)
		levels |= (uint32_t)sim_input_level(kernel_sim(), request->lines[i]) << i;
	return levels;
}

static uint32_t gather(const uint8_t *values, size_t count)
{
	uint32_t levels = 0;

	for (size_t i = 0; i < MIN(count, GPIO_LINES_MAX); i++)
		levels |= (uint32_t)(values[i] != 0) << i;
	return levels;
}

static int lines_ioctl(struct file *file, unsigned long command, void *argument)
{
	struct request *request = file->data;
	struct gpiohandle_data *first = argument;
	struct gpio_v2_line_values *second = argument;

	switch (command) {
	case GPIOHANDLE_SET_LINE_VALUES_IOCTL:
		return set_levels(request, gather(first->values, request->count));
	case GPIOHANDLE_GET_LINE_VALUES_IOCTL:
		for (size_t i = 0; i < request->count; i++)
			first->values[i] = get_levels(request) >> i & 1;
		return 0;
	case GPIO_V2_LINE_SET_VALUES_IOCTL:
		return set_levels(request, (request->levels & ~second->mask) |
						   (second->bits & second->mask));
	case GPIO_V2_LINE_GET_VALUES_IOCTL:
		second->bits = get_levels(request) & second->mask;
		return 0;
	default:
		return -EINVAL;
	}
}

static ssize_t lines_read(struct file *file, void *bytes, size_t size)
{
	struct request *request = file->data;
	struct gpio_v2_line_event second = { 0 };
	struct gpioevent_data first = { 0 };
	size_t length = request->second_abi ? sizeof(second) : sizeof(first);
	unsigned index;
	bool level;

	if (!request->edges || size < length)
		return -EINVAL;

	first.timestamp = second.timestamp_ns = sim_edge_serial(request->in);
	if (request->in->next_edge(request->in, &index, &level) == 0)
		return fcntl(file->fd, F_GETFL) & O_NONBLOCK ? -EAGAIN : -EDEADLK;

	first.id = level ? GPIOEVENT_EVENT_RISING_EDGE : GPIOEVENT_EVENT_FALLING_EDGE;
	second.id = level ? GPIO_V2_LINE_EVENT_RISING_EDGE : GPIO_V2_LINE_EVENT_FALLING_EDGE;
	second.offset = request->lines[index];
	memcpy(bytes, request->second_abi ? (void *)&second : (void *)&first, length);
	return length;
}

static void lines_close(struct file *file)
{
	struct fake_gpiochip *chip = file->device;
	struct request *request = file->data;

	for (size_t i = 0; i < request->count; i++)
		chip->holders[request->lines[i]][0] = '\0';
	HANDLE_CLOSE(request->out);
	HANDLE_CLOSE(request->in);
	free(request);
}

static const struct file_ops lines_ops = {
	.ioctl = lines_ioctl,
	.read = lines_read,
	.close = lines_close,
};

static int grant(struct fake_gpiochip *chip, struct request request, const uint32_t *lines,
		 const char *consumer, int *ret_fd)
{
	struct board *board = kernel_board();

	if (request.count > GPIO_LINES_MAX)
		return -EINVAL;
	for (size_t i = 0; i < request.count; i++) {
		if (lines[i] >= chip->line_count)
			return -EINVAL;
		if (chip->holders[lines[i]][0])
			return -EBUSY;
		request.lines[i] = lines[i];
	}
	if (!chip->wired)
		return -EIO;

	int r = request.output ? board->ops->open_outputs(board, request.lines, request.count,
							  request.levels, &request.out, NULL)
			       : board->ops->open_inputs(board, request.lines, request.count,
							 &request.in, NULL);
	if (r < 0)
		return r;

	for (size_t i = 0; i < request.count; i++)
		snprintf(chip->holders[lines[i]], sizeof(chip->holders[0]), "%.31s", consumer);

	/* The sim's descriptor is readable while an edge is pending. Like the kernel's, it blocks.
	 */
	*ret_fd = request.in ? dup(request.in->fd) : eventfd(0, EFD_CLOEXEC);
	struct file *file = kernel_add_file(*ret_fd, &lines_ops, chip);
	assert_int_equal(fcntl(file->fd, F_SETFL, 0), 0);
	file->data = malloc(sizeof(request));
	assert_non_null(file->data);
	memcpy(file->data, &request, sizeof(request));
	return 0;
}

static int request_handle(struct fake_gpiochip *chip, struct gpiohandle_request *asked)
{
	struct request request = {
		.count = asked->lines,
		.output = asked->flags & GPIOHANDLE_REQUEST_OUTPUT,
		.pulled_up = asked->flags & GPIOHANDLE_REQUEST_BIAS_PULL_UP,
		.levels = gather(asked->default_values, asked->lines),
	};

	return grant(chip, request, asked->lineoffsets, asked->consumer_label, &asked->fd);
}

static int request_events(struct fake_gpiochip *chip, struct gpioevent_request *asked)
{
	struct request request = {
		.count = 1,
		.pulled_up = asked->handleflags & GPIOHANDLE_REQUEST_BIAS_PULL_UP,
		.edges = asked->eventflags == GPIOEVENT_REQUEST_BOTH_EDGES,
	};

	return grant(chip, request, &asked->lineoffset, asked->consumer_label, &asked->fd);
}

/* All lines of a request are taken to have the flags of its first. */
static int request_lines(struct fake_gpiochip *chip, struct gpio_v2_line_request *asked)
{
	struct request request = { .count = asked->num_lines, .second_abi = true };
	uint64_t flags = asked->config.flags;

	for (unsigned i = 0; i < asked->config.num_attrs; i++) {
		const struct gpio_v2_line_config_attribute *item = &asked->config.attrs[i];

		if (item->attr.id == GPIO_V2_LINE_ATTR_ID_FLAGS && item->mask & 1)
			flags = item->attr.flags;
		if (item->attr.id == GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES)
			request.levels |= item->attr.values & item->mask;
	}
	request.output = flags & GPIO_V2_LINE_FLAG_OUTPUT;
	request.pulled_up = flags & GPIO_V2_LINE_FLAG_BIAS_PULL_UP;
	request.edges =
		flags & GPIO_V2_LINE_FLAG_EDGE_RISING && flags & GPIO_V2_LINE_FLAG_EDGE_FALLING;
	return grant(chip, request, asked->offsets, asked->consumer, &asked->fd);
}

static int chip_ioctl(struct file *file, unsigned long command, void *argument)
{
	struct fake_gpiochip *chip = file->device;
	struct gpiochip_info *info = argument;
	struct gpioline_info *first = argument;
	struct gpio_v2_line_info *second = argument;

	switch (command) {
	case GPIO_GET_CHIPINFO_IOCTL:
		*info = (struct gpiochip_info){ .name = "gpiochip", .lines = chip->line_count };
		memcpy(info->label, chip->label, sizeof(info->label));
		return 0;
	case GPIO_GET_LINEINFO_IOCTL:
		if (first->line_offset >= chip->line_count)
			return -EINVAL;
		memcpy(first->consumer, chip->holders[first->line_offset], sizeof(first->consumer));
		first->flags = first->consumer[0] ? GPIOLINE_FLAG_KERNEL : 0;
		return 0;
	case GPIO_V2_GET_LINEINFO_IOCTL:
		if (second->offset >= chip->line_count)
			return -EINVAL;
		memcpy(second->consumer, chip->holders[second->offset], sizeof(second->consumer));
		second->flags = second->consumer[0] ? GPIO_V2_LINE_FLAG_USED : 0;
		return 0;
	case GPIO_GET_LINEHANDLE_IOCTL:
		return request_handle(chip, argument);
	case GPIO_GET_LINEEVENT_IOCTL:
		return request_events(chip, argument);
	case GPIO_V2_GET_LINE_IOCTL:
		return request_lines(chip, argument);
	default:
		return -EINVAL;
	}
}

struct fake_gpiochip *fake_gpiochip(unsigned number, const char *label, bool wired)
{
	static const struct file_ops ops = { .ioctl = chip_ioctl };
	struct fake_gpiochip *chip =
		kernel_add_device(path_of("/dev/gpiochip%u", number), &ops, sizeof(*chip));

	snprintf(chip->label, sizeof(chip->label), "%s", label);
	chip->line_count = 54;
	chip->wired = wired;

	/* How libgpiod 1.6 and 2.x check that a node is a GPIO chip. 1:3 is /dev/null's number. */
	fake_file(path_of("/sys/bus/gpio/devices/gpiochip%u/dev", number), "1:3\n");
	if (access("/sys/dev/char/1:3/subsystem", F_OK) < 0)
		fake_link("/sys/dev/char/1:3/subsystem", "../../../bus/gpio");
	return chip;
}

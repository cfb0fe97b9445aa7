/*
 * The Sitronix ST1633i touch controller on I2C. It has no public datasheet: registers are those
 * of Linux's st1232.c and Sitronix's own driver, and reset times those of esp_lcd_touch_st1633i.
 */

#include <string.h>

#include "backends/buses/device_path.h"
#include "backends/input/lines.h"
#include "backends/input/sources.h"
#include "backends/sim/st1633i_model.h"
#include "common/clock.h"

enum {
	DEFAULT_ADDRESS = 0x55,
	REG_STATUS = 0x01,
	REG_CONTROL = 0x02,
	REG_RESOLUTION = 0x04,
	REG_CONTACTS = 0x12,

	STATE_MASK = 0x0F,
	STATE_NORMAL = 0,
	STATE_IDLE = 4,
	STATE_POWERED_DOWN = 5,
	CONTROL_POWER_DOWN = 1 << 1,

	FINGERS = 5,
	CONTACT_SIZE = 4,
	CONTACT_VALID = 0x80,

	READY_TRIES = 100, /* as st1232.c */
	FAILURES_MAX = 2,  /* in a row, as Sitronix's driver */

	/* The far end of the simulated board, clear of any display's wiring. */
	SIM_IRQ = SIM_LINES - 2,
	SIM_RESET = SIM_LINES - 1,
};

#define RESET_HOLD (20 * NSEC_PER_MSEC)
#define RESET_RECOVERY (100 * NSEC_PER_MSEC)
#define READY_PAUSE (2 * NSEC_PER_MSEC)
/* Well within the shortest tap of a finger. A report takes 2 ms of a 100 kHz bus. */
#define POLL_PERIOD (15 * USEC_PER_MSEC)

struct st1633i {
	struct input input;
	struct board *board;
	unsigned address;
	int reset_line;	  /* or -1 */
	struct lines irq; /* one line, or none */
	struct contacts contacts;
	struct st1633i_model *model; /* under `bus = sim` */

	struct i2c *i2c;
	struct gpio_out *reset;
	unsigned failures;
	char device[];
};

/* Positions and the resolution share a form: the high bits of both, then each one's low byte. */
static int unpack_x(const uint8_t *bytes)
{
	return (bytes[0] & 0x70) << 4 | bytes[1];
}

static int unpack_y(const uint8_t *bytes)
{
	return (bytes[0] & 0x07) << 8 | bytes[2];
}

static int pulse_reset(struct st1633i *self, struct error *error)
{
	unsigned line = self->reset_line;

	int r = self->board->ops->open_outputs(self->board, &line, 1, 0, &self->reset, error);
	if (r < 0)
		return r;

	board_wait(self->board, RESET_HOLD);
	r = self->reset->set(self->reset, 1);
	if (r < 0)
		return error_set(error, r, "cannot set GPIO %u: %m", line);

	board_wait(self->board, RESET_RECOVERY);
	return 0;
}

static int power_up(struct st1633i *self, struct error *error)
{
	uint8_t message[2] = { REG_CONTROL };

	int r = self->i2c->read(self->i2c, REG_CONTROL, &message[1], 1, error);
	if (r < 0)
		return r;

	message[1] &= ~CONTROL_POWER_DOWN;
	return self->i2c->write(self->i2c, message, sizeof(message), error);
}

static int check_ready(struct st1633i *self, struct error *error)
{
	uint8_t status;

	int r = self->i2c->read(self->i2c, REG_STATUS, &status, 1, error);
	if (r < 0)
		return r;

	unsigned state = status & STATE_MASK;
	if (state == STATE_NORMAL || state == STATE_IDLE)
		return 0;
	if (state == STATE_POWERED_DOWN) {
		r = power_up(self, error);
		if (r < 0)
			return r;
	}
	return error_set(error, -EBUSY,
			 "the ST1633i at 0x%02x on %s does not get ready (status 0x%02x): check "
			 "its power, and give its reset line as touch_reset",
			 self->address, self->device, status);
}

/* A chip that is starting may not acknowledge either. Any other failure will not pass. */
static int wait_ready(struct st1633i *self, struct error *error)
{
	int r = check_ready(self, error);

	for (int i = 1; (r == -EBUSY || r == -EREMOTEIO) && i < READY_TRIES; i++) {
		board_wait(self->board, READY_PAUSE);
		r = check_ready(self, error);
	}
	return r;
}

static int read_resolution(struct st1633i *self, struct error *error)
{
	uint8_t bytes[3];

	int r = self->i2c->read(self->i2c, REG_RESOLUTION, bytes, sizeof(bytes), error);
	if (r < 0)
		return r;
	if (unpack_x(bytes) == 0 || unpack_y(bytes) == 0)
		return error_set(error, -ENODEV,
				 "the chip at 0x%02x on %s gives no resolution, so is no working "
				 "ST1633i: check touch_device and touch_address",
				 self->address, self->device);

	self->contacts.x = (struct axis){ 0, unpack_x(bytes) - 1 };
	self->contacts.y = (struct axis){ 0, unpack_y(bytes) - 1 };
	return 0;
}

static int st1633i_start(struct input *input, struct error *error)
{
	struct st1633i *self = CONTAINER_OF(input, struct st1633i, input);
	uint32_t level;

	int r = self->board->ops->open_i2c(self->board, self->device, self->address, &self->i2c,
					   error);
	if (r >= 0 && self->irq.count)
		r = lines_open(&self->irq, input, &level, error);
	if (r >= 0 && self->reset_line >= 0)
		r = pulse_reset(self, error);
	if (r >= 0)
		r = wait_ready(self, error);
	if (r >= 0)
		r = read_resolution(self, error);
	if (r < 0)
		return r;

	self->failures = 0;
	input->due = clock_usec(); /* a finger may be there already */
	return 0;
}

/* Returns how many fingers are down. */
static int read_report(struct st1633i *self, struct input_sink *sink, struct error *error)
{
	static const uint8_t floating[] = { 0xFF, 0xFF, 0xFF };
	uint8_t report[FINGERS][CONTACT_SIZE];
	int count = 0;

	int r = self->i2c->read(self->i2c, REG_CONTACTS, (uint8_t *)report, sizeof(report), error);
	if (r < 0)
		return r;

	/* A chip that lets go of the bus in mid-report reads as fingers in the far corner. */
	for (int i = 0; i < FINGERS; i++)
		if (memcmp(report[i], floating, sizeof(floating)) == 0)
			return error_set(error, -EBADMSG,
					 "the ST1633i at 0x%02x on %s sends nonsense: check its "
					 "wiring and power",
					 self->address, self->device);

	for (int i = 0; i < FINGERS; i++) {
		bool valid = report[i][0] & CONTACT_VALID;

		contacts_report(&self->contacts, i, valid ? i : NO_FINGER, unpack_x(report[i]),
				unpack_y(report[i]), sink);
		count += valid;
	}
	return count;
}

/* Whether INT pulses or holds its level is not known, so a low line is polled as a finger is. */
static int st1633i_read(struct input *input, struct input_sink *sink, struct error *error)
{
	struct st1633i *self = CONTAINER_OF(input, struct st1633i, input);
	uint64_t now = clock_usec();
	uint32_t irq_high = 0;

	int r = self->irq.count ? lines_get(&self->irq, &irq_high, error) : 0;
	if (r < 0)
		return r;

	r = read_report(self, sink, error);
	self->failures = r < 0 ? self->failures + 1 : 0;
	if (self->failures >= FAILURES_MAX)
		return r;

	input->due = r == 0 && irq_high ? NEVER : now + POLL_PERIOD;
	return 0;
}

static void st1633i_stop(struct input *input, struct input_sink *sink)
{
	struct st1633i *self = CONTAINER_OF(input, struct st1633i, input);

	contacts_cancel(&self->contacts, sink);
	lines_close(&self->irq, input);
	HANDLE_CLOSE(self->reset);
	HANDLE_CLOSE(self->i2c);
}

static int st1633i_inject(struct input *input, const struct input_event *event)
{
	struct st1633i *self = CONTAINER_OF(input, struct st1633i, input);
	const struct touch_map *map = &self->contacts.map;

	if (event->type != INPUT_DOWN && event->type != INPUT_MOVE && event->type != INPUT_UP)
		return -EOPNOTSUPP;
	return st1633i_model_touch(self->model, event->contact, event->type != INPUT_UP,
				   CLAMP(event->x, 0, map->width - 1),
				   CLAMP(event->y, 0, map->height - 1));
}

static void st1633i_destroy(struct input *input)
{
	free(CONTAINER_OF(input, struct st1633i, input));
}

static const struct input_ops real_ops = {
	.start = st1633i_start,
	.read = st1633i_read,
	.stop = st1633i_stop,
	.destroy = st1633i_destroy,
};

static const struct input_ops simulated_ops = {
	.start = st1633i_start,
	.read = st1633i_read,
	.stop = st1633i_stop,
	.inject = st1633i_inject,
	.destroy = st1633i_destroy,
};

static struct st1633i *allocate(struct board *board, const char *device,
				const struct touch_map *map)
{
	size_t size = strlen(device) + 1;
	struct st1633i *self = calloc(1, sizeof(*self) + size);
	if (!self)
		return NULL;

	self->input = (struct input){ &real_ops, "touch", true, -1, NEVER };
	self->board = self->irq.board = board;
	memcpy(self->device, device, size);
	contacts_init(&self->contacts, map);
	return self;
}

int st1633i_create(struct settings *settings, struct board *board, const struct touch_map *map,
		   struct input **ret)
{
	(void)settings_require(settings, "touch_device", "/dev/i2c-10");
	const char *device = device_path_read(settings, "touch_device", DEVICE_I2C, "");
	struct st1633i *self = allocate(board, device, map);
	if (!self)
		return -ENOMEM;

	self->address = settings_address(settings, "touch_address", DEFAULT_ADDRESS);
	if (self->device[0])
		settings_claim(settings, "touch_device", "address 0x%02x on %s", self->address,
			       self->device);

	int irq = settings_line(settings, "touch_irq");
	self->irq.numbers[0] = irq;
	self->irq.count = irq >= 0;
	self->reset_line = settings_line(settings, "touch_reset");
	*ret = &self->input;
	return 0;
}

int st1633i_create_simulated(struct sim *sim, int width, int height, struct input **ret)
{
	struct touch_map map = touch_map_plain(width, height);
	CLEANUP(freep) struct st1633i *self = allocate(sim_board(sim), "the simulated bus", &map);
	if (!self)
		return -ENOMEM;

	struct st1633i_wiring wiring = { width, height, SIM_IRQ, SIM_RESET };
	int r = st1633i_model_attach(sim, &wiring, &self->model);
	if (r < 0)
		return r;

	self->input.ops = &simulated_ops;
	self->address = DEFAULT_ADDRESS;
	self->irq.numbers[0] = SIM_IRQ;
	self->irq.count = 1;
	self->reset_line = SIM_RESET;
	*ret = &STEAL(self)->input;
	return 0;
}

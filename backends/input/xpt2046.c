/* The XPT2046 resistive touch controller on SPI, and the ADS7846 and TSC2046 that it copies. */

#include <string.h>

#include "backends/buses/device_path.h"
#include "backends/buses/spi_turn.h"
#include "backends/input/lines.h"
#include "backends/input/sources.h"
#include "backends/sim/xpt2046_model.h"
#include "common/clock.h"

enum {
	MEASURE_Y = 0x90,
	MEASURE_Z1 = 0xB0,
	MEASURE_Z2 = 0xC0,
	MEASURE_X = 0xD0,
	/* Keeps the plates driven, so that they settle. It also disables the pen interrupt. */
	STAY_ON = 0x01,
	CONVERSION_SIZE = 3,
	FULL_SCALE = 4095,

	/* One message. Each axis begins with a reading that is thrown away. */
	SAMPLES = 5,
	AT_PRESSURE_BEFORE = 0,
	AT_X = 2,
	AT_Y = AT_X + 1 + SAMPLES,
	AT_PRESSURE_AFTER = AT_Y + 1 + SAMPLES,
	CONVERSIONS = AT_PRESSURE_AFTER + 2,

	/* Untouched, Z1 is 0 but for noise. */
	Z1_LEAST = 16,
	/* Readings that lie further apart are of a contact that is being made or broken. */
	SPREAD_MAX = 64,
	/* A contact bounces, so it has ended only after so many messages without it. */
	MISSES_TO_LIFT = 2,

	HZ_USUAL = 1000000,
	HZ_MOST = 2500000, /* datasheet: the clock is high for 200 ns, and low for as long */

	SIM_IRQ = SIM_LINES - 2,
	SIM_OHMS = 300,
};

#define SIM_DEVICE "simulated touch"
#define USUAL_PRESSURE 0.1
#define PERIOD_TOUCHED (10 * USEC_PER_MSEC)
/* Well within the shortest tap of a finger. */
#define PERIOD_IDLE (20 * USEC_PER_MSEC)

struct xpt2046 {
	struct input input;
	struct board *board;
	unsigned hz;
	double least_pressure;
	struct lines irq; /* one line, or none */
	struct contacts contacts;
	struct xpt2046_model *model; /* under `bus = sim` */
	bool model_pressed;

	struct spi *spi;
	bool down;
	int x, y, misses;
	char device[];
};

static struct xpt2046 *from_input(struct input *input)
{
	return CONTAINER_OF(input, struct xpt2046, input);
}

static uint8_t control_at(int index)
{
	if (index == CONVERSIONS - 1)
		return MEASURE_Z2;
	if (index >= AT_X && index < AT_PRESSURE_AFTER)
		return (index < AT_Y ? MEASURE_X : MEASURE_Y) | STAY_ON;
	return (index == AT_PRESSURE_BEFORE + 1 ? MEASURE_Z2 : MEASURE_Z1) | STAY_ON;
}

static int convert(struct xpt2046 *self, int values[CONVERSIONS], struct error *error)
{
	uint8_t out[CONVERSIONS][CONVERSION_SIZE] = { 0 }, in[CONVERSIONS][CONVERSION_SIZE];
	bool varies = false;

	for (int i = 0; i < CONVERSIONS; i++)
		out[i][0] = control_at(i);

	spi_turn_begin(false);
	int r = self->spi->exchange(self->spi, (uint8_t *)out, (uint8_t *)in, sizeof(out), error);
	spi_turn_end();
	if (r < 0)
		return r;

	for (int i = 0; i < CONVERSIONS; i++) {
		values[i] = (in[i][1] << 8 | in[i][2]) >> 3 & FULL_SCALE;
		varies |= values[i] != values[0];
	}
	/* Z1 and Z2 of a chip always differ, so this is a line that nothing drives. */
	if (!varies && (values[0] == 0 || values[0] == FULL_SCALE))
		return error_set(error, -ENODEV,
				 "no XPT2046 answers on %s: check that T_DO goes to MISO, and T_CS "
				 "to the select pin of touch_device",
				 self->device);
	return 0;
}

/* Datasheet: the contact has X / 4096 * (Z2 / Z1 - 1) times the resistance of the X plate. */
static bool is_pressed(const struct xpt2046 *self, int x, const int *z)
{
	if (z[0] < Z1_LEAST)
		return false;

	double contact = (double)x * (z[1] - z[0]) / (FULL_SCALE * z[0]);
	return self->least_pressure * (1 + contact) <= 1;
}

static int compare(const void *a, const void *b)
{
	return *(const int *)a - *(const int *)b;
}

/* Sorts them. Gives the mean of all but the highest and the lowest, or -1 if those disagree. */
static int filter(int *samples)
{
	int sum = 0;

	qsort(samples, SAMPLES, sizeof(*samples), compare);
	for (int i = 1; i < SAMPLES - 1; i++)
		sum += samples[i];
	return samples[SAMPLES - 2] - samples[1] > SPREAD_MAX ? -1 : sum / (SAMPLES - 2);
}

/* A pen that rests on the border of two pixels does not flicker between them. */
static void follow(struct xpt2046 *self, int x, int y, struct input_sink *sink)
{
	const struct touch_map *map = &self->contacts.map;
	int slack = FULL_SCALE * 3 / 4 / MAX(map->width, map->height);

	if (self->down && MAX(abs(x - self->x), abs(y - self->y)) < slack)
		return;
	self->down = true;
	self->x = x;
	self->y = y;
	contacts_report(&self->contacts, 0, 0, x, y, sink);
}

/* Returns whether something touches the sheet, or may. */
static bool interpret(struct xpt2046 *self, int values[CONVERSIONS], struct input_sink *sink)
{
	int x = filter(values + AT_X + 1), y = filter(values + AT_Y + 1);
	int median_x = values[AT_X + 1 + SAMPLES / 2];
	bool before = is_pressed(self, median_x, values + AT_PRESSURE_BEFORE);
	bool after = is_pressed(self, median_x, values + AT_PRESSURE_AFTER);

	self->misses = before || after ? 0 : MIN(self->misses + 1, MISSES_TO_LIFT);
	if (before && after && x >= 0 && y >= 0)
		follow(self, x, y, sink);
	if (self->misses == MISSES_TO_LIFT) {
		self->down = false;
		contacts_report(&self->contacts, 0, NO_FINGER, 0, 0, sink);
	}
	return self->misses < MISSES_TO_LIFT;
}

static int xpt2046_start(struct input *input, struct error *error)
{
	struct xpt2046 *self = from_input(input);
	struct spi_config config = { self->device, 0, self->hz };
	int values[CONVERSIONS];
	uint32_t level;

	int r = self->board->ops->open_spi(self->board, &config, &self->spi, error);
	/* The model is always there, and a press that waits in it must not be used up. */
	if (r >= 0 && !self->model)
		r = convert(self, values, error);
	if (r >= 0 && self->irq.count)
		r = lines_open(&self->irq, input, &level, error);
	self->down = false;
	self->misses = MISSES_TO_LIFT;
	input->due = clock_usec(); /* a finger may be there already */
	return r;
}

static int xpt2046_read(struct input *input, struct input_sink *sink, struct error *error)
{
	struct xpt2046 *self = from_input(input);
	int values[CONVERSIONS];
	uint32_t irq_high = 0;

	/* Converting moves the interrupt line, so its edges are dropped afterwards. */
	int r = convert(self, values, error);
	if (r >= 0 && self->irq.count)
		r = lines_get(&self->irq, &irq_high, error);
	if (r < 0)
		return r;

	if (interpret(self, values, sink))
		input->due = clock_usec() + PERIOD_TOUCHED;
	else
		input->due = irq_high ? NEVER : clock_usec() + PERIOD_IDLE;
	return 0;
}

static void xpt2046_stop(struct input *input, struct input_sink *sink)
{
	struct xpt2046 *self = from_input(input);

	contacts_cancel(&self->contacts, sink);
	lines_close(&self->irq, input);
	HANDLE_CLOSE(self->spi);
}

static int steps_of(int pixel, int size)
{
	return (2 * CLAMP(pixel, 0, size - 1) + 1) * XPT2046_MODEL_STEPS / (2 * size);
}

/* A lifted pen has no position, so it first slides to where it lifts. */
static int xpt2046_inject(struct input *input, const struct input_event *event)
{
	struct xpt2046 *self = from_input(input);
	const struct touch_map *map = &self->contacts.map;
	struct xpt2046_press press = { SIM_OHMS, steps_of(event->x, map->width),
				       steps_of(event->y, map->height) };
	bool lifts = event->type == INPUT_UP;

	if (event->type != INPUT_DOWN && event->type != INPUT_MOVE && !lifts)
		return -EOPNOTSUPP;
	if (event->contact != 0)
		return -EINVAL;
	if (lifts && !self->model_pressed)
		return 0;

	int r = xpt2046_model_press(self->model, press);
	for (int i = 0; lifts && i < MISSES_TO_LIFT; i++)
		r = xpt2046_model_press(self->model, (struct xpt2046_press){ 0 });
	if (r >= 0)
		self->model_pressed = !lifts;
	return r;
}

static void xpt2046_destroy(struct input *input)
{
	free(from_input(input));
}

static const struct input_ops real_ops = {
	.start = xpt2046_start,
	.read = xpt2046_read,
	.stop = xpt2046_stop,
	.destroy = xpt2046_destroy,
};

static const struct input_ops simulated_ops = {
	.start = xpt2046_start,
	.read = xpt2046_read,
	.stop = xpt2046_stop,
	.inject = xpt2046_inject,
	.destroy = xpt2046_destroy,
};

static struct xpt2046 *allocate(struct settings *settings, struct board *board, const char *device,
				const struct touch_map *map)
{
	size_t size = strlen(device) + 1;
	struct xpt2046 *self = calloc(1, sizeof(*self) + size);
	if (!self)
		return NULL;

	self->input = (struct input){ &real_ops, "touch", true, -1, NEVER };
	self->board = self->irq.board = board;
	self->hz = settings_frequency(settings, "touch_speed", 100000, HZ_MOST, HZ_USUAL);
	self->least_pressure = settings_percent(settings, "touch_pressure", USUAL_PRESSURE);
	memcpy(self->device, device, size);
	contacts_init(&self->contacts, map);
	self->contacts.x = self->contacts.y = (struct axis){ 0, FULL_SCALE };
	return self;
}

int xpt2046_create(struct settings *settings, struct board *board, const struct touch_map *map,
		   struct input **ret)
{
	(void)settings_require(settings, "touch_device", "/dev/spidev0.1");
	const char *device = device_path_read(settings, "touch_device", DEVICE_SPI, "");
	struct xpt2046 *self = allocate(settings, board, device, map);
	if (!self)
		return -ENOMEM;

	if (device[0])
		settings_claim(settings, "touch_device", "%s", device);

	int irq = settings_line(settings, "touch_irq");
	self->irq.numbers[0] = irq;
	self->irq.count = irq >= 0;
	*ret = &self->input;
	return 0;
}

int xpt2046_create_simulated(struct settings *settings, struct sim *sim, int width, int height,
			     struct input **ret)
{
	struct touch_map map = touch_map_plain(width, height);
	CLEANUP(freep) struct xpt2046 *self = allocate(settings, sim_board(sim), SIM_DEVICE, &map);
	if (!self)
		return -ENOMEM;

	int r = xpt2046_model_attach(sim, SIM_DEVICE, SIM_IRQ, &self->model);
	if (r < 0)
		return r;

	self->input.ops = &simulated_ops;
	self->irq.numbers[0] = SIM_IRQ;
	self->irq.count = 1;
	*ret = &STEAL(self)->input;
	return 0;
}

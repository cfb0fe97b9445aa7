/* Registers as Linux's st1232.c and Sitronix's own driver use them; there is no datasheet. */

#include "backends/sim/st1633i_model.h"

#include <string.h>

#include "common/buffer.h"
#include "common/clock.h"

enum {
	FINGERS = 5,
	REPORT_SIZE = 4 * FINGERS,
	REPORT_FIRST = 0x12,
	REPORT_LAST = REPORT_FIRST + REPORT_SIZE - 1,
	REPORTS_MAX = 16384,
};

/* The true figure is unknown. A driver must not depend on it, but ask the status register. */
#define START_TIME (50 * NSEC_PER_MSEC)

struct st1633i_model {
	struct model model;
	struct st1633i_wiring wiring;

	bool in_reset;
	uint64_t ready_at;
	uint8_t control, idle_time;
	uint8_t pointer;
	bool pointer_follows; /* the next byte written */

	uint8_t fingers[REPORT_SIZE]; /* as they are now */
	uint8_t shown[REPORT_SIZE];   /* in the registers */
	struct buffer waiting;	      /* reports that lead from shown to fingers */
};

static struct st1633i_model *chip_of(struct model *model)
{
	return CONTAINER_OF(model, struct st1633i_model, model);
}

static void pack(uint8_t *bytes, int x, int y)
{
	bytes[0] = x >> 8 << 4 | y >> 8;
	bytes[1] = x & 0xFF;
	bytes[2] = y & 0xFF;
}

static void drive_irq(const struct st1633i_model *chip, bool level)
{
	if (chip->wiring.irq >= 0)
		sim_drive(chip->model.sim, chip->wiring.irq, level);
}

static uint8_t status(const struct st1633i_model *chip, uint64_t now)
{
	if (chip->in_reset || now < chip->ready_at)
		return 1; /* initialising */
	if (chip->control & 0x02)
		return 5; /* powered down */
	for (int i = 0; i < REPORT_SIZE; i += 4)
		if (chip->fingers[i] & 0x80)
			return 0; /* normal */
	return 4;		  /* idle */
}

static bool running(const struct st1633i_model *chip, uint64_t now)
{
	return status(chip, now) == 0 || status(chip, now) == 4;
}

static void restart(struct model *model, uint64_t now)
{
	struct st1633i_model *chip = chip_of(model);

	chip->ready_at = now + START_TIME;
	chip->control = 0;
	chip->pointer = 0;
}

static void pins(struct model *model, uint64_t now, uint64_t levels)
{
	struct st1633i_model *chip = chip_of(model);
	bool in_reset = chip->wiring.reset >= 0 && !(levels >> chip->wiring.reset & 1);

	if (chip->in_reset && !in_reset)
		restart(model, now);
	chip->in_reset = in_reset;
}

/* Each report has a falling edge of its own. */
static void show_next_report(struct st1633i_model *chip)
{
	if (buffer_size(&chip->waiting) == 0)
		return;

	memcpy(chip->shown, buffer_data(&chip->waiting), REPORT_SIZE);
	buffer_consume(&chip->waiting, REPORT_SIZE);
	drive_irq(chip, true);
	drive_irq(chip, buffer_size(&chip->waiting) == 0);
}

static void i2c_start(struct model *model, uint64_t now, UNUSED unsigned hz, bool reading)
{
	struct st1633i_model *chip = chip_of(model);

	if (chip->in_reset)
		sim_fault(model->sim, "ST1633i: addressed while held in reset");
	chip->pointer_follows = !reading;
	if (reading && chip->pointer == REPORT_FIRST && running(chip, now))
		show_next_report(chip);
}

static void i2c_write(struct model *model, UNUSED uint64_t now, uint8_t byte)
{
	struct st1633i_model *chip = chip_of(model);

	if (chip->pointer_follows) {
		chip->pointer = byte;
		chip->pointer_follows = false;
		return;
	}

	if (chip->pointer == 0x02)
		chip->control = byte;
	else if (chip->pointer == 0x03)
		chip->idle_time = byte;
	else
		sim_fault(model->sim, "ST1633i: write to a register that can only be read");
	chip->pointer++;
}

static uint8_t i2c_read(struct model *model, uint64_t now)
{
	struct st1633i_model *chip = chip_of(model);
	uint8_t reg = chip->pointer++, resolution[3];

	if (reg == 0x01)
		return status(chip, now);
	if (reg == 0x02)
		return chip->control;
	if (!running(chip, now))
		return 0;

	pack(resolution, chip->wiring.width, chip->wiring.height);
	if (reg == 0x03)
		return chip->idle_time;
	if (reg >= 0x04 && reg <= 0x06)
		return resolution[reg - 0x04];
	if (reg >= REPORT_FIRST && reg <= REPORT_LAST)
		return chip->shown[reg - REPORT_FIRST];
	return reg == 0x3F ? FINGERS : 0;
}

static void destroy(struct model *model)
{
	buffer_finish(&chip_of(model)->waiting);
	free(chip_of(model));
}

static const struct model_ops st1633i_ops = {
	.pins = pins,
	.i2c_start = i2c_start,
	.i2c_write = i2c_write,
	.i2c_read = i2c_read,
	.power_cycle = restart,
	.destroy = destroy,
};

int st1633i_model_attach(struct sim *sim, const struct st1633i_wiring *wiring,
			 struct st1633i_model **ret)
{
	struct st1633i_model *chip = malloc(sizeof(*chip));
	if (!chip)
		return -ENOMEM;

	*chip = (struct st1633i_model){
		.model = { &st1633i_ops, 0x55 },
		.wiring = *wiring,
		.in_reset = wiring->reset >= 0 && !sim_level(sim, wiring->reset),
	};
	int r = sim_attach(sim, &chip->model);
	if (r < 0)
		return r;

	*ret = chip;
	return 0;
}

static int add_report(struct st1633i_model *chip, int finger, bool down, int x, int y)
{
	uint8_t report[REPORT_SIZE], *contact = &report[4 * finger];

	memcpy(report, chip->fingers, REPORT_SIZE);
	memset(contact, 0, 4);
	if (down) {
		pack(contact, x, y);
		contact[0] |= 0x80;
	}
	if (memcmp(report, chip->fingers, REPORT_SIZE) == 0)
		return 0;
	if (down && buffer_size(&chip->waiting) >= REPORTS_MAX * REPORT_SIZE)
		return -ENOBUFS;

	int r = buffer_append(&chip->waiting, report, REPORT_SIZE);
	if (r < 0)
		return r;

	memcpy(chip->fingers, report, REPORT_SIZE);
	drive_irq(chip, false);
	return 0;
}

int st1633i_model_touch(struct st1633i_model *model, int finger, bool down, int x, int y)
{
	if (finger < 0 || finger >= FINGERS || MIN(x, y) < 0 || MAX(x, y) > ST1633I_RESOLUTION_MAX)
		return -EINVAL;

	sim_lock(model->model.sim);
	/* A lifted finger has no position in a report, so it first slides to where it lifts. */
	if (!down && model->fingers[4 * finger] & 0x80)
		(void)add_report(model, finger, true, x, y);
	int r = add_report(model, finger, down, x, y);
	sim_unlock(model->model.sim);
	return r;
}

/* Mono glass on one ST7565P, or on a master and a slave. */

#include <string.h>

#include "backends/buses/dc_bus.h"
#include "backends/controllers/controllers.h"
#include "backends/controllers/page_diff.h"
#include "backends/controllers/st7565/commands.h"
#include "backends/controllers/st7565/drive.h"
#include "backends/controllers/st7565/layout.h"
#include "backends/sim/st7565_model.h"
#include "common/clock.h"

/* DEM 240064B, 8.4, asks 1 us for both. These leave time for a supply that has just come up. */
#define RESET_PULSE_NSEC NSEC_PER_MSEC
#define RESET_RECOVERY_NSEC NSEC_PER_MSEC

/* A new run costs 4 bytes and 4 system calls. */
enum { BRIDGE_BYTES = 8 };

/* DEM 240064B, 8.1 to 8.3: a 240 ns cycle, a 50 ns clock, and 40 ns around select. */
static const struct dc_timing timing = {
	.spi_mode = 0,
	.spi_hz_max = 20000000,
	.spi_hz_default = 8000000,
	.select_nsec = 40,
	.strobe_nsec = 120,
};

struct st7565 {
	struct panel panel;
	struct board *board;
	struct dc_bus *bus;
	struct st7565_layout layout;
	struct st7565_drive drive;
	bool bias_seventh;

	struct page_diff diffs[DC_CHIPS_MAX];
	unsigned volume;
	bool asleep, started;
};

struct chip_writer {
	struct st7565 *self;
	unsigned chip;
	int first_column;
	struct error *error;
};

static const uint8_t blank_page[ST7565_COLUMNS];

static struct st7565 *from_panel(struct panel *panel)
{
	return CONTAINER_OF(panel, struct st7565, panel);
}

/* The slave goes first, so that it is ready when the master starts to drive the glass. */
static int command_all(struct st7565 *self, const uint8_t *bytes, size_t count, struct error *error)
{
	int r = 0;

	for (unsigned chip = self->layout.chips; chip-- > 0 && r >= 0;)
		r = self->bus->ops->write(self->bus, chip, DC_COMMAND, bytes, count, error);
	return r;
}

/* Valid from any state, and changes nothing on a healthy chip. */
static int send_settings(struct st7565 *self, struct error *error)
{
	const uint8_t before_drive[] = {
		ST7565_GUARD,
		ST7565_NOP,
		ST7565_END_MODIFY,
		self->bias_seventh ? ST7565_BIAS_SEVENTH : ST7565_BIAS_NINTH,
		self->layout.mirror_x ? ST7565_ADC_REVERSE : ST7565_ADC_NORMAL,
		self->layout.mirror_y ? ST7565_COM_NORMAL : ST7565_COM_REVERSE,
		ST7565_BOOSTER,
		ST7565_BOOSTER_4X,
	};
	uint8_t bytes[sizeof(before_drive) + ST7565_DRIVE_BYTES_MAX + 3];
	size_t count = sizeof(before_drive);

	memcpy(bytes, before_drive, count);
	count += st7565_drive_commands(&self->drive, self->volume, bytes + count);
	bytes[count++] = ST7565_POWER_ALL;
	bytes[count++] = ST7565_NOT_INVERSE;
	bytes[count++] = ST7565_START_LINE | self->layout.start_line;
	return command_all(self, bytes, count, error);
}

static int send_sleep_or_wake(struct st7565 *self, struct error *error)
{
	static const uint8_t sleeping[] = { ST7565_GUARD, ST7565_DISPLAY_OFF, ST7565_ALL_DOTS };
	static const uint8_t waking[] = { ST7565_GUARD, ST7565_SHOW_RAM, ST7565_DISPLAY_ON };

	return command_all(self, self->asleep ? sleeping : waking, sizeof(waking), error);
}

static int send_run(void *context, const struct page_run *run)
{
	const struct chip_writer *writer = context;
	struct dc_bus *bus = writer->self->bus;
	int column = writer->first_column + run->column;
	const uint8_t address[] = {
		ST7565_GUARD,
		ST7565_PAGE | run->page,
		ST7565_COLUMN_HIGH | column >> 4,
		ST7565_COLUMN_LOW | (column & 0x0F),
	};

	int r = bus->ops->write(bus, writer->chip, DC_COMMAND, address, sizeof(address),
				writer->error);
	if (r < 0)
		return r;
	return bus->ops->write(bus, writer->chip, DC_DATA, run->bytes, run->count, writer->error);
}

static struct chip_writer glass_writer(struct st7565 *self, unsigned chip, struct error *error)
{
	return (struct chip_writer){ self, chip, self->layout.parts[chip].column, error };
}

static int clear_page(struct st7565 *self, unsigned chip, int page, struct error *error)
{
	return send_run(&(struct chip_writer){ self, chip, 0, error },
			&(struct page_run){ page, 0, blank_page, sizeof(blank_page) });
}

static int pulse_reset(struct st7565 *self, struct error *error)
{
	int r = self->bus->ops->open(self->bus, error);
	if (r < 0)
		return r;

	board_wait(self->board, RESET_PULSE_NSEC);
	r = self->bus->ops->hold_reset(self->bus, false, error);
	board_wait(self->board, RESET_RECOVERY_NSEC);
	return r;
}

static int st7565_start(struct panel *panel, struct error *error)
{
	struct st7565 *self = from_panel(panel);

	int r = pulse_reset(self, error);
	if (r >= 0)
		r = send_settings(self, error);

	/* Reset leaves the memory as it was. */
	for (unsigned chip = 0; chip < self->layout.chips; chip++) {
		page_diff_clear(&self->diffs[chip]);
		for (int page = 0; page <= ST7565_ICON_PAGE && r >= 0; page++)
			r = clear_page(self, chip, page, error);
	}
	if (r >= 0)
		r = send_sleep_or_wake(self, error);
	self->started = r >= 0;
	return r;
}

static int st7565_flush(struct panel *panel, const struct frame *frame, struct error *error)
{
	struct st7565 *self = from_panel(panel);
	unsigned volume = st7565_drive_volume(&self->drive, frame->contrast);
	bool switches = frame->asleep != self->asleep;
	int r = 0;

	/* A volume is safe only with the right ratio, so neither goes without the rest. */
	if (volume != self->volume || switches) {
		self->volume = volume;
		self->asleep = frame->asleep;
		r = send_settings(self, error);
	}
	for (unsigned chip = 0; chip < self->layout.chips && r >= 0; chip++) {
		struct chip_writer writer = glass_writer(self, chip, error);

		r = page_diff_send(&self->diffs[chip], frame, send_run, &writer);
	}
	return r >= 0 && switches ? send_sleep_or_wake(self, error) : r;
}

static int repair_page(struct st7565 *self, unsigned chip, int page, struct error *error)
{
	if (page >= self->diffs[chip].pages)
		return clear_page(self, chip, page, error);

	struct chip_writer writer = glass_writer(self, chip, error);
	struct page_run run = page_diff_page(&self->diffs[chip], page);
	return send_run(&writer, &run);
}

/* The display comes on last, so that after a power cut it never shows the random memory. */
static int st7565_repair(struct panel *panel, UNUSED const struct frame *frame, unsigned step,
			 struct error *error)
{
	struct st7565 *self = from_panel(panel);
	unsigned chips = self->layout.chips;
	bool last = step > chips * (ST7565_ICON_PAGE + 1);

	/* Waking starts the supply, so it always follows straight on the voltage. */
	int r = step == 0 || last
			? send_settings(self, error)
			: repair_page(self, (step - 1) % chips, (int)((step - 1) / chips), error);
	if (r < 0)
		return r;
	return last ? send_sleep_or_wake(self, error) : 1;
}

/* Power save, then /RES low, which discharges V0 to V4. */
static void st7565_power_down(struct panel *panel)
{
	struct st7565 *self = from_panel(panel);

	if (!self->started)
		return;

	self->asleep = true;
	(void)send_sleep_or_wake(self, NULL);
	(void)self->bus->ops->hold_reset(self->bus, true, NULL);
}

static void st7565_stop(struct panel *panel)
{
	struct st7565 *self = from_panel(panel);

	self->bus->ops->close(self->bus);
	self->started = self->asleep = false;
}

static void st7565_destroy(struct panel *panel)
{
	struct st7565 *self = from_panel(panel);

	for (unsigned chip = 0; chip < DC_CHIPS_MAX; chip++)
		page_diff_finish(&self->diffs[chip]);
	free(self->bus);
	free(self);
}
DEFINE_CLEANUP(struct panel *, st7565_destroy)

static const struct panel_ops st7565_ops = {
	.start = st7565_start,
	.flush = st7565_flush,
	.repair = st7565_repair,
	.power_down = st7565_power_down,
	.stop = st7565_stop,
	.destroy = st7565_destroy,
};

/* The simulated glass is bonded as the keys describe it. */
static int attach_model(const struct st7565 *self, struct sim *sim, const struct dc_wiring *wiring)
{
	const struct st7565_layout *layout = &self->layout;
	struct st7565_glass glass = {
		.height = layout->height,
		.segments_leftward = layout->mirror_x,
		.commons_upward = !layout->mirror_y,
		.first_scan = ST7565_LINES - layout->start_line,
		.bias_seventh = self->bias_seventh,
		.least_volts = self->drive.least_volts,
		.most_volts = self->drive.most_volts,
	};

	for (unsigned chip = 0; chip < layout->chips; chip++) {
		const struct st7565_part *part = &layout->parts[chip];

		glass.bonds[chip] = (struct st7565_bond){ part->x, part->width, part->offset };
	}
	return st7565_model_attach(sim, wiring, &glass, NULL);
}

static void read_keys(struct st7565 *self, const struct driver_context *context,
		      struct dc_wiring *wiring)
{
	static const char *const bias_names[] = { "1/9", "1/7", NULL };
	struct settings *settings = context->settings;

	st7565_layout_read(&self->layout, settings);
	dc_wiring_read(wiring, context, self->layout.chips, &timing);
	/* The datasheet requires a pulse on /RES after power-up. */
	if (!context->sim)
		(void)settings_require(settings, "reset", "25");
	st7565_drive_read(&self->drive, settings);
	self->bias_seventh = settings_choice(settings, "bias", bias_names, 0) == 1;

	self->panel.info = (struct panel_info){
		.kind = GLASS_MONO,
		.width = self->layout.width,
		.height = self->layout.height,
		.has_contrast = true,
		.contrast = settings_percent(settings, "contrast", 0.5),
	};
}

static int st7565_create(const struct driver_context *context, struct panel **ret)
{
	struct st7565 *self = calloc(1, sizeof(*self));
	if (!self)
		return -ENOMEM;

	CLEANUP(st7565_destroyp) struct panel *panel = &self->panel;
	struct dc_wiring wiring;

	panel->ops = &st7565_ops;
	self->board = context->board;
	read_keys(self, context, &wiring);
	if (settings_failed(context->settings))
		return -EINVAL;

	self->volume = st7565_drive_volume(&self->drive, panel->info.contrast);
	int r = dc_bus_create(context->board, &wiring, &timing, &self->bus);
	for (unsigned chip = 0; chip < self->layout.chips && r >= 0; chip++)
		r = page_diff_init(&self->diffs[chip], self->layout.parts[chip].x,
				   self->layout.parts[chip].width, self->layout.height,
				   BRIDGE_BYTES);
	if (r >= 0 && context->sim)
		r = attach_model(self, context->sim, &wiring);
	if (r < 0)
		return r;

	*ret = STEAL(panel);
	return 0;
}

const struct controller st7565_controller = { "st7565", dc_kind_names, st7565_create };

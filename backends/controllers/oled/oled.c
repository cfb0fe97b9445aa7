/* OLED glass on an SSD1306 or an SH1106. Both are written in page mode. */

#include <math.h>
#include <string.h>

#include "backends/buses/dc_bus.h"
#include "backends/controllers/controllers.h"
#include "backends/controllers/oled/commands.h"
#include "backends/controllers/oled/layout.h"
#include "backends/controllers/page_diff.h"
#include "backends/sim/oled_model.h"
#include "common/clock.h"
#include "common/color.h"

/* The SSD1306 asks 3 us and the SH1106 10 us. This leaves time for a supply that has just come. */
#define RESET_NSEC NSEC_PER_MSEC

enum {
	/* A new run costs 7 bytes on I2C; on SPI, 3 bytes and 4 system calls. */
	BRIDGE_BYTES = 7,
	/* To a step of repair: 3.6 ms of a 100 kHz bus. */
	REPAIR_COLUMNS = 32,
	SETTINGS_MAX = 64,
};

struct variant {
	int columns;
	struct dc_timing timing;
	const uint8_t *settings;
	size_t settings_size;
};

/* clang-format off */
/* Horizontal mode is entered only to open the window, whose end also bounds page mode. */
static const uint8_t ssd1306_settings[] = {
	SSD1306_STOP_SCROLLING, SSD1306_FADE, 0, SSD1306_ZOOM, 0,
	SSD1306_ADDRESSING, SSD1306_HORIZONTAL, SSD1306_COLUMNS, 0, 127, SSD1306_PAGES, 0, 7,
	SSD1306_ADDRESSING, SSD1306_PAGED,
	SSD1306_PUMP, SSD1306_PUMP_ON, OLED_PRECHARGE, 0xF1, OLED_VCOM, 0x40,
};

/*
 * The datasheet wants the display off for SH1106_CONVERTER. Repair sends it even so, with the value
 * that a healthy chip has: one stray byte can stop the converter, and nothing else starts it.
 */
static const uint8_t sh1106_settings[] = {
	SH1106_END_MODIFY, SH1106_PUMP_8_VOLTS, SH1106_CONVERTER, SH1106_CONVERTER_ON,
	OLED_PRECHARGE, 0x22, OLED_VCOM, 0x35,
};
/* clang-format on */

/* The clock's cycle is 100 ns on the SSD1306, and 250 ns on the SH1106 at 3.3 V. */
static const struct variant ssd1306 = {
	128,
	{ .spi_hz_max = 10000000,
	  .spi_hz_default = 8000000,
	  .select_nsec = 20,
	  .i2c_address = 0x3C },
	ssd1306_settings,
	sizeof(ssd1306_settings),
};
static const struct variant sh1106 = {
	132,
	{ .spi_hz_max = 4000000,
	  .spi_hz_default = 4000000,
	  .select_nsec = 120,
	  .i2c_address = 0x3C },
	sh1106_settings,
	sizeof(sh1106_settings),
};

struct oled {
	struct panel panel;
	const struct variant *variant;
	struct board *board;
	struct dc_bus *bus;
	struct oled_layout layout;
	bool has_reset;

	struct page_diff diff;
	uint8_t current; /* the contrast register */
	bool started, filled, asleep;
};

struct writer {
	struct oled *self;
	struct error *error;
};

static struct oled *from_panel(struct panel *panel)
{
	return CONTAINER_OF(panel, struct oled, panel);
}

static int command(struct oled *self, const uint8_t *bytes, size_t count, struct error *error)
{
	return self->bus->ops->write(self->bus, 0, DC_COMMAND, bytes, count, error);
}

/* Valid from any state, and changes nothing on a healthy chip. */
static int send_settings(struct oled *self, bool dark, struct error *error)
{
	const struct oled_layout *layout = &self->layout;
	/* clang-format off */
	const uint8_t common[] = {
		OLED_CLOCK, 0x80,
		OLED_MULTIPLEX, layout->height - 1,
		OLED_OFFSET, layout->row_offset,
		OLED_COM_PINS, layout->com_alternative ? 0x12 : 0x02,
		OLED_CONTRAST, self->current,
		OLED_START_LINE, OLED_SEGMENTS_REVERSED, OLED_COMMONS_REVERSED,
		OLED_SHOW_RAM, OLED_NOT_INVERSE,
	};
	/* clang-format on */
	uint8_t bytes[SETTINGS_MAX];
	uint8_t *end = bytes + OLED_ARGUMENTS_MAX;

	/* A command that noise began takes these as its arguments. */
	memset(bytes, OLED_NOP, OLED_ARGUMENTS_MAX);
	if (dark)
		*end++ = OLED_DISPLAY_OFF;
	end = mempcpy(end, self->variant->settings, self->variant->settings_size);
	end = mempcpy(end, common, sizeof(common));
	if (layout->internal_reference) {
		*end++ = SSD1306_REFERENCE;
		*end++ = SSD1306_REFERENCE_INTERNAL;
	}
	return command(self, bytes, end - bytes, error);
}

static int send_sleep_or_wake(struct oled *self, struct error *error)
{
	return command(self, &(uint8_t){ self->asleep ? OLED_DISPLAY_OFF : OLED_DISPLAY_ON }, 1,
		       error);
}

static int send_run(void *context, const struct page_run *run)
{
	const struct writer *writer = context;
	struct oled *self = writer->self;
	int column = self->layout.column_offset + run->column;
	const uint8_t address[] = { OLED_PAGE | run->page, OLED_COLUMN_LOW | (column & 0x0F),
				    OLED_COLUMN_HIGH | column >> 4 };

	int r = command(self, address, sizeof(address), writer->error);
	if (r < 0)
		return r;
	return self->bus->ops->write(self->bus, 0, DC_DATA, run->bytes, run->count, writer->error);
}

/* The glass stays dark until the first frame has replaced whatever the memory holds. */
static int oled_start(struct panel *panel, struct error *error)
{
	struct oled *self = from_panel(panel);

	int r = self->bus->ops->open(self->bus, error);
	if (r >= 0 && self->has_reset) {
		board_wait(self->board, RESET_NSEC);
		r = self->bus->ops->hold_reset(self->bus, false, error);
		board_wait(self->board, RESET_NSEC);
	}
	if (r >= 0)
		r = send_settings(self, true, error);
	self->started = r >= 0;
	self->asleep = true;
	self->filled = false;
	return r;
}

static int send_picture(struct oled *self, const struct frame *frame, struct error *error)
{
	struct writer writer = { self, error };

	if (!self->filled)
		page_diff_forget(&self->diff, frame);
	self->filled = true;
	return page_diff_send(&self->diff, frame, send_run, &writer);
}

/* The dots are the light, so its level scales their current as the contrast does. */
static int oled_flush(struct panel *panel, const struct frame *frame, struct error *error)
{
	struct oled *self = from_panel(panel);
	uint8_t current = lround(frame->contrast * color_peak(frame->light));

	int r = send_picture(self, frame, error);
	if (r >= 0 && current != self->current && !frame->asleep) {
		self->current = current;
		r = command(self, (const uint8_t[]){ OLED_CONTRAST, current }, 2, error);
	}
	if (r >= 0 && frame->asleep != self->asleep) {
		self->asleep = frame->asleep;
		r = send_sleep_or_wake(self, error);
	}
	return r;
}

/* The display comes on last, so that after a power cut it never shows the random memory. */
static int oled_repair(struct panel *panel, UNUSED const struct frame *frame, unsigned step,
		       struct error *error)
{
	struct oled *self = from_panel(panel);
	int pieces = DIV_ROUND_UP(self->diff.width, REPAIR_COLUMNS), piece = (int)step - 1;
	int r;

	if (piece >= pieces * self->diff.pages)
		return send_sleep_or_wake(self, error);

	if (step == 0) {
		r = send_settings(self, self->asleep, error);
	} else {
		struct page_run run = page_diff_page(&self->diff, piece / pieces);

		run.column = piece % pieces * REPAIR_COLUMNS;
		run.bytes += run.column;
		run.count = MIN(self->diff.width - run.column, REPAIR_COLUMNS);
		r = send_run(&(struct writer){ self, error }, &run);
	}
	return r < 0 ? r : 1;
}

/* The SH1106 stops its converter along with the display. */
static void oled_power_down(struct panel *panel)
{
	static const uint8_t bytes[] = { OLED_DISPLAY_OFF, SSD1306_PUMP, SSD1306_PUMP_OFF };
	struct oled *self = from_panel(panel);

	if (self->started)
		(void)command(self, bytes, self->variant == &ssd1306 ? sizeof(bytes) : 1, NULL);
}

static void oled_stop(struct panel *panel)
{
	struct oled *self = from_panel(panel);

	self->bus->ops->close(self->bus);
	self->started = false;
}

static void oled_destroy(struct panel *panel)
{
	struct oled *self = from_panel(panel);

	page_diff_finish(&self->diff);
	free(self->bus);
	free(self);
}
DEFINE_CLEANUP(struct panel *, oled_destroy)

static const struct panel_ops oled_ops = {
	.start = oled_start,
	.flush = oled_flush,
	.repair = oled_repair,
	.power_down = oled_power_down,
	.stop = oled_stop,
	.destroy = oled_destroy,
};

/* The simulated glass is bonded as the keys describe it. */
static int attach_model(const struct oled *self, struct sim *sim, const struct dc_wiring *wiring)
{
	const struct oled_layout *layout = &self->layout;
	struct oled_glass glass = {
		.sh1106 = self->variant == &sh1106,
		.width = layout->width,
		.height = layout->height,
		.spare_left = layout->column_offset,
		.row_offset = layout->row_offset,
		.com_alternative = layout->com_alternative,
		.lacks_reference = layout->internal_reference,
	};

	return oled_model_attach(sim, wiring, &glass, NULL);
}

static int oled_create(const struct driver_context *context, const struct variant *variant,
		       struct panel **ret)
{
	struct oled *self = malloc(sizeof(*self));
	if (!self)
		return -ENOMEM;

	*self = (struct oled){ { &oled_ops }, variant, context->board };
	CLEANUP(oled_destroyp) struct panel *panel = &self->panel;
	const struct oled_layout *layout = &self->layout;
	struct dc_wiring wiring;

	oled_layout_read(&self->layout, context->settings, variant->columns, variant == &ssd1306);
	dc_wiring_read(&wiring, context, 1, &variant->timing);
	if (settings_failed(context->settings))
		return -EINVAL;

	self->has_reset = wiring.reset >= 0;
	panel->info = (struct panel_info){
		.kind = GLASS_MONO,
		.width = layout->width,
		.height = layout->height,
		.emissive = true,
		.has_contrast = true,
		.contrast = layout->contrast,
	};

	int r = dc_bus_create(context->board, &wiring, &variant->timing, &self->bus);
	if (r >= 0)
		r = page_diff_init(&self->diff, 0, layout->width, layout->height, BRIDGE_BYTES);
	if (r >= 0 && context->sim)
		r = attach_model(self, context->sim, &wiring);
	if (r < 0)
		return r;

	*ret = STEAL(panel);
	return 0;
}

static int ssd1306_create(const struct driver_context *context, struct panel **ret)
{
	return oled_create(context, &ssd1306, ret);
}

static int sh1106_create(const struct driver_context *context, struct panel **ret)
{
	return oled_create(context, &sh1106, ret);
}

static const char *const buses[] = { "i2c", "spi", NULL };

const struct controller ssd1306_controller = { "ssd1306", buses, ssd1306_create };
const struct controller sh1106_controller = { "sh1106", buses, sh1106_create };

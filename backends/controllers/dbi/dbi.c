/* Colour glass on any MIPI DBI chip with four-wire SPI. What differs is in the module's file. */

#include <string.h>

#include "backends/buses/dc_bus.h"
#include "backends/controllers/controllers.h"
#include "backends/controllers/dbi/commands.h"
#include "backends/controllers/dbi/layout.h"
#include "backends/controllers/dbi/sequence.h"
#include "backends/controllers/dbi/shadow.h"
#include "backends/sim/dbi_model.h"
#include "common/clock.h"

/* The ST7789, ILI9341 and ST7735 datasheets ask 10 us. This allows for a supply just come up. */
#define RESET_PULSE_NSEC NSEC_PER_MSEC
/* The same three: after a reset, and between entering sleep and leaving it, either way. */
#define SETTLING_NSEC (120 * NSEC_PER_MSEC)
/* Chips are known to need more after SWRESET than those 120 ms. */
#define SOFT_RESET_NSEC (150 * NSEC_PER_MSEC)

enum {
	/* Jumper wires carry this much. */
	SPI_HZ_USUAL = 32000000,
	SPI_HZ_MOST = 125000000,
	/* The longest select time of the three: the ST7735's. */
	SELECT_NSEC = 65,
	/* One spidev message, and one step of repair: 3.3 ms at 10 MHz. */
	BAND_PIXELS = 2048,
};

struct dbi {
	struct panel panel;
	struct board *board;
	struct dc_timing timing;
	struct dc_bus *bus;
	struct dbi_layout layout;
	struct buffer settings; /* a sequence: valid from any state, and unseen on healthy glass */
	uint64_t sleep_pause;
	bool has_reset;

	struct dbi_shadow shadow;
	bool started, filled, asleep;
	uint64_t settled_at; /* when the last SLPIN or SLPOUT has had its effect */
	int next_row;	     /* where pixels go on a window that repair left open; else -1 */
};

static struct dbi *from_panel(struct panel *panel)
{
	return CONTAINER_OF(panel, struct dbi, panel);
}

static int send_data(struct dbi *self, const void *bytes, size_t count, struct error *error)
{
	return self->bus->ops->write(self->bus, 0, DC_DATA, bytes, count, error);
}

/* Also ends any command that noise began. */
static int send_command(struct dbi *self, uint8_t command, struct error *error)
{
	self->next_row = -1;
	return self->bus->ops->write(self->bus, 0, DC_COMMAND, &command, 1, error);
}

static int send_settings(struct dbi *self, struct error *error)
{
	const uint8_t *entry = (const uint8_t *)buffer_data(&self->settings);
	const uint8_t *end = entry + buffer_size(&self->settings);
	int r = 0;

	for (; entry < end && r >= 0; entry += DBI_SEQUENCE_HEAD + entry[1]) {
		r = send_command(self, entry[0], error);
		if (r >= 0 && entry[1] > 0)
			r = send_data(self, entry + DBI_SEQUENCE_HEAD, entry[1], error);
	}
	return r;
}

/* Leaving sleep loads the factory's values, so the settings always follow. */
static int send_sleep_or_wake(struct dbi *self, uint64_t pause, struct error *error)
{
	int r = send_command(self, self->asleep ? DBI_SLEEP_IN : DBI_SLEEP_OUT, error);

	self->settled_at = board_now(self->board) + SETTLING_NSEC;
	if (r < 0)
		return r;
	board_wait(self->board, pause);
	return send_settings(self, error);
}

static int send_off_or_on(struct dbi *self, struct error *error)
{
	return send_command(self, self->asleep ? DBI_DISPLAY_OFF : DBI_DISPLAY_ON, error);
}

static int switch_sleep(struct dbi *self, bool asleep, struct error *error)
{
	int r = asleep ? send_command(self, DBI_DISPLAY_OFF, error) : 0;
	if (r < 0)
		return r;

	board_wait_until(self->board, self->settled_at);
	self->asleep = asleep;
	return send_sleep_or_wake(self, MAX(SETTLING_NSEC, self->sleep_pause), error);
}

static int send_range(struct dbi *self, uint8_t command, int first, int count, struct error *error)
{
	int last = first + count - 1;
	const uint8_t range[] = { first >> 8, first & 0xFF, last >> 8, last & 0xFF };

	int r = send_command(self, command, error);
	return r < 0 ? r : send_data(self, range, sizeof(range), error);
}

static int open_window(struct dbi *self, struct rect window, struct error *error)
{
	const struct rect *area = &self->layout.area;

	int r = send_range(self, DBI_COLUMNS, area->x + window.x, window.width, error);
	if (r >= 0)
		r = send_range(self, DBI_ROWS, area->y + window.y, window.height, error);
	return r < 0 ? r : send_command(self, DBI_WRITE, error);
}

static int send_pixels(struct dbi *self, struct rect window, struct error *error)
{
	int stride = self->layout.area.width, band_rows = BAND_PIXELS / window.width, r = 0;
	const uint16_t *row = self->shadow.pixels + window.y * stride + window.x;
	size_t row_size = window.width * sizeof(*row);
	uint16_t band[BAND_PIXELS];

	if (window.width == stride)
		return send_data(self, row, window.height * row_size, error);

	for (int left = window.height; left > 0 && r >= 0; left -= band_rows) {
		int rows = MIN(left, band_rows);

		for (int i = 0; i < rows; i++, row += stride)
			memcpy(band + i * window.width, row, row_size);
		r = send_data(self, band, rows * row_size, error);
	}
	return r;
}

static int pulse_reset(struct dbi *self, struct error *error)
{
	int r = self->bus->ops->hold_reset(self->bus, true, error);
	if (r < 0)
		return r;

	board_wait(self->board, RESET_PULSE_NSEC);
	r = self->bus->ops->hold_reset(self->bus, false, error);
	board_wait(self->board, SETTLING_NSEC);
	return r;
}

/*
 * In mode 3 the clock may not rise to its idle level until the first message. A board without a
 * select pin would count that edge for ever, so it is reset again afterwards.
 */
static int reset_by_pin(struct dbi *self, struct error *error)
{
	int r = pulse_reset(self, error);
	if (r < 0 || self->timing.spi_mode == 0)
		return r;

	r = send_command(self, DBI_NOP, error);
	return r < 0 ? r : pulse_reset(self, error);
}

static int reset_by_command(struct dbi *self, struct error *error)
{
	board_wait_until(self->board, self->settled_at);

	int r = send_command(self, DBI_SOFT_RESET, error);
	board_wait(self->board, SOFT_RESET_NSEC);
	return r;
}

/* The display stays off until the first frame has replaced whatever the memory holds. */
static int dbi_start(struct panel *panel, struct error *error)
{
	struct dbi *self = from_panel(panel);

	int r = self->bus->ops->open(self->bus, error);
	if (r >= 0)
		r = self->has_reset ? reset_by_pin(self, error) : reset_by_command(self, error);
	if (r >= 0)
		r = switch_sleep(self, false, error);
	self->started = r >= 0;
	self->filled = false;
	return r;
}

static int send_picture(struct dbi *self, const struct frame *frame, struct error *error)
{
	struct damage windows = { 0 };
	int r = 0;

	if (!self->filled) {
		const struct rect *area = &self->layout.area;

		damage_add(&windows, (struct rect){ 0, 0, area->width, area->height });
		dbi_shadow_take(&self->shadow, frame,
				(struct rect){ 0, 0, frame->width, frame->height }, &windows);
	}
	for (unsigned i = 0; self->filled && i < frame->damage.count; i++)
		dbi_shadow_take(&self->shadow, frame, frame->damage.rects[i], &windows);

	for (unsigned i = 0; i < windows.count && r >= 0; i++) {
		r = open_window(self, windows.rects[i], error);
		if (r >= 0)
			r = send_pixels(self, windows.rects[i], error);
	}
	return r;
}

static int dbi_flush(struct panel *panel, const struct frame *frame, struct error *error)
{
	struct dbi *self = from_panel(panel);
	bool switches = frame->asleep != self->asleep;

	int r = switches ? switch_sleep(self, frame->asleep, error) : 0;
	if (r >= 0)
		r = send_picture(self, frame, error);
	if (r >= 0 && (switches || !self->filled))
		r = send_off_or_on(self, error);
	self->filled = true;
	return r;
}

/* Unless a flush came between, a band needs no window of its own, and is one system call. */
static int repair_band(struct dbi *self, int row, int rows, struct error *error)
{
	struct rect rest = { 0, row, self->layout.area.width, self->layout.area.height - row };

	int r = row == self->next_row ? 0 : open_window(self, rest, error);
	if (r < 0)
		return r;

	rest.height = MIN(rest.height, rows);
	self->next_row = row + rest.height;
	return send_pixels(self, rest, error);
}

/* The display comes on last, so that after a power cut it never shows the random memory. */
static int dbi_repair(struct panel *panel, UNUSED const struct frame *frame, unsigned step,
		      struct error *error)
{
	struct dbi *self = from_panel(panel);
	int rows = BAND_PIXELS / self->layout.area.width, row = ((int)step - 1) * rows;

	if (row >= self->layout.area.height)
		return send_off_or_on(self, error);

	int r = step == 0 ? send_sleep_or_wake(self, self->sleep_pause, error)
			  : repair_band(self, row, rows, error);
	return r < 0 ? r : 1;
}

static void dbi_power_down(struct panel *panel)
{
	struct dbi *self = from_panel(panel);

	if (self->started && !self->asleep)
		(void)switch_sleep(self, true, NULL);
}

static void dbi_stop(struct panel *panel)
{
	struct dbi *self = from_panel(panel);

	/* Whoever comes next may begin with SWRESET, which a waking chip must not get. */
	if (self->started && !self->has_reset)
		board_wait_until(self->board, self->settled_at);
	self->bus->ops->close(self->bus);
	self->started = false;
}

static void dbi_destroy(struct panel *panel)
{
	struct dbi *self = from_panel(panel);

	dbi_shadow_finish(&self->shadow);
	buffer_finish(&self->settings);
	free(self->bus);
	free(self);
}
DEFINE_CLEANUP(struct panel *, dbi_destroy)

static const struct panel_ops dbi_ops = {
	.start = dbi_start,
	.flush = dbi_flush,
	.repair = dbi_repair,
	.power_down = dbi_power_down,
	.stop = dbi_stop,
	.destroy = dbi_destroy,
};

/* The simulated glass is bonded as the keys describe it. */
static int attach_model(const struct dbi *self, struct sim *sim, const struct dc_wiring *wiring)
{
	const struct dbi_layout *layout = &self->layout;
	struct dbi_glass glass = {
		.chip = { layout->ram_width, layout->ram_height, self->timing.spi_hz_max,
			  self->sleep_pause },
		.area = layout->area,
		.leftward = layout->orientation.mirror == MIRROR_X,
		.sideways = layout->orientation.turns == 1,
		.bgr = layout->bgr,
		.inverted = layout->inverted,
	};

	return dbi_model_attach(sim, wiring, &glass, NULL);
}

static void read_timing(struct dbi *self, struct settings *settings)
{
	static const char *const modes[] = { "0", "3", NULL };
	unsigned most = settings_frequency(settings, "max_speed", 1000000, SPI_HZ_MOST, 10000000);

	self->timing = (struct dc_timing){
		.spi_mode = settings_choice(settings, "spi_mode", modes, 0) ? 3 : 0,
		.spi_hz_max = most,
		.spi_hz_default = MIN(most, (unsigned)SPI_HZ_USUAL),
		.select_nsec = SELECT_NSEC,
	};
	/* After a transfer in mode 0, the clock's rise to its rest would count as a bit. */
	if (self->timing.spi_mode == 3 && settings_peek(settings, "select"))
		settings_fail(settings, "spi_mode",
			      "spi_mode = 3 is for a board without CS, and cannot go with select; "
			      "remove one of the two");
	self->sleep_pause =
		NSEC_PER_USEC * settings_duration(settings, "sleep_pause", USEC_PER_MSEC,
						  USEC_PER_SEC, 120 * USEC_PER_MSEC);
}

static int dbi_create(const struct driver_context *context, struct panel **ret)
{
	struct dbi *self = malloc(sizeof(*self));
	if (!self)
		return -ENOMEM;

	*self = (struct dbi){ { &dbi_ops }, context->board };
	CLEANUP(dbi_destroyp) struct panel *panel = &self->panel;
	const struct dbi_layout *layout = &self->layout;
	struct dc_wiring wiring;

	dbi_layout_read(&self->layout, context->settings);
	read_timing(self, context->settings);
	dc_wiring_read(&wiring, context, 1, &self->timing);
	int r = dbi_sequence_build(&self->settings, context->settings, layout);
	if (r < 0 || settings_failed(context->settings))
		return r < 0 ? r : -EINVAL;

	self->has_reset = wiring.reset >= 0;
	panel->info = (struct panel_info){ GLASS_COLOR, layout->width, layout->height };
	r = dc_bus_create(context->board, &wiring, &self->timing, &self->bus);
	if (r >= 0)
		r = dbi_shadow_init(&self->shadow, &layout->orientation);
	if (r >= 0 && context->sim)
		r = attach_model(self, context->sim, &wiring);
	if (r < 0)
		return r;

	*ret = STEAL(panel);
	return 0;
}

const struct controller dbi_controller = { "mipi-dbi", (const char *const[]){ "spi", NULL },
					   dbi_create };

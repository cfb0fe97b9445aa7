/* The `hd44780` and `st7032` controllers: the banks queue writes, and a bus carries them. */

#include <math.h>
#include <strings.h>

#include "backends/controllers/controllers.h"
#include "backends/controllers/hd44780/setup.h"
#include "backends/controllers/hd44780/wiring.h"
#include "common/clock.h"

/* HD44780U and ST7032, initialisation: more than 40 ms after the supply has risen. */
#define POWER_UP_NSEC (41 * NSEC_PER_MSEC)

/* A repair's steps. One of cells is about as long as a glyph's: 4 ms on a PCF8574 at 100 kHz. */
enum { STEP_RESYNC, STEP_UNSHIFT, STEP_FIRST_SLOT, CELLS_PER_STEP = 10 };

struct hd44780 {
	struct panel panel;
	struct board *board;
	struct hd44780_bus *bus;
	struct hd44780_glass glass;
	struct hd44780_setup setup;
	struct hd44780_bank banks[CELL_BANKS_MAX];
};

static struct hd44780 *lcd_of(struct panel *panel)
{
	return CONTAINER_OF(panel, struct hd44780, panel);
}

static bool same_write(struct hd44780_write a, struct hd44780_write b)
{
	return a.kind == b.kind && a.byte == b.byte && a.busy == b.busy;
}

/* Two controllers take turns, so that their waits overlap, and share a write that both need. */
static int send_queues(struct hd44780 *lcd, struct error *error)
{
	struct hd44780_bus *bus = lcd->bus;
	const struct hd44780_write *upper = lcd->banks[0].queue, *lower = lcd->banks[1].queue;
	size_t upper_count = lcd->banks[0].queued, lower_count = lcd->banks[1].queued;
	int r = 0;

	lcd->banks[0].queued = lcd->banks[1].queued = 0;
	for (size_t i = 0; r >= 0 && i < MAX(upper_count, lower_count); i++) {
		bool shared = i < MIN(upper_count, lower_count) && same_write(upper[i], lower[i]);

		if (i < upper_count)
			r = bus->ops->write(bus, shared ? 3 : 1, upper[i], error);
		if (r >= 0 && i < lower_count && !shared)
			r = bus->ops->write(bus, 2, lower[i], error);
	}
	return r;
}

/* The cursor comes last, when the other controller has surely put its own away. */
static int send(struct hd44780 *lcd, struct error *error)
{
	int r = send_queues(lcd, error);
	if (r < 0)
		return r;

	for (int i = 0; i < lcd->glass.banks; i++)
		hd44780_bank_settle(&lcd->banks[i]);
	r = send_queues(lcd, error);
	return r < 0 || !lcd->bus->ops->commit ? r : lcd->bus->ops->commit(lcd->bus, error);
}

static int lcd_start(struct panel *panel, struct error *error)
{
	struct hd44780 *lcd = lcd_of(panel);

	int r = lcd->bus->ops->open(lcd->bus, error);
	if (r < 0)
		return r;

	/* Opening may have ended a stray strobe, and that may have been a home. */
	board_wait(lcd->board, MAX(POWER_UP_NSEC, lcd->glass.timing.home));
	for (int i = 0; i < lcd->glass.banks; i++) {
		hd44780_bank_reset(&lcd->banks[i], &lcd->glass, i, lcd->bus->bridge);
		hd44780_setup_start(&lcd->setup, &lcd->banks[i]);
	}
	return send(lcd, error);
}

static unsigned contrast_level(double contrast)
{
	return lround(CLAMP(contrast, 0, 1) * ST7032_CONTRAST_MAX);
}

static int lcd_flush(struct panel *panel, const struct frame *frame, struct error *error)
{
	struct hd44780 *lcd = lcd_of(panel);
	unsigned contrast = contrast_level(frame->contrast);

	if (panel->info.has_light) {
		int r = lcd->bus->ops->set_light(lcd->bus, frame->light, error);
		if (r < 0)
			return r;
	}
	if (panel->info.has_contrast && contrast != lcd->setup.supply.contrast) {
		lcd->setup.supply.contrast = contrast;
		hd44780_setup_supply(&lcd->setup, &lcd->banks[0]);
	}
	for (int i = 0; i < lcd->glass.banks; i++)
		hd44780_bank_update(&lcd->banks[i], frame);
	return send(lcd, error);
}

/* The banks remember the frame last flushed. */
static int lcd_repair(struct panel *panel, UNUSED const struct frame *frame, unsigned step,
		      struct error *error)
{
	struct hd44780 *lcd = lcd_of(panel);
	int slot = (int)step - STEP_FIRST_SLOT;
	int cell = (slot - lcd->glass.slots) * CELLS_PER_STEP;
	int r;

	if (step == STEP_RESYNC) {
		r = lcd->bus->ops->restore ? lcd->bus->ops->restore(lcd->bus, error) : 0;
		if (r < 0)
			return r;
		/* A controller that is out of step may have taken the last strobe for a home. */
		board_wait(lcd->board, lcd->glass.timing.home);
	}

	for (int i = 0; i < lcd->glass.banks; i++) {
		struct hd44780_bank *bank = &lcd->banks[i];

		if (step == STEP_RESYNC)
			hd44780_setup_resync(&lcd->setup, bank);
		else if (step == STEP_UNSHIFT)
			hd44780_setup_unshift(bank);
		else if (slot < lcd->glass.slots)
			hd44780_bank_rewrite_slot(bank, slot);
		else
			hd44780_bank_rewrite_cells(bank, cell, CELLS_PER_STEP);
	}
	r = send(lcd, error);
	return r < 0 ? r : cell + CELLS_PER_STEP < lcd->glass.place_count;
}

static void lcd_power_down(struct panel *panel)
{
	struct hd44780 *lcd = lcd_of(panel);

	for (int i = 0; i < lcd->glass.banks; i++)
		hd44780_setup_power_down(&lcd->setup, &lcd->banks[i]);
	(void)send(lcd, NULL);
}

static void lcd_stop(struct panel *panel)
{
	struct hd44780_bus *bus = lcd_of(panel)->bus;

	bus->ops->close(bus);
}

static void lcd_destroy(struct panel *panel)
{
	struct hd44780 *lcd = lcd_of(panel);

	lcd->bus->ops->destroy(lcd->bus);
	free(lcd);
}

/* Returns the contrast. The defaults are the AQM0802's at 3.3 V and the WO1602I's at 5 V. */
static double read_supply(struct st7032_supply *supply, struct settings *settings)
{
	static const char *const voltages[] = { "3.3V", "5V", NULL };

	supply->booster = settings_choice(settings, "supply", voltages, 0) == 0;
	supply->follower = settings_int(settings, "follower", 0, 7, 4);

	double contrast = settings_percent(settings, "contrast", supply->booster ? 0.5 : 0.14);
	supply->contrast = contrast_level(contrast);
	return contrast;
}

/* With `bus = sim` alone, the keys tell which wiring the section was written for. */
static bool on_i2c(const struct driver_context *context)
{
	static const char *const keys[] = {
		"device",
		"address",
		"speed",
		"expander",
		"backpack",
		"backlight_bit",
		"backlight_bit_active_low",
	};

	if (context->bus)
		return strcasecmp(context->bus, "i2c") == 0;
	for (size_t i = 0; i < ARRAY_SIZE(keys); i++)
		if (settings_has(context->settings, keys[i]))
			return true;
	return false;
}

static int create_bus(struct hd44780 *lcd, const struct driver_context *context,
		      enum lcd_family family)
{
	struct settings *settings = context->settings;

	if (!on_i2c(context)) {
		if (family != LCD_HD44780 && settings_has(settings, "expander"))
			settings_fail(
				settings, "bus",
				"a module with expander = %s is reached over I2C; use bus = i2c",
				settings_string(settings, "expander", ""));
		hd44780_glass_read(&lcd->glass, settings, family);
		return hd44780_gpio_create(context, &lcd->glass, &lcd->bus);
	}

	int expander = hd44780_wiring_read_expander(settings);
	if (expander >= 0) {
		hd44780_glass_read(&lcd->glass, settings, family);
		return hd44780_expander_create(context, &lcd->glass, expander, &lcd->bus);
	}

	if (family == LCD_HD44780)
		settings_fail(settings, "expander",
			      "an HD44780 has no I2C port of its own; name its expander, or use "
			      "module = st7032i");
	hd44780_glass_read(&lcd->glass, settings, LCD_ST7032_EXTENDED);
	lcd->panel.info.has_contrast = true;
	lcd->panel.info.contrast = read_supply(&lcd->setup.supply, settings);
	return hd44780_st7032i_create(context, &lcd->glass, &lcd->bus);
}

static int create(const struct driver_context *context, enum lcd_family family, struct panel **ret)
{
	static const struct panel_ops ops = {
		.start = lcd_start,
		.flush = lcd_flush,
		.repair = lcd_repair,
		.power_down = lcd_power_down,
		.stop = lcd_stop,
		.destroy = lcd_destroy,
	};
	CLEANUP(freep) struct hd44780 *lcd = calloc(1, sizeof(*lcd));

	if (!lcd)
		return -ENOMEM;

	int r = create_bus(lcd, context, family);
	if (r < 0)
		return r;

	struct panel_info *info = &lcd->panel.info;
	info->kind = GLASS_CHARACTER;
	info->width = lcd->glass.cols;
	info->height = lcd->glass.rows;
	info->has_light = lcd->bus->has_light;
	info->has_rgb = lcd->bus->has_rgb;
	info->rom = lcd->glass.rom;
	info->banks = lcd->glass.banks;
	info->slots = lcd->glass.slots;
	/* Codes 8 to 15 repeat the slots on an HD44780, and on an ST7032 as its glass is wired. */
	info->first_rom_code = 0x10;

	lcd->panel.ops = &ops;
	lcd->board = context->board;
	lcd->setup.four_bits = lcd->bus->four_bits;
	*ret = &STEAL(lcd)->panel;
	return 0;
}

static int hd44780_create(const struct driver_context *context, struct panel **ret)
{
	return create(context, LCD_HD44780, ret);
}

static int st7032_create(const struct driver_context *context, struct panel **ret)
{
	return create(context, LCD_ST7032_NORMAL, ret);
}

static const char *const buses[] = { "gpio", "i2c", NULL };

const struct controller hd44780_controller = { "hd44780", buses, hd44780_create };
const struct controller st7032_controller = { "st7032", buses, st7032_create };
